/**
 * WebAssembly, as text. Temporaries and private variables become locals. The other variables lie in frames in memory,
 * laid out as on the virtual machine. Whatever can fail tells the host its site, a number that stands for the instruction.
 */
import { entryOf, groupBy, known } from "../../text/collections.js";
import { ACCESS_LINK, RETURN_ADDRESS, type Routine, type Variable } from "../check/program.js";
import { sizeOf } from "../check/types.js";
import {
  fallsThrough,
  type Instruction,
  isRealOperand,
  layoutOf,
  type Operand,
  type Place,
  type Procedure,
  type Storage,
  storageOfPlace,
  type Unit,
  worksOnReals,
} from "../code/tac.js";
import type { Line } from "../forms/listing.js";
import { OPPOSITES } from "../optimise/clean-up.js";
import { exposureOf, flowGraph } from "../optimise/flow.js";
import { DATA_START, LIVE, SYSTEM, type SystemName } from "../run/runtime.js";
import { structureOf } from "./structure.js";
import { comparison, f64, HOST_FUNCTIONS, i32, operation, outside } from "./wat-operations.js";

/** The host gets control after so many turns of a routine's loops, or so many calls, so that it can stop the program. */
export const TURNS_BETWEEN_POLLS = 4096;

/** A site with no instruction is the start of its routine. */
export interface Site {
  readonly routine: Routine;
  readonly instruction?: Instruction;
}

export interface WatModule {
  readonly lines: readonly Line[];
  readonly sites: readonly Site[];
}

const LOADS = { byte: "i32.load8_u", word: "i32.load", real: "f64.load" } as const;
const STORES = { byte: "i32.store8", word: "i32.store", real: "f64.store" } as const;
const FP = "(local.get $fp)";
const typeOf = (operand: Operand | undefined): string => (isRealOperand(operand) ? "f64" : "i32");

class ModuleWriter {
  readonly sites: Site[] = [];
  readonly imports = new Set<SystemName>();
  readonly #names = new Map<Routine, string>();
  readonly inMemory: (place: Place) => boolean;

  constructor(readonly unit: Unit) {
    const { isPrivate } = exposureOf(unit);
    this.inMemory = (place) =>
      !isPrivate(place) || (unit.program.isFragment && place.kind === "variable" && place.owner.level === 0);
  }

  nameOf(routine: Routine): string {
    return entryOf(this.#names, routine, () => `$${routine.name}.${this.#names.size}`);
  }
}

class FunctionWriter {
  readonly #lines: Line[] = [];
  readonly #locals = new Map<Place, string>();
  readonly #routine: Routine;
  #depth = 2;
  #at: number | undefined;

  constructor(
    private readonly module: ModuleWriter,
    private readonly procedure: Procedure,
  ) {
    this.#routine = procedure.routine;
  }

  write(): Line[] {
    const {
      module,
      procedure: { routine, code },
    } = this;
    const parameters = routine.incoming.map((own) => ` (param ${this.#local(own)} ${typeOf(own)})`).join("");
    if (routine.level > 0) this.#prologue(code);
    this.#body();
    if (routine.result) this.#emit("unreachable");
    const locals = [...this.#locals]
      .slice(routine.incoming.length)
      .map(([place, name]) => `(local ${name} ${typeOf(place)})`);
    const used = this.#lines.map(({ text }) => text).join();
    const working = Object.entries({ wide: "i64", real: "f64", rest: "i32", turns: "i32", next: "i32" }).flatMap(
      ([name, type]) => (new RegExp(`\\$${name}[ )]`).test(used) ? `(local $${name} ${type})` : []),
    );
    const all = [...locals, ...working];
    return [
      {
        text: `  (func ${module.nameOf(routine)} (param $fp i32) (param $link i32)${parameters}${routine.result ? ` (result ${typeOf(routine.result)})` : ""}`,
        at: routine.span.start,
      },
      ...Array.from({ length: Math.ceil(all.length / 4) }, (_, i) => ({
        text: `    ${all.slice(4 * i, 4 * i + 4).join(" ")}`,
      })),
      ...this.#lines,
      { text: "  )" },
    ];
  }

  #emit(text: string): void {
    if (text === "end") this.#depth--;
    this.#lines.push({ text: "  ".repeat(Math.min(this.#depth, 20)) + text, at: this.#at });
    if (/^(?:block|loop) /.test(text)) this.#depth++;
  }

