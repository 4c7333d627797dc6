/** Tables that are typed, with bars between their cells, and the symbols in them. */
import { END, type Grammar } from "../grammar/grammar.js";
import { displayWidth, type Report } from "../text/diagnostic.js";
import { type AnswerLine, isEmptyWord, linesOf } from "./judgement.js";

export function formatGrid(rows: readonly (readonly string[])[]): string {
  const quoted = rows.map((row) =>
    row.map((cell) => (cell.includes("|") && !cell.startsWith("'") ? `'${cell}'` : cell)),
  );
  const widths = (quoted[0] ?? []).map((_, i) => Math.max(3, ...quoted.map((row) => displayWidth(row[i] ?? ""))));
  return quoted
    .map((row) =>
      row
        .map((cell, i) => cell + " ".repeat((widths[i] ?? 0) - displayWidth(cell)))
        .join(" | ")
        .trimEnd(),
    )
    .join("\n");
}

/** The grammar's name for a symbol as it was typed. */
export function symbolOf(grammar: Grammar, typed: string): string | undefined {
  const bare = /^(['"])(.+)\1$/.exec(typed)?.[2] ?? typed;
  if (typed === END || grammar.isNonterminal(typed) || grammar.isTerminal(typed)) return typed;
  return (
    grammar.terminals.find((terminal) => grammar.spelling(terminal) === bare) ?? (isEmptyWord(typed) ? "ε" : undefined)
  );
}

export interface GridRow {
  readonly line: AnswerLine;
  readonly name: string;
  /** By the symbol at the head of the column. */
  readonly cells: ReadonlyMap<string, string>;
}

/** The first line names the columns. Bars round the table, as in Markdown, do no harm. */
export function readGrid(grammar: Grammar, report: Report): GridRow[] {
  const [head, ...lines] = linesOf(report.source).filter(
    ({ text }) => !/^[-+|:─┼\s]+$/.test(text) || !/[-─]{2}/.test(text),
  );
  const split = ({ text }: AnswerLine): string[] => text.split(/(?<!')\||\|(?!')/).map((cell) => cell.trim());
  const isFramed = lines.length > 0 && lines.every(({ text }) => text.startsWith("|"));
  const columns = (head ? split(head) : []).slice(isFramed ? 2 : 1).map((typed) => {
    const symbol = symbolOf(grammar, typed);
    if (head && typed !== "" && symbol === undefined)
      report.error(
        head,
        `${typed} is not a symbol of the grammar`,
        "The first line names the columns, with | between them.",
      );
    return symbol === "ε" ? END : symbol;
  });
  return lines.map((line) => {
    const [name = "", ...cells] = split(line).slice(Number(isFramed));
    if (cells.some((cell, i) => cell !== "" && i >= columns.length))
      report.error(line, "this row has more cells than there are columns", "Count its bars.");
    return {
      line,
      name,
      cells: new Map(
        cells.flatMap((cell, i) =>
          columns[i] === undefined || /^[-—.]?$/.test(cell) ? [] : [[columns[i], cell] as const],
        ),
      ),
    };
  });
}
