/** Names each conflict of an LL table, and finds its cause in the grammar. */
import { formatWord, type Grammar, type Rule } from "../grammar/grammar.js";
import type { Lookahead } from "../grammar/lookahead-sets.js";
import { type DerivedForm, formsAlong, leftCorners, type Occurrence } from "../grammar/recursion.js";
import { followChain, type Inclusion } from "../grammar/sets.js";
import { groupBy, known } from "../text/collections.js";
import type { LLCell, LLTable } from "./table.js";
import { findWitness, type Witness } from "./witness.js";

export type ConflictKind = "FIRST/FIRST" | "FIRST/FOLLOW";

/** Why a rule stands in a cell: `own` is the part of the lookahead that its right side derives; FOLLOW gave the rest. */
export interface Claim {
  readonly rule: Rule;
  readonly own: Lookahead;
}

export type Cause =
  | { readonly kind: "left-recursion"; readonly rule: Rule; readonly derivation: readonly DerivedForm[] }
  | { readonly kind: "duplicate"; readonly rules: readonly Rule[] }
  | { readonly kind: "common-prefix"; readonly rules: readonly Rule[]; readonly prefix: readonly string[] }
  /** Two right sides derive the same start of the lookahead. For k = 1, the derivations show how. */
  | {
      readonly kind: "same-start";
      readonly rules: readonly Rule[];
      readonly start: Lookahead;
      readonly derivations: readonly (readonly DerivedForm[])[];
    }
  /** The rule ends before the lookahead does. For k = 1, the chain shows how the terminal got into FOLLOW. */
  | { readonly kind: "follow"; readonly rule: Rule; readonly chain: readonly Inclusion[] };

export interface Conflict extends LLCell {
  readonly kind: ConflictKind;
  readonly claims: readonly Claim[];
  readonly cause: Cause;
  /**
   * With two or more sentences, the choice is real. With one, an input reaches the cell but the stack tells which
   * rule is right. With no witness, the cell is filled by useless rules, and no sentence reaches it.
   */
  readonly witness?: Witness;
}

/** Each start of the lookahead that the rule's right side can supply, the longest first. */
function ownParts(table: LLTable, rule: Rule, lookahead: Lookahead): Lookahead[] {
  const starts = table.sets.firstOf(rule.rhs).filter((word) => word.every((symbol, i) => symbol === lookahead[i]));
  const follow = table.sets.follow(rule.lhs);
  const continues = ({ length }: Lookahead): boolean =>
    length === table.k || follow.some((word) => lookahead.slice(length).every((symbol, i) => symbol === word[i]));
  const parts = starts.filter(continues);
  // FOLLOW_k of an unreachable nonterminal lacks the strings that its own rules leave unfinished.
  return (parts.length > 0 ? parts : starts).sort((a, b) => b.length - a.length);
}

/** The longest start of the lookahead that two rules both derive. For k = 1 it is the terminal, or else ε. */
function sharedStart(table: LLTable, { rules, lookahead }: LLCell): Claim[] | undefined {
  const claims = rules.flatMap((rule) => ownParts(table, rule, lookahead).map((own) => ({ rule, own })));
  const shared = [...groupBy(claims, ({ own }) => own.length)].filter(([, group]) => group.length > 1);
  return shared.sort(([a], [b]) => b - a)[0]?.[1];
}

export function conflictKind(table: LLTable, cell: LLCell): ConflictKind {
  return sharedStart(table, cell) === undefined ? "FIRST/FOLLOW" : "FIRST/FIRST";
}

export function explainConflict(table: LLTable, cell: LLCell): Conflict {
  const claims = cell.rules.map((rule) => ({ rule, own: ownParts(table, rule, cell.lookahead)[0] ?? [] }));
  return {
    ...cell,
    kind: conflictKind(table, cell),
    claims,
    cause: leftRecursion(table.grammar, cell) ?? overlap(table, cell) ?? throughFollow(table, cell, claims),
    witness: findWitness(table.grammar, cell) ?? findWitness(table.grammar, cell, 1),
  };
}

function pathFrom(grammar: Grammar, rule: Rule, target: string): Occurrence[] | undefined {
  const corners = leftCorners(grammar);
  return corners.pathTo(
    target,
    corners.edgesFrom(rule.lhs).filter((edge) => edge.rule === rule),
  );
}

function leftRecursion(grammar: Grammar, cell: LLCell): Cause | undefined {
  for (const rule of cell.rules) {
    const path = pathFrom(grammar, rule, cell.nonterminal);
    if (path !== undefined) return { kind: "left-recursion", rule, derivation: formsAlong(path) };
  }
  return undefined;
}

function overlap(table: LLTable, cell: LLCell): Cause | undefined {
  const twins = (rules: readonly Rule[], key: (rule: Rule) => string | undefined): Rule[] | undefined =>
    [...groupBy(rules, key)].find(([shared, group]) => shared !== undefined && group.length > 1)?.[1];
  const equal = twins(cell.rules, (rule) => formatWord(rule.rhs));
  if (equal !== undefined) return { kind: "duplicate", rules: equal };

  const shared = sharedStart(table, cell);
  if (shared === undefined) return undefined;
  const rules = shared.map((claim) => claim.rule);
  const alike = twins(rules, (rule) => rule.rhs[0]);
  if (alike !== undefined) {
    const { rhs } = known(alike[0]);
    const end = rhs.findIndex((symbol, i) => alike.some((rule) => rule.rhs[i] !== symbol));
    return { kind: "common-prefix", rules: alike, prefix: end < 0 ? rhs : rhs.slice(0, end) };
  }
  const start = known(shared[0]).own;
  const terminal = table.k === 1 ? start[0] : undefined;
  const derivations =
    terminal === undefined ? [] : rules.map((rule) => formsAlong(known(pathFrom(table.grammar, rule, terminal))));
  return { kind: "same-start", rules, start, derivations };
}

function throughFollow(table: LLTable, cell: LLCell, claims: readonly Claim[]): Cause {
  const { rule } = claims.reduce((a, b) => (b.own.length < a.own.length ? b : a));
  const chain = table.k === 1 ? followChain(table.grammar, cell.nonterminal, known(cell.lookahead[0])) : [];
  return { kind: "follow", rule, chain };
}
