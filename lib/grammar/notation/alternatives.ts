/**
 * The third pass over a grammar: turns the pieces of each rule into plain alternatives. Each EBNF bracket or
 * repetition becomes a fresh nonterminal. Repetition recurses on the right, which keeps an LL(1) grammar LL(1).
 */
import { checkNesting } from "../../text/budget.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import type { Item } from "./items.js";
import { freshName } from "./names.js";
import type { Piece } from "./symbols.js";

export interface Alternative {
  readonly lhs: string;
  readonly rhs: readonly string[];
  readonly precedence?: string;
  readonly span: Span;
  /** The rest is there only in translations. An action is its text, after so many symbols. */
  readonly actions?: readonly (Span & { readonly at: number })[];
  readonly indices?: ReadonlyMap<number, string>;
  readonly headIndex?: string;
  readonly outputSide?: Pick<Alternative, "rhs" | "indices">;
}

interface Sequence {
  readonly rhs: string[];
  precedence?: string;
  actions?: (Span & { readonly at: number })[];
  indices?: Map<number, string>;
  /** The comma before it, if it is the output side of a pair. */
  comma?: Span;
  start?: number;
  end?: number;
}

/** The whole right side, or the inside of a bracket. */
interface Group {
  readonly opener?: Piece;
  readonly sequences: Sequence[];
}

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));
const MEANINGS = new Map(Object.entries({ "[": "?", "{": "*" }));

export class AlternativeReader {
  readonly written: Alternative[] = [];
  /** The rules that EBNF operators stand for. They are numbered after the written ones. */
  readonly added: Alternative[] = [];

  constructor(
    private readonly report: Report,
    /** Every name in use. Fresh nonterminals join it. */
    private readonly names: Set<string>,
  ) {}

  read(head: Item, pieces: readonly Piece[]): void {
    const outer: Group[] = [];
    let group: Group = { sequences: [{ rhs: [] }] };
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      const sequence = group.sequences.at(-1);
      if (piece === undefined || sequence === undefined) break;
      if (piece.kind === "bar") {
        group.sequences.push({ rhs: [], comma: piece.text === "," ? piece : undefined });
        continue;
      }
      sequence.start ??= piece.start;
      sequence.end = piece.end;
      if (piece.kind === "symbol") {
        if (piece.index !== undefined) (sequence.indices ??= new Map()).set(sequence.rhs.length, piece.index);
        sequence.rhs.push(piece.text);
      } else if (piece.kind === "action") {
        if (group.opener)
          this.report.error(
            piece,
            "an action cannot stand inside brackets of EBNF",
            "Give the bracket a nonterminal of its own.",
          );
        (sequence.actions ??= []).push({ at: sequence.rhs.length, start: piece.start + 1, end: piece.end - 1 });
      } else if (piece.kind === "prec") {
        if (pieces[i + 1]?.kind === "symbol") sequence.precedence = pieces[++i]?.text;
        else this.report.error(piece, "%prec needs a terminal after it", "For example: E -> - E %prec UMINUS");
      } else if (piece.kind === "empty") {
        continue;
      } else if (CLOSERS.has(piece.text)) {
        checkNesting(outer.push(group), () => this.report.source.locate(piece));
        group = { opener: piece, sequences: [{ rhs: [] }] };
      } else if ("*+?".includes(piece.text)) {
        const operand = sequence.rhs.pop();
        if (operand === undefined) this.#misplaced(piece, `${piece.text} has nothing before it to apply to`);
        else sequence.rhs.push(...this.#expand(head, [[operand]], piece.text, piece));
      } else if (group.opener !== undefined && CLOSERS.get(group.opener.text) === piece.text) {
        const next = pieces[i + 1];
        const suffixed = piece.text === ")" && next?.kind === "operator" && "*+?".includes(next.text);
        const operator = suffixed ? pieces[++i]?.text : MEANINGS.get(group.opener.text);
        const bodies = group.sequences.map(({ rhs }) => rhs);
        const symbols = this.#expand(head, bodies, operator, { start: group.opener.start, end: piece.end });
        group = outer.pop() ?? group;
        for (const symbol of symbols) group.sequences.at(-1)?.rhs.push(symbol);
      } else {
        this.#misplaced(piece, `this ${piece.text} closes nothing`);
      }
    }
    for (const { opener } of [...outer, group]) {
      if (opener !== undefined) this.#misplaced(opener, `this ${opener.text} is never closed`);
    }
    for (const [
      i,
      { rhs, precedence, actions, indices, comma, start = head.start, end = head.end },
    ] of group.sequences.entries()) {
      const outputSide = group.sequences[i + 1]?.comma && group.sequences[i + 1];
      if (comma && outputSide?.comma)
        this.report.error(
          outputSide.comma,
          "a pair has only two sides",
          "A comma that is a terminal needs quotes: ','.",
        );
      if (!comma)
        this.written.push({
          lhs: head.text,
          rhs,
          precedence: precedence ?? outputSide?.precedence,
          span: { start, end },
          actions: actions ?? outputSide?.actions,
          indices,
          headIndex: head.index,
          outputSide,
        });
    }
  }

  /** The symbols that stand for some alternatives under an operator. */
  #expand(head: Item, bodies: readonly string[][], operator: string | undefined, span: Span): string[] {
    const define = (suffix: string, rightSides: (name: string) => readonly string[][]): string[] => {
      const lhs = freshName(head.text, suffix, (name) => this.names.has(name));
      this.names.add(lhs);
      for (const rhs of rightSides(lhs)) this.added.push({ lhs, rhs, span });
      return [lhs];
    };
    const repeat = (items: readonly string[][]): string[] =>
      define("_rep", (name) => [...items.map((body) => [...body, name]), []]);
    if (operator === "?") return define("_opt", () => [...bodies, []]);
    if (operator === "*") return repeat(bodies);
    const once = bodies.length === 1 ? (bodies[0] ?? []) : define("_alt", () => bodies);
    return operator === "+" ? [...once, ...repeat([once])] : once;
  }

  #misplaced(piece: Piece, message: string): void {
    this.report.error(piece, message, `Under %ebnf it is an operator. Write '${piece.text}' for the terminal.`);
  }
}
