import { resolve } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generalParse } from "../../../lib/grammar/earley.js";
import { runPushdown } from "../../../lib/pushdown/run.js";
import { showValue } from "../../../lib/translate/actions/values.js";
import { circularTree } from "../../../lib/translate/circularity.js";
import {
  asPairGrammar,
  asTranslationGrammar,
  pushdownTransducer,
  transducerPairs,
} from "../../../lib/translate/conversions.js";
import { emitTranslator } from "../../../lib/translate/emit/translator.js";
import { attributedTree } from "../../../lib/translate/evaluation.js";
import { readTranslation } from "../../../lib/translate/read-translation.js";
import { asScheme, schemeWithoutLeftRecursion, withMarkers } from "../../../lib/translate/rewrite.js";
import { obstacleTo, outputOf as textOf, translate } from "../../../lib/translate/translate.js";
import { walk } from "../../../lib/translate/walk.js";
import { grammars, hasNoUselessSymbols, language } from "../../support/grammars.js";
import { describeWith, outputOf, scratch } from "../../support/tools.js";

const read = (text) => readTranslation(text, { symbols: "words" }).attribution;
const resultOf = (attribution, input, method?) => {
  const [product] = translate(attribution, input, { method }).products;
  return [
    textOf(product),
    product.written.map(({ text }) => text).join(""),
    showValue(product.attributes.get("s") ?? null),
  ];
};

/** Gives each nonterminal an attribute i that it inherits and an attribute s. With `late`, they may depend on anything. */
function attributed(grammar, random, late = false) {
  const pick = (options) => options[random.next().value % options.length];
  const rules = grammar.rules.map(({ lhs, rhs, number }) => {
    const labels = rhs.map((symbol, i) => (grammar.isNonterminal(symbol) ? `${symbol}_${i + 1}` : symbol));
    const inner = labels.filter((label) => label.includes("_"));
    const known = (n) => [`${lhs}.i`, `${lhs}.i`, ...inner.slice(0, late ? undefined : n).map((label) => `${label}.s`)];
    const inherited = inner.map(
      (label, n) => `${label}.i := ${pick([pick(known(n)), `f${n}(${pick(known(n))})`, `k${n}`])}`,
    );
    const own = `${lhs}.s := g${number}(${known(inner.length)
      .filter(() => pick([0, 1]))
      .join(", ")})`;
    return `${lhs} -> ${labels.flatMap((label) => [label, ...pick([[], [], ["X"], ["Y"]])]).join(" ")} { ${[own, `print(${number}, ${lhs}.i)`, ...inherited].join("; ")} }`;
  });
  return read(`%output X Y\n%given S.i := 0\n${rules.join("\n")}`);
}

const usable = grammars({ terminals: ["a", "b", "c"] }).filter(hasNoUselessSymbols);
const random = fc.infiniteStream(fc.nat());

describe("on random definitions", () => {
  it("the three methods agree wherever they apply, and so do the rewritten schemes", () => {
    const applied = { ll: 0, lr: 0 };
    fc.assert(
      fc.property(usable, random, (grammar, numbers) => {
        const attribution = attributed(grammar, numbers);
        const methods = ["ll", "lr"].filter((method) => !obstacleTo(method, attribution));
        const rewritten =
          methods.length > 0 ? [asScheme, withMarkers].map((rewrite) => read(rewrite(attribution))) : [];
        for (const word of [...language(grammar, 5)].slice(0, 8)) {
          const expected = methods.length > 0 && resultOf(attribution, word);
          for (const method of methods)
            expect(resultOf(attribution, word, (applied[method]++, method))).toEqual(expected);
          for (const other of rewritten) expect(resultOf(other, word)).toEqual(expected);
        }
      }),
      { numRuns: 500 },
    );
    expect(Math.min(applied.ll, applied.lr)).toBeGreaterThan(100);
  });

  it("a grammar is circular just if it has a tree with a cycle", () => {
    const seen = new Set();
    fc.assert(
      fc.property(usable, random, (grammar, numbers) => {
        const attribution = attributed(grammar, numbers, true);
        const hasCycle = (tree) => walk(attributedTree(attribution, tree)).cycle !== undefined;
        const witness = circularTree(attribution);
        seen.add(witness !== undefined);
        if (witness) expect([witness.symbol, hasCycle(witness)]).toEqual(["S", true]);
        else
          for (const word of language(grammar, 4))
            expect(generalParse(attribution.translation.grammar, word).forest.someTrees(5).some(hasCycle)).toBe(false);
      }),
      { numRuns: 200 },
    );
    expect(seen.size).toBe(2);
  });

  it("pair grammars, translation grammars and transducers translate alike", () => {
    fc.assert(
      fc.property(usable, random, (grammar, numbers) => {
        const extra = () => ["", "", "X", "@a"][numbers.next().value % 4];
        const original = read(
          `%output X @a\n${grammar.rules.map(({ lhs, rhs }) => `${lhs} -> ${extra()} ${rhs.map((symbol) => `${symbol} ${extra()}`).join(" ")}`).join("\n")}`,
        );
        const pairs = read(asPairGrammar(original.translation));
        const transducer = pushdownTransducer(pairs.translation);
        for (const word of [...language(grammar, 3)].filter(
          (text) => !generalParse(grammar, text).forest.isAmbiguous,
        )) {
          const [, expected] = resultOf(original, word);
          for (const other of [pairs, read(asTranslationGrammar(pairs.translation)), read(transducerPairs(transducer))])
            expect(resultOf(other, word)[1]).toBe(expected);
          expect(
            runPushdown(transducer, [...word])
              .runs[0].flatMap(({ output }) => output)
              .join(""),
          ).toBe(expected);
        }
      }),
      { numRuns: 60 },
    );
  });
});

