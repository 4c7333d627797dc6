/** The options that make a new regular language of an old one. They apply in the order written. */
import { labelOf } from "../../lib/regular/alphabet.js";
import type { FiniteAutomaton } from "../../lib/regular/automaton.js";
import {
  complement,
  concatenation,
  difference,
  intersection,
  iteration,
  reversal,
  union,
} from "../../lib/regular/operations.js";
import { parseRegex } from "../../lib/regular/read-regex.js";
import { thompson } from "../../lib/regular/thompson.js";
import { labelView } from "../present/automaton.js";
import { abridged } from "../present/notation.js";
import { code, set } from "../view/build.js";
import type { Inline } from "../view/document.js";
import { finiteAutomatonFor, LANGUAGE_KINDS } from "./automaton-definition.js";
import type { Call } from "./call.js";
import type { Argument } from "./cell.js";
import { flag, type Option, text, texts } from "./options.js";

interface Operation {
  readonly option: Option;
  readonly title: string;
  readonly method: string;
  readonly apply: (first: FiniteAutomaton, second: FiniteAutomaton) => FiniteAutomaton;
}

const PRODUCT = "Both are made deterministic and run at once, so a state is a pair. A pair is final when";

const OPERATIONS: readonly Operation[] = [
  {
    option: texts("union", "NAME", "The union with a named language."),
    title: "Union with",
    method: "A new start has an ε-move to each of the two old starts.",
    apply: union,
  },
  {
    option: texts("intersect", "NAME", "The intersection with a named language."),
    title: "Intersection with",
    method: `${PRODUCT} both its states are.`,
    apply: intersection,
  },
  {
    option: texts("minus", "NAME", "The words that a named language lacks."),
    title: "Difference from",
    method: `${PRODUCT} the first state is and the second is not.`,
    apply: difference,
  },
  {
    option: texts("concat", "NAME", "The concatenation with a named language."),
    title: "Concatenation with",
    method: "Each final state of the first gets an ε-move to the start of the second, and is final no longer.",
    apply: concatenation,
  },
  {
    option: flag("complement", "The complement, over the automaton's alphabet."),
    title: "Complement",
    method:
      "The automaton is made deterministic, a dead state takes its missing moves, and then final states and the others change places.",
    apply: complement,
  },
  {
    option: flag("star", "The iteration."),
    title: "Iteration",
    method:
      "A new start is the only final state. It has an ε-move to the old start, and each old final state has one back to it.",
    apply: iteration,
  },
  {
    option: flag("reverse", "The reversal."),
    title: "Reversal",
    method: "Every move is turned round, and the start and the final states change places.",
    apply: reversal,
  },
];

const ALPHABET = text("alphabet", "SYMBOLS", "Adds symbols to the alphabet, as in abc, [a-z] or id,num.");

export const OPERATION_OPTIONS: readonly Option[] = [...OPERATIONS.map(({ option }) => option), ALPHABET];

export interface Applied {
  readonly title: Inline;
  readonly method: string;
  readonly result: FiniteAutomaton;
}

export function namedLanguage(call: Call, name: Argument): FiniteAutomaton {
  return call.reading(name, () =>
    finiteAutomatonFor(call.lookUp({ ...name, location: { ...name.location, column: 1 } }, LANGUAGE_KINDS)),
  );
}

export function withAlphabet(call: Call, automaton: FiniteAutomaton): FiniteAutomaton {
  const given = call.get(ALPHABET);
  if (given === undefined) return automaton;
  const symbols = given.text.replace(/^\{(.+)\}$/, "$1");
  const labels = /^\[.+\]$/.test(symbols)
    ? thompson(call.reading(given, parseRegex)).alphabet.letters
    : (/.[, ]./.test(symbols) ? symbols.split(/[, ]+/).filter(Boolean) : [...symbols]).map(labelOf);
  return automaton.with({ declared: [...automaton.declared, ...labels] });
}

export function applyOperations(call: Call, automaton: FiniteAutomaton): Applied[] {
  const given = OPERATIONS.flatMap((operation) =>
    call.occurrences(operation.option).map((argument) => ({ ...operation, argument })),
  );
  let result = automaton;
  return given
    .sort((a, b) => a.argument.location.column - b.argument.location.column)
    .map(({ option, title, method, apply, argument }) => {
      const takesName = option.placeholder !== undefined;
      result = apply(result, takesName ? namedLanguage(call, argument) : result);
      const alphabet = apply === complement ? [" over ", set(abridged(result.alphabet.letters, 20, labelView))] : "";
      return { title: [title, takesName ? [" ", code(argument.text)] : alphabet], method, result };
    });
}
