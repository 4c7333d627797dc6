/** Grammars with any left sides, and the place of a grammar in Chomsky's hierarchy. */
import type { Grammar } from "./grammar.js";

export interface PhraseRule {
  readonly number: number;
  readonly lhs: readonly string[];
  readonly rhs: readonly string[];
}

/** A grammar in which some rule has several symbols on its left. */
export class PhraseGrammar {
  constructor(
    readonly rules: readonly PhraseRule[],
    /** The start symbol, the symbols and their spellings, as a grammar with no rules. */
    readonly vocabulary: Grammar,
  ) {}
}

export interface ChomskyType {
  readonly type: 0 | 1 | 2 | 3;
  /** Of a regular grammar: the side on which its rules have their nonterminal. */
  readonly linear?: "right" | "left";
  /** Why the grammar is not of the next type. */
  readonly reason?: "shortens" | "start-vanishes" | "context" | "not-linear" | "mixed";
  readonly offenders: readonly PhraseRule[];
}

export function phraseRules(grammar: Grammar | PhraseGrammar): readonly PhraseRule[] {
  return grammar instanceof PhraseGrammar
    ? grammar.rules
    : grammar.rules.map(({ number, lhs, rhs }) => ({ number, lhs: [lhs], rhs }));
}

/**
 * The highest type whose form every rule has. Type 3 is A → x B or A → x with x a string of terminals, or the mirror
 * image throughout. Type 1 never shortens a form, apart from S → ε when S is on no right side.
 */
export function chomskyType(grammar: Grammar | PhraseGrammar): ChomskyType {
  const rules = phraseRules(grammar);
  const symbols = grammar instanceof PhraseGrammar ? grammar.vocabulary : grammar;
  const contextual = rules.find(({ lhs }) => lhs.length > 1);
  if (contextual !== undefined) {
    const erasesStart = ({ lhs, rhs }: PhraseRule): boolean =>
      lhs.length === 1 && lhs[0] === symbols.start && rhs.length === 0;
    const shortening = rules.find((rule) => rule.rhs.length < rule.lhs.length && !erasesStart(rule));
    if (shortening !== undefined) return { type: 0, reason: "shortens", offenders: [shortening] };
    const [erasing, using] = [rules.find(erasesStart), rules.find(({ rhs }) => rhs.includes(symbols.start))];
    if (erasing && using) return { type: 0, reason: "start-vanishes", offenders: [erasing, using] };
    return { type: 1, reason: "context", offenders: [contextual] };
  }
  const areTerminals = (part: readonly string[]): boolean => !part.some((symbol) => symbols.isNonterminal(symbol));
  const isRight = ({ rhs }: PhraseRule): boolean => areTerminals(rhs.slice(0, -1));
  const isLeft = ({ rhs }: PhraseRule): boolean => areTerminals(rhs.slice(1));
  const [notRight, notLeft] = [rules.find((rule) => !isRight(rule)), rules.find((rule) => !isLeft(rule))];
  if (notRight === undefined || notLeft === undefined)
    return { type: 3, linear: notRight ? "left" : "right", offenders: [] };
  const neither = rules.find((rule) => !isRight(rule) && !isLeft(rule));
  return neither
    ? { type: 2, reason: "not-linear", offenders: [neither] }
    : { type: 2, reason: "mixed", offenders: [notLeft, notRight] };
}
