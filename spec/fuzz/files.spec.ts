import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseCell } from "../../kernel/magics/cell.js";
import { readExerciseCell, studentsCell } from "../../kernel/magics/exercise-cell.js";
import { readJflap } from "../../kernel/magics/jflap.js";
import { makeBook } from "../../kernel/notebook/book.js";
import { forStudents } from "../../kernel/notebook/handouts.js";
import { readIpynb, writeIpynb } from "../../kernel/notebook/ipynb.js";
import { readMarkdown, writeMarkdown } from "../../kernel/notebook/markdown.js";
import { readScript } from "../../kernel/notebook/script.js";
import { writeJflap } from "../../kernel/view/jflap.js";
import { readWrittenAutomaton } from "../../lib/regular/notation/read-automaton.js";
import { decode } from "../../lib/text/decode.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { Source } from "../../lib/text/source.js";
import { chance, mutate } from "./mutation.js";
import { ROUNDS, SEED } from "./settings.js";

const MARKDOWN = readFileSync("notebooks/source/writing-lecture-notes.md", "utf8");
const NOTEBOOK = JSON.parse(readFileSync("notebooks/writing-lecture-notes.ipynb", "utf8"));
NOTEBOOK.cells = NOTEBOOK.cells.filter((cell) => JSON.stringify(cell).length < 3000);
const AUTOMATA = [
  "start: p\nfinal: q\np a -> p q\nq ε -> p",
  "start: p\nstack: Z\nfinal: q\nδ(p, a, Z) = {(q, A Z)}",
  "start: p\nfinal: p\np 0 -> p / 1",
].map((text) => writeJflap(readWrittenAutomaton(text).written));
const SEALED = studentsCell(readExerciseCell(parseCell("%%exercise e --kind regex\nDo.\nHint: so\n---\na*")), false);

function useNotebook(notebook) {
  writeIpynb(notebook);
  makeBook([{ path: "a.md", directory: ".", diagnostics: [], notebook }], { isTrusted: () => false, warn() {} });
  writeMarkdown(forStudents(notebook));
}

/** Puts a value of another type in some place of the JSON, which mutating its text seldom does. */
function retyped(random) {
  const places = [[{ root: structuredClone(NOTEBOOK) }, "root"]];
  for (const [holder, key] of places)
    if (typeof holder[key] === "object" && key !== "source")
      for (const inner of Object.keys(holder[key] ?? {})) places.push([holder[key], inner]);
  const [holder, key] = random.pick(places);
  holder[key] = random.pick([undefined, null, 1, "x", [], {}, [null], [[]], true]);
  return JSON.stringify(places[0][0].root) ?? "";
}

function someLines(text, { below }) {
  const [lines, from] = [text.split("\n"), below(3) === 0 ? 0 : below(200)];
  return lines.slice(from, from + 30).join("\n");
}

const READERS = {
  Markdown: [
    (random) => mutate(someLines(MARKDOWN, random), random),
    (text) => useNotebook(readMarkdown(text, "a.md")),
  ],
  notebooks: [
    (random) => (random.below(2) ? retyped(random) : mutate(JSON.stringify(NOTEBOOK, null, 1), random)),
    (text) => useNotebook(readIpynb(text, "a.ipynb")),
  ],
  scripts: [(random) => mutate("%%grammar g\nS -> a\n%lr g\n%%lex\n%%\na ;", random), readScript],
  "JFLAP files": [(random) => mutate(random.pick(AUTOMATA), random), (text) => readJflap(new Source(text))],
  "sealed exercises": [(random) => `%%${mutate(SEALED.slice(2), random)}`, (text) => readExerciseCell(parseCell(text))],
  bytes: [
    ({ below, pick }) => Uint8Array.from({ length: below(9) }, () => pick([0, 0xff, 0xfe, 0xd8, 0xc3, 97, below(256)])),
    (bytes) => decode(bytes),
  ],
};

it.each(Object.entries(READERS))("a mutant of %s is read or refused with a diagnostic", (_, [make, read]) => {
  const faults = new Map();
  for (let round = 0; round < ROUNDS; round++) {
    const mutant = make(chance(SEED + round));
    try {
      read(mutant);
    } catch (error) {
      if (!(error instanceof ReadError)) faults.set(error.stack.split("\n", 3).join(), `mutant ${round}`);
    }
  }
  expect([...faults]).toEqual([]);
});
