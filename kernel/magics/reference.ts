/** The reference page of the manual, from the same declarations as `%help`. */
import { optionMeaning, optionUsage } from "./help.js";
import { type Magic, sharedOptions, spelling } from "./magic.js";
import type { Option } from "./options.js";

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [heads, heads.map(() => "---"), ...rows].map(line).join("\n");
}

function optionTable(options: readonly Option[]): string {
  return table(
    ["Option", "Meaning"],
    options.map((option) => [
      `\`${optionUsage(option)}\``,
      option.name === "show" ? option.help : optionMeaning(option),
    ]),
  );
}

function entry(magic: Magic): string[] {
  const heading = [`## \`${`${spelling(magic)} ${magic.operand ?? ""}`.trim()}\``, magic.summary];
  if (!magic.takesDefinition) return heading;
  const sections = magic.sections.map(({ name, help, byDefault }) => [`\`${name}\``, help, byDefault]);
  return [
    ...heading,
    ...(magic.options.length > 0 ? [optionTable(magic.options)] : []),
    ...(sections.length > 0 ? [table(["Section", "Shows", "By default"], sections)] : []),
    ...magic.examples.map((example) => `\`\`\`typescript\n${example}\n\`\`\``),
  ];
}

export function referencePage(magics: readonly Magic[]): string {
  const parts = [
    "# Magics",
    "<!-- Made by `npm run notebooks` from the declarations in kernel/magics. -->",
    "[Cells](cells.md) describes the form of a cell. `%help NAME` shows this reference in a notebook.",
    "## Options of every cell magic",
    ...magics.slice(0, 1).map((magic) => optionTable(sharedOptions(magic))),
    "`%%exercise` and `%%answer` take no `--steps`, `--input`, `--file` or `--encoding`.",
    ...magics.flatMap(entry),
  ];
  return `${parts.join("\n\n")}\n`;
}