  #local(place: Place): string {
    return entryOf(this.#locals, place, () => `$${place.name}${place.kind === "variable" ? `@${place.offset}` : ""}`);
  }

  #site(instruction?: Instruction): string {
    return `${i32(this.module.sites.push({ routine: this.#routine, instruction }) - 1)} ${FP}`;
  }

  #frameOf({ level }: Routine): string {
    if (level === 0) return i32(layoutOf(this.module.unit).base);
    let frame = level === this.#routine.level ? FP : "(local.get $link)";
    for (let at = this.#routine.level - 1; at > level; at--) frame = `(i32.load offset=${ACCESS_LINK} ${frame})`;
    return frame;
  }

  #cell({ owner, offset }: Variable): string {
    return `offset=${offset} ${this.#frameOf(owner)}`;
  }

  #get(operand: Operand | undefined): string {
    if (!operand || operand.kind === "constant") return operand?.isReal ? f64(operand.value) : i32(operand?.value ?? 0);
    return operand.kind === "variable" && this.module.inMemory(operand)
      ? `(${LOADS[storageOfPlace(operand)]} ${this.#cell(operand)})`
      : `(local.get ${this.#local(operand)})`;
  }

  #set(place: Place | undefined, value: string): void {
    if (!place) return this.#emit(value);
    this.#emit(
      place.kind === "variable" && this.module.inMemory(place)
        ? `(${STORES[storageOfPlace(place)]} ${this.#cell(place)} ${value})`
        : `(local.set ${this.#local(place)} ${value})`,
    );
  }

  /** The host works out what went wrong from the operands, by the definitions that the other machines use. */
  #failIf(test: string, instruction?: Instruction): void {
    const operands = [0, 1, 2]
      .map((i) => instruction?.operands[i])
      .map((own) =>
        !own || own.kind === "constant"
          ? f64(own?.value ?? 0)
          : isRealOperand(own)
            ? this.#get(own)
            : `(f64.convert_i32_s ${this.#get(own)})`,
      );
    const isOverflow = instruction?.op === "binary" && /^[-+*]$/.test(instruction.sign);
    this.#emit(`(if ${test}`);
    this.#emit(
      `  (then (call ${isOverflow || !instruction ? "$overflow" : `$fail ${operands.join(" ")}`} ${this.#site(instruction)}) (unreachable)))`,
    );
  }

  #prologue(code: readonly Instruction[]): void {
    const [routine, { unit, inMemory }] = [this.#routine, this.module];
    const { limit, frames } = layoutOf(unit);
    this.#at = routine.span.start;
    this.#failIf(`(i32.gt_u ${FP} ${i32(limit - known(frames.get(routine)).size)})`);
    if (code.some(({ op }) => op === "call")) {
      this.#emit(`(global.set $calls (i32.sub (global.get $calls) ${i32(1)}))`);
      this.#emit(`(if (i32.eqz (global.get $calls)) (then (global.set $calls (call $poll ${this.#site()}))))`);
    }
    if (routine.level > 1) this.#emit(`(i32.store offset=${ACCESS_LINK} ${FP} (local.get $link))`);
    for (const own of routine.variables.filter(inMemory)) {
      const storage = storageOfPlace(own);
      if (routine.incoming.includes(own)) this.#set(own, `(local.get ${this.#local(own)})`);
      else if (own.holds === "value" && sizeOf(own.type) !== { byte: 1, word: 4, real: 8 }[storage])
        this.#emit(`(memory.fill (i32.add ${FP} ${i32(own.offset)}) ${i32(0)} ${i32(sizeOf(own.type))})`);
      else this.#set(own, storage === "real" ? f64(0) : i32(0));
    }
  }

  #body(): void {
    const { blocks, blockOf } = flowGraph(this.procedure.code);
    const { order, regions } = structureOf(blocks);
    const places = new Map(order.map((block, at) => [block, at]));
    // Where the jumps do not nest, one loop round a table of all the blocks does for every jump backwards.
    const nested = regions ?? [...order.keys()].map((end) => ({ kind: "block", start: -1, end }) as const);
    const [opening, closing] = [groupBy(nested.toReversed(), ({ start }) => start), groupBy(nested, ({ end }) => end)];
    const open = (at: number): void => {
      for (const { kind, start, end } of opening.get(at) ?? []) {
        this.#emit(kind === "loop" ? `loop $again${start}` : `block $to${end}`);
        if (kind === "loop") this.#countTurn(blocks[known(order[at])]?.code[0]);
      }
    };
    if (!regions) {
      this.#emit("loop $dispatch");
      this.#countTurn(blocks[0]?.code[0]);
      open(-1);
      this.#emit(`(br_table ${[...order.keys()].map((at) => `$to${at}`).join(" ")} (local.get $next))`);
    }
    for (const [at, number] of order.entries()) {
      const code = blocks[number]?.code ?? [];
      this.#at = code[0]?.at;
      closing.get(at)?.forEach(() => this.#emit("end"));
      open(at);
      const jump = (block: number, test?: string): void => {
        const to = known(places.get(block));
        const label = to > at ? `$to${to}` : regions ? `$again${to}` : "$dispatch";
        if (label === "$dispatch") this.#emit(`(local.set $next ${i32(to)})`);
        if (test) this.#emit(`(br_if ${label} ${test})`);
        else if (to !== at + 1) this.#emit(`(br ${label})`);
      };
      for (const instruction of code) {
        const { op, sign, operands, targets } = instruction;
        const [[a = "", b = ""], goals] = [operands.slice(0, 2).map((own) => this.#get(own)), targets.map(blockOf)];
        const [goal = 0] = goals;
        this.#at = instruction.at;
        if (op === "goto") jump(goal);
        else if (op === "if" && goal === number + 1) jump(goal);
        else if (op === "if" && places.get(goal) === at + 1)
          jump(number + 1, comparison(known(OPPOSITES[sign]), worksOnReals(instruction), a, b));
        else if (op === "if") {
          jump(goal, comparison(sign, worksOnReals(instruction), a, b));
          jump(number + 1);
        } else if (op === "table" && goals.every((own) => known(places.get(own)) > at))
          this.#emit(`(br_table ${goals.map((own) => `$to${known(places.get(own))}`).join(" ")} ${a})`);
        else if (op === "select" || op === "table") {
          for (const [i, own] of goals.entries())
            if (i > 0) jump(own, comparison("=", false, a, op === "table" ? i32(i) : this.#get(operands[i])));
          jump(goal);
        } else if (op !== "label") this.#instruction(instruction);
      }
      const last = code.at(-1);
      if (last && last.op !== "if" && fallsThrough(last)) jump(number + 1);
    }
    if (!regions) this.#emit("end");
  }

  #countTurn(instruction: Instruction | undefined): void {
    this.#emit(`(local.set $turns (i32.add (local.get $turns) ${i32(1)}))`);
    this.#emit(
      `(if (i32.eqz (i32.and (local.get $turns) ${i32(TURNS_BETWEEN_POLLS - 1)})) (then (drop (call $poll ${this.#site(instruction)}))))`,
    );
  }

  #instruction(instruction: Instruction): void {
    const { op, sign, to, operands, variable, routine } = instruction;
    const storage: Storage = instruction.storage ?? "word";
    const all = operands.map((operand) => this.#get(operand));
    const [[a = "", b = "", c = ""], [, second, third]] = [all, operands];
    const cell =
      second?.kind === "constant" && second.value >= 0 ? `offset=${second.value} ${a}` : `(i32.add ${a} ${b})`;
    if (op === "system" || (op === "unary" && HOST_FUNCTIONS.test(sign))) {
      this.module.imports.add(sign as SystemName);
      this.#set(to, `(call $${[sign, ...all, this.#site(instruction)].join(" ")})`);
    } else if (op === "unary" || op === "binary") {
      const { value, fails, mayOverflow } = operation(instruction, a, b);
      if (fails) this.#failIf(fails, instruction);
      if (mayOverflow)
        this.#failIf(`(i32.eqz (f64.lt (f64.abs (local.tee $real ${value})) (f64.const inf)))`, instruction);
      this.#set(to, mayOverflow ? "(local.get $real)" : value);
    } else if (op === "check" && sign === "pointer") {
      this.#failIf(outside(a, 8, layoutOf(this.module.unit).size), instruction);
      this.#failIf(`(i32.ne (i32.load (i32.sub ${a} ${i32(4)})) ${i32(LIVE)})`, instruction);
    } else if (op === "check")
      this.#failIf(
        second?.kind === "constant" && third?.kind === "constant"
          ? outside(a, second.value, third.value)
          : `(i32.or (i32.lt_s ${a} ${b}) (i32.gt_s ${a} ${c}))`,
        instruction,
      );
    else if (op === "call") {
      const { size } = known(layoutOf(this.module.unit).frames.get(this.#routine));
      const frame = `(i32.add ${FP} ${i32(size)})`;
      const type = `(param i32 i32${operands
        .slice(2)
        .map((own) => ` ${typeOf(own)}`)
        .join("")})${to ? ` (result ${typeOf(to)})` : ""}`;
      this.#emit(
        `(i32.store offset=${size + RETURN_ADDRESS} ${FP} ${i32(this.module.sites.push({ routine: this.#routine, instruction }) - 1)})`,
      );
      this.#set(
        to,
        routine
          ? `(call ${[this.module.nameOf(routine), frame, this.#frameOf(known(routine.outer)), ...all].join(" ")})`
          : `(call_indirect ${[type, frame, ...all.slice(1), a].join(" ")})`,
      );
    } else if (op === "store") this.#emit(`(${STORES[storage]} ${cell} ${c})`);
    else if (op === "return") this.#emit(`(return ${a}`.trim() + ")");
    else if (variable)
      this.#set(
        to,
        `(i32.add ${this.#frameOf(variable.owner)} ${i32((variable.offset + (operands[0]?.kind === "constant" ? operands[0].value : 0)) | 0)})`,
      );
    else this.#set(to, routine ? this.#frameOf(routine) : op === "load" ? `(${LOADS[storage]} ${cell})` : a);
  }
}

