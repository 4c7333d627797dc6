/**
 * Code for a register machine with two addresses: `OP source, destination`. R1, R2, … are allocated by colouring.
 * R0 is for working, AR for reaching the frames of enclosing routines, and FP points to the running frame.
 */
import { known } from "../../text/collections.js";
import { ACCESS_LINK, type Routine } from "../check/program.js";
import {
  type Instruction,
  isRealOperand,
  layoutOf,
  number,
  type Operand,
  type Place,
  type Procedure,
  type Storage,
  storageOfPlace,
  type Target,
  type Unit,
  worksOnReals,
} from "../code/tac.js";
import { type Line, Lister, operandText, underHeadings } from "../forms/listing.js";
import { exposureOf } from "../optimise/flow.js";
import { colour, DEFAULT_REGISTERS, type Interference, interferenceOf } from "./colouring.js";

export const [WORK, FRAME, LINK] = [0, -1, -2];

/** Memory with no base register is at a fixed address. */
export type Address =
  | { readonly mode: "constant"; readonly value: number; readonly text: string }
  | { readonly mode: "register"; readonly register: number }
  | {
      readonly mode: "memory";
      readonly base?: number;
      readonly offset: number;
      readonly storage: Storage;
      readonly name?: string;
    };

export interface MachineInstruction {
  readonly op:
    | "move"
    | "lea"
    | "unary"
    | "binary"
    | "compare"
    | "branch"
    | "table"
    | "check"
    | "param"
    | "call"
    | "system"
    | "return"
    | "label";
  readonly addresses: readonly Address[];
  /** Its sign, targets, callee and place in the source are those of the instruction that it comes from. */
  readonly from: Instruction;
  readonly isReal?: boolean;
}

export interface Allocation {
  readonly procedure: Procedure;
  readonly interference: Interference;
  readonly registers: ReadonlyMap<Place, number>;
  readonly code: readonly MachineInstruction[];
}

const register = (own: number): Address => ({ mode: "register", register: own });
const memory = (base: number | undefined, offset: number, storage: Storage = "word", name?: string): Address => ({
  mode: "memory",
  base,
  offset,
  storage,
  name,
});
const R0 = register(WORK);
const isSame = (a: Address | undefined, b: Address | undefined): boolean =>
  a?.mode === "register" && b?.mode === "register" && a.register === b.register;

