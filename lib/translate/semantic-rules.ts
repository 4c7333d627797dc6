/** Cuts the actions of a rule into semantic rules, one for each statement, and finds what each defines and uses. */
import { splitIndex } from "../grammar/notation/occurrences.js";
import { entryOf } from "../text/collections.js";
import type { Report } from "../text/diagnostic.js";
import type { Span } from "../text/source.js";
import { didYouMean } from "../text/spelling.js";
import { childrenOf, type Node, nodesIn, type Statement } from "./actions/syntax.js";
import { HEAD, occurrenceAt, type TranslationRule } from "./translation.js";

/** An attribute of one of a rule's symbols, where an action names it. */
export interface Mention extends Span {
  readonly place: number;
  readonly name: string;
}

export interface SemanticRule {
  readonly statement: Statement;
  /** How many symbols of the body come before it, as written. */
  readonly at: number;
  readonly defines: readonly Mention[];
  readonly uses: readonly Mention[];
  /** Where it reads what it has itself defined. */
  readonly rereads: readonly Mention[];
  /** The attributes that it makes a reference to, which something else fills in later. */
  readonly promises: readonly Mention[];
  /** The variables that it reads and writes. */
  readonly reads: ReadonlySet<string>;
  readonly writes: ReadonlySet<string>;
}

export const mentionKey = ({ place, name }: Pick<Mention, "place" | "name">): string => `${place} ${name}`;

/** As in the books, with an index only where the symbol occurs again. */
export function labelOf(rule: TranslationRule, place: number): { readonly symbol: string; readonly index?: string } {
  const own = occurrenceAt(rule, place);
  const alike = [rule.head, ...rule.body].filter(({ symbol, role }) => symbol === own.symbol && role === own.role);
  if (own.index !== undefined || place === HEAD || alike.length === 1) return own;
  const rank = `${alike.filter((other) => other !== rule.head).indexOf(own) + 1}`;
  return alike.some(({ index }) => index === rank) ? own : { symbol: own.symbol, index: rank };
}

export function formatLabel(rule: TranslationRule, place: number): string {
  const { symbol, index } = labelOf(rule, place);
  return index === undefined ? symbol : `${symbol}_${index}`;
}

export const formatMention = (rule: TranslationRule, { place, name }: Pick<Mention, "place" | "name">): string =>
  `${formatLabel(rule, place)}.${name}`;

/** The names that statements assign to, declare, loop over or take as parameters. */
export function variablesIn(statements: readonly Statement[]): Set<string> {
  const namesOf = (node: Node): readonly string[] =>
    node.kind === "assign" && node.target.kind === "name"
      ? [node.target.name]
      : node.kind === "declare"
        ? node.declarators.map(({ name }) => name)
        : node.kind === "each"
          ? [node.name]
          : node.kind === "function"
            ? node.parameters
            : [];
  return new Set([...nodesIn(statements)].flatMap(namesOf));
}

/** The place of each owner that the rule's actions name. An owner with none is a variable that holds a record. */
export function placesOf(rule: TranslationRule, variables: ReadonlySet<string>, report: Report): Map<string, number> {
  const all = [HEAD, ...rule.body.keys()];
  const named = (symbol: string, index?: string): number[] =>
    all.filter((place) => occurrenceAt(rule, place).symbol === symbol && occurrenceAt(rule, place).index === index);
  const owners = new Map<string, Span>();
  for (const node of nodesIn(rule.actions.flatMap(({ statements }) => statements)))
    if (node.kind === "member" && node.owner.kind === "name") entryOf(owners, node.owner.name, () => node.owner);

  const places = new Map<string, number>();
  for (const owner of owners.keys()) {
    const split = named(owner).length > 0 ? undefined : splitIndex(owner);
    if (split === undefined) continue;
    const inBody = all.filter((place) => place !== HEAD && occurrenceAt(rule, place).symbol === split.symbol);
    const counted = split.index === "0" && split.symbol === rule.head.symbol ? HEAD : inBody[Number(split.index) - 1];
    const place =
      named(split.symbol, split.index)[0] ??
      (counted !== undefined && occurrenceAt(rule, counted).index === undefined ? counted : undefined);
    if (place !== undefined) places.set(owner, place);
  }
  const taken = new Set(places.values());
  for (const [owner, span] of owners) {
    if (places.has(owner)) continue;
    const free = named(owner).filter((place) => !taken.has(place));
    const [place, rival] =
      free.length > 0
        ? free
        : named(owner).length > 0
          ? named(owner)
          : all.filter((at) => occurrenceAt(rule, at).symbol === owner);
    if (rival !== undefined)
      report.error(
        span,
        `${owner} occurs more than once in this rule`,
        `Give the occurrences indices, such as ${owner}1 or ${owner}_1, in the rule and in its actions.`,
      );
    if (place !== undefined) places.set(owner, place);
    else if (!variables.has(owner)) {
      const labels = all.map((at) => formatLabel(rule, at));
      report.error(
        span,
        `${owner} is not a symbol of this rule`,
        didYouMean(owner, labels, `Its symbols are ${labels.join(" ")}.`),
      );
    }
  }
  return places;
}

export function semanticRuleOf(statement: Statement, at: number, places: ReadonlyMap<string, number>): SemanticRule {
  const [defines, uses, promises, rereads] = [[] as Mention[], [] as Mention[], [] as Mention[], [] as Mention[]];
  const [reads, writes] = [new Set<string>(), variablesIn([statement])];
  const mentionOf = (node: Node): Mention | undefined => {
    const place = node.kind === "member" && node.owner.kind === "name" ? places.get(node.owner.name) : undefined;
    return place === undefined || node.kind !== "member"
      ? undefined
      : { place, name: node.name, start: node.start, end: node.end };
  };
  const assigned = new Set<string>();
  /** In the order of evaluation, so that what a statement has just set is not counted as an input of it. */
  const pending: (Node | (() => void))[] = [statement];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (typeof node === "function") {
      node();
      continue;
    }
    const [mention, promised] = [
      mentionOf(node),
      node.kind === "unary" && node.sign === "&" ? mentionOf(node.operand) : undefined,
    ];
    const target = node.kind === "assign" ? node.target : undefined;
    const defined = target && mentionOf(target);
    if (promised) promises.push(promised);
    else if (mention) (assigned.has(mentionKey(mention)) ? rereads : uses).push(mention);
    else if (node.kind === "name" && !assigned.has(node.name)) reads.add(node.name);
    else if (node.kind === "assign" && (defined ?? node.target.kind === "name")) {
      const key = defined ? mentionKey(defined) : node.target.kind === "name" ? node.target.name : "";
      pending.push(
        () => (assigned.add(key), defined && defines.push(defined)),
        node.value,
        ...(node.sign === undefined ? [] : [node.target]),
      );
    } else pending.push(...childrenOf(node).toReversed());
  }
  return { statement, at, defines, uses, rereads, promises, reads, writes };
}
