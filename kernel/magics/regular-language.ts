/** What `%%regex` and `%%automaton` have in common: a regular language in each of its forms, and runs on it. */
import type { Grammar } from "../../lib/grammar/grammar.js";
import { formatGrammar } from "../../lib/grammar/notation/format-grammar.js";
import { showLabel } from "../../lib/regular/alphabet.js";
import { type FiniteAutomaton, nondeterminismOf, splitWord } from "../../lib/regular/automaton.js";
import { eliminateStates, type Elimination } from "../../lib/regular/eliminate.js";
import { formatExpression } from "../../lib/regular/format-expression.js";
import { type Minimisation, minimisation } from "../../lib/regular/minimise.js";
import { formatAutomaton } from "../../lib/regular/notation/format-automaton.js";
import { writtenFinite } from "../../lib/regular/notation/written-automaton.js";
import { withoutEpsilonMoves, withoutOutput } from "../../lib/regular/operations.js";
import { toRegularGrammar } from "../../lib/regular/regular-grammar.js";
import { lengthOf } from "../../lib/regular/simplify.js";
import { subsetConstruction, type Subsets } from "../../lib/regular/subsets.js";
import { compareLanguages, countWords, shortestWords } from "../../lib/regular/words.js";
import { groupBy, lazy } from "../../lib/text/collections.js";
import { finiteDiagram, type Meaning, stateSet, statesView, transitionTable, wordText } from "../present/automaton.js";
import {
  eliminationWorking,
  expressionView,
  minimisationWorking,
  pairsTable,
  subsetWorking,
} from "../present/constructions.js";
import { type FiniteRun, finiteRun, runVerdict, traceView } from "../present/finite-run.js";
import { comparisonView, languageFacts, wordsView } from "../present/language.js";
import { code, columns, group, listed, listing, paragraph, remark, section, strong } from "../view/build.js";
import type { Block } from "../view/document.js";
import { writeJflap } from "../view/jflap.js";
import { AUTOMATON, REGEX } from "./automaton-definition.js";
import type { Call } from "./call.js";
import { GRAMMAR } from "./grammar-definition.js";
import {
  type Applied,
  applyOperations,
  namedLanguage,
  OPERATION_OPTIONS,
  withAlphabet,
} from "./language-operations.js";
import { AS, EMIT_FILE, MAX_ROWS, type Section, STEPS } from "./magic.js";
import { choice, number, type Option, text } from "./options.js";

export const FORMS = ["nfa", "dfa", "minimal", "regex", "grammar"] as const;
export type Form = (typeof FORMS)[number];

export const TO = choice(
  "to",
  FORMS,
  "Converts to an NFA without ε-moves, a DFA, the minimal DFA, a regular expression or a regular grammar.",
);
export const EMIT = choice("emit", ["text", "jff"], "Gives the automaton as text that reads back, or as a JFLAP file.");
export const OUTPUTS = number("outputs", "N", "How many outputs of a transducer to list for an input.", 10);
export const COMPARE = text(
  "compare",
  "NAME",
  "Tests for equivalence with a named language, and for inclusion each way.",
);
export const WORDS = number("words", "N", "How many of the shortest words to list.", 10);

export const LANGUAGE_OPTIONS: readonly Option[] = [...OPERATION_OPTIONS, COMPARE, AS, WORDS, EMIT, EMIT_FILE];

export function languageSections(minimal: Section["byDefault"], dfa: Section["byDefault"]): Section[] {
  return [
    { name: "dfa", help: "The DFA from the subset construction.", byDefault: dfa },
    { name: "minimal", help: "The minimal DFA.", byDefault: minimal },
    { name: "pairs", help: "A word that tells apart each pair of the DFA's states.", byDefault: "hidden" },
    { name: "regex", help: "A regular expression, by eliminating states.", byDefault: "hidden" },
    { name: "grammar", help: "A regular grammar.", byDefault: "hidden" },
    { name: "words", help: "The shortest words.", byDefault: "folded", openedBy: WORDS },
    { name: "trace", help: "The configurations for each input, with a stepper.", byDefault: "open" },
    { name: "source", help: "What --emit generates.", byDefault: "hidden", openedBy: EMIT, alone: true },
  ];
}

