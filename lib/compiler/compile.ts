/** The front end: text in, a checked program out. */
import { checkSize } from "../text/budget.js";
import { type Diagnostic, Report } from "../text/diagnostic.js";
import { Source } from "../text/source.js";
import { checkProgram } from "./check/check.js";
import type { CheckOptions } from "./check/environment.js";
import type { Program } from "./check/program.js";
import { generate } from "./code/generate.js";
import { type Parsed, parsePascal } from "./front/parse.js";
import type { Run } from "./run/machine.js";
import { type MachineOptions, VirtualMachine } from "./run/vm.js";

export interface PascalReading extends Parsed {
  readonly source: Source;
  readonly program: Program;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Text from a word processor is folded to plain signs, but not inside strings that have plain quotes, where a program
 * must print what was typed.
 */
function sourceOf(text: string | Source): Source {
  return Source.of(text).keeping(/\{[^}]*\}|\(\*.*?\*\)|\/\/.*|('[^']*')/g);
}

/** Throws a {@link ReadError} with the errors of the first phase that has any. */
export function readPascal(text: string | Source, options: CheckOptions = {}): PascalReading {
  const source = sourceOf(text);
  checkSize(source.text.length);
  const parsed = parsePascal(new Report(source));
  return { ...parsed, source, ...checkProgram(parsed.syntax, source, options) };
}

export function runPascal(text: string | Source, options: CheckOptions & MachineOptions = {}): Run {
  return new VirtualMachine(generate(readPascal(text, options).program), options).run();
}
