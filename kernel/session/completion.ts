/** What Tab offers: on a magic's line, in its notation, and in TypeScript. */
import { readdirSync } from "node:fs";
import { DIRECTIVE_NAMES } from "../../lib/grammar/notation/declarations.js";
import { type MagicCell, parseCell } from "../magics/cell.js";
import { LEX } from "../magics/lex-definition.js";
import { optionsOf } from "../magics/magic.js";
import { MAGIC_NAMES } from "../magics/names.js";
import type { Option } from "../magics/options.js";
import { KINDS, magicNamed } from "../magics/registry.js";
import { type CellRunner, TYPESCRIPT_OPTIONS } from "./cell-runner.js";
import { headerBefore, lineBefore, PATH_BEFORE, valueAt } from "./cursor.js";
import type { Completion } from "./messages.js";
import { grammarOf, takesGrammar } from "./symbols.js";

type Candidates = readonly [typed: string, candidates: readonly string[]];

/** By their names in LaTeX. */
const SIGNS = new Map(
  `epsilon ε varepsilon ε to → rightarrow → emptyset ∅ times × cdot · bullet • uparrow ↑ leq ≤ geq ≥ neq ≠ alpha α beta β
  gamma γ delta δ lambda λ _0 ₀ _1 ₁ _2 ₂ _3 ₃`
    .split(/(?<=\P{ASCII})\s+/u)
    .map((pair) => [`\\${pair.slice(0, -2)}`, pair.slice(-1)]),
);
/** The other three stand inside a rule, or in a yacc file. */
const DIRECTIVES = [...DIRECTIVE_NAMES, "prec", "empty", "token"].map((name) => `%${name}`);
const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1250", "windows-1252", "iso-8859-2"];

function propertyNames(value: unknown): string[] {
  const names: string[] = [];
  let holder = value === undefined || value === null ? null : (Object(value) as object);
  for (; holder !== null && holder !== Object.prototype; holder = Reflect.getPrototypeOf(holder)) {
    if (!(holder === value && Array.isArray(value))) names.push(...Object.getOwnPropertyNames(holder).slice(0, 1000));
  }
  return names.filter((name) => name !== "constructor" && /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name));
}

function pathsFor(typed: string): string[] {
  const folder = /^.*[/\\]/.exec(typed)?.[0] ?? "";
  try {
    return readdirSync(folder || ".", { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
      .map((entry) => folder + entry.name + (entry.isDirectory() ? "/" : ""));
  } catch {
    return [];
  }
}

function symbolsOf(runner: CellRunner, cell: MagicCell): string[] {
  const grammar = grammarOf(cell, runner.definitions);
  return grammar ? [...grammar.nonterminals, ...grammar.terminals.map((terminal) => grammar.spelling(terminal))] : [];
}

function valuesFor(runner: CellRunner, cell: MagicCell, option: Option, word: string): Candidates {
  const typed = word.replace(/^"/, "");
  if (option.choices) return [typed.slice(typed.lastIndexOf(",") + 1), option.choices];
  if (option.name === "encoding") return [typed, ENCODINGS];
  if (option.placeholder === "PATH") return [typed, pathsFor(typed)];
  if (option.placeholder !== "NAME") return [typed, option.placeholder === "N" ? [] : symbolsOf(runner, cell)];
  const fitting = runner.definitions.all.filter(({ kind }) => (kind === LEX.name) === (option.name === "lexer"));
  return [typed, fitting.flatMap(({ name }) => name ?? [])];
}

function headerCandidates(runner: CellRunner, cell: MagicCell, header: string): Candidates {
  const words = header.replace(/(--[\w-]+)=/g, "$1 ").split(/\s+/);
  const typed = words.at(-1) ?? "";
  if (words.length === 1) return [typed, MAGIC_NAMES.map((name) => (typed.startsWith("%%") ? "%%" : "%") + name)];
  const name = cell.name.text;
  const magic = magicNamed(name);
  const options = magic ? optionsOf(magic) : name === "ts" ? TYPESCRIPT_OPTIONS : [];
  const awaiting = options.find((option) => option.placeholder !== undefined && words.at(-2) === `--${option.name}`);
  if (awaiting !== undefined) return valuesFor(runner, cell, awaiting, typed);
  if (typed.startsWith("-"))
    return [typed, options.flatMap((option) => [`--${option.name}`, ...(option.short ? [option.short] : [])])];
  if (name === "help") return [typed, MAGIC_NAMES];
  if (name === "answer") return [typed, runner.definitions.all.flatMap(({ exercise }) => exercise ?? [])];
  if (magic?.takesDefinition !== true || magic.standsAlone) return [typed, []];
  return [typed, [...runner.definitions.names, ...KINDS.flatMap(({ builtIn }) => [...(builtIn?.keys() ?? [])])]];
}

/** The words of the cell stand in for the symbols where there is no grammar, or none that can be read yet. */
function notationCandidates(runner: CellRunner, code: string, cursor: number): Candidates {
  const [typed = ""] = /(?:%|<(?=\p{L}))?[\p{L}\p{N}_']*$/u.exec(lineBefore(code, cursor)) ?? [];
  const cell = parseCell(code.slice(0, cursor - typed.length) + code.slice(cursor));
  if (cell === undefined) return [typed, []];
  if (typed.startsWith("%")) return [typed, takesGrammar(cell) ? DIRECTIVES : []];
  const symbols = symbolsOf(runner, cell);
  return [typed, symbols.length > 0 ? symbols : (cell.body.text.match(/[\p{L}_][\p{L}\p{N}_]*'*/gu) ?? [])];
}

function codeCandidates(runner: CellRunner, before: string): Candidates {
  const path = (PATH_BEFORE.exec(before)?.[0] ?? "").split(".");
  const typed = path.pop() ?? "";
  if (path.length > 0) return [typed, propertyNames(valueAt(runner, path))];
  return [
    typed,
    before.endsWith(`.${typed}`) ? [] : [...propertyNames(runner.scope.names), ...propertyNames(globalThis)],
  ];
}

/** A name, or a beginning that only one sign has, becomes the sign. Any other beginning lists the names. */
function completeSign(before: string, cursor: number): Completion | undefined {
  const [typed] = /\\\w*$/.exec(before) ?? [];
  const names = [...SIGNS.keys()].filter((name) => typed !== undefined && name.startsWith(typed));
  if (typed === undefined || names.length === 0) return undefined;
  const signs = [...new Set((SIGNS.has(typed) ? [typed] : names).flatMap((name) => SIGNS.get(name) ?? []))];
  return { matches: signs.length === 1 ? signs : names.sort(), start: cursor - typed.length, end: cursor };
}

export function complete(runner: CellRunner, code: string, cursor: number): Completion {
  const [cell, header, before] = [parseCell(code), headerBefore(code, cursor), lineBefore(code, cursor)];
  const sign = completeSign(before, cursor);
  if (sign) return sign;
  const [typed, candidates] =
    cell && header !== undefined
      ? headerCandidates(runner, cell, header)
      : cell && cell.name.text !== "ts"
        ? notationCandidates(runner, code, cursor)
        : codeCandidates(runner, before);
  const matches = [...new Set(candidates)].filter((candidate) => candidate.startsWith(typed)).sort();
  return { matches, start: cursor - typed.length, end: cursor };
}
