/** Checks a class's submissions against the lecturer's copy. */
import { say } from "../../lib/exercise/judgement.js";
import { entryOf } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import type { ExerciseCell } from "../magics/exercise-cell.js";
import type { Checked, GraderSetup, Submission } from "./grader.js";
import { exercisesOf, markCells } from "./handouts.js";
import type { NotebookFile } from "./load.js";
import { Pool } from "./pool.js";

/** A thread that ignores its time limit is stopped after so many more seconds. */
const GRACE = 3;
const SECONDS_TO_OPEN = 30;
/** Of several cells that answer one exercise, so many are looked at, from the last. */
const MOST_CELLS = 3;

export interface Mark extends Checked {
  readonly name: string;
  readonly answer: string;
  readonly points: number;
  readonly outOf: number;
}

export interface Graded {
  readonly path: string;
  /** Whom the copy was made for. */
  readonly student?: string;
  readonly marks: readonly Mark[];
  readonly notes: readonly string[];
}

export async function gradeAll(
  master: NotebookFile,
  paths: readonly string[],
  settings: Omit<GraderSetup, "cells">,
  onGraded: () => void,
): Promise<Graded[]> {
  const exercises = exercisesOf(master.notebook);
  if (exercises.size === 0)
    throw ReadError.of(`${master.path} has no exercise`, "Name the lecturer's copy first, and then the submissions.");
  if ([...exercises.values()].some(({ exercise }) => !exercise))
    throw ReadError.of(`${master.path} is an exam copy, with no references`, "Name the lecturer's own copy.");
  const cells = new Map(
    markCells(master.notebook).flatMap(({ role, name, cell }) =>
      role === "exercise" && exercises.has(name) ? [[name, cell.source] as const] : [],
    ),
  );
  const pool = new Pool(new URL("./grader.js", import.meta.url), { ...settings, cells } satisfies GraderSetup);
  const checked = new Map<string, Promise<Checked>>();

  const check = (
    { name, statement, isGenerated }: ExerciseCell,
    answer: string,
    student?: string,
  ): Promise<Checked> => {
    const job = { name, answer, student: isGenerated ? student : undefined };
    return entryOf(checked, JSON.stringify(job), async (): Promise<Checked> => {
      const attempt = await pool.run<Checked>(job, settings.seconds + GRACE);
      return attempt.failure === undefined
        ? attempt.result
        : { statement, judgement: { status: "wrong", message: say`It could not be checked: ${[attempt.failure]}.` } };
    });
  };
  /** The last answer that is not blank counts. */
  const markOf = async (exercise: ExerciseCell, { answers, student }: Submission): Promise<Mark> => {
    const left = (answers.get(exercise.name) ?? []).slice(-MOST_CELLS);
    for (;;) {
      const answer = left.pop() ?? "";
      const own = await check(exercise, answer, student);
      const { status } = own.judgement;
      if (status !== "blank" || left.length === 0)
        return {
          ...own,
          name: exercise.name,
          answer,
          points: status === "correct" ? exercise.points : 0,
          outOf: exercise.points,
        };
    }
  };
  const gradeOne = async (path: string): Promise<Graded> => {
    const attempt = await pool.run<Submission>({ path }, SECONDS_TO_OPEN);
    const submission: Submission =
      attempt.failure === undefined ? attempt.result : { answers: new Map(), damage: attempt.failure };
    const marks = await Promise.all(Array.from(exercises.values(), (exercise) => markOf(exercise, submission)));
    const { damage, answers, student } = submission;
    const notes = [
      ...(damage === undefined
        ? answers.size === 0
          ? ["The file has no answer cell."]
          : []
        : [`The file cannot be read: ${damage}.`]),
      ...[...answers]
        .slice(0, 50)
        .flatMap(([name, texts]) =>
          !exercises.has(name)
            ? [`There is no exercise called ${name}.`]
            : texts.length > 1
              ? [`${name} is answered ${texts.length} times, and the last counts.`]
              : [],
        ),
    ];
    return (onGraded(), { path, student, marks, notes });
  };

  const [graded, waiting] = [[] as Graded[], paths.entries()];
  const lane = async (): Promise<void> => {
    for (const [i, path] of waiting) graded[i] = await gradeOne(path);
  };
  try {
    await Promise.all(Array.from({ length: 32 }, lane));
    return graded;
  } finally {
    pool.close();
  }
}
