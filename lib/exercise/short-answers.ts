/** Exercises that ask for a few words of a language, or for one value. */
import { generalParse } from "../grammar/earley.js";
import { shortestSentences } from "../grammar/sentences.js";
import { examplesOf } from "../regular/alphabet.js";
import { splitWord } from "../regular/automaton.js";
import { runAutomaton } from "../regular/run.js";
import { determinise } from "../regular/subsets.js";
import { shortestWords } from "../regular/words.js";
import { readTypeSheet } from "../semantics/types/sheet.js";
import { formatTerm, tidied } from "../semantics/types/term.js";
import { checkNesting } from "../text/budget.js";
import { ReadError, Report } from "../text/diagnostic.js";
import type { Source } from "../text/source.js";
import {
  correct,
  counted,
  demanded,
  isEmptyWord,
  type Judgement,
  linesOf,
  type Problem,
  say,
  shownWord,
  type Terms,
  wordText,
  wrong,
} from "./judgement.js";
import { contextFreeReference, notationOf, regularReference } from "./languages.js";

interface Language {
  readonly letters: readonly string[];
  readonly shortest: (count: number) => readonly (readonly string[])[];
  /** Nothing, if the text has a symbol from outside the alphabet. */
  readonly read: (text: string) => { readonly word: string; readonly isIn: boolean } | undefined;
}

function languageOf(terms: Terms): Language {
  if (["grammar", "pushdown"].includes(notationOf(terms.reference))) {
    const grammar = contextFreeReference(terms);
    return {
      letters: grammar.terminals.map((terminal) => grammar.spelling(terminal)),
      shortest: (count) =>
        shortestSentences(grammar, count).sentences.map((word) => word.map((terminal) => grammar.spelling(terminal))),
      read(text: string) {
        const { tokens, accepted } = generalParse(grammar, text);
        return tokens.every(({ terminal }) => terminal)
          ? { word: wordText(tokens.map((token) => token.text)), isIn: accepted }
          : undefined;
      },
    };
  }
  const automaton = regularReference(terms);
  return {
    letters: automaton.alphabet.letters.flatMap((label) => examplesOf(label, 2)),
    shortest: (count) => shortestWords(determinise(automaton), count),
    read(text: string) {
      const word = splitWord(automaton.alphabet, text);
      return word.every((symbol) => automaton.alphabet.letterOf(symbol) >= 0)
        ? { word: wordText(word), isIn: runAutomaton(automaton, word).accepted }
        : undefined;
    },
  };
}

/** With test inputs, the student sorts those. With none, the student finds words of both kinds. */
export function wordsProblem(terms: Terms): Problem {
  const [language, count] = [languageOf(terms), terms.count ?? 2];
  const read = (text: string): ReturnType<Language["read"]> => language.read(isEmptyWord(text) ? "" : text);
  const listed = terms.tests.map(({ text }) => read(text.trim()) ?? { word: text.trim(), isIn: false });
  const examples = (): { word: string; isIn: boolean }[] => {
    const [words, others] = [[[]] as string[][], [] as string[]];
    for (const word of words) {
      if (others.length >= count || words.length > 2000) break;
      if (read(wordText(word))?.isIn === false) others.push(wordText(word));
      words.push(...language.letters.map((letter) => [...word, letter]));
    }
    return [
      ...language.shortest(count).map((word) => ({ word: wordText(word), isIn: true })),
      ...others.map((word) => ({ word, isIn: false })),
    ];
  };
  const model = listed.length > 0 ? listed : examples();
  const needed = (isIn: boolean): number => model.filter((own) => own.isIn === isIn).length;
  demanded(terms, {});
  return {
    instructions:
      listed.length > 0
        ? say`Write ${"in:"} or ${"out:"} before each word: ${listed.flatMap(({ word }, i) => say`${[i > 0 ? ", " : ""]}${shownWord(word)}`)}.`
        : say`Give ${counted(needed(true), "word")} in the language, and ${needed(false)} over its alphabet that ${[needed(false) === 1 ? "is" : "are"]} not.`,
    template: model
      .map(({ word, isIn }) => (listed.length > 0 ? `?: ${shownWord(word)}` : isIn ? "in:" : "out:"))
      .join("\n"),
    solution: () => model.map(({ word, isIn }) => `${isIn ? "in" : "out"}: ${shownWord(word)}`).join("\n"),
    judge(answer: Source): Judgement {
      const [report, claims] = [new Report(answer), new Map<string, boolean>()];
      let fault: Judgement | undefined;
      for (const line of linesOf(answer)) {
        const [, side, text = ""] = /^(in|out|\?)\s*:\s*(.*)$/i.exec(line.text) ?? [];
        if (side === undefined)
          report.error(
            line,
            "this line has neither in: nor out:",
            "Write one word a line, as in in: abba. The empty word is ε.",
          );
        if (side === undefined || side === "?" || text === "") continue;
        const [found, isIn] = [read(text) ?? listed.find(({ word }) => word === text), side.toLowerCase() === "in"];
        if (!found) fault ??= wrong(say`${text} has a symbol that is not in the alphabet.`, text);
        else if (found.isIn !== isIn)
          fault ??= wrong(say`${shownWord(found.word)} is ${[isIn ? "not " : ""]}in the language.`, found.word);
        else claims.set(found.word, isIn);
      }
      report.finish();
      const unsorted = listed.find(({ word }) => !claims.has(word));
      const lacking = [true, false].find(
        (isIn) => [...claims.values()].filter((own) => own === isIn).length < needed(isIn),
      );
      return (
        fault ??
        (unsorted && wrong(say`${shownWord(unsorted.word)} is not sorted yet.`)) ??
        (lacking === undefined
          ? correct(say`Every word is on its right side.`)
          : wrong(
              say`So far so good, but ${counted(needed(lacking), "different word")} must follow ${lacking ? "in:" : "out:"}.`,
            ))
      );
    },
  };
}

