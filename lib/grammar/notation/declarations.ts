/** What the directives of a grammar declare. */
import type { Expression } from "../../regular/expression.js";
import type { Report } from "../../text/diagnostic.js";
import type { Associativity } from "../grammar.js";
import type { Item } from "./items.js";
import type { Directive } from "./layout.js";

export interface Declarations {
  start?: Item;
  ebnf: boolean;
  form?: "pair" | "scheme" | "definition";
  readonly outputs: { readonly item: Item; readonly attributes: readonly string[] }[];
  readonly code: Item[];
  readonly given: Item[];
  readonly emptyWords: Item[];
  readonly nonterminals: Item[];
  readonly terminals: Item[];
  readonly precedence: { readonly associativity: Associativity; readonly items: readonly Item[] }[];
  readonly patterns: { readonly item: Item; readonly pattern: Expression }[];
}

const EXAMPLES: Record<Directive["name"], string> = {
  start: "%start S",
  left: "%left + -",
  right: "%right ^",
  nonassoc: "%nonassoc < >",
  precedence: "%precedence else",
  epsilon: "%epsilon e",
  ebnf: "%ebnf",
  nonterminals: "%nonterminals S A B",
  terminals: "%terminals id num",
  pattern: "%pattern addop [+-]",
  output: "%output ADD TA(adr)",
  pair: "%pair",
  scheme: "%scheme",
  definition: "%definition",
  code: "%code { offset := 0 }",
  given: "%given S.depth := 0",
};

export const DIRECTIVE_NAMES: readonly string[] = Object.keys(EXAMPLES);

export function readDeclarations(directives: readonly Directive[], report: Report): Declarations {
  const declared: Declarations = {
    ebnf: false,
    outputs: [],
    code: [],
    given: [],
    emptyWords: [],
    nonterminals: [],
    terminals: [],
    precedence: [],
    patterns: [],
  };
  for (const directive of directives) {
    const { name, pattern } = directive;
    const items = withoutCommas(directive.items);
    const [first, second] = items;
    const example = `For example: ${EXAMPLES[name]}`;
    if (name === "ebnf" || name === "pair" || name === "scheme" || name === "definition") {
      if (name === "ebnf") declared.ebnf = true;
      else if ((declared.form ??= name) !== name)
        report.error(directive, `%${name} does not go with %${declared.form}`, "Keep one.");
      if (first !== undefined)
        report.error(first, `%${name} takes nothing after it`, "Put the rules on lines of their own.");
    } else if (first === undefined) {
      report.error(
        directive,
        `%${name} needs ${name === "pattern" ? "a terminal and a pattern" : "a symbol"}`,
        example,
      );
    } else if (name === "start") {
      if (second !== undefined) report.error(second, "a grammar has one start symbol", example);
      if (declared.start !== undefined) report.error(directive, "the start symbol is given twice", "Keep one %start.");
      declared.start = first;
    } else if (name === "output") {
      declared.outputs.push(...outputsIn(items));
    } else if (name === "pattern") {
      if (pattern !== undefined) declared.patterns.push({ item: first, pattern });
    } else if (name === "left" || name === "right" || name === "nonassoc" || name === "precedence") {
      declared.precedence.push({ associativity: name, items });
    } else {
      for (const item of items) (name === "epsilon" ? declared.emptyWords : declared[name]).push(item);
    }
  }
  return declared;
}

/** `%terminals a, b, c` lists three. A comma is itself listed when it stands alone or in quotes. */
function withoutCommas(items: readonly Item[]): Item[] {
  return items.flatMap((item, i): Item[] => {
    if (item.kind !== "run" || !item.text.includes(",")) return [item];
    if (item.text === ",") return items[i - 1]?.end === item.start ? [] : [item];
    return Array.from(item.text.matchAll(/[^,]+/g), ({ 0: text, index }) => {
      return { kind: "run", text, start: item.start + index, end: item.start + index + text.length };
    });
  });
}

/** `ADD(left, right)` gives an output symbol attributes, in the order in which they are written. */
function outputsIn(items: readonly Item[]): Declarations["outputs"] {
  const outputs: { item: Item; attributes: string[] }[] = [];
  let isOpen = false;
  for (const item of items) {
    const [, name, first] = (item.kind === "run" ? /^(\p{L}[\p{L}\p{N}_]*)\((.*)$/u.exec(item.text) : null) ?? [];
    if (!isOpen) outputs.push({ item: { ...item, text: name ?? item.text }, attributes: [] });
    const inside: string | undefined = isOpen ? item.text : first;
    outputs.at(-1)?.attributes.push(...(inside?.match(/[^()]+/g) ?? []));
    isOpen = inside !== undefined && !inside.endsWith(")");
  }
  return outputs;
}
