/** What Shift-Tab shows: help on a magic or an option, a definition, a nonterminal, or a value of TypeScript. */
import type { Grammar } from "../../lib/grammar/grammar.js";
import { normalise } from "../../lib/text/source.js";
import { type MagicCell, parseCell } from "../magics/cell.js";
import { magicHelp, optionHelp } from "../magics/help.js";
import { optionsOf } from "../magics/magic.js";
import { magicNamed } from "../magics/registry.js";
import { nonterminalView } from "../present/sets.js";
import { type Document, hasGraph } from "../view/document.js";
import { loadGraphviz } from "../view/graph-layout.js";
import { type MimeBundle, render } from "../view/render.js";
import { type CellRunner, kindOf } from "./cell-runner.js";
import { headerBefore, lineAfter, lineBefore, PATH_BEFORE, valueAt } from "./cursor.js";
import { showValue } from "./scope.js";
import { attempt, grammarOf } from "./symbols.js";

/** The longest nonterminal that the cursor touches. Inside a longer word, only capitals count, as in `aSb`. */
function nonterminalAt({ nonterminals }: Grammar, before: string, after: string): string | undefined {
  const line = before + after;
  const standsAt = (name: string, start: number): boolean =>
    start >= 0 &&
    line.startsWith(name, start) &&
    (/^\p{Lu}'*$/u.test(name)
      ? !/^\p{Ll}{2}/u.test(line.slice(start + name.length))
      : !/\p{L}/u.test((line[start - 1] ?? "") + (line[start + name.length] ?? "")));
  const touching = (name: string, inside: number): boolean =>
    Array.from({ length: name.length + 1 - inside }, (_, back) => before.length - back).some((start) =>
      standsAt(name, start),
    );
  const longestFirst = nonterminals.toSorted((a, b) => b.length - a.length);
  return longestFirst.find((name) => touching(name, 1)) ?? longestFirst.find((name) => touching(name, 0));
}

function headerView(runner: CellRunner, cell: MagicCell, word: string): Document | undefined {
  const magic = magicNamed(cell.name.text);
  const option = magic && optionsOf(magic).find(({ name, short }) => word === `--${name}` || word === short);
  if (option) return optionHelp(option);
  const definition = runner.definitions.named(word);
  if (definition === undefined) return undefined;
  const kind = kindOf(definition);
  return attempt(() => kind.preview(runner.definitions.reading(definition, kind)));
}

function bodyView(runner: CellRunner, cell: MagicCell, before: string, after: string): Document | undefined {
  const grammar = grammarOf(cell, runner.definitions);
  const name = grammar && nonterminalAt(grammar, normalise(before), normalise(after));
  return grammar && name !== undefined ? attempt(() => nonterminalView(grammar, name)) : undefined;
}

export async function inspect(runner: CellRunner, code: string, cursor: number): Promise<MimeBundle | undefined> {
  const [cell, before, after] = [parseCell(code), lineBefore(code, cursor), lineAfter(code, cursor)];
  if (cell === undefined || cell.name.text === "ts") {
    const path =
      (PATH_BEFORE.exec(before.replace(/\($/, ""))?.[0] ?? "") + (/^[\p{L}\p{N}_$]*/u.exec(after)?.[0] ?? "");
    const value = valueAt(runner, path.split("."));
    if (value === undefined) return undefined;
    return typeof value === "function" ? { "text/plain": value.toString() } : showValue(value, "rich");
  }
  const isInHeader = headerBefore(code, cursor) !== undefined;
  const word = (/\S*$/.exec(before)?.[0] ?? "") + (/^\S*/.exec(after)?.[0] ?? "");
  const magic = magicNamed(cell.name.text);
  const document =
    (isInHeader ? headerView(runner, cell, word) : undefined) ??
    (isInHeader && word.startsWith("%") ? undefined : bodyView(runner, cell, before, after)) ??
    (magic && magicHelp(magic));
  if (document && hasGraph(document)) await loadGraphviz();
  return document && render(document, "rich");
}