const CALCULATOR = `%given E.depth := 0
E -> E1 + T { E1.depth := E.depth; T.depth := E.depth; E.s := E1.s + T.s; print("+") }
   | E1 - T { E1.depth := E.depth; T.depth := E.depth; d := E1.s - T.s; E.s := d; print("-") }
   | T { T.depth := E.depth; E.s := T.s }
T -> num { T.s := num.val; print("<" || num.val || "@" || T.depth || ">") }
   | ( E ) { E.depth := T.depth + 1; T.s := if E.s > 5 and not T.depth = 2 then E.s / 4 else E.s }`;
const expressions = fc.letrec((tie) => ({
  e: fc.oneof(
    { maxDepth: 3 },
    fc.nat(20).map(String),
    fc.tuple(tie("e"), fc.constantFrom("+", "-"), tie("e")).map((parts) => parts.join(" ")),
    tie("e").map((inner) => `(${inner})`),
  ),
})).e;
const unrolled = read(schemeWithoutLeftRecursion(read(CALCULATOR)));

it("removing left recursion from a scheme keeps its values and its output", () => {
  fc.assert(
    fc.property(expressions, (input) => {
      for (const method of ["tree", "ll", "lr"])
        expect(resultOf(unrolled, input, method)).toEqual(resultOf(read(CALCULATOR), input));
    }),
    { numRuns: 40 },
  );
});

it.each(["tree", "ll", "lr"])("%s translates 100,000 tokens, in a chain and nested", (method) => {
  const deep = read("S -> ( S1 ) { S.s := S1.s + 1 } | x { S.s := 0 }");
  expect(resultOf(unrolled, `1${" + 1".repeat(50_000)}`, method)[2]).toBe("50001");
  expect(resultOf(deep, `${"(".repeat(50_000)}x${")".repeat(50_000)}`, method)[2]).toBe("50000");
});

const EMITTED = [
  [unrolled, fc.sample(expressions, 6), ([text, , value]) => `${text}s = ${value}\n`],
  [
    read(
      "%code { n := 0 }\nS -> id := E { gen(id.name ':=' E.at); gen(newlabel ':'); gen(n) }\nE -> id { E.at := id.name } | - E1 { E.at := newtemp; n := n + 1; if E1.at = 'x' then gen(E.at '[' 7 div 2 ']') }",
    ),
    ["y := - - x", "a := b"],
    ([text]) => `${text}\n`,
  ],
];

for (const [name, file, compiler, words] of [
  ["c", "p.c", "gcc", ["-Wall", "-Werror", "-o", "p"]],
  ["pascal", "p.pas", "fpc", []],
]) {
  describeWith([compiler], `translators generated in ${name}`, () => {
    it.each(EMITTED)("print what the scheme gives, %#", (attribution, inputs, expected) => {
      const cwd = scratch({ [file]: emitTranslator(attribution, name, true) });
      outputOf(compiler, [...words, file], { cwd });
      for (const input of inputs)
        expect(outputOf(`${cwd}/p`, [], { input })).toBe(expected(resultOf(attribution, input)));
    });
  });
}

it.each(EMITTED)("translators generated in TypeScript do too, %#", (attribution, inputs, expected) => {
  const cwd = scratch({
    "p.ts": `${emitTranslator(attribution, "ts")}\nfor (const text of ${JSON.stringify(inputs)}) console.log(parse(text) && output);`,
  });
  outputOf(
    process.execPath,
    [resolve("node_modules/typescript/bin/tsc"), "--strict", "--target", "es2022", "--module", "commonjs", "p.ts"],
    { cwd },
  );
  expect(outputOf(process.execPath, ["p.js"], { cwd })).toBe(
    inputs.map((input) => `${expected(resultOf(attribution, input))}\n`).join(""),
  );
});
