/** What the directives of a grammar declare. */
import type { Expression } from "../../regular/expression.js";
import type { Report } from "../../text/diagnostic.js";
import type { Associativity } from "../grammar.js";
import type { Item } from "./items.js";
import type { Directive } from "./layout.js";

export interface Declarations {
  start?: Item;
  ebnf: boolean;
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
};

export function readDeclarations(directives: readonly Directive[], report: Report): Declarations {
  const declared: Declarations = {
    ebnf: false,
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
    if (name === "ebnf") {
      declared.ebnf = true;
      if (first !== undefined)
        report.error(first, "%ebnf takes nothing after it", "Put the rules on lines of their own.");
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
