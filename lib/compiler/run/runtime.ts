/**
 * The run-time system that all three machines share: input, output, sets and the heap. Memory holds, from address 0:
 * nothing, so that nil is invalid; constants; the program's own frame; the stack, which grows up; and the heap, which
 * grows down from the end.
 */
import { checkSize, spend } from "../../text/budget.js";
import { entryOf } from "../../text/collections.js";
import { aligned, SET_SIZE } from "../check/types.js";
import { Fault, raise, rangeFault, unaryOperation } from "./arithmetic.js";
import { bytesOf, formatReal, textOf } from "./text.js";

export const DATA_START = 16;
export const STACK_SIZE = 8 * 2 ** 20;
export const HEAP_SIZE = 32 * 2 ** 20;
/** A block of the heap has its size and its state in the two words before it. */
export const LIVE = 0x4c495645;
const DEAD = 0x44454144;

/** The arguments of each system routine, then its result: `i` is an integer or an address, and `r` a real. */
export const SYSTEM = {
  write_integer: "ii:",
  write_real: "ri:",
  write_fixed: "rii:",
  write_char: "ii:",
  write_boolean: "ii:",
  write_string: "iii:",
  write_line: ":",
  read_integer: ":i",
  read_real: ":r",
  read_char: ":i",
  read_line: ":",
  eof: ":i",
  eoln: ":i",
  peek: ":i",
  new: "ii:i",
  dispose: "i:",
  halt: ":",
  no_case: "i:",
  move: "iii:",
  compare: "iii:i",
  set_clear: "i:",
  set_add: "iii:",
  set_union: "iii:",
  set_intersection: "iii:",
  set_difference: "iii:",
  set_in: "ii:i",
  set_subset: "ii:i",
  set_check: "iii:",
  sin: "r:r",
  cos: "r:r",
  exp: "r:r",
  ln: "r:r",
  arctan: "r:r",
} as const;

export type SystemName = keyof typeof SYSTEM;
export type SystemRoutine = (a: number, b: number, c: number) => number | undefined;

/** Thrown by `halt`. */
export class Halted extends Error {}

export function stackOverflow(): Fault {
  return new Fault("stack overflow", "The calls nest too deeply. Check that the recursion has a case that ends it.");
}

export class Runtime {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The blocks of the heap that are in use, each with the number of its type. */
  readonly blocks = new Map<number, number>();
  readonly system: Record<SystemName, SystemRoutine>;
  #output = "";
  readonly #input: string;
  #at = 0;
  #heap: number;
  readonly #free = new Map<number, number[]>();

