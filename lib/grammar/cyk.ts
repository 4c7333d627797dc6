/** The table of Cocke, Younger and Kasami, for a grammar in Chomsky normal form. */
import { spend } from "../text/budget.js";
import type { Grammar, Rule } from "./grammar.js";

/** For each nonterminal that derives a stretch, the first rule found for it, and the length of that rule's left part. */
export type CykCell = ReadonlyMap<string, { readonly rule: Rule; readonly cut?: number }>;

/** `table[n - 1][i]` is for the n terminals from the ith. */
export function cykTable(grammar: Grammar, word: readonly (string | undefined)[]): CykCell[][] {
  const table: CykCell[][] = [];
  for (let length = 1; length <= word.length; length++) {
    const cellAt = (start: number): CykCell => {
      const cell = new Map<string, { rule: Rule; cut?: number }>();
      for (const rule of grammar.rules) {
        const [left = "", right] = rule.rhs;
        spend(length);
        if (length === 1 && right === undefined && left === word[start]) cell.set(rule.lhs, { rule });
        for (let cut = 1; cut < length && right !== undefined && !cell.has(rule.lhs); cut++) {
          if (table[cut - 1]?.[start]?.has(left) && table[length - cut - 1]?.[start + cut]?.has(right))
            cell.set(rule.lhs, { rule, cut });
        }
      }
      return cell;
    };
    table.push(Array.from({ length: word.length - length + 1 }, (_, start) => cellAt(start)));
  }
  return table;
}