export function watOf(unit: Unit): WatModule {
  const [module, { size, base }] = [new ModuleWriter(unit), layoutOf(unit)];
  const names = unit.procedures.map(({ routine }) => module.nameOf(routine));
  const functions = unit.procedures.flatMap((procedure) => new FunctionWriter(module, procedure).write());
  const imported = (name: string, signature: string): string => {
    const [takes = "", gives = ""] = signature
      .replace(/\w/g, (letter) => (letter === "r" ? " f64" : " i32"))
      .split(":");
    return `(import "pascal" "${name}" (func $${name} (param${takes} i32 i32)${gives && ` (result${gives})`}))`;
  };
  const data = unit.data.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(16).padStart(2, "0")}`);
  const head = [
    ...Object.entries({ fail: "rrr:", overflow: ":", poll: ":i" }).map(([name, signature]) =>
      imported(name, signature),
    ),
    ...Array.from(module.imports, (name) => imported(name, SYSTEM[name])),
    `(memory (export "memory") ${size / 65536} ${size / 65536})`,
    ...(data ? [`(data ${i32(DATA_START)} "${data}")`] : []),
    `(global $calls (mut i32) ${i32(TURNS_BETWEEN_POLLS)})`,
    ...(unit.procedures.some(({ code }) => code.some(({ op, routine }) => op === "call" && !routine))
      ? [`(table funcref (elem ${names.join(" ")}))`]
      : []),
    `(func (export "main") (call ${known(names[0])} ${i32(base)} ${i32(0)}))`,
  ];
  return {
    lines: [{ text: "(module" }, ...head.map((text) => ({ text: `  ${text}` })), ...functions, { text: ")" }],
    sites: module.sites,
  };
}
