/** Replays a scan through an input buffer of two halves, each refilled in one read when the forward pointer enters it. */
import type { Lexeme, Scan } from "./scanner.js";

export interface BufferState {
  readonly lexeme: Lexeme;
  /** For each cell, the position in the input of what it holds; the input's length stands for the mark `eof`. */
  readonly cells: readonly (number | undefined)[];
  /** Cells: where the lexeme begins, and the one at which the automaton stopped. */
  readonly begin: number;
  readonly forward: number;
  /** The halves that were filled while this lexeme was read, 0 for the left and 1 for the right. */
  readonly filled: readonly number[];
  /** Whether a refill wrote over the beginning of the lexeme. */
  readonly overflow: boolean;
}

export function* bufferStates(scan: Scan, half: number): Generator<BufferState> {
  const { length } = [...scan.input];
  let blocks = 0;
  for (const lexeme of scan.lexemes) {
    const forward = Math.min(length, scan.matcher.all(lexeme.entry, lexeme.start).reached);
    const filled: number[] = [];
    for (; blocks * half <= forward; blocks++) filled.push(blocks % 2);
    const cells = Array.from({ length: 2 * half }, (_, cell) => {
      const block = blocks - 1 - ((blocks - 1 + Math.floor(cell / half)) % 2);
      const position = block * half + (cell % half);
      return block < 0 || position > length ? undefined : position;
    });
    yield {
      lexeme,
      cells,
      begin: lexeme.start % (2 * half),
      forward: forward % (2 * half),
      filled,
      overflow: lexeme.start < (blocks - 2) * half,
    };
  }
}