function select(
  unit: Unit,
  { routine, code }: Procedure,
  { liveAtEntry, liveAcross }: Interference,
  registers: ReadonlyMap<Place, number>,
): MachineInstruction[] {
  const [{ base, frames }, emitted] = [layoutOf(unit), [] as MachineInstruction[]];
  let from: Instruction = { op: "copy", sign: "", operands: [], targets: [], at: routine.span.start };
  const emit = (op: MachineInstruction["op"], addresses: readonly Address[], isReal = false, own = from): void =>
    void emitted.push({ op, addresses, from: own, isReal });
  const move = (source: Address, to: Address, isReal = false): void =>
    isSame(source, to) ? undefined : emit("move", [source, to], isReal);
  const inFrameOf = (owner: Routine, offset: number, storage?: Storage, name?: string): Address => {
    if (owner.level === 0) return memory(undefined, base + offset, storage, name);
    for (let level = routine.level; level > owner.level; level--)
      move(memory(level === routine.level ? FRAME : LINK, ACCESS_LINK), register(LINK));
    return memory(owner === routine ? FRAME : LINK, offset, storage, name);
  };
  const home = (place: Place): Address =>
    inFrameOf(
      place.kind === "variable" ? place.owner : routine,
      known(frames.get(routine)).offsetOf(place),
      storageOfPlace(place),
      place.name,
    );
  const inRegister = (operand: Operand | undefined): Address | undefined =>
    operand && operand.kind !== "constant" && registers.has(operand)
      ? register(known(registers.get(operand)))
      : undefined;
  /** May emit code that changes AR, so the result must be used at once. */
  const at = (operand: Operand = number(0)): Address =>
    operand.kind === "constant"
      ? { mode: "constant", value: operand.value, text: operandText(operand) }
      : (inRegister(operand) ?? home(operand));
  const isFar = (operand: Operand | undefined): boolean =>
    operand?.kind === "variable" && operand.owner !== routine && operand.owner.level > 0;
  /** An address that stays good while others are worked out. */
  const steady = (operand: Operand | undefined): Address =>
    isFar(operand) ? (move(at(operand), R0, isRealOperand(operand)), R0) : at(operand);
  const result = (work: (into: Address) => void, isSafe = true): void => {
    const { to } = from;
    const into = (isSafe ? inRegister(to) : undefined) ?? R0;
    work(into);
    if (to) move(into, at(to), isRealOperand(to));
  };
  const cell = (start: Operand | undefined, offset: Operand | undefined): Address => {
    const own = inRegister(start);
    if (own?.mode === "register" && offset?.kind === "constant")
      return memory(own.register, offset.value, from.storage);
    move(at(start), R0);
    if (offset?.kind !== "constant")
      emit("binary", [at(offset), R0], false, {
        ...from,
        op: "binary",
        sign: "+",
        isUnchecked: true,
        operands: [],
        to: undefined,
      });
    return memory(WORK, offset?.kind === "constant" ? offset.value : 0, from.storage);
  };
  const inRegisters = (places: Iterable<Place>): Place[] => [...places].filter((place) => registers.has(place));

  for (const place of inRegisters(liveAtEntry)) move(home(place), at(place), isRealOperand(place));
  for (from of code) {
    const { op, sign, to, operands, targets, variable, routine: named, storage } = from;
    const [[a, b, c], isReal] = [operands, worksOnReals(from)];
    if (op === "copy") move(isFar(to) ? steady(a) : at(a), at(to), isRealOperand(to));
    else if (op === "unary") result((into) => emit("unary", [at(a), into], isReal));
    else if (op === "binary") {
      const [first, second] =
        isSame(inRegister(to), inRegister(b)) && /^(?:\+|\*|and|or)$/.test(sign) ? [b, a] : [a, b];
      result(
        (into) => (move(at(first), into, isReal), emit("binary", [at(second), into], isReal)),
        first === second || !isSame(inRegister(to), inRegister(second)),
      );
    } else if (op === "address" || op === "frame") {
      const offset = a?.kind === "constant" ? a.value : 0;
      const name = `${variable?.name ?? named?.name ?? ""}${offset === 0 ? "" : offset < 0 ? offset : `+${offset}`}`;
      result((into) =>
        emit("lea", [inFrameOf(known(variable?.owner ?? named), (variable?.offset ?? 0) + offset, "word", name), into]),
      );
    } else if (op === "load") move(cell(a, b), at(to), storage === "real");
    else if (op === "store") {
      const target = cell(a, b);
      move(at(c), target, storage === "real");
    } else if (op === "check") emit("check", [steady(a), ...operands.slice(1).map((own) => at(own))]);
    else if (op === "if") {
      emit("compare", [isFar(b) ? steady(a) : at(a), at(b)], isReal);
      emit("branch", []);
    } else if (op === "select") {
      const value = steady(a);
      for (const [i, own] of operands.slice(1).entries()) {
        emit("compare", [value, at(own)]);
        emit("branch", [], false, { ...from, sign: "=", targets: targets.slice(i + 1, i + 2) });
      }
      emit("branch", [], false, { ...from, targets: targets.slice(0, 1) });
    } else if (op === "call" || op === "system") {
      const saved = inRegisters(liveAcross.get(from) ?? []);
      for (const own of operands) emit("param", [at(own)], isRealOperand(own));
      for (const place of saved) move(at(place), home(place), isRealOperand(place));
      emit(op, named ? [inFrameOf(known(named.outer), 0, "word", named.outer?.name)] : []);
      for (const place of saved) move(home(place), at(place), isRealOperand(place));
      if (to) move(R0, at(to), isRealOperand(to));
    } else if (op === "return") {
      if (a) move(at(a), R0, isRealOperand(a));
      emit("return", []);
    } else emit(op === "goto" ? "branch" : op, op === "table" ? [at(a)] : []);
  }
  return emitted;
}

