/** The thread that opens submissions and checks their answers. It runs nothing that they hold. */
import { statSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { checkAnswer } from "../../lib/exercise/exercise.js";
import type { Judgement } from "../../lib/exercise/judgement.js";
import { withLimits } from "../../lib/text/budget.js";
import { entryOf, known } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { Source } from "../../lib/text/source.js";
import { answerIn } from "../magics/answer.js";
import { parseCell } from "../magics/cell.js";
import { type ExerciseCell, readExerciseCell } from "../magics/exercise-cell.js";
import { markCells, STUDENT_KEY } from "./handouts.js";
import { openNotebook } from "./load.js";
import { textAt } from "./notebook.js";

const LARGEST_MB = 100;

export interface GraderSetup {
  /** The text of each exercise's cell in the lecturer's copy, by name. */
  readonly cells: ReadonlyMap<string, string>;
  readonly seconds: number;
  readonly encoding?: string;
}

export type GraderJob =
  { readonly path: string } | { readonly name: string; readonly answer: string; readonly student?: string };

export interface Submission {
  readonly student?: string;
  /** For each exercise, the texts of the cells that answer it. */
  readonly answers: ReadonlyMap<string, readonly string[]>;
  readonly damage?: string;
}

export interface Checked {
  readonly statement: string;
  readonly judgement: Judgement;
}

const { cells, seconds, encoding } = workerData as GraderSetup;
const shared = new Map<string, ExerciseCell>();

async function open(path: string): Promise<Submission> {
  const answers = new Map<string, string[]>();
  try {
    const status = statSync(path);
    if (!status.isFile() || status.size > LARGEST_MB * 1e6)
      return { answers, damage: `it is not a file of ${LARGEST_MB} MB or less` };
    const { notebook } = await openNotebook(path, encoding);
    for (const { role, name, parsed } of markCells(notebook))
      if (role === "answer" && parsed) entryOf(answers, name, () => []).push(answerIn(parsed).typed);
    return { answers, student: textAt(notebook.metadata, STUDENT_KEY) };
  } catch (error) {
    return { answers, damage: error instanceof ReadError ? error.diagnostics[0]?.message : String(error) };
  }
}

function check(name: string, answer: string, student?: string): Checked {
  const read = (): ExerciseCell => readExerciseCell(known(parseCell(known(cells.get(name)))), student);
  const { exercise, statement } = student === undefined ? entryOf(shared, name, read) : read();
  return {
    statement,
    judgement: withLimits({ time: seconds }, () => checkAnswer(known(exercise), new Source(answer, { firstLine: 2 }))),
  };
}

parentPort?.on("message", (job: GraderJob) => {
  if ("path" in job) void open(job.path).then((submission) => parentPort?.postMessage(submission));
  else parentPort?.postMessage(check(job.name, job.answer, job.student));
});
parentPort?.postMessage("ready");
