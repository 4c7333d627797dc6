/**
 * The virtual machine. It runs three-address code as it stands, with every variable and temporary in a frame in
 * memory. Each instruction is first turned into a function that does its work and gives the next one's address.
 */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import { ACCESS_LINK, CONTROL_LINK, RETURN_ADDRESS, type Routine, SAVED_DISPLAY } from "../check/program.js";
import {
  type Instruction,
  type Layout,
  layoutOf,
  linesOf,
  type Operand,
  type Place,
  type Storage,
  storageOfPlace,
  type Target,
  type Unit,
  worksOnReals,
} from "../code/tac.js";
import { binaryOperation, raise, rangeFault, unaryOperation } from "./arithmetic.js";
import {
  type Activation,
  DEFAULT_STEPS,
  endlessLoop,
  outcomeOf,
  type Run,
  type RunOptions,
  runtimeFor,
} from "./machine.js";
import { fillFrame } from "./memory.js";
import { type Runtime, stackOverflow, type SystemName } from "./runtime.js";

export interface MachineOptions extends RunOptions {
  readonly access?: "links" | "display";
  /** With `static`, each routine has one frame for all its activations. Only the return addresses are kept on a stack. */
  readonly allocation?: "stack" | "static";
  readonly observer?: Observer;
}

export interface Observer {
  /** When a routine has got its arguments, and when it is about to return. */
  called?(machine: VirtualMachine): void;
  returning?(machine: VirtualMachine, value?: number): void;
  /** Before each instruction. */
  stepping?(machine: VirtualMachine, instruction: Instruction): void;
}

const STOP = -1;
const DEEPEST_STATIC = 100_000;

export class VirtualMachine {
  readonly runtime: Runtime;
  readonly layout: Layout;
  readonly display: number[];
  /** The instructions executed, and the access links followed to reach variables. */
  steps = 0;
  hops = 0;
  /** How many calls are unfinished. */
  depth = 0;
  #frame: number;
  #pc = 0;
  readonly #code: { readonly routine: Routine; readonly instruction: Instruction }[] = [];
  readonly #addresses = new Map<Target | Routine, number>();
  /** What static frames cannot keep, and displays that a call through a parameter has replaced. */
  readonly #returns: (readonly [pc: number, frame: number])[] = [];
  readonly #displays: (readonly [frame: number, display: number[]])[] = [];
  readonly #staticFrames = new Map<Routine, number>();

  constructor(
    readonly unit: Unit,
    readonly options: MachineOptions = {},
  ) {
    [this.runtime, this.layout] = [runtimeFor(unit, options.input), layoutOf(unit)];
    this.display = [(this.#frame = this.layout.base)];
    let free = this.layout.base;
    for (const { routine, code } of unit.procedures) {
      this.#addresses.set(routine, this.#code.length);
      this.#staticFrames.set(routine, free);
      free += this.#sizeOf(routine);
      for (const instruction of code) {
        if (instruction.op === "label") this.#addresses.set(known(instruction.targets[0]), this.#code.length);
        else this.#code.push({ routine, instruction });
      }
      if (routine.level === 0)
        this.#code.push({
          routine,
          instruction: { op: "return", sign: "end", operands: [], targets: [], at: routine.body?.end ?? 0 },
        });
    }
  }

