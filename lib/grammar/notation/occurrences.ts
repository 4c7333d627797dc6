/** Finds the indices that tell apart the occurrences of a symbol in a translation, and the commas of a pair grammar. */
import { groupBy } from "../../text/collections.js";
import type { Item } from "./items.js";
import type { WrittenRule } from "./layout.js";
import { alternativesOf } from "./symbols.js";

const INDEX = String.raw`(?:[_^]?\d+|[₀-₉]+|[⁰¹²³⁴-⁹]+)`;
const INDEXED = new RegExp(String.raw`^(.+?)(${INDEX})$`, "u");

/** `E1`, `E_1`, `E₁` and `E¹` are all E with the index 1. */
export function splitIndex(
  text: string,
): { readonly symbol: string; readonly index: string; readonly isBare: boolean } | undefined {
  const [, symbol, index] = INDEXED.exec(text) ?? [];
  return symbol === undefined || index === undefined
    ? undefined
    : { symbol, index: index.normalize("NFKC").replace(/\D/g, ""), isBare: /^\d/.test(index) };
}

const keyOf = (text: string): string => `${splitIndex(text)?.symbol ?? text} ${splitIndex(text)?.index ?? ""}`;
const part = (item: Item, from: number, to: number): Item => ({
  kind: "run",
  text: item.text.slice(from, to),
  start: item.start + from,
  end: item.start + to,
});

/** A comma becomes a bar with its own text, so that each side is read as an alternative. */
function withCommas(item: Item): Item[] {
  if (item.kind !== "run") return [item];
  return Array.from(item.text.matchAll(/,|[^,]+/g), ({ 0: text, index }) => ({
    ...part(item, index, index + text.length),
    kind: text === "," ? "bar" : "run",
  }));
}

function ownersIn(items: readonly Item[], source: string): Set<string> {
  const code = items
    .filter(({ kind }) => kind === "action")
    .map(({ start, end }) => source.slice(start, end))
    .join(" ");
  return new Set(
    Array.from(
      code.matchAll(/(?:<[^<>\n]+>|(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*)'*(?:_?\p{N}+)?(?=\.\p{L})/gu),
      ([owner]) => keyOf(owner),
    ),
  );
}

/** In a pair grammar, `E1` and `E2` are occurrences if both stand alone on each side. */
function pairedWords(items: readonly Item[]): Set<string> {
  const twice = [...groupBy(items, ({ text }) => text)].flatMap(([text, uses]) =>
    uses.length === 2 && splitIndex(text) ? [text] : [],
  );
  return new Set(
    [...groupBy(twice, (text) => splitIndex(text)?.symbol).values()]
      .filter(({ length }) => length > 1)
      .flat()
      .map(keyOf),
  );
}

export function markOccurrences(rules: readonly WrittenRule[], source: string, isPair: boolean): WrittenRule[] {
  const words = new Set(rules.flatMap(({ items }) => items.map(({ text }) => text)));
  const written = new Set(rules.map(({ head }) => head.text));
  const headOf = ({ head, items }: WrittenRule): Item => {
    const split = splitIndex(head.text);
    const isIndexed =
      split &&
      !words.has(head.text) &&
      ownersIn(items, source).has(keyOf(head.text)) &&
      (split.index === "0" || written.has(split.symbol));
    return isIndexed ? { ...head, text: split.symbol, index: split.index } : head;
  };
  const heads = new Set(rules.map((rule) => headOf(rule).text));

  const indexed = (item: Item, mentioned: ReadonlySet<string>): Item[] => {
    if (item.kind !== "run" || heads.has(item.text)) return [item];
    const parts: Item[] = [];
    let done = 0;
    for (const { 0: index, index: at } of item.text.matchAll(new RegExp(INDEX, "gu"))) {
      // The symbol is the longest end of the text before the index that fits.
      for (let from = Math.max(done, at - 40); from < at; from++) {
        const [symbol, text] = [item.text.slice(from, at), item.text.slice(from, at + index.length)];
        const split = splitIndex(text);
        if (
          split?.symbol !== symbol ||
          heads.has(text) ||
          !(mentioned.has(keyOf(text)) || (!split.isBare && heads.has(symbol)))
        )
          continue;
        parts.push(...(from > done ? [part(item, done, from)] : []), {
          ...part(item, from, (done = at + index.length)),
          text: symbol,
          index: split.index,
        });
        break;
      }
    }
    return [...parts, ...(done < item.text.length ? [part(item, done, item.text.length)] : [])];
  };
  /** An index after an angled name is an item of its own at first. */
  const withAngles = (items: readonly Item[]): Item[] =>
    items.flatMap((item, i) => {
      const isIndex = (at: number): boolean =>
        items[at - 1]?.kind === "name" &&
        items[at - 1]?.end === items[at]?.start &&
        new RegExp(`^${INDEX}$`, "u").test(items[at]?.text ?? "");
      return isIndex(i)
        ? []
        : [isIndex(i + 1) ? { ...item, index: splitIndex(`X${items[i + 1]?.text ?? ""}`)?.index } : item];
    });

  return rules.map((rule) => {
    const bars = rule.items.filter(({ kind }) => kind === "bar");
    const items = alternativesOf(rule.items).flatMap((alternative, i) => {
      const own = withAngles(isPair ? alternative.flatMap(withCommas) : alternative);
      const mentioned = isPair ? pairedWords(own) : ownersIn(own, source);
      return [...own.flatMap((item) => indexed(item, mentioned)), ...bars.slice(i, i + 1)];
    });
    return { ...rule, head: headOf(rule), items };
  });
}
