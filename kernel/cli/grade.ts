import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { groupBy } from "../../lib/text/collections.js";
import { writeAtomically } from "../atomic.js";
import { gradeAll, type Graded } from "../notebook/grade.js";
import { kindOf, stemOf } from "../notebook/load.js";
import { judgementView, statementView } from "../present/exercise.js";
import { count, listing, muted, note, paragraph, section, verdict } from "../view/build.js";
import { writeCsv } from "../view/csv.js";
import type { Document } from "../view/document.js";
import { writePage } from "../view/html.js";
import { CommandError, tell, WRONG_CALL } from "./failure.js";
import { expandFolders, fileNames, open, requireExisting } from "./inputs.js";
import { withProgress } from "./progress.js";

export interface GradeOptions {
  readonly out: string;
  readonly maxTime: string;
  readonly encoding?: string;
}

const LONGEST_ANSWER = 5000;

function notebooksUnder(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !/^(?:\.|__MACOSX$|readme\.md$)/i.test(name),
  );
  return entries
    .flatMap((entry) =>
      entry.isDirectory()
        ? notebooksUnder(join(folder, entry.name))
        : kindOf(entry.name) === "script"
          ? []
          : join(folder, entry.name),
    )
    .sort();
}

/** A student is known by the name of the file, or by that of its folder if each has a folder. */
function studentNames(paths: readonly string[]): string[] {
  const folders = paths.map((path) => basename(dirname(resolve(path))));
  const [byStem, byFolder] = [groupBy(paths, stemOf), groupBy(folders, (folder) => folder)];
  const hasFolders = paths.length > 1 && byFolder.size === paths.length;
  return paths.map((path, i) =>
    hasFolders
      ? (folders[i] ?? "")
      : byStem.get(stemOf(path))?.length === 1
        ? stemOf(path)
        : `${folders[i] ?? ""}/${stemOf(path)}`,
  );
}

const sumOf = ({ marks }: Graded, field: "points" | "outOf"): number =>
  Number(marks.reduce((sum, mark) => sum + mark[field], 0).toFixed(6));

function feedbackOf(graded: Graded): Document {
  return [
    verdict("info", `${sumOf(graded, "points")} of ${count(sumOf(graded, "outOf"), "point")}.`),
    ...graded.notes.map((text) => note("warning", paragraph(text))),
    ...graded.marks.map(({ name, statement, answer, judgement, points, outOf }) =>
      section(
        [name, muted(`: ${points} of ${outOf}`)],
        [
          ...statementView(statement),
          ...(judgement.status === "blank"
            ? []
            : [
                paragraph(muted("Your answer:")),
                listing(answer.length > LONGEST_ANSWER ? `${answer.slice(0, LONGEST_ANSWER)}…` : answer.trimEnd()),
              ]),
          ...judgementView(judgement),
        ],
      ),
    ),
  ];
}

export async function grade(
  masterPath: string,
  given: readonly string[],
  { out, maxTime, encoding }: GradeOptions,
): Promise<void> {
  const seconds = Number(maxTime);
  if (!(seconds > 0 && seconds < 1e6)) throw new CommandError("--max-time needs a number of seconds", WRONG_CALL);
  requireExisting([masterPath]);
  const master = await open(masterPath, encoding);
  const paths = expandFolders(
    given,
    (folder) => notebooksUnder(folder).filter((path) => resolve(path) !== resolve(masterPath)),
    "submissions",
  );
  let done = 0;
  const all = await withProgress((report) =>
    gradeAll(master, paths, { seconds, encoding }, () => report(`Graded ${++done} of ${paths.length}`)),
  );
  const names = studentNames(paths);
  const pages = fileNames(names).map((name) => `feedback/${name}.html`);
  for (const [i, graded] of all.entries()) {
    writeAtomically(
      join(out, pages[i] ?? ""),
      writePage(`${stemOf(masterPath)}: ${names[i] ?? ""}`, feedbackOf(graded)),
    );
    for (const text of graded.notes) tell(`warning: ${graded.path}: ${text}`);
  }
  const rows = all.map((graded, i) => [
    names[i] ?? "",
    sumOf(graded, "points"),
    sumOf(graded, "outOf"),
    ...graded.marks.map(({ points }) => points),
    graded.student ?? "",
    relative(".", graded.path),
    pages[i] ?? "",
    graded.notes.join(" "),
  ]);
  writeAtomically(
    join(out, "grades.csv"),
    writeCsv([
      [
        "student",
        "total",
        "out of",
        ...(all[0]?.marks.map(({ name }) => name) ?? []),
        "made for",
        "file",
        "feedback",
        "notes",
      ],
      ...rows,
    ]),
  );
  tell(`Graded ${count(all.length, "submission")}. The marks are in ${join(out, "grades.csv")}`);
}
