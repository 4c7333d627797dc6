/** The grammars are other people's, so they are passed by path. docs/speed.md says where to get them. */
import { readFileSync } from "node:fs";
import { it } from "vitest";
import { explainLRConflict, lrTable, parseGrammar } from "../../dist/lib/index.js";
import { describeWith, execute, outputOf, scratch } from "../support/tools.js";
import { compare } from "./measure.js";

const { POSTGRES_GRAMMAR, AWK_GRAMMAR } = process.env;
const tableOf = (path, method) => lrTable(parseGrammar(readFileSync(path, "utf8")), method);
const bison = (...words) => outputOf("bison", ["-Wnone", "-fsyntax-only", ...words], { cwd: scratch() });

describeWith(["bison"], "LR tables, beside Bison", () => {
  it.skipIf(!POSTGRES_GRAMMAR)("PostgreSQL", async () => {
    await compare(
      "LALR(1) for PostgreSQL",
      () => tableOf(POSTGRES_GRAMMAR, "lalr"),
      () => bison(POSTGRES_GRAMMAR),
      9,
    );
    const script = `const l = await import("./dist/lib/index.js");
      l.lrTable(l.parseGrammar((await import("node:fs")).readFileSync(process.env.POSTGRES_GRAMMAR, "utf8")));
      console.log(Math.round(process.resourceUsage().maxRSS / 1024))`;
    process.stdout.write(`peak memory in MB: ${outputOf(process.execPath, ["--input-type=module", "-e", script])}`);
  });

  it.skipIf(!AWK_GRAMMAR)("awk", async () => {
    await compare(
      "LR(1) for awk",
      () => tableOf(AWK_GRAMMAR, "lr1"),
      () => bison("-Dlr.type=canonical-lr", AWK_GRAMMAR),
      3,
    );
    const explainAll = (table = tableOf(AWK_GRAMMAR, "lalr")) =>
      table.conflicts.map((cell) => explainLRConflict(table, cell));
    await compare(
      "the conflicts of awk, with Bison stopped after 10 s",
      explainAll,
      () => execute("bison", ["-Wcounterexamples", "-fsyntax-only", AWK_GRAMMAR], { timeout: 10_000 }),
      1,
    );
  });
});