/** The variables of a fragment stay in memory, since they had values before it and keep them after it. */
export function registerCode(unit: Unit, count = DEFAULT_REGISTERS): Allocation[] {
  const { isPrivate } = exposureOf(unit);
  const isCandidate = (place: Place): boolean =>
    isPrivate(place) && !(unit.program.isFragment && place.kind === "variable" && place.owner.level === 0);
  return unit.procedures.map((procedure) => {
    const interference = interferenceOf(unit, procedure, isCandidate);
    const registers = colour(interference, count);
    return { procedure, interference, registers, code: select(unit, procedure, interference, registers) };
  });
}

const NAMES = new Map(
  Object.entries({
    "+": "ADD",
    "-": "SUB",
    "*": "MUL",
    "/": "DIV",
    uminus: "NEG",
    inttoreal: "FLT",
    "=": "BEQ",
    "<>": "BNE",
    "<": "BLT",
    "<=": "BLE",
    ">": "BGT",
    ">=": "BGE",
    "": "BR",
  }),
);

function addressText(address: Address): string {
  const nameOf = (own: number): string => (own === FRAME ? "FP" : own === LINK ? "AR" : `R${own}`);
  if (address.mode !== "memory") return address.mode === "constant" ? `#${address.text}` : nameOf(address.register);
  return address.base === undefined
    ? (address.name ?? "")
    : `${address.name ?? (address.offset || "")}(${nameOf(address.base)})`;
}

function machineText({ op, addresses, from, isReal }: MachineInstruction, nameOf: (target: Target) => string): string {
  const { sign, targets, routine, isUnchecked } = from;
  const suffix = isReal
    ? "F"
    : op === "move" && addresses.some((own) => own.mode === "memory" && own.storage === "byte")
      ? "B"
      : op === "binary" && isUnchecked
        ? "A"
        : "";
  const named = NAMES.get(sign) ?? sign.toUpperCase();
  const fixed = {
    move: "MOV",
    lea: "LEA",
    compare: "CMP",
    table: "BRT",
    check: sign === "pointer" ? "CHKP" : "CHK",
    param: "ARG",
    call: "CALL",
    system: "SYS",
    return: "RET",
    label: "",
  };
  const callee = op === "system" ? [sign] : op === "call" && routine ? [routine.name] : [];
  const fields = [
    ...callee,
    ...addresses.map(addressText),
    ...(op === "branch" || op === "table" ? targets.map(nameOf) : []),
  ];
  return `${op === "unary" || op === "binary" || op === "branch" ? named : fixed[op]}${suffix} ${fields.join(", ")}`.trim();
}

export function registerListing(unit: Unit, allocations: readonly Allocation[]): Line[] {
  const [lister, codes] = [new Lister(unit), new Map(allocations.map(({ procedure, code }) => [procedure, code]))];
  return underHeadings(unit, (procedure) => {
    const code = known(codes.get(procedure));
    const margin = code.some(({ op }) => op === "label") ? 5 : 0;
    return code.flatMap((own, i): Line[] => {
      const before = code[i - 1];
      if (own.op === "label") return i === code.length - 1 ? [{ text: lister.text(own.from) }] : [];
      return [
        {
          text:
            (before?.op === "label" ? `${lister.text(before.from)} ` : "").padEnd(margin) +
            machineText(own, lister.nameOf),
          at: own.from.at,
        },
      ];
    });
  });
}
