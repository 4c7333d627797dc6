/** Runs the case files in spec/cases. docs/development.md describes their form. */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { readScript } from "../kernel/notebook/script.js";
import { workbook } from "./support/cells.js";

const FOLDER = "spec/cases";

async function lastCell(script, format) {
  const { run } = workbook(FOLDER);
  const cells = readScript(script).cells;
  for (const { source } of cells.slice(0, -1)) expect((await run(source, "json")).error).toBeUndefined();
  return run(cells.at(-1).source, format);
}

function asRules(rules) {
  return rules.map(({ lhs, rhs }) => `${lhs} -> ${rhs.join(" ")}`.trim());
}

for (const file of readdirSync(FOLDER).filter((name) => name.endsWith(".cases"))) {
  describe(file, () => {
    for (const text of readFileSync(`${FOLDER}/${file}`, "utf8").split(/^=== /m).slice(1)) {
      const [, title, script, expectation] = /^(.*)\n([^]*?)\n==>\n([^]*)$/.exec(text);
      it(title, async () => {
        const { shows = [], hides = [], errors, warnings, notes, rules, ...fields } = parse(expectation);
        const { result, diagnostics, error } = await lastCell(script, "json");
        const told = (severity) =>
          diagnostics
            .filter((found) => found.severity === severity)
            .map(({ location, message, hint }) => `${location?.line}:${location?.column} ${message} ${hint}`);
        const containing = (parts) => parts.map((part) => expect.stringContaining(part));
        expect(told("error")).toEqual(containing(errors ?? []));
        if (warnings) expect(told("warning")).toEqual(containing(warnings));
        if (notes) expect(told("note")).toEqual(containing(notes));
        if (errors) return;
        if (rules) expect(asRules(result.rules)).toEqual(rules);
        expect(JSON.parse(JSON.stringify(result))).toMatchObject(fields);

        const view = await lastCell(script, "rich");
        expect(view.error).toEqual(error);
        const shown = view.text.replace(/ +/g, " ");
        for (const part of shows) expect(shown).toContain(part);
        for (const part of hides) expect(shown).not.toContain(part);
      });
    }
  });
}
