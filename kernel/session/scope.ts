/** The names that TypeScript cells share, and the running of such a cell among them. */
import { createRequire, isBuiltin } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { runInThisContext } from "node:vm";
import * as library from "../../lib/index.js";
import { Interrupted } from "../../lib/text/budget.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { type Location, type Source, splitLines } from "../../lib/text/source.js";
import { didYouMean } from "../../lib/text/spelling.js";
import { valueView, VIEWED_CLASSES } from "../present/value.js";
import { type Format, type MimeBundle, render } from "../view/render.js";
import { writeText } from "../view/text.js";
import type { Execution } from "./messages.js";
import type { OutputChannel } from "./output-channel.js";

/** Something that a TypeScript cell threw, placed on the line that threw it. */
export class ScriptError extends ReadError {
  constructor(
    readonly thrownName: string,
    readonly thrownMessage: string,
    hint?: string,
    location?: Location,
  ) {
    super([{ severity: "error", message: `${thrownName}: ${thrownMessage}`, hint, location }]);
  }
}

// `console.log` prints the library's values as their text views.
for (const { prototype } of VIEWED_CLASSES) {
  Object.defineProperty(prototype, inspect.custom, {
    value(this: unknown) {
      return writeText(valueView(this) ?? []);
    },
  });
}

export function showValue(value: unknown, format: Format): MimeBundle {
  const view = valueView(value);
  return view === undefined ? { "text/plain": inspect(value, { depth: 4, breakLength: 100 }) } : render(view, format);
}

type Callback = (...values: unknown[]) => void;
type Names = Record<string, unknown>;

export class Scope {
  /** An object and not a Map, because `with` needs one. Its prototype holds the library and has none itself. */
  #names: Names;
  readonly #bindings = new Set<string>();
  readonly #definitions = new Map<string, () => unknown>();
  readonly #timers = new Set<NodeJS.Timeout>();
  #execution: Execution | undefined;
  #cells = 0;
  /** Counts interrupts. An `await` resumes only in the epoch in which it began. */
  #epoch = 0;

  constructor(
    private readonly channel: OutputChannel,
    private readonly ask: (prompt: string) => Promise<string>,
  ) {
    this.#names = this.#freshNames();
  }

