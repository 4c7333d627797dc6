import { problemOf } from "../../lib/exercise/exercise.js";
import { plainText } from "../../lib/exercise/judgement.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { hintsView, messageView, statementView } from "../present/exercise.js";
import { count, listing, muted, note, paragraph, remark, strong } from "../view/build.js";
import { EXERCISE_OPTIONS, readExerciseCell } from "./exercise-cell.js";
import type { Magic } from "./magic.js";

export const exerciseMagic: Magic = {
  name: "exercise",
  operand: "NAME",
  summary: "Sets an exercise: its text, then after --- the reference, then after another --- the test inputs.",
  takesDefinition: true,
  standsAlone: true,
  options: EXERCISE_OPTIONS,
  sections: [{ name: "solution", help: "A right answer, unless the exercise is sealed.", byDefault: "hidden" }],
  examples: [
    "%%exercise odd --kind regex\nWrite an expression for the binary words with an odd number of ones.\nHint: After the first one, ones come in pairs.\n---\n0*1(0|10*1)*",
    "%%exercise drill --kind follow --generate --seed 7",
  ],

  run(call) {
    const reading = readExerciseCell(call.cell);
    const { name, kind, points, statement, hints, exercise, isSealed } = reading;
    const problem = exercise && problemOf(exercise);
    if (isSealed && call.asksFor("solution"))
      throw ReadError.of(
        "this exercise is sealed",
        "Open its hints, or try an answer and read what it says.",
        call.cell.name.location,
      );
    const text = `${call.cell.name.location.excerpt}\n${call.cell.body.typed}`;
    call.environment.definitions.store({ kind: "exercise", exercise: name, text, settings: {} }, reading);
    return {
      view: () => [
        note(
          "info",
          paragraph(strong("Exercise ", name), points === 1 ? "" : muted(` (${count(points, "point")})`)),
          ...statementView(statement),
          ...(problem ? [remark(messageView(problem.instructions))] : []),
          ...hintsView(hints),
        ),
        ...call.section("solution", "Solution", () => (problem ? [listing(problem.solution().trimEnd())] : [])),
      ],
      json: () => ({
        name,
        kind,
        points,
        statement,
        hints,
        sealed: isSealed,
        instructions: problem && plainText(problem.instructions),
        template: problem?.template,
        solution: call.asksFor("solution") ? problem?.solution() : undefined,
      }),
    };
  },
};
