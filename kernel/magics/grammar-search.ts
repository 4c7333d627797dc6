/** What `%%grammar` does for `--ambiguity`, `--compare` and `--show cyk`. */
import { cykTable } from "../../lib/grammar/cyk.js";
import { compareGrammars, DEFAULT_LENGTH, findAmbiguity } from "../../lib/grammar/enumeration.js";
import type { Grammar } from "../../lib/grammar/grammar.js";
import type { Input } from "../../lib/grammar/tokenise.js";
import { isChomskyForm } from "../../lib/grammar/transform/normal-forms.js";
import { transform } from "../../lib/grammar/transform/targets.js";
import { memoised } from "../../lib/text/collections.js";
import { ambiguityView, cykView, differenceView } from "../present/grammar-search.js";
import { rulesTable } from "../present/grammar.js";
import { Notation } from "../present/notation.js";
import { code, columns, group, remark } from "../view/build.js";
import type { Block } from "../view/document.js";
import { grammarFor, LANGUAGE_KINDS } from "./automaton-definition.js";
import type { Call } from "./call.js";
import { STEPS } from "./magic.js";
import { flag, number, text } from "./options.js";

const AMBIGUITY = flag("ambiguity", "Searches for a shortest sentence with two trees.");
const COMPARE = text(
  "compare",
  "NAME",
  "Searches for a shortest sentence on which a named grammar, expression or automaton differs.",
);
const LENGTH = number("length", "N", "The longest sentences that those searches try.", DEFAULT_LENGTH);

export const SEARCH_OPTIONS = [AMBIGUITY, COMPARE, LENGTH];

export function searchesOf(
  call: Call,
  write: Notation,
): { readonly view: () => Block[]; readonly json: object; readonly any: boolean } {
  const [{ grammar }, longest, name] = [write, call.get(LENGTH), call.get(COMPARE)];
  const ambiguity = call.get(AMBIGUITY) ? findAmbiguity(grammar, longest) : undefined;
  const difference = name && compareGrammars(grammar, grammarFor(call.lookUp(name, LANGUAGE_KINDS)), longest);
  return {
    any: ambiguity !== undefined || difference !== undefined,
    view: () => [
      ...(difference
        ? differenceView(difference, call.operand ? code(call.operand.text) : "this grammar", code(name.text), longest)
        : []),
      ...(ambiguity ? ambiguityView(write, ambiguity, longest) : []),
    ],
    json: {
      ambiguity: ambiguity && { sentence: ambiguity.sentence ?? null, searched: ambiguity.searched },
      comparison: difference && {
        onlyFirst: difference.onlyFirst ?? null,
        onlySecond: difference.onlySecond ?? null,
        searched: difference.searched,
        exact: difference.isExact === true,
      },
    },
  };
}

const inChomskyForm = memoised((grammar: Grammar) => (isChomskyForm(grammar) ? grammar : transform(grammar, "cnf")));

export function cykBlocks(call: Call, { grammar, most }: Notation, { tokens }: Input): Block[] {
  if (tokens.length > most / 5)
    return [remark("The input is too long for a table that can be read. Raise --max-rows to see it.")];
  const write = new Notation(inChomskyForm(grammar), most);
  const shown = cykView(
    write,
    tokens,
    cykTable(
      write.grammar,
      tokens.map(({ terminal }) => terminal),
    ),
    call.get(STEPS),
  );
  return write.grammar === grammar
    ? shown
    : [
        remark("CYK needs Chomsky normal form, so the table is for this equivalent grammar."),
        columns(rulesTable(write), group(...shown)),
      ];
}

export function cykJson(grammar: Grammar, { tokens }: Input): string[][][] {
  return cykTable(
    inChomskyForm(grammar),
    tokens.map(({ terminal }) => terminal),
  ).map((cells) => cells.map((cell) => [...cell.keys()]));
}
