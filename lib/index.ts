/** The library's public face, which every release keeps. docs/library.md lists it, and a spec holds the two together. */
export { DEFAULT_LIMITS, LimitError, type Limits, withLimits } from "./text/budget.js";
export { decode, type Decoded } from "./text/decode.js";
export { type Diagnostic, formatDiagnostic, ReadError, type Severity } from "./text/diagnostic.js";
export { type Location, Source, type Span } from "./text/source.js";

export { FiniteAutomaton, nondeterminismOf } from "./regular/automaton.js";
export { Dfa } from "./regular/dfa.js";
export { eliminateStates } from "./regular/eliminate.js";
export { type Expression } from "./regular/expression.js";
export { formatExpression } from "./regular/format-expression.js";
export { emitScanner } from "./regular/lex/emit.js";
export { Lexer } from "./regular/lex/lexer.js";
export { parseLexer, readLexer } from "./regular/lex/read-lexer.js";
export { type Lexeme, Scan, scan } from "./regular/lex/scanner.js";
export { minimise } from "./regular/minimise.js";
export { parseAutomaton } from "./regular/notation/read-automaton.js";
export {
  complement,
  concatenation,
  difference,
  intersection,
  iteration,
  reversal,
  union,
  withoutEpsilonMoves,
} from "./regular/operations.js";
export { parseRegex, readRegex } from "./regular/read-regex.js";
export { fromRegularGrammar, toRegularGrammar } from "./regular/regular-grammar.js";
export { runAutomaton } from "./regular/run.js";
export { determinise } from "./regular/subsets.js";
export { thompson } from "./regular/thompson.js";
export { compareLanguages, countWords, shortestWords, type Word } from "./regular/words.js";

export { type ChomskyType, chomskyType, PhraseGrammar } from "./grammar/chomsky.js";
export { cykTable } from "./grammar/cyk.js";
export { GeneralParse, generalParse } from "./grammar/earley.js";
export { compareGrammars, findAmbiguity } from "./grammar/enumeration.js";
export { type Flaw, flawsOf } from "./grammar/flaws.js";
export { Forest } from "./grammar/forest.js";
export { END, EPSILON, formatRule, formatWord, Grammar, type GrammarParts, type Rule } from "./grammar/grammar.js";
export { type Lookahead, type LookaheadSets, lookaheadSets } from "./grammar/lookahead-sets.js";
export { isEmptyLanguage } from "./grammar/marking.js";
export { formatGrammar } from "./grammar/notation/format-grammar.js";
export {
  type GrammarOptions,
  type GrammarReading,
  parseGrammar,
  readGrammar,
  readSymbols,
} from "./grammar/notation/read-grammar.js";
export { readPhraseGrammar } from "./grammar/notation/read-phrase-grammar.js";
export { searchDerivation } from "./grammar/rewriting.js";
export { type Sentences, shortestSentences } from "./grammar/sentences.js";
export { GrammarSets, grammarSets, predict, type SetStep } from "./grammar/sets.js";
export { TerminalSet } from "./grammar/terminal-set.js";
export { type Token, tokenise, type Input, type Failure } from "./grammar/tokenise.js";
export { type Target, transform } from "./grammar/transform/targets.js";
export { type DerivationStep, derivationOf, ParseTree } from "./grammar/tree.js";
export { formatYacc } from "./grammar/yacc/format-yacc.js";

export { parsePushdown, Pushdown } from "./pushdown/automaton.js";
export { acceptingByEmptyStack, acceptingByFinalState } from "./pushdown/conversions.js";
export { bottomUpAutomaton, topDownAutomaton } from "./pushdown/from-grammar.js";
export { runPushdown } from "./pushdown/run.js";
export { pushdownGrammar } from "./pushdown/to-grammar.js";

export { type Conflict, explainConflict } from "./ll/conflicts.js";
export { emitParser } from "./ll/emit/parser.js";
export { LLParse, llParse } from "./ll/parser.js";
export { type LLCell, LLTable, llTable, rulesThatAreNotSimple } from "./ll/table.js";
export { isFullLL } from "./ll/witness.js";

export { classesOf } from "./lr/classes.js";
export { explainLRConflict, type LRConflict } from "./lr/conflicts.js";
export { type Method } from "./lr/methods.js";
export { LRParse, lrParse } from "./lr/parser.js";
export { lrReport } from "./lr/report.js";
export { type LRAction, type LRCell, LRTable, lrTable } from "./lr/table.js";

export { type Value } from "./translate/actions/values.js";
export { type Attribution } from "./translate/attributes.js";
export { circularTree } from "./translate/circularity.js";
export { emitTranslator } from "./translate/emit/translator.js";
export { readTranslation, type TranslationReading } from "./translate/read-translation.js";
export { obstacleTo, outputOf, translate, type Translated } from "./translate/translate.js";
export { runYacc } from "./translate/yacc.js";

export { SymbolTable } from "./semantics/symbol-table.js";
export { playTableScript, readTableScript } from "./semantics/tables/script.js";
export { answerTypeSheet } from "./semantics/types/answers.js";
export { readTypeSheet } from "./semantics/types/sheet.js";
export { formatTerm } from "./semantics/types/term.js";

export { type Program } from "./compiler/check/program.js";
export { generate as generateCode } from "./compiler/code/generate.js";
export { type Unit } from "./compiler/code/tac.js";
export { type PascalReading, readPascal, runPascal } from "./compiler/compile.js";
export { Lister as CodeLister } from "./compiler/forms/listing.js";
export { PASCAL_GRAMMAR, PASCAL_LEXER } from "./compiler/front/definition.js";
export { optimise, type PassName } from "./compiler/optimise/optimise.js";
export { type Run } from "./compiler/run/machine.js";
export { VirtualMachine } from "./compiler/run/vm.js";
export { registerCode } from "./compiler/targets/register-code.js";
export { runRegisters } from "./compiler/targets/register-machine.js";
export { runWasm } from "./compiler/targets/wasm-host.js";
export { watOf } from "./compiler/targets/wat.js";

export { checkAnswer, type Exercise, problemOf } from "./exercise/exercise.js";
export { type Judgement } from "./exercise/judgement.js";
