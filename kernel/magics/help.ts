import { ReadError } from "../../lib/text/diagnostic.js";
import { didYouMean } from "../../lib/text/spelling.js";
import { code, listing, muted, paragraph, row, section, strong, table } from "../view/build.js";
import type { Block, Document } from "../view/document.js";
import { type Magic, optionsOf, sharedOptions, spelling } from "./magic.js";
import type { Option } from "./options.js";

const TYPESCRIPT =
  "Runs TypeScript, with the library and the named definitions in scope. So does a cell with no magic.";

export function optionUsage({ name, placeholder, short }: Option): string {
  return placeholder === undefined ? `${short ? `${short}, ` : ""}--${name}` : `--${name} ${placeholder}`;
}

function glossary(entries: readonly (readonly [term: string, meaning: string])[]): Block {
  return table("plain", [{}, { prose: true }], entries, ([term, meaning]) => row(code(term), meaning));
}

/** What it means, with the choices of a list, which its usage does not show. */
export function optionMeaning({ help, placeholder, choices = [] }: Option): string {
  return placeholder === "A,B" && choices.length > 0 ? `${help} Choices: ${choices.join(", ")}.` : help;
}

export function optionHelp(option: Option): Document {
  return [paragraph(strong(code(optionUsage(option)))), paragraph(optionMeaning(option))];
}

export function magicHelp(magic: Magic): Document {
  const optionList = (options: readonly Option[]): Block[] => [
    glossary(options.map((option) => [optionUsage(option), optionMeaning(option)])),
  ];
  const heading = [
    paragraph(strong(code(`${spelling(magic)} ${magic.operand ?? ""}`.trim()))),
    paragraph(magic.summary),
  ];
  if (!magic.takesDefinition) return heading;
  const sections = magic.sections.map(({ name, help }) => [name, help] as const);
  return [
    ...heading,
    ...(magic.options.length > 0 ? [section("Options", optionList(magic.options))] : []),
    ...(sections.length > 0 ? [section(["Sections for ", code("--show")], [glossary(sections)])] : []),
    section("Examples", magic.examples.map(listing)),
    section("Options of every magic", optionList(sharedOptions(magic)), true),
  ];
}

function overview(magics: readonly Magic[]): Document {
  return [
    glossary([...magics.map((magic) => [spelling(magic), magic.summary] as const), ["%%ts", TYPESCRIPT]]),
    listing("%%magic NAME --option value\nthe definition\n---\nan input on each line"),
    paragraph(
      "With a definition, NAME stores it. Without one, NAME picks an earlier one; with neither, the latest is used.",
    ),
    paragraph(muted("For the options of one magic, try "), code("%help lltable"), muted(".")),
  ];
}

export const helpMagic: Magic = {
  name: "help",
  operand: "[MAGIC]",
  summary: "Lists the magics, or describes one.",
  takesDefinition: false,
  options: [],
  sections: [],
  examples: ["%help", "%help grammar"],

  run({ operand, environment: { magics } }) {
    const names = magics.map(({ name }) => name);
    if (operand === undefined) return { view: () => overview(magics), json: () => ({ magics: [...names, "ts"] }) };
    const wanted = operand.text.replace(/^%+/, "");
    if (wanted === "ts")
      return { view: () => [paragraph(TYPESCRIPT)], json: () => ({ name: wanted, options: [], sections: [] }) };
    const magic = magics.find(({ name }) => name === wanted);
    if (magic === undefined) {
      throw ReadError.of(
        `there is no magic called ${wanted}`,
        didYouMean(wanted, names, "%help lists them."),
        operand.location,
      );
    }
    return {
      view: () => magicHelp(magic),
      json: () => ({
        name: wanted,
        options: optionsOf(magic).map(({ name }) => name),
        sections: magic.sections.map(({ name }) => name),
      }),
    };
  },
};