  get bindings(): string[] {
    return [...this.#bindings];
  }

  get names(): Readonly<Names> {
    return this.#names;
  }

  /** Puts a named definition in scope. It is read only when a cell uses it. */
  define(name: string, get: () => unknown): void {
    this.#bindings.delete(name);
    this.#definitions.set(name, get);
    Object.defineProperty(this.#names, name, { get, configurable: true, enumerable: true });
  }

  cancelWaiting(): void {
    this.#epoch++;
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers.clear();
  }

  reset(): void {
    this.cancelWaiting();
    this.#bindings.clear();
    this.#definitions.clear();
    this.#names = this.#freshNames();
  }

  /** Runs a cell and shows its value. Returns the value's text, for `--json`. */
  async run(source: Source, execution: Execution, megabytes: number): Promise<{ value?: string }> {
    if (source.text.trim() === "") return {};
    const { rewrite, CellSyntaxError, RUNTIME } = await import("./rewrite.js");
    const lines = splitLines(source.typed);
    const locate = (line: number, column?: number): Location => {
      const excerpt = lines[line - 1] ?? "";
      const start = column ?? excerpt.search(/\S|$/) + 1;
      return {
        line: line + (source.origin.firstLine ?? 1) - 1,
        column: start,
        length: column ? 1 : excerpt.trim().length,
        excerpt,
      };
    };
    const filename = `cell-${++this.#cells}`;
    this.#execution = execution;
    this.channel.startCell(megabytes);
    try {
      const { body, declared } = rewrite(lines.join("\n"));
      const wrapped = `(function (${RUNTIME}) { with (${RUNTIME}.names) return async () => { "use strict";${body}\n}; })`;
      const bind = runInThisContext(wrapped, { filename }) as (runtime: object) => () => Promise<unknown>;
      for (const name of declared) this.#declare(name);
      const value = await bind(this.#runtime())();
      if (value === undefined) return {};
      const data = showValue(value, this.#format);
      if (execution.format !== "json") this.channel.display({ kind: "result", data });
      return { value: data["text/plain"] };
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      if (error instanceof CellSyntaxError) {
        const hint = /^\s*\S+\s*(?:->|→|::=)/m.test(source.text)
          ? "If this is a grammar, begin the cell with %%grammar."
          : undefined;
        throw new ScriptError("SyntaxError", error.message, hint, locate(error.line, error.column));
      }
      if (!(error instanceof Error)) throw new ScriptError("Uncaught", inspect(error));
      const line = new RegExp(`^ +at .*${filename}:(\\d+):`, "m").exec(error.stack ?? "")?.[1];
      const missing = error instanceof ReferenceError ? /^(\S+) is not defined/.exec(error.message)?.[1] : undefined;
      const hint = missing && didYouMean(missing, [...Object.keys(this.#names), ...Object.keys(library)], "");
      throw new ScriptError(
        error.name,
        error.message,
        hint || undefined,
        line === undefined ? undefined : locate(Number(line)),
      );
    } finally {
      this.channel.endCell();
    }
  }

  get #format(): Format {
    return this.#execution?.format === "rich" ? "rich" : "text";
  }

  #declare(name: string): void {
    const value = this.#bindings.has(name) || this.#definitions.has(name) ? this.#names[name] : undefined;
    this.#bindings.add(name);
    Object.defineProperty(this.#names, name, { value, writable: true, configurable: true, enumerable: true });
  }

  /** What rewritten code calls. */
  #runtime(): object {
    const runtime = {
      names: this.#names,
      freeze: (constants: readonly string[]): void => {
        for (const name of constants) Object.defineProperty(runtime.names, name, { writable: false });
      },
      resume: (epoch: number, value: unknown): unknown => {
        if (epoch !== this.#epoch) throw new Interrupted("interrupted");
        return value;
      },
      load: async (specifier: string): Promise<unknown> => {
        if (specifier === "parsebook" || specifier === "parsebook/lib") return library;
        const from = createRequire(join(this.#execution?.directory ?? process.cwd(), "notebook"));
        return import(isBuiltin(specifier) ? specifier : pathToFileURL(from.resolve(specifier)).href);
      },
    };
    return Object.defineProperty(runtime, "epoch", { get: () => this.#epoch });
  }

  #freshNames(): Names {
    const track = (timer: NodeJS.Timeout): NodeJS.Timeout => (this.#timers.add(timer), timer);
    const provided = {
      ...library,
      lib: library,
      /** For a name such as `my-grammar`, which is no identifier. */
      definition: (name: string): unknown => this.#definitions.get(name)?.(),
      display: (...values: unknown[]): void => {
        if (this.#execution?.format === "json") return;
        for (const value of values) this.channel.display({ kind: "display", data: showValue(value, this.#format) });
      },
      clearOutput: (wait = false): void => this.channel.display({ kind: "clear", wait }),
      input: (prompt = ""): Promise<string> =>
        this.#execution?.interactive === true
          ? this.ask(prompt)
          : Promise.reject(new Error("nobody is there to answer input()")),
      setInterval: (callback: Callback, delay?: number, ...values: unknown[]): NodeJS.Timeout =>
        track(setInterval(callback, delay, ...values)),
      setTimeout: (callback: Callback, delay?: number, ...values: unknown[]): NodeJS.Timeout => {
        const timer = setTimeout(() => (this.#timers.delete(timer), callback(...values)), delay);
        return track(timer);
      },
    };
    return Object.create(Object.assign(Object.create(null) as object, provided)) as Names;
  }
}
