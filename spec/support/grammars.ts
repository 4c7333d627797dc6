/** Random grammars, and slow, obvious references for what the library computes about them. */
import fc from "fast-check";
import { Grammar } from "../../lib/grammar/grammar.js";

/** Small grammars with everything that can go wrong: ε-rules, cycles, useless symbols and empty languages. */
export function grammars({ nonterminals = ["S", "A", "B", "C"], terminals = ["a", "b", "c"], longest = 3 } = {}) {
  return fc.integer({ min: 1, max: nonterminals.length }).chain((count) => {
    const names = nonterminals.slice(0, count);
    const symbol = fc.oneof(fc.constantFrom(...terminals), fc.constantFrom(...names));
    const bodies = fc.uniqueArray(fc.array(symbol, { maxLength: longest }), {
      minLength: 1,
      maxLength: 3,
      selector: String,
    });
    return fc
      .tuple(...names.map(() => bodies))
      .map((all) => new Grammar({ rules: all.flatMap((own, i) => own.map((rhs) => ({ lhs: names[i], rhs }))) }));
  });
}

export const textOf = (grammar) => grammar.rules.map(({ lhs, rhs }) => `${lhs} -> ${rhs.join(" ") || "ε"}`).join("\n");

/** Every word over one-letter symbols up to a length, the shortest first. */
export function allWords(alphabet, longest) {
  const words = [""];
  for (const word of words) if (word.length < longest) words.push(...alphabet.map((letter) => word + letter));
  return words;
}

function untilStable(sets, round) {
  const size = () => [...sets.values()].reduce((sum, set) => sum + set.size, 0);
  for (let before = -1; before !== size();) {
    before = size();
    round();
  }
  return sets;
}

const emptySets = (grammar) => new Map(grammar.nonterminals.map((name) => [name, new Set()]));

function product(sets, symbols, keep) {
  return symbols.reduce(
    (words, symbol) =>
      new Set([...words].flatMap((u) => [...(sets.get(symbol) ?? [symbol])].flatMap((v) => keep(u + v)))),
    new Set([""]),
  );
}

function derive(grammar, keep) {
  const sets = emptySets(grammar);
  return untilStable(sets, () => {
    for (const { lhs, rhs } of grammar.rules) for (const word of product(sets, rhs, keep)) sets.get(lhs).add(word);
  });
}

/** The sentences up to a length, for terminals of one letter. */
export function language(grammar, longest, from = grammar.start) {
  return derive(grammar, (word) => (word.length <= longest ? [word] : [])).get(from);
}

/** The books' FIRST and FOLLOW, with "" for ε. */
export function naiveSets(grammar) {
  const first = emptySets(grammar);
  const firstOf = ([symbol, ...rest]) => {
    if (symbol === undefined) return [""];
    return [...(first.get(symbol) ?? [symbol])].flatMap((a) => (a === "" ? firstOf(rest) : [a]));
  };
  untilStable(first, () => grammar.rules.forEach(({ lhs, rhs }) => firstOf(rhs).forEach((a) => first.get(lhs).add(a))));
  const follow = emptySets(grammar);
  const predict = (symbols, lhs) => firstOf(symbols).flatMap((a) => (a === "" ? [...follow.get(lhs)] : [a]));
  follow.get(grammar.start).add("$");
  untilStable(follow, () => {
    for (const { lhs, rhs } of grammar.rules)
      for (const [i, symbol] of rhs.entries())
        for (const a of predict(rhs.slice(i + 1), lhs)) follow.get(symbol)?.add(a);
  });
  return { first, follow, predict: ({ lhs, rhs }) => new Set(predict(rhs, lhs)) };
}

/** FIRST_k, FOLLOW_k and the test for full LL(k) of Aho and Ullman. They hold for grammars with no useless symbols. */
export function naiveKSets(grammar, k) {
  const cut = (word) => [word.slice(0, k)];
  const first = derive(grammar, cut);
  const before = (symbols, words) => product(new Map([...first, ["·", words]]), [...symbols, "·"], cut);
  const contexts = new Map([[`${grammar.start}$`, [grammar.start, new Set(["$"])]]]);
  const follow = emptySets(grammar);
  let isFull = true;
  for (const [name, context] of contexts.values()) {
    for (const word of context) follow.get(name).add(word);
    const predicted = grammar.rulesOf(name).flatMap(({ rhs }) => [...before(rhs, context)]);
    if (new Set(predicted).size < predicted.length) isFull = false;
    for (const { rhs } of grammar.rulesOf(name)) {
      for (const [i, symbol] of rhs.entries()) {
        const inner = before(rhs.slice(i + 1), context);
        if (grammar.isNonterminal(symbol)) contexts.set(symbol + [...inner].sort(), [symbol, inner]);
      }
    }
  }
  return { first, follow, isFull, predict: ({ lhs, rhs }) => before(rhs, follow.get(lhs)) };
}

export function hasNoUselessSymbols(grammar) {
  const reached = new Set([grammar.start]);
  for (const name of reached) for (const { rhs } of grammar.rulesOf(name)) rhs.forEach((symbol) => reached.add(symbol));
  const words = derive(grammar, () => [""]);
  return grammar.nonterminals.every((name) => reached.has(name) && words.get(name).size > 0);
}

/** The form that rule numbers derive, when each is applied to the leftmost or the rightmost nonterminal. */
export function replay(grammar, numbers, side = "leftmost") {
  const form = [grammar.start];
  for (const { lhs, rhs } of numbers.map((number) => grammar.rules[number - 1])) {
    const at = form[side === "leftmost" ? "findIndex" : "findLastIndex"]((symbol) => grammar.isNonterminal(symbol));
    if (form[at] !== lhs) throw new Error(`a rule for ${lhs} does not fit ${form.join(" ")}`);
    form.splice(at, 1, ...rhs);
  }
  return form;
}
