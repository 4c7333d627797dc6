/** Reads an `%%exercise` cell. The magic, and the commands that hand out and grade notebooks, all go through here. */
import { hashOf } from "../../lib/exercise/chance.js";
import { type Exercise, EXERCISE_KINDS, type ExerciseKind, problemOf } from "../../lib/exercise/exercise.js";
import { DEFAULT_SIZE, GENERATED_KINDS, generateProblem, LARGEST_SIZE } from "../../lib/exercise/generate.js";
import { plainText } from "../../lib/exercise/judgement.js";
import { DEFAULT_COMPARED_LENGTH } from "../../lib/exercise/languages.js";
import { seal, unseal } from "../../lib/exercise/seal.js";
import { known } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { Source, splitLines } from "../../lib/text/source.js";
import { PLUS } from "./automaton-definition.js";
import type { MagicCell } from "./cell.js";
import { SYMBOLS } from "./grammar-options.js";
import { EXPECT_ERROR, LATEX, LIMIT_OPTIONS } from "./magic.js";
import { Arguments, choice, choiceList, flag, number, numberFromZero, type Option } from "./options.js";

const DEMANDS =
  "deterministic minimal ll1 lr0 slr1 lalr1 lr1 cnf gnf no-epsilon no-unit reduced no-left-recursion regular unambiguous leftmost rightmost s-attributed l-attributed".split(
    " ",
  );

const KIND = choice("kind", EXERCISE_KINDS, "What the answer is.");
const DEMAND = choiceList("demand", DEMANDS, "What else the answer must be.");
const LENGTH = number(
  "length",
  "N",
  "The longest words on which grammars and pushdown automata are compared.",
  DEFAULT_COMPARED_LENGTH,
);
const COUNT: Option<number> = {
  ...number("count", "N", "", 2),
  help: "For words: how many of each sort, by default 2. For code: the most instructions allowed.",
};
const METHOD = choice("method", ["lr0", "slr", "lalr", "lr1"], "The method of an LR table. Default: slr.");
const FORM = choice("form", ["pascal", "tac", "postfix", "stack", "acc"], "What code is written in. Default: pascal.");
const POINTS = number("points", "N", "What it is worth when it is graded.", 1, false);
const GENERATE = flag("generate", "Makes up the problem, in place of a reference.");
const SEED = numberFromZero("seed", "N", "Which problem to make up.", 1);
const SIZE = number("size", "N", `Its nonterminals or states, from 2 to ${LARGEST_SIZE}.`, DEFAULT_SIZE);
const EXAM = flag("exam", "There is no reference, and answers are not checked.");

/** Those that a student's copy keeps. */
const PUBLIC_OPTIONS: readonly Option[] = [KIND, DEMAND, LENGTH, COUNT, METHOD, FORM, POINTS, PLUS, SYMBOLS];
export const EXERCISE_OPTIONS: readonly Option[] = [...PUBLIC_OPTIONS, GENERATE, SEED, SIZE, EXAM];

export interface ExerciseCell {
  readonly name: string;
  readonly kind: ExerciseKind;
  readonly points: number;
  /** All that the student is told, the given grammar included. */
  readonly statement: string;
  readonly hints: readonly string[];
  /** Missing in an exam. */
  readonly exercise?: Exercise;
  readonly isSealed: boolean;
  readonly isGenerated: boolean;
  readonly header: string;
  readonly diagnostics: readonly never[];
}

const indented = (text: string): string => text.replace(/^/gm, "    ");

