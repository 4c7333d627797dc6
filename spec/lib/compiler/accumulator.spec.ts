import fc from "fast-check";
import { expect, it } from "vitest";
import { resultOf } from "../../support/cells.js";

const { expression } = fc.letrec((again) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("a", "b", "c", "1", "2"),
    fc
      .tuple(again("expression"), fc.constantFrom(" + ", " - ", " - ", " * 2 - "), again("expression"))
      .map((parts) => `(${parts.join("")})`),
    again("expression").map((part) => `(-${part})`),
  ),
}));
const statements = fc.array(fc.tuple(fc.constantFrom("a", "b", "c"), expression), { minLength: 1, maxLength: 4 });

it.each(["acc", "acc -O", "acc --temporaries reused", "stack", "postfix"])(
  "--show %s leaves the values that JavaScript computes",
  async (how) => {
    await fc.assert(
      fc.asyncProperty(statements, async (all) => {
        const text = all.map(([name, value]) => `${name} := ${value}`).join("; ");
        const { evaluation } = await resultOf(
          `%%compile --let a=3,b=5,c=-7 --max-rows 999 --show ${how}\nvar a, b, c: integer; ${text}`,
        );
        const values = { a: 3, b: 5, c: -7 };
        for (const [name, value] of evaluation.steps.map(({ effect = "" }) => effect.split(" = ")))
          if (name in values) values[name] = Number(value);
        expect(values).toEqual(
          new Function(
            `let a = 3, b = 5, c = -7; ${text.replaceAll(":=", "=")}; return { a: a | 0, b: b | 0, c: c | 0 }`,
          )(),
        );
      }),
      { numRuns: 100 },
    );
  },
);
