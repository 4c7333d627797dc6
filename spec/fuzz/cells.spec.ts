import { afterAll, expect, it } from "vitest";
import { Session } from "../../dist/kernel/session/session.js";
import { optionsOf } from "../../kernel/magics/magic.js";
import { MAGICS } from "../../kernel/magics/registry.js";
import { magicOf, scripts } from "../support/corpus.js";
import { chance, mutate } from "./mutation.js";
import { ROUNDS, SEED } from "./settings.js";

const SKIPPED_OPTIONS = /^(?:file|emit-file|encoding|expect-error|max-time|max-states|max-output)$/;
const session = new Session();
afterAll(() => session.close());

const run = (code, format = "json") => session.execute({ code, format, directory: "spec/cases" }, { output() {} });
const all = scripts();

function someOption(magic, { pick, below }) {
  const options = optionsOf(magic).filter(({ name }) => !SKIPPED_OPTIONS.test(name));
  const { name, placeholder, choices } = pick([
    ...options,
    ...options.filter(({ name }) => /^(show|steps)$/.test(name)),
  ]);
  if (placeholder === undefined) return `--${name}`;
  const value = () =>
    pick(choices?.length ? choices : placeholder === "N" ? [0, 1, 2, 3, 5] : ["S", "E", "a", "a=1", '""']);
  return `--${name} ${placeholder === "A,B" ? Array.from({ length: 1 + below(3) }, value).join(",") : value()}`;
}

function vary(cell, magic, random, donor) {
  let [, header, body] = /^(.*)([^]*)/.exec(cell);
  const what = random.below(20);
  if (what === 0) header = header.replace(/ .*/, (words) => ` ${mutate(words, random).replace(/[\r\n]/g, " ")}`);
  if (what === 1) header = `%%${random.pick(MAGICS).name}`;
  for (let n = what < 2 ? 0 : what < 12 ? random.below(3) : 0; n > 0; n--) header += ` ${someOption(magic, random)}`;
  if (what > 4) body = `\n${mutate(body.slice(1), random, donor)}`;
  return `${header} --max-time 2 --max-states 20000${body}`;
}

/** A time-out that the session had to force shows a loop that does not draw on the budget. */
function faultOf({ error, diagnostics }) {
  if (
    error &&
    (/by force|for the stack|JavaScript allows/.test(error.message) ||
      !["ReadError", "LimitError", "RunError"].includes(error.name))
  )
    return error.traceback.slice(0, 3).join(" ");
  const lost = diagnostics.find(
    ({ severity, location, message }) => severity === "error" && !location && !/more of this/.test(message),
  );
  return lost && `no position: ${lost.message}`;
}

it.each(MAGICS.filter(({ takesDefinition }) => takesDefinition))(
  "a mutated cell of $name gives a result or a located diagnostic",
  async (magic) => {
    const places = all.flatMap((cells) =>
      cells.flatMap((cell, i) => (magicOf(cell) === magic.name ? [[cells, i]] : [])),
    );
    const faults = new Map();
    const BATCH = 10;
    for (let round = 0; round < ROUNDS; round += BATCH) {
      const random = chance(SEED + round);
      const [[cells, i], [others, j]] = [random.pick(places), random.pick(places)];
      const [header] = cells[i].split("\n");
      const names = header
        .split(/\s+/)
        .slice(1)
        .filter((word) => /^\p{L}/u.test(word));
      await run("%reset");
      for (const earlier of cells.slice(0, i))
        if (cells.length < 6 || names.includes(earlier.split(/\s+/)[1])) await run(earlier);
      for (let n = 0; n < BATCH; n++) {
        const code = vary(cells[i], magic, random, others[j]);
        const fault = faultOf(await run(code, random.pick(["rich", "rich", "json"])));
        const kind = fault?.replace(/\d+|file:\S*dist/g, "");
        if (fault && !(faults.get(kind)?.code.length < code.length)) faults.set(kind, { fault, code });
      }
    }
    expect(Array.from(faults.values(), ({ fault, code }) => `${fault}\n${code}`).join("\n\n")).toBe("");
  },
);
