import { emitScanner } from "../../lib/regular/lex/emit.js";
import { minimalDfaOf, shadowedRules } from "../../lib/regular/lex/lexer.js";
import { type Scan, scan } from "../../lib/regular/lex/scanner.js";
import { known } from "../../lib/text/collections.js";
import { plainValue } from "../../lib/translate/actions/values.js";
import { subsetWorking } from "../present/constructions.js";
import { lexerDiagram, lexerNfaView, lexerTable, lexerVerdict, lexRulesTable } from "../present/lexer.js";
import {
  bufferView,
  colouredInput,
  lexicalErrors,
  outputView,
  placesOf,
  scanVerdict,
  tokenTable,
  whyTable,
} from "../present/scan.js";
import { listing } from "../view/build.js";
import type { Block } from "../view/document.js";
import type { Call } from "./call.js";
import { LEX } from "./lex-definition.js";
import { EMIT_FILE, type Magic, MAX_ROWS, STEPS } from "./magic.js";
import { choice, number } from "./options.js";

const RECOVER = choice(
  "recover",
  ["echo", "skip", "token"],
  "What becomes of characters that no rule matches. Default: echo, as in lex.",
);
const BUFFER = number("buffer", "N", "Characters in each half of the input buffer.", 8);
const EMIT = choice("emit", ["direct", "table"], "Generates a scanner in C, with its automaton as code or as a table.");

export const lexMagic: Magic = {
  name: "lex",
  operand: "[NAME]",
  summary: "Reads a lex specification, builds its automaton, and scans the text after --- as one input.",
  takesDefinition: true,
  options: [RECOVER, BUFFER, EMIT, EMIT_FILE],
  sections: [
    { name: "rules", help: "The numbered rules.", byDefault: "folded" },
    { name: "nfa", help: "The rules' NFAs, joined at their starts.", byDefault: "hidden" },
    { name: "subsets", help: "The subset construction.", byDefault: "hidden" },
    { name: "automaton", help: "The minimal DFA. Folded when there is an input.", byDefault: "open" },
    { name: "table", help: "The table of that DFA.", byDefault: "folded" },
    { name: "input", help: "The input, coloured by token.", byDefault: "open" },
    { name: "tokens", help: "The tokens, with their lexemes and values.", byDefault: "open" },
    { name: "output", help: "What the actions printed, and their variables.", byDefault: "open" },
    { name: "why", help: "Why each lexeme won.", byDefault: "folded", openedBy: STEPS },
    {
      name: "buffer",
      help: "The input buffer of two halves, with its pointers.",
      byDefault: "hidden",
      openedBy: BUFFER,
    },
    { name: "source", help: "What --emit generates.", byDefault: "hidden", openedBy: EMIT, alone: true },
  ],
  examples: [
    '%%lex words\n%%\nif      return IF;\n[a-z]+  return ID;\n[0-9]+  { yylval = atoi(yytext); return NUM; }\n" "+    ;\n---\nif iffy 42',
    "%lex words --emit table",
  ],

  run(call) {
    const { lexer } = known(call.definition([LEX]).as(LEX));
    const most = call.get(MAX_ROWS);
    const scans = call.inputTexts().map((input) => scan(lexer, input.verbatim().text, call.get(RECOVER)));
    const style = call.get(EMIT);
    const emitted = style && emitScanner(lexer, style);
    const saved = call.save(emitted);
    const construction = call.get(STEPS) && scans.length === 0;
    const working = (name: string, title: string, build: () => Block[]): Block[] =>
      call.section(name, title, build, construction && !call.picksSections ? "forced" : undefined);
    return {
      view: () => [
        lexerVerdict(lexer),
        ...call.section("rules", "Rules", () => [lexRulesTable(lexer, most)]),
        ...working("nfa", "Combined NFA", () => lexerNfaView(lexer, most)),
        ...working("subsets", "Subset construction", () => subsetWorking(lexer.nfa, lexer.subsets, most)),
        ...call.section(
          "automaton",
          "Automaton",
          () => lexerDiagram(lexer, most),
          call.showingIf("automaton", scans.length === 0),
        ),
        ...call.section("table", "Table", () => lexerTable(lexer, minimalDfaOf(lexer), most)),
        ...(emitted ? [listing(emitted), ...saved] : []),
        ...scans.flatMap((run) => runView(call, run, most)),
      ],
      json: () => ({
        rules: lexer.specification.rules.length,
        states: minimalDfaOf(lexer).size,
        neverMatch: shadowedRules(lexer).map(({ rule }) => rule.number),
        emitted,
        runs: scans.map(runJson),
      }),
    };
  },
};

function runView(call: Call, run: Scan, most: number): Block[] {
  return [
    ...scanVerdict(run),
    ...(call.showing("input") === "hidden" ? [] : colouredInput(run, most)),
    ...call.section("tokens", "Tokens", () => tokenTable(run, most)),
    ...call.section("output", "Output", () => outputView(run)),
    ...call.section("why", "Why each lexeme won", () => whyTable(run, most)),
    ...call.section("buffer", "Input buffer", () => bufferView(run, Math.min(most, call.get(BUFFER)), most)),
  ];
}

function runJson(run: Scan): object {
  const places = placesOf(run);
  return {
    tokens: run.tokens.map((token) => ({
      kind: token.kind,
      text: token.text,
      value: token.value === undefined ? undefined : plainValue(token.value),
      rule: token.rule?.number,
      ...places.get(token),
    })),
    output: run.interpreter.output,
    errors: lexicalErrors(run).map((error) => ({ text: error.text, ...places.get(error) })),
    variables: Object.fromEntries(Array.from(run.variables, ([name, value]) => [name, plainValue(value)])),
    stopped: run.error?.message,
  };
}
