import { it } from "vitest";
import { determinise, minimise, parseRegex, thompson } from "../../dist/lib/index.js";
import { describeWith, outputOf, scratch } from "../support/tools.js";
import { compare } from "./measure.js";

const PATTERN = "(a|b)*a(a|b){13}";

describeWith(["flex"], "automata, beside flex", () => {
  it(PATTERN, () => {
    const cwd = scratch({ "big.l": `%%\n${PATTERN} ;\n` });
    return compare(
      `minimal DFA of ${PATTERN}`,
      () => minimise(determinise(thompson(parseRegex(PATTERN)))),
      () => outputOf("flex", ["big.l"], { cwd }),
    );
  });
});
