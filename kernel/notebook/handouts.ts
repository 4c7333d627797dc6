/** The lecturer's notebook as others get it: students with blank answers, and readers with folded solutions. */
import { checkAnswer, problemOf } from "../../lib/exercise/exercise.js";
import { plainText } from "../../lib/exercise/judgement.js";
import { withLimits } from "../../lib/text/budget.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { answerIn } from "../magics/answer.js";
import { type MagicCell, parseCell } from "../magics/cell.js";
import { type ExerciseCell, readExerciseCell, studentsCell } from "../magics/exercise-cell.js";
import { withStamp } from "./edits.js";
import { hasTag, type Notebook, type NotebookCell, SOLUTION_TAG } from "./notebook.js";

/** The key of the metadata that says whom a copy was made for. */
export const STUDENT_KEY = "parsebook_student";

export interface MarkedCell {
  readonly cell: NotebookCell;
  readonly role?: "exercise" | "answer";
  readonly name: string;
  readonly parsed?: MagicCell;
}

/** An answer with no name belongs to the exercise before it. */
export function markCells({ cells }: Notebook): MarkedCell[] {
  let latest = "";
  return cells.map((cell) => {
    const parsed = cell.type === "code" ? parseCell(cell.source) : undefined;
    const role = (["exercise", "answer"] as const).find((own) => own === parsed?.name.text);
    const words = role
      ? (parsed?.name.location.excerpt.normalize().trim().replace(/^%+ ?/, "").split(/\s+/).slice(1) ?? [])
      : [];
    const name =
      words
        .find(
          (word, i) =>
            !word.startsWith("-") && !/^--(?!generate|exam|latex|expect-error)[^=]*$/.test(words[i - 1] ?? ""),
        )
        ?.replace(/^(["'])(.*)\1$/, "$2") ?? latest;
    if (role === "exercise") latest = name;
    return { cell, role, name, parsed };
  });
}

const isMistake = ({ parsed }: MarkedCell): boolean =>
  parsed?.name.location.excerpt.includes("--expect-error") === true;

export function exercisesOf(notebook: Notebook, student?: string): Map<string, ExerciseCell> {
  const exercises = new Map<string, ExerciseCell>();
  for (const [index, marked] of markCells(notebook).entries()) {
    const { role, parsed, name } = marked;
    if (role !== "exercise" || !parsed || isMistake(marked)) continue;
    try {
      if (exercises.has(name)) throw ReadError.of(`two exercises are called ${name}`, "Rename one, and its answer.");
      exercises.set(
        name,
        withLimits({}, () => readExerciseCell(parsed, student)),
      );
    } catch (error) {
      throw error instanceof ReadError
        ? new ReadError([
            { severity: "error", message: `cell ${index + 1} is not a sound exercise` },
            ...error.diagnostics,
          ])
        : error;
    }
  }
  return exercises;
}

/** For each exercise, the lecturer's last answer to it, or else the solution that its reference gives. */
function solutionsOf(notebook: Notebook, exercises: ReadonlyMap<string, ExerciseCell>): Map<string, string> {
  const marked = markCells(notebook);
  return new Map(
    [...exercises].flatMap(([name, { exercise, isSealed }]) => {
      const parsed = marked.findLast((own) => own.role === "answer" && own.name === name)?.parsed;
      if (!exercise || isSealed) return [];
      const isWritten =
        parsed !== undefined && !["", problemOf(exercise).template].includes(answerIn(parsed).text.trim());
      return [[name, isWritten ? answerIn(parsed).typed : problemOf(exercise).solution()] as const];
    }),
  );
}

/** The exercises whose own solution does not pass. */
export function unsoundExercises(notebook: Notebook): string[] {
  const exercises = exercisesOf(notebook);
  return [...solutionsOf(notebook, exercises)].flatMap(([name, solution]) => {
    const { exercise } = exercises.get(name) ?? {};
    const judgement = exercise && withLimits({}, () => checkAnswer(exercise, solution));
    return judgement && judgement.status !== "correct"
      ? [`the solution of ${name} does not pass. ${plainText(judgement.message)}`]
      : [];
  });
}

export function forStudents(
  notebook: Notebook,
  { exam = false, student }: { readonly exam?: boolean; readonly student?: string } = {},
): Notebook {
  const [exercises, marked] = [exercisesOf(notebook, student), markCells(notebook)];
  const answerCells = new Map(
    marked
      .filter(({ role }) => role === "answer")
      .reverse()
      .map(({ name, cell }) => [name, cell]),
  );
  const blank = ({ name, exercise }: ExerciseCell): NotebookCell => ({
    type: "code",
    source: `%%answer ${name}\n${exercise ? problemOf(exercise).template : ""}`,
    metadata: { deletable: false },
  });
  const cells = marked.flatMap((own): NotebookCell[] => {
    const [{ cell, role, name }, reading] = [own, exercises.get(own.name)];
    if (role === "answer") return reading && answerCells.get(name) === cell ? [blank(reading)] : [];
    if (role !== "exercise" || !reading || isMistake(own)) return hasTag(cell, SOLUTION_TAG) ? [] : [cell];
    // The saved output stays only if it is what the student's cell would show.
    const outputs = exam || reading.isGenerated || /^.*--show/.test(cell.source.trim()) ? undefined : cell.outputs;
    const metadata = { ...cell.metadata, deletable: false, editable: false, jupyter: { source_hidden: true } };
    return [
      { ...cell, source: studentsCell(reading, exam), outputs, metadata },
      ...(answerCells.has(name) ? [] : [blank(reading)]),
    ];
  });
  return withStamp({ cells, metadata: { ...notebook.metadata, [STUDENT_KEY]: student } }, undefined);
}

/** An exercise shows only its output, since its source holds the reference. Those tagged `show-source` are left alone. */
export function forReaders(notebook: Notebook, withSolutions: boolean): Notebook {
  const marked = markCells(notebook).map((own) =>
    hasTag(own.cell, "show-source") || isMistake(own) ? { ...own, role: undefined } : own,
  );
  const own = { ...notebook, cells: marked.filter(({ role }) => role).map(({ cell }) => cell) };
  const exercises = exercisesOf(own);
  const solutions = withSolutions ? solutionsOf(own, exercises) : new Map<string, string>();
  const cells = marked.flatMap(({ cell, role, name }): NotebookCell[] => {
    if (role === undefined) return withSolutions || !hasTag(cell, SOLUTION_TAG) ? [cell] : [];
    if (role === "answer") return [];
    const [tags, solution] = [
      Array.isArray(cell.metadata.tags) ? (cell.metadata.tags as unknown[]) : [],
      solutions.get(name),
    ];
    const isShown = (cell.outputs?.length ?? 0) > 0 && (withSolutions || !/^.*--show/.test(cell.source.trim()));
    return [
      isShown
        ? { ...cell, metadata: { tags: [...tags, "remove-input"] } }
        : { type: "raw", source: `Exercise ${name}\n\n${exercises.get(name)?.statement ?? ""}`, metadata: { tags } },
      ...(solution === undefined
        ? []
        : [
            {
              type: "raw",
              source: solution,
              metadata: { tags: [...tags.filter((tag) => tag === "remove-cell"), SOLUTION_TAG] },
            } as const,
          ]),
    ];
  });
  return { ...notebook, cells };
}
