import fc from "fast-check";
import { expect, it } from "vitest";
import { flawsOf } from "../../../lib/index.js";
import { grammars, hasNoUselessSymbols, language } from "../../support/grammars.js";

const named = (grammar, ...kinds) =>
  new Set(flawsOf(grammar).flatMap((flaw) => (kinds.includes(flaw.kind) ? flaw.nonterminals : [])));

/** The nonterminals that come back to themselves when whatever `mustVanish` picks is erased. */
function looping(grammar, mustVanish) {
  const vanishes = (symbol) => grammar.isNonterminal(symbol) && language(grammar, 0, symbol).has("");
  const next = (name) =>
    grammar.rulesOf(name).flatMap(({ rhs }) => rhs.filter((_, at) => mustVanish(rhs, at).every(vanishes)));
  const loops = (name) => {
    const reached = new Set(next(name));
    for (const symbol of reached) next(symbol).forEach((further) => reached.add(further));
    return reached.has(name);
  };
  return new Set(grammar.nonterminals.filter(loops));
}

it("finds exactly the cyclic and left-recursive nonterminals, and useless ones where there are any", () => {
  fc.assert(
    fc.property(grammars(), (grammar) => {
      expect(named(grammar, "cyclic")).toEqual(looping(grammar, (rhs, at) => rhs.toSpliced(at, 1)));
      expect(named(grammar, "cyclic", "left-recursive")).toEqual(looping(grammar, (rhs, at) => rhs.slice(0, at)));
      expect(named(grammar, "empty-language", "unproductive", "unreachable").size === 0).toBe(
        hasNoUselessSymbols(grammar),
      );
    }),
  );
});
