/** An exercise, and how an answer to it is checked. */
import { asRefusal, checkSize, LimitError } from "../text/budget.js";
import { memoised } from "../text/collections.js";
import { ReadError } from "../text/diagnostic.js";
import { Source } from "../text/source.js";
import { codeProblem, lexProblem, translationProblem } from "./behaviour.js";
import { itemsProblem, lrTableProblem } from "./bottom-up.js";
import { type Judgement, linesOf, type Problem, say, type Terms } from "./judgement.js";
import { automatonProblem, grammarProblem, pushdownProblem, regexProblem } from "./languages.js";
import { valueProblem, wordsProblem } from "./short-answers.js";
import { derivationProblem, llTableProblem, setsProblem } from "./top-down.js";

const PROBLEMS = {
  regex: regexProblem,
  automaton: automatonProblem,
  grammar: grammarProblem,
  pushdown: pushdownProblem,
  words: wordsProblem,
  first: (terms: Terms) => setsProblem(terms, "FIRST"),
  follow: (terms: Terms) => setsProblem(terms, "FOLLOW"),
  lltable: llTableProblem,
  items: itemsProblem,
  lrtable: lrTableProblem,
  derivation: derivationProblem,
  translation: translationProblem,
  lex: lexProblem,
  code: codeProblem,
  value: valueProblem,
} as const;

export type ExerciseKind = keyof typeof PROBLEMS;
export const EXERCISE_KINDS = Object.keys(PROBLEMS) as ExerciseKind[];

export interface Exercise extends Terms {
  readonly kind: ExerciseKind;
}

/** Throws if the reference cannot be read, or does not suit the kind. */
export const problemOf = memoised((exercise: Exercise): Problem => PROBLEMS[exercise.kind](exercise));

/** Whatever is wrong with the answer is in the judgement. */
export function checkAnswer(exercise: Exercise, text: string | Source): Judgement {
  const [problem, answer] = [problemOf(exercise), Source.of(text)];
  const squeezed = (source: Source): string =>
    linesOf(source)
      .map((line) => line.text.replace(/\s/g, ""))
      .join("");
  if (
    ["", squeezed(new Source(problem.template))].includes(squeezed(answer)) &&
    squeezed(answer) !== squeezed(new Source(problem.solution()))
  )
    return { status: "blank", message: problem.instructions };
  try {
    checkSize(answer.text.length);
    return problem.judge(answer);
  } catch (thrown) {
    const error = asRefusal(thrown);
    if (error instanceof LimitError)
      return { status: "wrong", message: say`It could not be checked: ${[error.diagnostics[0]?.message ?? ""]}.` };
    if (error instanceof ReadError)
      return { status: "unreadable", message: problem.instructions, diagnostics: error.diagnostics };
    throw error;
  }
}
