import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseLexer, scan } from "../../../lib/index.js";
import { describeWith, outputOf, scratch } from "../../support/tools.js";

function bothPrint(statements) {
  const folder = scratch({
    "main.c": `${["stdio", "stdlib", "string", "ctype", "math"].map((name) => `#include <${name}.h>\n`).join("")}int main(void) {\n${statements}\n}`,
  });
  outputOf("gcc", ["-w", "main.c", "-o", "main", "-lm"], { cwd: folder });
  const { interpreter, error } = scan(parseLexer(`%%\nx {\n${statements}\n}`), "x");
  expect(error).toBeUndefined();
  expect(interpreter.output.split("\n")).toEqual(outputOf(join(folder, "main"), []).split("\n"));
}

describeWith(["gcc"], "actions beside gcc", () => {
  it("expressions have C's precedence and arithmetic", () => {
    const signs = fc.constantFrom(..."+ - * < <= == != && || & | ^".split(" "));
    const { any } = fc.letrec((tie) => ({
      any: fc.oneof(
        { maxDepth: 3 },
        fc.nat(9).map(String),
        fc.tuple(tie("any"), signs, tie("any")).map((parts) => parts.join(" ")),
        fc
          .tuple(fc.constantFrom("-", "!", "~", "(int)", ""), tie("any"), fc.constantFrom("", " / 3", " % 4"))
          .map(([sign, inner, more]) => `${sign}(${inner})${more}`),
        fc.tuple(tie("any"), tie("any"), tie("any")).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
      ),
    }));
    bothPrint(
      fc
        .sample(any, 300)
        .map((text) => `printf("%d\\n", ${text});`)
        .join("\n"),
    );
  });

  it("printf formats and rounds as the C library does", () => {
    const format = fc
      .tuple(
        fc.constantFrom("", "-", "+", "0", " "),
        fc.constantFrom("", "1", "12"),
        fc.constantFrom("", ".0", ".1", ".3", ".10"),
      )
      .map((parts) => parts.join(""));
    const real = fc.oneof(
      fc.constantFrom("0.5", "2.5", "0.125", "0.0", "9.9995", "999999.5e1", "1e-5", "0.0001", "1e21", "-5.75"),
      fc.double({ min: -1e7, max: 1e7, noNaN: true }).map((x) => x.toExponential()),
    );
    const reals = fc.sample(fc.tuple(format, fc.constantFrom(..."feg"), real), 300);
    const integers = fc.sample(
      fc.tuple(format, fc.constantFrom(..."dxXou"), fc.integer({ min: -99999, max: 99999 })),
      200,
    );
    bothPrint(
      [...reals, ...integers]
        .map(([flags, letter, value]) => `printf("[%${flags}${letter}]\\n", ${value});`)
        .join("\n"),
    );
  });

  it("statements, arrays, pointers and strings behave as in C", () => {
    bothPrint(String.raw`
      int i, total = 0, squares[5] = {0, 1};
      double half = 7 / 2, exact = 7 / 2.0;
      char name[20] = "ab", *p = strdup("hello" " you");
      for (i = 2; i < 5; i++) squares[i] = i * i;
      do { total += squares[--i]; if (i == 3) continue; total *= 2; } while (i > 0);
      while (1) if (total-- % 7 == 0) break; else i++;
      switch (i) { case 0: puts("zero"); default: puts("other"); case 99: puts("on"); break; case 98: puts("never"); }
      strcat(name, p + 3); p[0] = toupper(*p); i = 2.9;
      sscanf("2.5", "%lf", &half);
      printf("%d %d %g %g %s %s %d %c %ld\n", i, total, half, exact, name, p, (int) strlen(name), name[1], strtol("0x1f", NULL, 16));`);
  });
});