/** A student's name gives a generated exercise a seed of that student's own. */
export function readExerciseCell(cell: MagicCell, student?: string): ExerciseCell {
  const given = new Arguments(
    "exercise",
    [...EXERCISE_OPTIONS, choiceList("show", ["solution"], ""), LATEX, EXPECT_ERROR, ...LIMIT_OPTIONS],
    cell.arguments(),
  );
  const refuse = (message: string, hint: string): never => {
    throw ReadError.of(message, hint, cell.name.location);
  };
  const name =
    given.positional[0]?.text ??
    refuse("an exercise needs a name", "Write %%exercise NAME. Its answer has the same one.");
  const kind = given.get(KIND) ?? refuse("an exercise needs --kind", `The kinds are ${EXERCISE_KINDS.join(", ")}.`);
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.'-]*$/u.test(name))
    refuse(`${name} cannot be the name of an exercise`, "Use letters, digits, dots, _ and -.");
  const [[text, written, ...rest], isGenerated] = [cell.parts, given.get(GENERATE)];
  const [opening = "", ...hints] = known(text)
    .typed.split(/^Hint: */im)
    .map((part) => part.trimEnd().replace(/^\s*\n/, ""));
  const demands = [
    ...new Set([...given.get(DEMAND), ...(isGenerated && kind === "automaton" ? ["deterministic"] : [])]),
  ];
  const words = PUBLIC_OPTIONS.flatMap((option) =>
    (option === DEMAND
      ? demands.length > 0
        ? [demands.join()]
        : []
      : given.occurrences(option).map((own) => own.text)
    ).map((value) => `--${option.name} ${value}`),
  );
  const common = {
    name,
    kind,
    points: given.get(POINTS),
    header: ["%%exercise", name, ...words].join(" "),
    isGenerated,
    diagnostics: [],
  };
  if (given.get(EXAM)) return { ...common, statement: opening, hints, isSealed: true };

  const hasReference = written !== undefined && written.text.trim() !== "";
  if (isGenerated && !GENERATED_KINDS.has(kind))
    refuse(
      `a problem of the kind ${kind} cannot be generated`,
      `These can: ${[...GENERATED_KINDS.keys()].join(", ")}.`,
    );
  if (isGenerated && (given.get(SIZE) < 2 || given.get(SIZE) > LARGEST_SIZE))
    refuse(`--size must be from 2 to ${LARGEST_SIZE}`, "It counts nonterminals, or states.");
  if (isGenerated === hasReference)
    refuse(
      isGenerated ? "a generated exercise takes no reference" : "this exercise has no reference",
      isGenerated ? "Remove it, or --generate." : "Write it after a line ---.",
    );
  const secrets = written && unseal(written);
  const made = isGenerated
    ? generateProblem(kind, given.get(SEED) + (student === undefined ? 0 : hashOf(student)), given.get(SIZE))
    : secrets;
  const tests = rest.flatMap(({ typed, origin }) =>
    splitLines(typed).map((line, i) => new Source(line, { firstLine: (origin.firstLine ?? 1) + i })),
  );
  const exercise: Exercise = {
    kind,
    demands,
    reference: made ? new Source(made.reference) : known(written),
    tests: (made?.tests.map((line) => new Source(line)) ?? tests).filter((test) => test.text.trim() !== ""),
    length: given.get(LENGTH),
    count: given.has(COUNT) ? given.get(COUNT) : undefined,
    method: given.get(METHOD),
    form: given.get(FORM),
    plus: given.get(PLUS),
    symbols: given.get(SYMBOLS),
  };
  const shown = secrets
    ? undefined
    : (problemOf(exercise).given ?? (isGenerated ? exercise.reference.text : undefined));
  const statement = [
    opening || (isGenerated ? known(GENERATED_KINDS.get(kind)) : ""),
    ...(shown ? [indented(shown)] : []),
  ].join("\n\n");
  return { ...common, statement, hints: secrets?.hints ?? hints, exercise, isSealed: secrets !== undefined };
}

export function studentsCell({ header, statement, hints, exercise }: ExerciseCell, isExam: boolean): string {
  if (!exercise || isExam)
    return `${header} --exam\n${statement}${exercise ? `\n\n${plainText(problemOf(exercise).instructions)}` : ""}`;
  return `${header}\n${statement}\n---\n${seal({ reference: exercise.reference.typed, tests: exercise.tests.map(({ typed }) => typed), hints })}`;
}
