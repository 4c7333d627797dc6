/** Reads JFLAP's .jff files: finite and pushdown automata, and Mealy and Moore machines. */
import type * as Xml from "@rgrove/parse-xml";
import { createRequire } from "node:module";
import { type Label, labelOf } from "../../lib/regular/alphabet.js";
import { claimName } from "../../lib/regular/automaton.js";
import { CharSet, codeOf } from "../../lib/regular/charset.js";
import type { WrittenReading } from "../../lib/regular/notation/read-automaton.js";
import type { WrittenMove } from "../../lib/regular/notation/written-automaton.js";
import { checkSize } from "../../lib/text/budget.js";
import { ReadError, Report } from "../../lib/text/diagnostic.js";
import type { Source } from "../../lib/text/source.js";

const TYPES = ["fa", "pda", "mealy", "moore"];

export const isJflap = ({ text }: Source): boolean => /^\s*<(?:\?xml|!--|structure\b)/.test(text);

const childrenOf = (parent: Xml.XmlElement | null | undefined, name: string): Xml.XmlElement[] =>
  parent?.children.filter((child): child is Xml.XmlElement => "attributes" in child && child.name === name) ?? [];
const textOf = (parent: Xml.XmlElement | null, name: string): string | undefined => childrenOf(parent, name)[0]?.text;

function parse(source: Source): Xml.XmlElement | null {
  const { parseXml, XmlError } = createRequire(import.meta.url)("@rgrove/parse-xml") as typeof Xml;
  try {
    // Blanking the declaration keeps every offset, and lets spaces come before it.
    return parseXml(
      source.text.replace(/^\s*<\?xml.*?\?>/, (declaration) => declaration.replace(/./g, " ")),
      { includeOffsets: true },
    ).root;
  } catch (error) {
    if (!(error instanceof XmlError || error instanceof RangeError)) throw error;
    const [start, reason] =
      error instanceof XmlError ? [error.pos, error.message.replace(/ \(line [^]*/, "")] : [0, "it nests too deeply"];
    throw ReadError.of(
      `this JFLAP file is damaged: ${reason}`,
      "Save it from JFLAP again.",
      source.locate({ start, end: start }),
    );
  }
}

/** JFLAP reads a label as a string, one character after another, or as a range such as `[0-9]`. */
function labelsOf(text: string): (Label | undefined)[] {
  const [, low, high] = /^\[(.)-(.)\]$/u.exec(text) ?? [];
  if (low !== undefined && high !== undefined && low <= high) return [CharSet.of([[codeOf(low), codeOf(high)]])];
  return text === "" ? [undefined] : Array.from(text, labelOf);
}

export function readJflap(given: Source): WrittenReading {
  const source = given.verbatim();
  checkSize(source.text.length);
  const report = new Report(source);
  const root = parse(source);
  const type = textOf(root, "type")?.trim() ?? "";
  if (!TYPES.includes(type)) {
    const start = childrenOf(root, "type")[0]?.start ?? 0;
    throw ReadError.of(
      `this JFLAP file holds ${type === "" ? "no automaton" : `a structure of type ${type}`}`,
      `The types that can be read are ${TYPES.join(", ")}.`,
      source.locate({ start, end: start }),
    );
  }
  const body = childrenOf(root, "automaton")[0] ?? root;
  const taken = new Set<string>();
  const fresh = (name: string): string => claimName(name, taken);
  const states = new Map(
    childrenOf(body, "state").map((element) => {
      const { id = "", name = "" } = element.attributes;
      return [id.trim(), { element, name: fresh(name || `q${id}`) }];
    }),
  );
  const having = (mark: string): string[] =>
    [...states.values()].filter(({ element }) => childrenOf(element, mark).length > 0).map(({ name }) => name);

  const moves = childrenOf(body, "transition").flatMap((element): WrittenMove[] => {
    const [from, to] = ["from", "to"].map((end) => states.get(textOf(element, end)?.trim() ?? ""));
    if (from === undefined || to === undefined)
      return (
        report.error(element, "this transition joins a state that the file does not have", "Save it from JFLAP again."),
        []
      );
    const read = textOf(element, "read") ?? "";
    if (/^[^,]+(?:, ?[^,]+)+$/.test(read))
      report.warning(
        element,
        `as in JFLAP, ${read} is read as one string, commas included`,
        "For a choice, give each symbol a transition of its own.",
      );
    const labels = labelsOf(read);
    const path = [from.name, ...labels.slice(1).map(() => fresh(from.name)), to.name];
    const output =
      type === "mealy" ? textOf(element, "transout") : type === "moore" ? textOf(to.element, "output") : undefined;
    return labels.map((on, i) => {
      const own = (text = ""): string[] => (i === 0 ? [...text] : []);
      const stack = type === "pda" && { pop: own(textOf(element, "pop")), push: own(textOf(element, "push")) };
      return {
        from: path[i] ?? "",
        on,
        to: path[i + 1] ?? "",
        ...stack,
        output: /^m/.test(type) ? own(output) : undefined,
      };
    });
  });

  let starts = having("initial");
  const first = [...states.values()].find(({ name }) => name === starts[0]);
  if (first === undefined)
    report.error({ start: 0, end: 0 }, "this automaton has no initial state", "Mark one in JFLAP, and save again.");
  const opening = type === "moore" && first ? [...(textOf(first.element, "output") ?? "")] : [];
  if (first && opening.length > 0)
    moves.unshift({ from: (starts = [fresh("start")])[0] ?? "", to: first.name, output: opening });
  const names = Array.from(states.values(), ({ name }) => name);
  const finals = /^m/.test(type) && having("final").length === 0 ? names : having("final");
  const stack =
    type === "pda" ? ({ bottom: "Z", top: "left", accept: finals.length > 0 ? "final" : "empty" } as const) : undefined;
  return { written: { states: names, starts, finals, alphabet: [], moves, stack }, diagnostics: report.finish() };
}