  run(): Run {
    const { observer, mostSteps = DEFAULT_STEPS } = this.options;
    const work = (): void => {
      const actions = this.#code.map(({ routine, instruction }, address) => {
        const action = this.#action(routine, instruction, address + 1);
        return observer?.stepping ? (): number => (observer.stepping?.(this, instruction), action()) : action;
      });
      const costs = Uint16Array.from(this.#code, ({ instruction }) =>
        instruction.sign === "end" ? 0 : instruction.op === "call" ? linesOf(instruction) : 1,
      );
      observer?.called?.(this);
      while (this.#pc !== STOP) {
        if (this.steps >= mostSteps) throw endlessLoop(mostSteps);
        for (
          const pause = Math.min(mostSteps, this.steps + 20_000);
          this.#pc !== STOP && this.steps < pause;
          this.#pc = known(actions[this.#pc])()
        )
          this.steps += costs[this.#pc] ?? 0;
        spend(20_000);
      }
    };
    return outcomeOf(
      this.runtime,
      work,
      () => this.stack(),
      () => this.steps,
    );
  }

  /** The running activation comes first. */
  stack(most = Infinity): Activation[] {
    const activations: Activation[] = [];
    for (let [pc, frame] = [Math.max(0, this.#pc), this.#frame]; activations.length < most;) {
      const { routine, instruction } = known(this.#code[pc]);
      activations.push({ routine, at: instruction.at, frame });
      if (routine.level === 0) break;
      [pc, frame] =
        this.options.allocation === "static"
          ? known(this.#returns.at(-activations.length))
          : [this.#word(frame + RETURN_ADDRESS), this.#word(frame + CONTROL_LINK)];
    }
    return activations;
  }

  #word(address: number): number {
    return this.runtime.view.getInt32(address, true);
  }

  #sizeOf(routine: Routine): number {
    return known(this.layout.frames.get(routine)).size;
  }

  /** Finds the frame of an enclosing routine. That of the program has a fixed address. */
  #frameOf({ level }: Routine, from: Routine, counts = true): () => number {
    const distance = from.level - level;
    if (level === 0) return () => this.layout.base;
    if (distance === 0) return () => this.#frame;
    if (this.options.access === "display") return () => this.display[level] ?? 0;
    return () => {
      let frame = this.#frame;
      for (let i = 0; i < distance; i++) frame = this.#word(frame + ACCESS_LINK);
      if (counts) this.hops += distance;
      return frame;
    };
  }

  #addressOf(place: Place, routine: Routine): () => number {
    const offset = known(this.layout.frames.get(routine)).offsetOf(place);
    const owner = place.kind === "variable" ? place.owner : routine;
    const [frame, fixed] = [this.#frameOf(owner, routine), this.layout.base + offset];
    return owner.level === 0 ? () => fixed : owner === routine ? () => this.#frame + offset : () => frame() + offset;
  }

  #loader(storage: Storage | undefined, address: () => number): () => number {
    const { view } = this.runtime;
    return storage === "real"
      ? () => view.getFloat64(address(), true)
      : storage === "byte"
        ? () => view.getUint8(address())
        : () => view.getInt32(address(), true);
  }

  #storer(storage: Storage | undefined, address: () => number): (value: number) => void {
    const { view } = this.runtime;
    return storage === "real"
      ? (value) => view.setFloat64(address(), value, true)
      : storage === "byte"
        ? (value) => view.setUint8(address(), value)
        : (value) => view.setInt32(address(), value, true);
  }

  #reader(operand: Operand | undefined, routine: Routine): () => number {
    const value = operand?.kind === "constant" ? operand.value : 0;
    return operand && operand.kind !== "constant"
      ? this.#loader(storageOfPlace(operand), this.#addressOf(operand, routine))
      : () => value;
  }

  #writer(place: Place | undefined, routine: Routine): (value: number) => void {
    return place ? this.#storer(storageOfPlace(place), this.#addressOf(place, routine)) : () => undefined;
  }

  readonly #receivers = new Map<number, (value: number) => void>();

  #action(routine: Routine, instruction: Instruction, next: number): () => number {
    const { op, sign, operands, storage } = instruction;
    const [a, b, c] = [
      this.#reader(operands[0], routine),
      this.#reader(operands[1], routine),
      this.#reader(operands[2], routine),
    ];
    const [put, targets] = [
      this.#writer(instruction.to, routine),
      instruction.targets.map((target) => this.#addresses.get(target) ?? STOP),
    ];
    const [target = STOP] = targets;
    const setting = (value: () => number) => (): number => (put(value()), next);
    switch (op) {
      case "copy":
        return setting(a);
      case "unary": {
        const apply = unaryOperation(sign, worksOnReals(instruction));
        return () => (put(apply(a())), next);
      }
      case "binary": {
        const apply = binaryOperation(sign, worksOnReals(instruction), instruction.isUnchecked);
        return () => (put(apply(a(), b())), next);
      }
      case "address": {
        const address = this.#addressOf(known(instruction.variable), routine);
        return () => (put(address() + a()), next);
      }
      case "frame":
        return setting(this.#frameOf(known(instruction.routine), routine, false));
      case "load":
        return setting(this.#loader(storage, () => (a() + b()) | 0));
      case "store": {
        const store = this.#storer(storage, () => (a() + b()) | 0);
        return () => (store(c()), next);
      }
      case "check":
        return sign === "pointer"
          ? () => (this.runtime.checkPointer(a()), next)
          : () => (a() < b() || a() > c() ? raise(rangeFault(sign, a(), b(), c())) : next);
      case "if": {
        const holds = binaryOperation(sign, false);
        return () => (holds(a(), b()) === 1 ? target : next);
      }
      case "select": {
        const values = operands.map((operand, i) => (i > 0 && operand.kind === "constant" ? operand.value : NaN));
        return () => targets[values.indexOf(a())] ?? target;
      }
      case "table":
        return () => targets[a()] ?? target;
      case "system": {
        const system = this.runtime.system[sign as SystemName];
        return () => (put(system(a(), b(), c()) ?? 0), next);
      }
      case "call":
        this.#receivers.set(next - 1, put);
        return this.#call(routine, instruction);
      case "return":
        return () => this.#return(routine, operands.length > 0 ? a() : undefined);
      default:
        return () => target;
    }
  }

  /** The calling sequence. */
  #call(caller: Routine, { routine: named, operands }: Instruction): () => number {
    const { access, allocation, observer } = this.options;
    const values = operands.map((operand) => this.#reader(operand, caller));
    const [linkOf, numberOf] = named
      ? [this.#frameOf(known(named.outer), caller, false)]
      : [known(values[1]), values[0]];
    const [given, size, held] = [values.slice(named ? 0 : 2), this.#sizeOf(caller), new Float64Array(values.length)];
    return () => {
      const [callee, link] = [named ?? known(this.unit.procedures[numberOf?.() ?? 0]).routine, linkOf()];
      const frame = allocation === "static" ? known(this.#staticFrames.get(callee)) : this.#frame + size;
      if (frame + this.#sizeOf(callee) > this.layout.limit || this.#returns.length > DEEPEST_STATIC)
        throw stackOverflow();
      for (let i = 0; i < given.length; i++) held[i] = known(given[i])();
      if (allocation === "static") this.#returns.push([this.#pc, this.#frame]);
      const cleared = allocation === "static" ? 0 : (this.unit.frames.get(callee) ?? callee.size);
      fillFrame(this.runtime, callee, { frame, cleared, control: this.#frame, site: this.#pc, link }, held);
      if (access === "display") this.#enterDisplay(callee, frame, named ? undefined : link);
      [this.#frame, this.#pc] = [frame, known(this.#addresses.get(callee))];
      this.depth++;
      observer?.called?.(this);
      return this.#pc;
    };
  }

  /** A routine that came as a parameter brings its own surroundings, so the whole display is made anew for it. */
  #enterDisplay({ level }: Routine, frame: number, link: number | undefined): void {
    if (link !== undefined) this.#displays.push([frame, [...this.display]]);
    for (let [at, outer] = [level - 1, link]; outer !== undefined && at > 0; outer = this.#word(outer + ACCESS_LINK))
      this.display[at--] = outer;
    this.runtime.view.setInt32(frame + SAVED_DISPLAY, this.display[level] ?? 0, true);
    this.display[level] = frame;
  }

  #return(routine: Routine, value: number | undefined): number {
    const frame = this.#frame;
    this.options.observer?.returning?.(this, value);
    if (routine.level === 0) return STOP;
    this.depth--;
    if (this.options.access === "display") this.display[routine.level] = this.#word(frame + SAVED_DISPLAY);
    if (this.#displays.at(-1)?.[0] === frame) this.display.splice(0, Infinity, ...known(this.#displays.pop())[1]);
    const saved = this.#returns.pop();
    const site = saved ? saved[0] : this.#word(frame + RETURN_ADDRESS);
    this.#frame = saved ? saved[1] : this.#word(frame + CONTROL_LINK);
    this.#receivers.get(site)?.(value ?? 0);
    return site + 1;
  }
}
