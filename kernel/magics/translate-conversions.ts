/** What `%%translate` does for `--to`. */
import { Pushdown } from "../../lib/pushdown/automaton.js";
import { known } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import type { Attribution } from "../../lib/translate/attributes.js";
import {
  asPairGrammar,
  asTranslationGrammar,
  finiteTransducer,
  parserOf,
  pushdownTransducer,
  transducerPairs,
} from "../../lib/translate/conversions.js";
import { readTranslation, type TranslationReading } from "../../lib/translate/read-translation.js";
import { asScheme, schemeWithoutLeftRecursion, withMarkers } from "../../lib/translate/rewrite.js";
import { AUTOMATON } from "./automaton-definition.js";
import { finiteResult } from "./automaton.js";
import type { Call } from "./call.js";
import { Definition } from "./definitions.js";
import type { Result } from "./magic.js";
import { choice } from "./options.js";
import { pushdownResult } from "./pushdown.js";
import { EMIT } from "./regular-language.js";

const REWRITINGS = {
  pair: [({ translation }) => asPairGrammar(translation), "Each rule is split into what it reads and what it writes."],
  grammar: [
    ({ translation }) => asTranslationGrammar(translation),
    "The two sides of each rule are woven into one. An output symbol @x writes x.",
  ],
  scheme: [asScheme, "The rule for each inherited attribute has moved in front of its symbol."],
  markers: [
    withMarkers,
    "Each action inside a rule has moved to the ε-rule of a marker. What remains in its place only copies.",
  ],
  "no-left-recursion": [
    schemeWithoutLeftRecursion,
    "The value so far goes down the new nonterminal as an inherited attribute, and the last one comes back up.",
  ],
} as const satisfies Record<string, readonly [(attribution: Attribution) => string, string]>;

export const TO = choice(
  "to",
  ["pair", "grammar", "scheme", "markers", "no-left-recursion", "transducer", "finite", "left-parser", "right-parser"],
  "Converts to a pair or translation grammar; to a scheme, as it is, with markers or with no left recursion; to a pushdown or finite transducer; or to the transducer that writes the left or right parse.",
);

export interface Rewritten {
  readonly reading: TranslationReading;
  readonly text: string;
  readonly method: string;
}

export function rewritten(call: Call, { attribution, program }: TranslationReading): Rewritten | undefined {
  const form = call.get(TO);
  if (form !== undefined && program && !form.endsWith("parser"))
    throw ReadError.of(
      "the actions of a yacc file cannot be converted",
      "Write the scheme with attributes, as in E.val.",
      call.occurrences(TO)[0]?.location,
    );
  if (form === undefined || !(form in REWRITINGS)) return undefined;
  const [convert, method] = REWRITINGS[form as keyof typeof REWRITINGS];
  const text = convert(attribution);
  return { reading: readTranslation(text), text, method };
}

/** The pair grammar of a named pushdown transducer. */
export function pairsOf(call: Call, definition: Definition): Rewritten {
  const { written } = known(definition.as(AUTOMATON));
  if (!written.stack)
    throw ReadError.of(
      "this automaton has no stack",
      "Run a finite transducer with %%automaton.",
      call.operand?.location,
    );
  const text = transducerPairs(Pushdown.of(written));
  return {
    reading: readTranslation(text),
    text,
    method:
      "The nonterminal <p X q> translates what the transducer does while it goes from p to q and removes X from the stack.",
  };
}

/** A conversion to an automaton is shown as `%%automaton` would show it. */
export function transducerResult(call: Call, { translation, grammar }: TranslationReading): Result | undefined {
  const form = call.get(TO);
  if (call.has(EMIT) && /^(?:finite|transducer|.*parser)$/.test(form ?? ""))
    throw ReadError.of(
      "--emit does not go with a conversion to a transducer",
      "Store it with --as, and use %automaton.",
      call.occurrences(TO)[0]?.location,
    );
  if (form === "finite")
    return finiteResult(
      call,
      Definition.of(AUTOMATON, { written: finiteTransducer(translation), diagnostics: [] }),
      undefined,
    );
  if (form !== "transducer" && form !== "left-parser" && form !== "right-parser") return undefined;
  return pushdownResult(
    call,
    {
      automaton:
        form === "transducer"
          ? pushdownTransducer(translation)
          : parserOf(grammar, form === "left-parser" ? "left" : "right"),
      grammar,
    },
    undefined,
  );
}
