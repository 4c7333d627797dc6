import { END, type Grammar } from "./grammar.js";

/** Sets the bits of `source` in `target`. */
export function addBits(target: Uint32Array, source: Uint32Array): void {
  for (let i = 0; i < source.length; i++) target[i] = (target[i] ?? 0) | (source[i] ?? 0);
}

export function setBit(bits: Uint32Array, index: number): void {
  bits[index >>> 5] = (bits[index >>> 5] ?? 0) | (1 << index);
}

export function clearBit(bits: Uint32Array, index: number): void {
  bits[index >>> 5] = (bits[index >>> 5] ?? 0) & ~(1 << index);
}

export function areEqualBits(a: Uint32Array, b: Uint32Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function commonBits(a: Uint32Array, b: Uint32Array): number[] {
  for (let i = 0; i < a.length; i++)
    if (((a[i] ?? 0) & (b[i] ?? 0)) !== 0) return [...bitsOf(a.map((word, at) => word & (b[at] ?? 0)))];
  return [];
}

export function hasBit(bits: Uint32Array, index: number): boolean {
  return ((bits[index >>> 5] ?? 0) & (1 << index)) !== 0;
}

export function* bitsOf(bits: Uint32Array): Generator<number> {
  for (const [i, word] of bits.entries()) {
    for (let rest = word; rest !== 0; rest &= rest - 1) yield 32 * i + 31 - Math.clz32(rest & -rest);
  }
}

/** An immutable set of a grammar's terminals and the end marker, one bit each. It lists them in the grammar's order. */
export class TerminalSet implements Iterable<string> {
  constructor(
    readonly grammar: Grammar,
    readonly bits: Uint32Array,
  ) {}

  static of(grammar: Grammar, terminals: Iterable<string> = []): TerminalSet {
    const bits = new Uint32Array((grammar.terminals.length >>> 5) + 1);
    for (const terminal of terminals) setBit(bits, grammar.terminalIndex(terminal));
    return new TerminalSet(grammar, bits);
  }

  get size(): number {
    return [...bitsOf(this.bits)].length;
  }

  has(symbol: string): boolean {
    return (symbol === END || this.grammar.isTerminal(symbol)) && hasBit(this.bits, this.grammar.terminalIndex(symbol));
  }

  union(other: TerminalSet): TerminalSet {
    const bits = this.bits.slice();
    addBits(bits, other.bits);
    return new TerminalSet(this.grammar, bits);
  }

  /** Compares with any collection of names, such as a student's own `Set`. */
  equals(other: Iterable<string>): boolean {
    const members = new Set(other);
    return members.size === this.size && [...members].every((member) => this.has(member));
  }

  *[Symbol.iterator](): Generator<string> {
    for (const index of bitsOf(this.bits)) yield this.grammar.terminals[index] ?? END;
  }

  toString(): string {
    return `{${[...this].join(", ")}}`;
  }
}
