/** Rich views of the library's values, for TypeScript cells. */
import { GeneralParse } from "../../lib/grammar/earley.js";
import { Grammar } from "../../lib/grammar/grammar.js";
import { KSets, lookaheadSets } from "../../lib/grammar/lookahead-sets.js";
import { GrammarSets } from "../../lib/grammar/sets.js";
import { TerminalSet } from "../../lib/grammar/terminal-set.js";
import { ParseTree } from "../../lib/grammar/tree.js";
import { LLParse } from "../../lib/ll/parser.js";
import { LLTable } from "../../lib/ll/table.js";
import { LRParse } from "../../lib/lr/parser.js";
import { LRTable } from "../../lib/lr/table.js";
import { Pushdown } from "../../lib/pushdown/automaton.js";
import { FiniteAutomaton } from "../../lib/regular/automaton.js";
import { Dfa } from "../../lib/regular/dfa.js";
import { Scan } from "../../lib/regular/lex/scanner.js";
import { paragraph } from "../view/build.js";
import type { Document, SymbolRole } from "../view/document.js";
import { transitionTable } from "./automaton.js";
import { parseVerdict, treesView } from "./forest.js";
import { readingSummary, rulesTable } from "./grammar.js";
import { leftParseView, outcomeView, traceView } from "./ll-parse.js";
import { llTableView, llVerdict } from "./ll-table.js";
import { LRNotation } from "./lr/notation.js";
import { lrOutcomeView, lrTraceView } from "./lr/parse.js";
import { lrTableView, lrVerdict } from "./lr/table.js";
import { DEFAULT_ROWS, Notation } from "./notation.js";
import { treeView } from "./parse-tree.js";
import { movesTable } from "./pushdown.js";
import { tokenTable } from "./scan.js";
import { setsTable } from "./sets.js";

const notation = (grammar: Grammar): Notation => new Notation(grammar, DEFAULT_ROWS);

export const VIEWED_CLASSES: readonly { readonly prototype: object }[] = [
  Grammar,
  GrammarSets,
  TerminalSet,
  LLTable,
  LLParse,
  ParseTree,
  FiniteAutomaton,
  Dfa,
  Scan,
  GeneralParse,
  Pushdown,
  LRTable,
  LRParse,
];

/** These views have no graphs, since `display` cannot wait for Graphviz to load. */
export function valueView(value: unknown): Document | undefined {
  if (value instanceof FiniteAutomaton) return transitionTable(value, DEFAULT_ROWS);
  if (value instanceof Dfa) return transitionTable(value.toAutomaton(), DEFAULT_ROWS);
  if (value instanceof Pushdown) return movesTable(value, DEFAULT_ROWS);
  if (value instanceof Scan) return tokenTable(value, DEFAULT_ROWS);
  if (value instanceof GeneralParse) {
    const [write, trees] = [notation(value.grammar), value.forest?.someTrees(4) ?? []];
    return [...parseVerdict(write, value, trees.length), treesView(write, trees, true)];
  }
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
  if (value instanceof LRTable || value instanceof LRParse) {
    const write = new LRNotation(value instanceof LRTable ? value : value.table, DEFAULT_ROWS);
    return value instanceof LRTable
      ? [lrVerdict(write), ...lrTableView(write)]
      : [...lrOutcomeView(write, value), ...lrTraceView(write, value, true)];
  }
  if (value instanceof ParseTree) {
    const terminals = new Set(Array.from(value.preorder(), (node) => node.token && node.symbol));
    const roleOf = (name: string): SymbolRole => (terminals.has(name) ? "terminal" : "nonterminal");
    return [treeView(value, { roleOf, mostNodes: 2 * DEFAULT_ROWS })];
  }
  return undefined;
}