/** The pieces of a value, without what is only spelling. A set's are sorted. */
function piecesOf(written: string, depth = 1): string[] {
  checkNesting(depth);
  const text = written
    .trim()
    .toLowerCase()
    .replace(/(?<=\p{L})\.$/u, "")
    .replaceAll("->", "→")
    .replace(/^∅$/, "{}");
  const [, members] = /^\{(.*)\}$/s.exec(text) ?? [];
  if (members !== undefined)
    return [
      "{",
      ...new Set(
        members
          .split(members.includes(",") ? "," : /\s/)
          .map((member) => piecesOf(member, depth + 1).join(""))
          .filter(Boolean)
          .sort(),
      ),
    ];
  return (text.match(/\d+(?:\.\d+)?|\p{L}+|[^\s,]/gu) ?? []).map((piece) =>
    isEmptyWord(piece) ? "ε" : piece.includes(".") && /^\d/.test(piece) ? `${Number(piece)}` : piece,
  );
}

/** Types are equal if they differ only in the names of their variables. */
function asType(text: string): string | undefined {
  try {
    const [question] = readTypeSheet(text).questions;
    return question?.kind === "type" ? formatTerm(tidied(question.type)) : undefined;
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

/** Each line of the reference is an answer that is accepted. */
export function valueProblem(terms: Terms): Problem {
  const accepted = linesOf(terms.reference).map(({ text }) => text);
  demanded(terms, {});
  return {
    instructions: say`Give a short answer.`,
    template: "",
    solution: () => accepted[0] ?? "",
    judge(answer: Source): Judgement {
      const text = linesOf(answer)
        .map((line) => line.text)
        .join(" ");
      const given = piecesOf(text);
      const matches = (right: string): boolean => {
        const wanted = piecesOf(right);
        const glue =
          wanted.every(({ length }) => length === 1) || (wanted.length === 1 && !/\d/.test(right)) ? "" : " ";
        return (
          given.join(glue) === wanted.join(glue) ||
          (/[α-δ×→]/.test(right) && asType(right) !== undefined && asType(right) === asType(text))
        );
      };
      if (accepted.some(matches)) return correct(say`That is the answer.`);
      const wanted = piecesOf(accepted[0] ?? "");
      if (wanted[0] === "{")
        return wrong(
          given[0] === "{"
            ? say`Of your ${counted(given.length - 1, "member")}, ${given.filter((own) => !wanted.includes(own)).length} should not be there, and ${wanted.filter((own) => !given.includes(own)).length} more should.`
            : say`The answer is a set. Write it in braces.`,
        );
      const agreed = wanted.findIndex((piece, i) => piece !== given[i]);
      if (wanted.length > 1 && agreed !== 0)
        return wrong(
          agreed < 0
            ? say`It starts well, but goes on too long.`
            : say`It is right as far as ${given.slice(0, agreed).join(" ")}, and then it is not.`,
        );
      return wrong(
        /^\d+$/.test(accepted[0] ?? "") && !/^\d+$/.test(text)
          ? say`The answer is a whole number.`
          : say`${text.slice(0, 80)} is not the answer.`,
      );
    },
  };
}
