/** The library's public face. TypeScript cells have all of it in scope. */
export { DEFAULT_LIMITS, LimitError, type Limits, withLimits } from "./text/budget.js";
export { decode, type Decoded } from "./text/decode.js";
export { type Diagnostic, formatDiagnostic, ReadError, type Severity } from "./text/diagnostic.js";
export { type Location, Source, type Span } from "./text/source.js";

export { type Flaw, flawsOf } from "./grammar/flaws.js";
export { END, EPSILON, formatRule, formatWord, Grammar, type GrammarParts, type Rule } from "./grammar/grammar.js";
export { type Lookahead, type LookaheadSets, lookaheadSets } from "./grammar/lookahead-sets.js";
export { isEmptyLanguage } from "./grammar/marking.js";
export {
  type GrammarOptions,
  type GrammarReading,
  parseGrammar,
  readGrammar,
  readSymbols,
} from "./grammar/notation/read-grammar.js";
export { type Sentences, shortestSentences } from "./grammar/sentences.js";
export { GrammarSets, grammarSets, predict, type SetStep } from "./grammar/sets.js";
export { TerminalSet } from "./grammar/terminal-set.js";
export { type Token, tokenise } from "./grammar/tokenise.js";
export { type DerivationStep, leftmostDerivation, ParseTree } from "./grammar/tree.js";

export { type Conflict, explainConflict } from "./ll/conflicts.js";
export { LLParse, llParse } from "./ll/parser.js";
export { type LLCell, LLTable, llTable, rulesThatAreNotSimple } from "./ll/table.js";
export { isFullLL } from "./ll/witness.js";
