/** What a magic declares, and the options that all of them share. */
import { DEFAULT_LIMITS } from "../../lib/text/budget.js";
import type { Diagnostic } from "../../lib/text/diagnostic.js";
import { DEFAULT_ROWS } from "../present/notation.js";
import type { Document } from "../view/document.js";
import { DEFAULT_OUTPUT_MB } from "../view/render.js";
import type { Call } from "./call.js";
import { choiceList, flag, number, type Option, text, texts } from "./options.js";

export interface Section {
  readonly name: string;
  readonly help: string;
  /** How it appears when `--show` is not given. */
  readonly byDefault: "open" | "folded" | "hidden";
  /** An option that asks for this section too, without hiding the others. */
  readonly openedBy?: Option;
  /** Whether that option hides the others after all. */
  readonly alone?: boolean;
}

/** Both forms are made only when asked for, so that `--json` draws nothing. */
export interface Result {
  readonly view: () => Document;
  readonly json: () => object;
  readonly diagnostics?: readonly Diagnostic[];
  /** An error that fails the cell after its result has been shown, as when a program stops halfway. */
  readonly fault?: Diagnostic;
}

export interface Magic {
  readonly name: string;
  /** What follows the name, apart from options: `[NAME]`. */
  readonly operand?: string;
  readonly summary: string;
  /** Whether it takes a definition and inputs, and with them the shared options. */
  readonly takesDefinition: boolean;
  /** Whether all that it reads must be in the cell, so that it takes no --file and no --input. */
  readonly standsAlone?: boolean;
  readonly options: readonly Option[];
  readonly sections: readonly Section[];
  /** Whole cells. The specs run them. */
  readonly examples: readonly string[];
  /** Loads what this call needs and most do not. */
  readonly prepare?: (call: Call) => Promise<void>;
  readonly run: (call: Call) => Result;
}

export const STEPS = flag("steps", "Shows the working, with the reason for each step.");
export const LATEX = flag("latex", "Gives the open sections as LaTeX source.");
export const INPUT = texts("input", "TEXT", "An input to try, like a line after ---. May be repeated.");
export const FILE = text("file", "PATH", "Reads the definition from a file.");
export const AS = text("as", "NAME", "Stores the result under this name.");
export const EMIT_FILE = text("emit-file", "PATH", "Writes what is generated to a file.");
export const ENCODING = text("encoding", "NAME", "The encoding of that file, such as windows-1250.");
export const EXPECT_ERROR = flag("expect-error", "Shows an error as the cell's result, and lets the cell succeed.");
export const MAX_ROWS = number(
  "max-rows",
  "N",
  "Rows shown of each table, and the size of what is drawn.",
  DEFAULT_ROWS,
);
export const MAX_OUTPUT = number("max-output", "MB", "Size of the output.", DEFAULT_OUTPUT_MB, false);
export const MAX_TIME = number("max-time", "SECONDS", "Time for the cell.", DEFAULT_LIMITS.time, false);
export const MAX_SIZE = number("max-size", "MB", "Size of the definition.", DEFAULT_LIMITS.size, false);
export const MAX_NESTING = number(
  "max-nesting",
  "N",
  "Depth of brackets, operators or statements in the definition.",
  DEFAULT_LIMITS.nesting,
);
export const MAX_STATES = number(
  "max-states",
  "N",
  "States of an automaton, or strings in a set of lookaheads.",
  DEFAULT_LIMITS.states,
);

export const LIMIT_OPTIONS: readonly Option[] = [MAX_ROWS, MAX_OUTPUT, MAX_TIME, MAX_SIZE, MAX_NESTING, MAX_STATES];

export function showOption(magic: Magic): Option<string[]> {
  return choiceList(
    "show",
    magic.sections.map((section) => section.name),
    "Shows these sections and no others.",
  );
}

export function sharedOptions(magic: Magic): Option[] {
  if (magic.standsAlone)
    return [...(magic.sections.length > 0 ? [showOption(magic)] : []), LATEX, EXPECT_ERROR, ...LIMIT_OPTIONS];
  return magic.takesDefinition
    ? [showOption(magic), STEPS, LATEX, INPUT, FILE, ENCODING, EXPECT_ERROR, ...LIMIT_OPTIONS]
    : [LATEX, EXPECT_ERROR];
}

export function optionsOf(magic: Magic): Option[] {
  return [...magic.options, ...sharedOptions(magic)];
}

export function spelling(magic: Magic): string {
  return `${magic.takesDefinition ? "%%" : "%"}${magic.name}`;
}