export class RegularLanguage {
  /** After the operations. */
  readonly automaton: FiniteAutomaton;
  readonly applied: readonly Applied[];
  readonly subsets: Subsets;
  readonly minimal: Minimisation;
  readonly words: bigint | undefined;
  readonly most: number;
  readonly dfa = lazy(() => this.subsets.dfa.toAutomaton());
  readonly minimalDfa = lazy(() => this.minimal.dfa.toAutomaton());
  readonly #nfa = lazy(() => withoutEpsilonMoves(this.automaton));
  readonly #grammar = lazy((): Grammar => toRegularGrammar(this.#nfa()));
  /** The minimal DFA often gives a shorter expression, and is tried too unless it is much larger. */
  readonly #elimination = lazy((): [FiniteAutomaton, Elimination] => {
    const sources = [
      withoutOutput(this.automaton),
      ...(this.minimal.size <= Math.min(12, 2 * this.automaton.states.length) ? [this.minimalDfa()] : []),
    ];
    const results = sources.map((source): [FiniteAutomaton, Elimination] => [source, eliminateStates(source)]);
    return results.reduce((a, b) => (lengthOf(b[1].expression) < lengthOf(a[1].expression) ? b : a));
  });

  constructor(
    private readonly call: Call,
    given: FiniteAutomaton,
    readonly form?: Form,
  ) {
    const first = withAlphabet(call, given);
    this.applied = applyOperations(call, first);
    this.automaton = this.applied.at(-1)?.result ?? first;
    this.subsets = subsetConstruction(this.automaton);
    this.minimal = minimisation(this.subsets.dfa);
    this.words = countWords(this.minimal.dfa);
    this.most = call.get(MAX_ROWS);
  }

  /** The automaton that `--to` asks for. */
  get result(): FiniteAutomaton {
    return this.form === "nfa"
      ? this.#nfa()
      : this.form === "dfa"
        ? this.dfa()
        : this.form === "minimal"
          ? this.minimalDfa()
          : this.automaton;
  }

  get facts(): string {
    return languageFacts(this.words, this.minimal.size, this.automaton.isTransducer ? "input language" : "language");
  }

  /** Does what `--as`, `--emit` and `--compare` ask. */
  deliver(): { readonly opening: Block[]; readonly closing: Block[]; readonly json: () => object } {
    const { call, form, automaton, minimal, words } = this;
    const name = call.get(COMPARE);
    const comparison = name && compareLanguages(automaton, namedLanguage(call, name));
    const emitted = call.has(EMIT)
      ? (call.get(EMIT) === "jff" ? writeJflap : formatAutomaton)(writtenFinite(this.result))
      : undefined;
    const written = lazy(() =>
      form === "regex"
        ? formatExpression(this.#elimination()[1].expression)
        : form === "grammar"
          ? formatGrammar(this.#grammar())
          : formatAutomaton(writtenFinite(this.result)),
    );
    const stored = call.keep(form === "regex" ? REGEX : form === "grammar" ? GRAMMAR : AUTOMATON, written);
    const own = call.operand && this.applied.length === 0 ? code(call.operand.text) : "this one";
    const caveat =
      automaton.isTransducer && (comparison !== undefined || form !== undefined)
        ? [remark("This concerns only the words that the transducer accepts, and not its output.")]
        : [];
    const [onlyFirst, onlySecond] = [comparison?.onlyFirst, comparison?.onlySecond].map((word) =>
      word ? wordText(word) : null,
    );
    return {
      opening: [...(comparison ? comparisonView(comparison, own, code(name.text)) : []), ...caveat],
      closing: [...(emitted === undefined ? [] : [listing(emitted)]), ...stored, ...call.save(emitted)],
      json: () => ({
        minimalStates: minimal.size,
        states: this.result.states.length,
        dfaStates: this.subsets.dfa.size,
        deterministic: nondeterminismOf(this.result).length === 0,
        alphabet: automaton.alphabet.letters.map(showLabel),
        empty: words === 0n,
        finite: words !== undefined,
        words: shortestWords(minimal.dfa, call.get(WORDS)).map(wordText),
        text: form && written(),
        emitted,
        comparison: comparison && {
          equivalent: onlyFirst === null && onlySecond === null,
          subset: onlyFirst === null,
          superset: onlySecond === null,
          onlyFirst,
          onlySecond,
        },
      }),
    };
  }

  operationsView(): Block[] {
    const { applied, call, most } = this;
    return applied.flatMap(({ title, method, result }, i) => [
      paragraph(strong(title, "."), " ", method),
      ...(call.get(STEPS) && i < applied.length - 1 ? [finiteDiagram(result, most)] : []),
    ]);
  }

  pictureOf(automaton: FiniteAutomaton, meaning?: Meaning): Block {
    return columns(finiteDiagram(automaton, this.most), group(...transitionTable(automaton, this.most, meaning)));
  }

  /** The sections for the other forms. That which `--to` asks for is open, and with `--steps` those on the way to it. */
  formsView(): Block[] {
    const { call, form, automaton, subsets, minimal, most } = this;
    const steps = call.get(STEPS);
    const isDfa = nondeterminismOf(automaton).length === 0;
    const opened = [
      form,
      ...(steps && (form === "minimal" || form === undefined) && !automaton.isTransducer
        ? [isDfa ? "" : "dfa", "minimal"]
        : []),
    ];
    const shown = (name: string, title: string, working: () => Block[], build: () => Block[]): Block[] => {
      const blocks = (): Block[] => [...(steps ? working() : []), ...build()];
      return call.section(
        name,
        title,
        blocks,
        opened.includes(name) && !call.picksSections
          ? "forced"
          : form && call.showing(name) === "open"
            ? call.showingIf(name, false)
            : undefined,
      );
    };
    const merged = lazy(() => groupBy(subsets.dfa.tags.keys(), minimal.imageOf));
    const unreached = automaton.states.filter(
      (_, state) =>
        isDfa &&
        automaton.states.length <= most &&
        !subsets.dfa.tags.some((_, i) => subsets.membersOf(i).includes(state)),
    );
    const dropped =
      unreached.length === 0
        ? []
        : [
            paragraph(
              "No word leads to ",
              listed(
                unreached.map((name) => code(name)),
                "or",
              ),
              ", so that part is dropped first.",
            ),
          ];
    return [
      ...(form === "nfa"
        ? [
            section("NFA without ε-moves", [
              paragraph("Each state takes over the moves of its ε-closure, and is final if that holds a final state."),
              this.pictureOf(this.#nfa()),
            ]),
          ]
        : []),
      ...shown(
        "dfa",
        "DFA, by the subset construction",
        () => subsetWorking(automaton, subsets, most),
        () => [
          this.pictureOf(this.dfa(), {
            title: "Stands for",
            of: (state) => statesView(automaton, subsets.membersOf(state)),
          }),
        ],
      ),
      ...shown(
        "minimal",
        "Minimal DFA",
        () => [
          ...dropped,
          ...minimisationWorking(subsets.dfa, most),
          ...(call.asksFor("pairs") ? [] : pairsTable(subsets.dfa, most)),
        ],
        () => [
          this.pictureOf(
            this.minimalDfa(),
            minimal.size === subsets.dfa.size || !(steps || isDfa || call.showing("dfa") === "open")
              ? undefined
              : {
                  title: "Merges",
                  of: (state) => stateSet((merged().get(state) ?? []).map((old) => subsets.dfa.nameOf(old))),
                },
          ),
        ],
      ),
      ...call.section("pairs", "Words that tell states apart", () => pairsTable(subsets.dfa, most)),
      ...shown(
        "regex",
        "Regular expression",
        () => this.#eliminationView(),
        () => [paragraph(expressionView(this.#elimination()[1].expression, 100 * most))],
      ),
      ...shown(
        "grammar",
        "Regular grammar",
        () => [
          paragraph(
            "Once the ε-moves are gone, a move from p to q on a gives the rule p → a q, and a final state p gives p → ε.",
          ),
        ],
        () => [listing(formatGrammar(this.#grammar()))],
      ),
      ...call.section("words", "Shortest words", () => wordsView(minimal.dfa, call.get(WORDS), this.words)),
    ];
  }

  #eliminationView(): Block[] {
    const [source, elimination] = this.#elimination();
    const choice =
      source.states.length === this.automaton.states.length && source !== this.minimalDfa()
        ? []
        : [paragraph("The minimal DFA gives the shortest expression here."), finiteDiagram(source, this.most)];
    return [...choice, ...eliminationWorking(source, elimination, this.most)];
  }

  /** With `exact`, spaces inside an input are symbols. */
  runs(automaton: FiniteAutomaton, exact: boolean): FiniteRun[] {
    const { alphabet } = automaton;
    return this.call
      .inputLines()
      .map(({ typed }) =>
        finiteRun(
          automaton,
          splitWord(alphabet, alphabet.letterOf(" ") < 0 ? typed.trim() : typed, exact),
          this.call.get(OUTPUTS),
        ),
      );
  }

  runsView(runs: readonly FiniteRun[], withBranches: boolean): Block[] {
    const { call, most } = this;
    return runs.flatMap((run, i) => [
      ...runVerdict(run),
      ...call.section("trace", "Trace", () => traceView(run, most, withBranches), call.showingIf("trace", i === 0)),
    ]);
  }
}
