/** Sorts the tokens of a yacc file into declarations and rules. Symbols are still as written. */
import { known } from "../../text/collections.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { closest } from "../../text/spelling.js";
import type { Associativity } from "../grammar.js";
import { scanYacc, type YaccToken } from "./scan.js";

/** A symbol or an action, with the name in brackets and the type in angles that it may have. */
export interface Part {
  readonly token: YaccToken;
  alias?: string;
  readonly tag?: string;
}

export interface YaccAlternative {
  readonly head: Part;
  readonly parts: Part[];
  precedence?: YaccToken;
}

export interface Outline {
  readonly alternatives: YaccAlternative[];
  /** Each symbol in a declaration. A token may have a string that stands for it. */
  readonly declared: (Part & { readonly isToken: boolean; spelling?: string; code?: number })[];
  readonly levels: { readonly associativity: Associativity; readonly symbols: readonly YaccToken[] }[];
  readonly prologue: Span[];
  /** The values of `%expect`, `%expect-rr` and each `%define`. */
  readonly settings: Map<string, string>;
  start?: YaccToken;
  union?: Span;
  epilogue?: Span;
}

const ASSOCIATIVITIES = new Map<string, Associativity>(
  Object.entries({
    left: "left",
    "<": "left",
    right: "right",
    ">": "right",
    nonassoc: "nonassoc",
    binary: "nonassoc",
    precedence: "precedence",
  } as const),
);
const READ = [
  "token",
  "term",
  "type",
  "nterm",
  "start",
  "union",
  "code",
  "expect",
  "expect-rr",
  "define",
  "left",
  "right",
  "nonassoc",
  "precedence",
];
const IN_RULES = ["prec", "=", "empty", "dprec", "merge", "expect", "expect-rr"];

const isSymbol = ({ kind }: YaccToken): boolean => kind === "name" || kind === "character" || kind === "string";
const inside = ({ start, end }: Span, margin: number): Span => ({ start: start + margin, end: end - margin });

export function readOutline(report: Report): Outline {
  const pending = scanYacc(report).reverse();
  const outline: Outline = { alternatives: [], declared: [], levels: [], prologue: [], settings: new Map() };
  const takeIf = (test: (token: YaccToken) => boolean): YaccToken | undefined =>
    pending.length > 0 && test(known(pending.at(-1))) ? pending.pop() : undefined;
  const aliased = (token: YaccToken, tag?: string): Part => ({
    token,
    tag,
    alias: takeIf(({ kind }) => kind === "alias")?.text,
  });
  const isOperand = ({ kind, text }: YaccToken): boolean =>
    !["directive", "head", "prologue", "epilogue"].includes(kind) &&
    !(kind === "sign" && (text === "%%" || text === ";"));
  let [head, open] = [undefined as Part | undefined, undefined as YaccAlternative | undefined];
  let isLost = false;

  for (let token = pending.pop(); token !== undefined; token = pending.pop()) {
    const { kind, text } = token;
    const sign = kind === "sign" ? text : "";
    if (kind === "head" || (sign === "|" && head)) {
      head = kind === "head" ? aliased(token) : known(head);
      outline.alternatives.push((open = { head, parts: [] }));
      isLost = false;
    } else if (sign === ";" || sign === "%%") open = undefined;
    else if (kind === "prologue") outline.prologue.push(inside(token, 2));
    else if (kind === "epilogue") outline.epilogue = { start: token.start + 2, end: token.end };
    else if (kind === "directive" && open && IN_RULES.includes(text)) {
      const operand =
        text === "empty"
          ? undefined
          : takeIf((next) => isSymbol(next) || next.kind === "number" || next.kind === "tag");
      if (text === "prec" || text === "=")
        open.precedence =
          operand ?? void report.error(token, "%prec needs a terminal after it", "For example: '-' expr %prec UMINUS");
    } else if (kind === "directive") {
      const operands: YaccToken[] = [];
      for (let next = takeIf(isOperand); next; next = takeIf(isOperand)) operands.push(next);
      declare(outline, report, token, operands);
      open = undefined;
    } else if (open && (isSymbol(token) || kind === "action")) open.parts.push(aliased(token));
    else if (open && (kind === "tag" || sign === "=") && pending.at(-1)?.kind === "action")
      open.parts.push(aliased(known(pending.pop()), kind === "tag" ? text : undefined));
    else if (!isLost) {
      const written = report.source.text.slice(token.start, Math.min(token.end, token.start + 20));
      if (/^['"]$/.test(sign))
        report.error(token, "this quote is never closed", "A character is written as in C: '+', '\\n' or '\\''.");
      else if (open)
        report.error(
          token,
          `${written} cannot stand in a rule`,
          `A terminal that is a sign needs quotes: '${written}'.`,
        );
      else
        report.error(
          token,
          `${written} belongs to no rule or declaration`,
          "In a yacc file, a rule is written name : symbols ;",
        );
      isLost = true;
    }
  }
  return outline;
}

function declare(outline: Outline, report: Report, directive: YaccToken, operands: readonly YaccToken[]): void {
  const { text: name } = directive;
  const [first, second] = operands;
  const associativity = ASSOCIATIVITIES.get(name);
  const block = operands.find(({ kind }) => kind === "action");
  if (associativity ?? /^(?:token|term|type|nterm)$/.test(name)) {
    const isToken = name !== "type" && name !== "nterm";
    let [tag, last] = [undefined as string | undefined, undefined as Outline["declared"][number] | undefined];
    for (const token of operands) {
      if (token.kind === "tag") tag = token.text;
      else if (token.kind === "number" && last) last.code = Number(token.text);
      else if (
        token.kind === "string" &&
        isToken &&
        !associativity &&
        last &&
        last.token.kind !== "string" &&
        last.spelling === undefined
      )
        last.spelling = token.text;
      else if (isSymbol(token)) outline.declared.push((last = { token, tag, isToken }));
      else report.error(token, `this cannot stand in %${name}`, "List names, or characters in quotes such as '+'.");
    }
    if (associativity) outline.levels.push({ associativity, symbols: operands.filter(isSymbol) });
  } else if (name === "start") {
    if (first?.kind !== "name") report.error(directive, "%start needs a nonterminal", "For example: %start program");
    if (second) report.warning(second, "only the first start symbol is used");
    outline.start = first;
  } else if (name === "union") outline.union = block && inside(block, 1);
  else if (name === "code" && block) outline.prologue.push(inside(block, 1));
  else if (name === "define" && first)
    outline.settings.set(
      first.text,
      second?.kind === "action"
        ? report.source.text.slice(second.start + 1, second.end - 1).trim()
        : (second?.text ?? ""),
    );
  else if (name.startsWith("expect") && first) outline.settings.set(name, first.text);
  else if (name === "no-default-prec")
    report.warning(
      directive,
      "%no-default-prec is passed over",
      "Rules with no %prec still take the precedence of their last terminal.",
    );
  else if (closest(name, READ, 1) !== undefined && !READ.includes(name))
    report.warning(directive, `%${name} is passed over`, `Did you mean %${closest(name, READ, 1) ?? ""}?`);
}
