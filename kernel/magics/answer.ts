import { checkAnswer } from "../../lib/exercise/exercise.js";
import { type Judgement, plainText, say } from "../../lib/exercise/judgement.js";
import { known } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import type { Source } from "../../lib/text/source.js";
import { didYouMean } from "../../lib/text/spelling.js";
import { judgementView } from "../present/exercise.js";
import { type MagicCell, parseCell } from "./cell.js";
import { readExerciseCell } from "./exercise-cell.js";
import type { Magic } from "./magic.js";

/** Inputs that a student leaves after a line `---` are no part of the answer. */
export const answerIn = (cell: MagicCell): Source => known(cell.parts[0]);

export const answerMagic: Magic = {
  name: "answer",
  operand: "[NAME]",
  summary:
    "Checks an answer to the exercise of that name, or else to the latest. A wrong answer does not fail the cell.",
  takesDefinition: true,
  standsAlone: true,
  options: [],
  sections: [],
  examples: [
    "%%exercise pairs --kind grammar\nWrite a grammar for the words of n letters a and then n letters b.\n---\nS -> a S b | ε",
    "%%answer pairs\nS -> a S b | a b",
  ],

  run({ operand, environment: { definitions }, cell }) {
    const all = definitions.all.filter(({ exercise }) => exercise !== undefined);
    const stored = all.findLast(({ exercise }) => operand === undefined || exercise === operand.text);
    if (stored === undefined)
      throw ReadError.of(
        `there is no exercise${operand ? ` called ${operand.text}` : ""}`,
        didYouMean(
          operand?.text ?? "",
          all.flatMap(({ exercise }) => exercise ?? []),
          "Run its %%exercise cell first.",
        ),
        (operand ?? cell.name).location,
      );
    const { exercise, name } = definitions.reading(stored, {
      read: ({ typed }) => readExerciseCell(known(parseCell(typed))),
    });
    const judgement: Judgement = exercise
      ? checkAnswer(exercise, answerIn(cell))
      : { status: "unchecked", message: say`This is an exam. Save the notebook, and hand it in.` };
    const { status, counterexample = null, message, details = [], diagnostics } = judgement;
    return {
      diagnostics,
      view: () => judgementView(judgement),
      json: () => ({
        name,
        correct: status === "unchecked" ? null : status === "correct",
        counterexample,
        status,
        message: plainText(message),
        details: details.map(plainText),
      }),
    };
  },
};
