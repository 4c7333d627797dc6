import fc from "fast-check";
import { expect, it } from "vitest";
import { SymbolTable } from "../../../lib/semantics/symbol-table.js";
import { ORGANISATIONS } from "../../../lib/semantics/tables/blocks.js";
import { playTableScript, readTableScript } from "../../../lib/semantics/tables/script.js";
import { readTypeSheet } from "../../../lib/semantics/types/sheet.js";
import { formatTerm, mapVariables, term } from "../../../lib/semantics/types/term.js";
import { Unifier } from "../../../lib/semantics/types/unify.js";

const name = fc.constantFrom(..."abcdefghijklmno", "ab", "ba", "__proto__");
const operations = fc.array(
  fc.tuple(fc.constantFrom("open", "close", "insert", "insert", "insert", "lookup", "lookup"), name),
  { maxLength: 80, size: "max" },
);

it.each(ORGANISATIONS)("the %s table finds what the compiler's own table finds", (organisation) => {
  fc.assert(
    fc.property(operations, (all) => {
      const [reference, script, expected] = [new SymbolTable(), [], []];
      for (const [i, [verb, own]] of all.entries()) {
        if (verb === "close" && !reference.close()) continue;
        if (verb === "open") reference.open();
        script.push(`${verb} ${own}: ${i}`);
        expected.push(
          verb === "lookup" || (verb === "insert" && !reference.insert(own, `${i}`))
            ? reference.lookup(own)
            : undefined,
        );
      }
      const steps = playTableScript(readTableScript(script.join("\n")).commands, organisation, { buckets: 3 });
      expect(steps.map(({ found }) => found?.info)).toEqual(expected);
    }),
  );
});

it("an AVL tree stays sorted and balanced", () => {
  const height = (node) => (node ? 1 + Math.max(height(node.left), height(node.right)) : 0);
  const inOrder = (node) => (node ? [...inOrder(node.left), node, ...inOrder(node.right)] : []);
  fc.assert(
    fc.property(fc.array(name, { minLength: 1, size: "medium" }), (names) => {
      const nodes = inOrder(playTableScript(readTableScript(`insert ${names}`).commands, "avl").at(-1).picture.root);
      expect(nodes.map(({ entry }) => entry.name)).toEqual([...new Set(names)].sort());
      expect(nodes.filter(({ left, right }) => Math.abs(height(left) - height(right)) > 1)).toEqual([]);
    }),
  );
});

const variable = (own) => ({ name: own, parts: [], isVariable: true });
const { type } = fc.letrec((again) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(variable("α"), variable("β"), term("integer")),
    again("type").map((part) => term("list", part)),
    fc.tuple(fc.constantFrom("→", "×"), again("type"), again("type")).map((parts) => term(...parts)),
  ),
}));

it("a type expression reads back as it was written", () => {
  fc.assert(fc.property(type, (own) => void expect(readTypeSheet(formatTerm(own)).questions[0].type).toEqual(own)));
});

it("a unifier makes both sides equal, and is found wherever a search by brute force finds one", () => {
  const ground = [term("integer"), term("list", term("integer")), term("→", term("integer"), term("integer"))];
  fc.assert(
    fc.property(type, type, (a, b) => {
      const unifier = new Unifier();
      const unifies = unifier.unify(a, b);
      if (unifies) expect(unifier.apply(a)).toEqual(unifier.apply(b));
      for (const α of ground)
        for (const β of ground) {
          const instance = (own) => formatTerm(mapVariables(own, (it) => ({ α, β })[it.name]));
          if (instance(a) !== instance(b)) continue;
          expect(unifies).toBe(true);
          expect(instance(unifier.apply(a))).toBe(instance(a));
        }
    }),
    { numRuns: 2000 },
  );
});
