/** Every valid cell that the project has, for the specs that vary cells. */
import { readdirSync, readFileSync } from "node:fs";
import { readScript } from "../../kernel/notebook/script.js";

export const filesIn = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => readFileSync(`${folder}/${name}`, "utf8"));

export const magicOf = (cell) => /^%%?(\w+)/.exec(cell)?.[1] ?? "ts";

/** Each chapter's cells of magics, in order. */
export const chapters = () =>
  filesIn("notebooks", ".ipynb").map((text) =>
    JSON.parse(text)
      .cells.flatMap(({ cell_type, source }) => (cell_type === "code" ? [source.join("")] : []))
      .filter((cell) => magicOf(cell) !== "ts"),
  );

/** Runs of cells, each of which works in a fresh session. None writes a file. */
export function scripts() {
  const cases = filesIn("spec/cases", ".cases").flatMap((text) =>
    Array.from(text.matchAll(/^=== .*\n([^]*?)\n==>$/gm), ([, script]) =>
      readScript(script).cells.map(({ source }) => source),
    ),
  );
  const files = [
    ...filesIn("spec/pascal", ".pas").map((text) => `%%compile --max-steps 20000\n${text}`),
    ...filesIn("spec/yacc", ".y").flatMap((text) => [`%%lr\n${text}\n---\n1+2`, `%%translate\n${text}\n---\n1+2`]),
    ...filesIn("spec/lex", ".l").map((text) => `%%lex\n${text}\n---\nif a1 := 'b' then 12`),
  ];
  return [...chapters(), ...cases, ...files.map((cell) => [cell])].map((cells) =>
    cells.filter((cell) => magicOf(cell) !== "ts" && !cell.includes("--emit-file")),
  );
}
