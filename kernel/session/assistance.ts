/** Help while typing: completion, inspection, and whether a console should wait for another line. */
import { normalise } from "../../lib/text/source.js";
import { parseCell } from "../magics/cell.js";
import { magicHelp } from "../magics/help.js";
import { type Magic, optionsOf } from "../magics/magic.js";
import { MAGIC_NAMES } from "../magics/names.js";
import { MAGICS } from "../magics/registry.js";
import { type MimeBundle, render } from "../view/render.js";
import { type CellRunner, kindOf, TYPESCRIPT_OPTIONS } from "./cell-runner.js";
import type { Completeness, Completion } from "./messages.js";
import { showValue } from "./scope.js";

const PATH_BEFORE = /(?:[\p{L}_$][\p{L}\p{N}_$]*\.)*[\p{L}\p{N}_$]*$/u;

function magicNamed(name: string | undefined): Magic | undefined {
  return MAGICS.find((magic) => magic.name === name);
}

/** The text of the first line up to the cursor, if the cursor is on the line of a magic. */
function headerBefore(code: string, cursor: number): string | undefined {
  return /^\s*(%[^\r\n]*)$/.exec(code.slice(0, cursor))?.[1];
}

function lineBefore(code: string, cursor: number): string {
  return code.slice(Math.max(cursor - 200, code.lastIndexOf("\n", cursor - 1) + 1), cursor);
}

/** The value of a dotted path of names. Nothing is called, so completing has no side effects beyond getters. */
function valueAt(runner: CellRunner, [head = "", ...rest]: readonly string[]): unknown {
  const { names } = runner.scope;
  let value: unknown = head in names ? names[head] : Reflect.get(globalThis, head);
  for (const name of rest)
    value = value === undefined || value === null ? undefined : Reflect.get(Object(value) as object, name);
  return value;
}

function propertyNames(value: unknown): string[] {
  const names: string[] = [];
  let holder = value === undefined || value === null ? null : (Object(value) as object);
  for (; holder !== null && holder !== Object.prototype; holder = Reflect.getPrototypeOf(holder)) {
    if (!(holder === value && Array.isArray(value))) names.push(...Object.getOwnPropertyNames(holder).slice(0, 1000));
  }
  return names.filter((name) => name !== "constructor" && /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name));
}

function headerCandidates(runner: CellRunner, header: string): [typed: string, candidates: readonly string[]] {
  const words = header.split(/\s+/);
  const [first = "", typed = ""] = [words[0], words.at(-1)];
  if (words.length === 1) return [typed, MAGIC_NAMES.map((name) => (typed.startsWith("%%") ? "%%" : "%") + name)];
  const name = first.replace(/^%+/, "");
  const magic = magicNamed(name);
  const options = magic ? optionsOf(magic) : name === "ts" ? TYPESCRIPT_OPTIONS : [];
  const awaiting = options.find((option) => option.placeholder !== undefined && words.at(-2) === `--${option.name}`);
  if (awaiting !== undefined) return [typed.slice(typed.lastIndexOf(",") + 1), awaiting.choices ?? []];
  if (typed.startsWith("-")) return [typed, options.map((option) => `--${option.name}`)];
  return [typed, name === "help" ? MAGIC_NAMES : magic?.takesDefinition === true ? runner.definitions.names : []];
}

function codeCandidates(runner: CellRunner, before: string): [typed: string, candidates: readonly string[]] {
  const path = (PATH_BEFORE.exec(before)?.[0] ?? "").split(".");
  const typed = path.pop() ?? "";
  if (path.length > 0) return [typed, propertyNames(valueAt(runner, path))];
  return [
    typed,
    before.endsWith(`.${typed}`) ? [] : [...propertyNames(runner.scope.names), ...propertyNames(globalThis)],
  ];
}

export function complete(runner: CellRunner, code: string, cursor: number): Completion {
  const header = headerBefore(code, cursor);
  const isCode = (parseCell(code)?.name.text ?? "ts") === "ts";
  const [typed, candidates] =
    header !== undefined
      ? headerCandidates(runner, header)
      : isCode
        ? codeCandidates(runner, lineBefore(code, cursor))
        : ["", []];
  const matches = [...new Set(candidates)].filter((candidate) => candidate.startsWith(typed)).sort();
  return { matches, start: cursor - typed.length, end: cursor };
}

export function inspect(runner: CellRunner, code: string, cursor: number): MimeBundle | undefined {
  const name = parseCell(code)?.name.text ?? "ts";
  const before = lineBefore(code, cursor).replace(/\($/, "");
  const word = (PATH_BEFORE.exec(before)?.[0] ?? "") + (/^[\p{L}\p{N}_$]*/u.exec(code.slice(cursor))?.[0] ?? "");
  if (name === "ts") {
    const value = valueAt(runner, word.split("."));
    if (value === undefined) return undefined;
    return typeof value === "function" ? { "text/plain": value.toString() } : showValue(value, "rich");
  }
  const definition =
    headerBefore(code, cursor) === undefined || word === name ? undefined : runner.definitions.named(word);
  if (definition !== undefined) {
    const kind = kindOf(definition);
    return render(kind.preview(runner.definitions.reading(definition, kind)), "rich");
  }
  const magic = magicNamed(name);
  return magic && render(magicHelp(magic), "rich");
}

/** In a console, a cell magic goes on until a blank line. */
export async function isComplete(code: string): Promise<Completeness> {
  const name = parseCell(code)?.name.text;
  if (name !== undefined) {
    if (!MAGIC_NAMES.includes(name)) return "invalid";
    const text = normalise(code);
    return !text.trimStart().startsWith("%%") || /\n[ \t]*$/.test(text) ? "complete" : "incomplete";
  }
  const { rewrite, CellSyntaxError } = await import("./rewrite.js");
  try {
    rewrite(code);
    return "complete";
  } catch (error) {
    return error instanceof CellSyntaxError && error.unfinished ? "incomplete" : "invalid";
  }
}
