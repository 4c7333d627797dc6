/** Rich views of the library's values, for TypeScript cells. */
import { Grammar } from "../../lib/grammar/grammar.js";
import { KSets, lookaheadSets } from "../../lib/grammar/lookahead-sets.js";
import { GrammarSets } from "../../lib/grammar/sets.js";
import { TerminalSet } from "../../lib/grammar/terminal-set.js";
import { ParseTree } from "../../lib/grammar/tree.js";
import { LLParse } from "../../lib/ll/parser.js";
import { LLTable } from "../../lib/ll/table.js";
import { paragraph } from "../view/build.js";
import type { Document, SymbolRole } from "../view/document.js";
import { readingSummary, rulesTable } from "./grammar.js";
import { leftParseView, outcomeView, traceView } from "./ll-parse.js";
import { llTableView, llVerdict } from "./ll-table.js";
import { DEFAULT_ROWS, Notation } from "./notation.js";
import { treeView } from "./parse-tree.js";
import { setsTable } from "./sets.js";

const notation = (grammar: Grammar): Notation => new Notation(grammar, DEFAULT_ROWS);

export function valueView(value: unknown): Document | undefined {
  if (value instanceof Grammar) return [rulesTable(notation(value)), ...readingSummary(notation(value), [])];
  if (value instanceof GrammarSets) return [setsTable(notation(value.grammar), lookaheadSets(value.grammar, 1))];
  if (value instanceof KSets) return [setsTable(notation(value.grammar), value)];
  if (value instanceof TerminalSet)
    return [paragraph(notation(value.grammar).words(Array.from(value, (name) => [name])))];
  if (value instanceof LLTable)
    return [llVerdict(notation(value.grammar), value), ...llTableView(notation(value.grammar), value, false)];
  if (value instanceof LLParse) {
    const write = notation(value.table.grammar);
    return [...outcomeView(write, value), ...leftParseView(write, value), ...traceView(write, value, true)];
  }
  if (value instanceof ParseTree) {
    const terminals = new Set(Array.from(value.preorder(), (node) => node.token && node.symbol));
    const roleOf = (name: string): SymbolRole => (terminals.has(name) ? "terminal" : "nonterminal");
    return [treeView(value, { roleOf, mostNodes: 2 * DEFAULT_ROWS })];
  }
  return undefined;
}