  constructor(buffer: ArrayBuffer, input: string) {
    [this.bytes, this.view, this.#heap] = [new Uint8Array(buffer), new DataView(buffer), buffer.byteLength];
    this.#input = bytesOf(input === "" || input.endsWith("\n") ? input : `${input}\n`);
    this.system = { ...this.#files(), ...this.#sets(), ...this.#others() };
  }

  get stdout(): string {
    return textOf(this.#output);
  }

  stringAt(address: number, length: number): string {
    return Array.from(this.bytes.subarray(address, address + length), (byte) => String.fromCharCode(byte)).join("");
  }

  pointerFault(address: number): Fault {
    if (address === 0)
      return new Fault("a nil pointer is followed", "Give the pointer a value with new, or test it against nil first.");
    const isFreed = address > 8 && address <= this.bytes.length && this.view.getInt32(address - 4, true) === DEAD;
    return isFreed
      ? new Fault("a dangling pointer is used", "What it points to has been disposed of.")
      : new Fault("this pointer does not come from new");
  }

  checkPointer(address: number): void {
    if (address < 8 || address > this.bytes.length || this.view.getInt32(address - 4, true) !== LIVE)
      throw this.pointerFault(address);
  }

  /** Text that is too long for its field is cut, but a number never is. */
  #put(text: string, width: number, isCut = false): undefined {
    checkSize(this.#output.length + Math.max(width, text.length), "the output");
    spend(text.length);
    this.#output += (isCut && width >= 0 ? text.slice(0, width) : text).padStart(width);
  }

  #number(pattern: RegExp, what: string): number {
    pattern.lastIndex = this.#at;
    const [whole, digits] = pattern.exec(this.#input) ?? [];
    const rest = whole === undefined ? /\S+/.exec(this.#input.slice(this.#at))?.[0] : undefined;
    if (whole === undefined)
      throw rest === undefined
        ? new Fault("the input has ended", "Give the program its input after a line ---.")
        : new Fault(`the input has ${textOf(rest.slice(0, 20))} where ${what} is to be read`);
    this.#at += whole.length;
    return Number.isFinite(Number(digits)) ? Number(digits) : raise(new Fault("a number in the input is too large"));
  }

  #files() {
    const peek = (): number =>
      this.#at >= this.#input.length || this.#input[this.#at] === "\n" ? 32 : this.#input.charCodeAt(this.#at);
    return {
      write_integer: (x, width) => this.#put(`${x}`, width),
      write_real: (x, width) => this.#put(formatReal(x, Math.min(width, 24)), width),
      write_fixed: (x, width, decimals) => this.#put(formatReal(x, Math.min(width, 24), decimals), width),
      write_char: (code, width) => this.#put(String.fromCharCode(code), width, true),
      write_boolean: (x, width) => this.#put(x === 0 ? "false" : "true", width, true),
      write_string: (address, length, width) => this.#put(this.stringAt(address, length), width, true),
      write_line: () => this.#put("\n", 0),
      read_integer: () => unaryOperation("trunc", true)(this.#number(/\s*([+-]?\d+)/y, "an integer")),
      read_real: () => this.#number(/\s*([+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/iy, "a number"),
      read_char: () =>
        this.#at < this.#input.length
          ? [peek(), this.#at++][0]
          : raise(new Fault("the input has ended", "Test eof before reading, or give more input after a line ---.")),
      read_line: () => void (this.#at = this.#input.indexOf("\n", this.#at) + 1 || this.#input.length),
      eof: () => Number(this.#at >= this.#input.length),
      eoln: () => Number((this.#input[this.#at] ?? "\n") === "\n"),
      peek,
    } satisfies Partial<Record<SystemName, SystemRoutine>>;
  }

  #sets() {
    const { bytes } = this;
    const has = (member: number, set: number): number =>
      member < 0 || member > 255 ? 0 : ((bytes[set + (member >> 3)] ?? 0) >> (member & 7)) & 1;
    const combine =
      (operation: (a: number, b: number) => number): SystemRoutine =>
      (to, a, b) => {
        for (let i = 0; i < SET_SIZE; i++) bytes[to + i] = operation(bytes[a + i] ?? 0, bytes[b + i] ?? 0);
        return undefined;
      };
    return {
      set_clear: (set) => void bytes.fill(0, set, set + SET_SIZE),
      set_add(set, low, high) {
        if (low <= high && (low < 0 || high > 255)) throw rangeFault("value", low < 0 ? low : high, 0, 255);
        for (let member = low; member <= high; member++)
          bytes[set + (member >> 3)] = (bytes[set + (member >> 3)] ?? 0) | (1 << (member & 7));
        return undefined;
      },
      set_union: combine((a, b) => a | b),
      set_intersection: combine((a, b) => a & b),
      set_difference: combine((a, b) => a & ~b),
      set_in: has,
      set_subset: (a, b) =>
        Number(bytes.subarray(a, a + SET_SIZE).every((byte, i) => (byte & ~(bytes[b + i] ?? 0)) === 0)),
      set_check(set, low, high) {
        for (let member = 0; member <= 255; member++)
          if ((member < low || member > high) && has(member, set) === 1) throw rangeFault("value", member, low, high);
        return undefined;
      },
    } satisfies Partial<Record<SystemName, SystemRoutine>>;
  }

  #others() {
    const { bytes, view } = this;
    return {
      // A freed block is used again only when the heap is full, so that a dangling pointer is nearly always caught.
      new: (wanted, type) => {
        const size = aligned(Math.max(1, wanted), 8);
        const isFull = this.#heap - size - 8 < bytes.length - HEAP_SIZE;
        const address = isFull
          ? (this.#free.get(size)?.pop() ??
            raise(new Fault("the heap is full", "Dispose of what is no longer needed.")))
          : (this.#heap -= size + 8) + 8;
        view.setInt32(address - 8, size, true);
        view.setInt32(address - 4, LIVE, true);
        if (isFull) bytes.fill(0, address, address + size);
        return (this.blocks.set(address, type), address);
      },
      dispose: (address) => {
        this.checkPointer(address);
        view.setInt32(address - 4, DEAD, true);
        entryOf(this.#free, view.getInt32(address - 8, true), () => []).push(address);
        return void this.blocks.delete(address);
      },
      halt: () => {
        throw new Halted();
      },
      no_case: (value) => raise(new Fault(`no label of this case is ${value}`, "Add a label for it, or an else part.")),
      move: (to, from, size) => void (spend(size >> 4), bytes.copyWithin(to, from, from + size)),
      compare(a, b, size) {
        const at = bytes.subarray(a, a + size).findIndex((byte, i) => byte !== bytes[b + i]);
        return at < 0 ? 0 : (bytes[a + at] ?? 0) - (bytes[b + at] ?? 0);
      },
      sin: unaryOperation("sin", true),
      cos: unaryOperation("cos", true),
      exp: unaryOperation("exp", true),
      ln: unaryOperation("ln", true),
      arctan: unaryOperation("arctan", true),
    } satisfies Partial<Record<SystemName, SystemRoutine>>;
  }
}
