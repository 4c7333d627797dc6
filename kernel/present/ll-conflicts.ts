/** Explains the conflicts of an LL table: who claims the cell, why, and an input that gets there. */
import { END } from "../../lib/grammar/grammar.js";
import type { Cause, Claim, Conflict } from "../../lib/ll/conflicts.js";
import type { LLTable } from "../../lib/ll/table.js";
import { provesAmbiguity } from "../../lib/ll/witness.js";
import {
  code,
  count,
  joined,
  label,
  LINE_BREAK,
  listed,
  mark,
  muted,
  note,
  paragraph,
  row,
  strong,
  table,
} from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { EMPTY_WORD, type Notation } from "./notation.js";
import { followReason } from "./sets.js";

export function conflictsView(
  write: Notation,
  ll: LLTable,
  explained: readonly Conflict[],
  wayToAll: Inline = [code(`--conflicts ${ll.conflicts.length}`), " explains them all."],
): Block[] {
  const rest = ll.conflicts.length - explained.length;
  const more = paragraph(`… and ${count(rest, "more conflict")}. `, wayToAll);
  return [...explained.map((conflict) => conflictView(write, ll.k, conflict)), ...(rest > 0 ? [more] : [])];
}

function conflictView(write: Notation, k: number, conflict: Conflict): Block {
  const { kind, nonterminal, lookahead, claims, cause } = conflict;
  const facts: [string, Inline][] = [
    [
      "Rules",
      joined(
        claims.map((claim) => [
          write.numberedRule(claim.rule),
          muted(", since "),
          describeClaim(write, k, conflict, claim),
        ]),
        LINE_BREAK,
      ),
    ],
    ["Cause", describeCause(write, conflict, cause)],
    ["Input", describeWitness(write, conflict)],
    ["Remedy", remedy(k, conflict)],
  ];
  return note(
    "bad",
    paragraph(strong(`${kind} conflict`), " in row ", write.symbol(nonterminal), ", column ", write.word(lookahead)),
    table("plain", [{}, { prose: true }], facts, ([name, fact]) => row(muted(name), fact)),
  );
}

const REMEDIES: Record<Cause["kind"], string> = {
  "left-recursion": "Rewrite A → A α | β as A → β A' and A' → α A' | ε. More lookahead never helps.",
  duplicate: "Remove one of them.",
  "common-prefix": "Factor it out: rewrite A → α β | α γ as A → α A' and A' → β | γ.",
  "same-start": "Substitute the rules of the leading nonterminals, then factor out what they share.",
  follow: "Try more lookahead, or merge what follows into the rules. Neither helps if the grammar is ambiguous.",
};

function remedy(k: number, { witness, cause }: Conflict): string {
  const choices = witness?.sentences.length ?? 0;
  if (cause.kind === "follow" && provesAmbiguity(witness))
    return "No lookahead helps an ambiguous grammar. Rewrite it, or decide which rule is to win this cell.";
  if (choices > 1) return REMEDIES[cause.kind];
  // With one symbol of lookahead, only a useless rule can claim a cell that it never needs.
  if (choices === 0 || k === 1) return "Remove the useless rules.";
  return "Give each use of this nonterminal a copy of its own, or raise --k.";
}

function describeClaim(write: Notation, k: number, { lookahead }: Conflict, { rule, own }: Claim): Inline {
  const inFirst = [write.word(own), " ∈ ", write.setOf("first", rule.rhs, k)];
  if (own.length === k) return inFirst;
  const follow = write.setOf("follow", [rule.lhs], k);
  const rest = write.word(lookahead.slice(own.length));
  return own.length === 0
    ? ["it can vanish and ", rest, " ∈ ", follow]
    : [inFirst, " and a string of ", follow, " begins with ", rest];
}

export function describeCause(write: Notation, { nonterminal, lookahead }: Conflict, cause: Cause): Inline {
  const numbers = "rules" in cause ? ["Rules ", listed(cause.rules.map((rule) => label(`${rule.number}`)))] : "";
  switch (cause.kind) {
    case "left-recursion":
      return ["Left recursion: ", write.derivation(nonterminal, cause.derivation), "."];
    case "duplicate":
      return [numbers, " are the same rule."];
    case "common-prefix":
      return [numbers, " have the common prefix ", write.word(cause.prefix), "."];
    case "same-start": {
      if (cause.start.length === 0) return [numbers, " can each derive ", EMPTY_WORD, "."];
      const derivations = cause.derivations.map((forms) => [LINE_BREAK, write.derivation(nonterminal, forms)]);
      return [
        numbers,
        " can each begin with ",
        write.word(cause.start),
        derivations.length === 0 ? "." : ":",
        derivations,
      ];
    }
    case "follow": {
      const links = cause.chain.slice(0, 8).map((link) => {
        return [LINE_BREAK, link.rule ? ["in ", write.numberedRule(link.rule), ", "] : "", followReason(write, link)];
      });
      if (links.length === 0)
        return ["What follows ", write.symbol(nonterminal), " can look like the rest of another of its rules."];
      const claim = [write.word(lookahead), " can both begin ", write.symbol(nonterminal), " and follow it:"];
      return [claim, links, cause.chain.length > links.length ? [LINE_BREAK, "and so on."] : ""];
    }
  }
}

function describeWitness(write: Notation, { witness, lookahead }: Conflict): Inline {
  if (witness === undefined) return "No sentence reaches this cell: it is filled by useless rules.";
  const { prefix, sentences } = witness;
  if (prefix === undefined) return "The shortest input that reaches this cell is too long to print.";
  const place = prefix.length === 0 ? "At the very start" : ["After reading ", write.word(prefix)];
  const opening = [place, ", with ", mark(write.word(lookahead)), " ahead"];
  const marked = (sentence: readonly string[]): Inline => {
    const ended = lookahead.includes(END) ? [...sentence, END] : sentence;
    const end = prefix.length + lookahead.length;
    const after = ended.slice(end);
    return [
      prefix.length ? [write.word(prefix), " "] : "",
      mark(write.word(lookahead)),
      after.length ? [" ", write.word(after)] : "",
    ];
  };
  const lines = sentences.map(({ rule, sentence }) => {
    return [
      LINE_BREAK,
      "rule ",
      label(`${rule.number}`),
      " leads to ",
      sentence ? marked(sentence) : "a very long sentence",
    ];
  });
  if (sentences.length === 1)
    return [opening, ":", lines, LINE_BREAK, "No input leaves a real choice here: the stack tells which rule fits."];
  const ambiguous = provesAmbiguity(witness)
    ? [LINE_BREAK, "One sentence has two leftmost derivations, so the grammar is ", strong("ambiguous"), "."]
    : "";
  return [opening, ":", lines, ambiguous];
}
