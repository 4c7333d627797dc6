/** Whole commands at two sizes. What an input of size 1 costs is taken off both, so that start-up hides nothing. */
import { expect, it } from "vitest";
import { execute, PARSEBOOK, scratch } from "../support/tools.js";
import { median, report } from "./measure.js";

const times = (n, piece, between = " ") => Array.from({ length: n }, (_, i) => piece(i)).join(between);
const sum = (n) => times(n, (i) => `(${i % 10} * 2 + 1)`, " + ");
const LL = "E -> T R\nR -> + T R | ε\nT -> F M\nM -> * F M | ε\nF -> num | ( E )";
const VALUES = `E -> E1 + T { E.v := E1.v + T.v } | T { E.v := T.v }
T -> T1 * F { T.v := T1.v * F.v } | F { T.v := F.v }
F -> num { F.v := num.val } | ( E ) { F.v := E.v }`;
const procedure = (i) => `procedure p${i}(k: integer); var j: integer;
begin for j := 1 to k do if odd(j) then total := total + j * ${i} else total := total - 1 end;`;

const WORK = {
  lexing: [
    20_000,
    (n) =>
      `%%lex\n%%\nif return IF;\n[a-z]+ return ID;\n[0-9]+ return NUM;\n[ \\n] ;\n---\n${times(n, (i) => `if iffy ${i}`, "\n")}`,
  ],
  "LL parsing": [4000, (n) => `%%lltable\n${LL}\n---\n${sum(n)}`],
  "LR parsing": [4000, (n) => `%%lr\n${LL}\n---\n${sum(n)}`],
  translation: [3000, (n) => `%%translate\n${VALUES}\n---\n${sum(n)}`],
  compiling: [
    200,
    (n) =>
      `%%compile -O\nprogram big; var total: integer;\n${times(n, procedure, "\n")}\nbegin ${times(n, (i) => `p${i}(3)`, ";\n")}; writeln(total) end.`,
  ],
  export: [
    100,
    (n) =>
      times(
        n,
        (i) => `## Part ${i}\n\nSome $a^${i}$ text.\n\n\`\`\`typescript\n%%lltable\n${LL}\n---\n${i} + 1\n\`\`\`\n`,
        "\n",
      ),
  ],
};

const PRINT_PEAK = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

function costOf(title, text) {
  const cwd = scratch({ [title === "export" ? "big.md" : "big.txt"]: text });
  const words = title === "export" ? ["export", "big.md", "--out", "site"] : ["run", "big.txt"];
  const costs = [1, 2, 3].map(() => {
    const start = performance.now();
    const { status, stderr } = execute(process.execPath, ["--import", PRINT_PEAK, PARSEBOOK, ...words], { cwd });
    expect(status, stderr).toBe(0);
    return [(performance.now() - start) / 1000, Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024];
  });
  return [0, 1].map((i) => median(costs.map((cost) => cost[i])));
}

it.each(Object.entries(WORK))("%s", (title, [size, textOf]) => {
  const [base, small, large] = [1, size, 10 * size].map((n) => costOf(title, textOf(n)));
  for (const [i, unit] of ["s", "MB"].entries())
    report(`${title}, at 10 times the input`, [large[i] - base[i], small[i] - base[i]], unit);
});
