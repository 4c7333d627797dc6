import { readFileSync } from "node:fs";
import { execute, scratch } from "./tools.js";

/** Bison's counts for a file, in our terms: it has one state more, after the end marker. */
export function bisonCounts(text, type = "lalr", name = "g.y") {
  const cwd = scratch({ [name]: text.replace(/^%(define lr\.type|expect).*/gm, "") });
  const { stderr } = execute(
    "bison",
    [
      "-Wnone",
      "-v",
      "--report-file=report",
      "--header",
      "-Flr.keep-unreachable-state=true",
      `-Flr.type=${type}`,
      name,
    ].filter((word) => word !== "--header" || !/%language\s+"(Java|D)"/i.test(text)),
    { cwd, env: { LC_ALL: "C" } },
  );
  if (stderr !== "") throw new Error(stderr);
  const report = readFileSync(`${cwd}/report`, "utf8");
  const total = (kind) =>
    [...report.matchAll(new RegExp(`^State \\d+ conflicts:.*?(\\d+) ${kind}/reduce`, "gm"))].reduce(
      (sum, [, n]) => sum + Number(n),
      0,
    );
  return {
    states: report.match(/^State \d+$/gm).length - 1,
    shiftReduce: total("shift"),
    reduceReduce: total("reduce"),
  };
}

export const countsOf = ({ automaton, shiftReduce, reduceReduce }) => ({
  states: automaton.states.length,
  shiftReduce,
  reduceReduce,
});
