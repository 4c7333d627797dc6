import { spend } from "./budget.js";
import type { Span } from "./source.js";

/** A reading position in a text. Patterns given to it must be sticky (flag `y`). */
export class Cursor {
  constructor(
    readonly text: string,
    public at = 0,
  ) {}

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** The whole code point at the cursor, or "" at the end. */
  get next(): string {
    const code = this.text.codePointAt(this.at);
    return code === undefined ? "" : String.fromCodePoint(code);
  }

  advance(): string {
    const character = this.next;
    this.at += character.length;
    spend();
    return character;
  }

  peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text) ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (match !== undefined) this.at += match[0].length;
    spend();
    return match;
  }

  skip(literal: string): boolean {
    const found = this.text.startsWith(literal, this.at);
    if (found) this.at += literal.length;
    return found;
  }

  since(start: number): Span {
    return { start, end: this.at };
  }
}
