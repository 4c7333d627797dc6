/** Runs one cell at a time, by its magic or as TypeScript, and holds what the cells leave behind. */
import { checkSize, Interrupted, type Watcher, withLimits } from "../../lib/text/budget.js";
import { known } from "../../lib/text/collections.js";
import { type Diagnostic, ReadError } from "../../lib/text/diagnostic.js";
import { Source } from "../../lib/text/source.js";
import { didYouMean } from "../../lib/text/spelling.js";
import { Call, type Environment } from "../magics/call.js";
import { type MagicCell, parseCell, roughWords } from "../magics/cell.js";
import { type DefinitionKind, Definitions, type StoredDefinition } from "../magics/definitions.js";
import { EXPECT_ERROR, LATEX, MAX_NESTING, MAX_OUTPUT, MAX_SIZE, MAX_STATES, MAX_TIME } from "../magics/magic.js";
import { MAGIC_NAMES } from "../magics/names.js";
import { Arguments } from "../magics/options.js";
import { KINDS, magicNamed, MAGICS } from "../magics/registry.js";
import { type Block, type Document, hasGraph } from "../view/document.js";
import { loadGraphviz } from "../view/graph-layout.js";
import { DEFAULT_OUTPUT_MB, render } from "../view/render.js";
import { describeFailure, RunError, type Success } from "./failure.js";
import type { Execution, Outcome } from "./messages.js";
import type { OutputChannel } from "./output-channel.js";
import { Scope } from "./scope.js";

export interface RunnerHost {
  readonly channel: OutputChannel;
  readonly watch?: Watcher;
  /** Told the limit of a magic that is about to run. */
  readonly timed?: (seconds: number) => void;
  readonly stored: (definition: StoredDefinition) => void;
  readonly cleared: () => void;
  readonly ask: (prompt: string) => Promise<string>;
}

export const TYPESCRIPT_OPTIONS = [EXPECT_ERROR, MAX_OUTPUT];

const NO_ERROR: Diagnostic = { severity: "warning", message: "this cell has --expect-error, but there is no error" };

const diagnosticBlock = (diagnostic: Diagnostic): Block => ({ kind: "diagnostic", diagnostic });

export function kindOf(definition: StoredDefinition): DefinitionKind {
  return known(KINDS.find(({ name }) => name === definition.kind));
}

export class CellRunner {
  readonly definitions: Definitions;
  readonly scope: Scope;

  constructor(
    stored: readonly StoredDefinition[],
    private readonly host: RunnerHost,
  ) {
    this.scope = new Scope(host.channel, host.ask);
    this.definitions = new Definitions(stored, (definition) => {
      this.#expose(definition);
      host.stored(definition);
    });
    for (const definition of stored) this.#expose(definition);
  }

  async execute(execution: Execution): Promise<Outcome> {
    const cell = parseCell(execution.code);
    const magic = cell?.name.text ?? "ts";
    // These two hold even when the first line cannot be read.
    const words = cell ? roughWords(cell) : [];
    const [expectsError, latex] = [words.includes(`--${EXPECT_ERROR.name}`), words.includes(`--${LATEX.name}`)];
    try {
      const success =
        cell === undefined || magic === "ts"
          ? await this.#runTypeScript(cell, execution)
          : await this.#runMagic(cell, execution);
      if (!expectsError) return { magic, ...success };
      this.#show([diagnosticBlock(NO_ERROR)], execution, DEFAULT_OUTPUT_MB, latex);
      return { magic, ...success, diagnostics: [...success.diagnostics, NO_ERROR] };
    } catch (thrown) {
      if (thrown instanceof Interrupted) throw thrown;
      const { diagnostics, error } = describeFailure(thrown, cell?.name.location);
      const result = thrown instanceof RunError ? thrown.partial.result : undefined;
      if (!expectsError || error.name === "InternalError") return { magic, diagnostics, result, error };
      this.#show(diagnostics.map(diagnosticBlock), execution, DEFAULT_OUTPUT_MB, latex);
      return { magic, diagnostics, result };
    }
  }

  async #runTypeScript(cell: MagicCell | undefined, execution: Execution): Promise<Success> {
    const options = new Arguments("ts", TYPESCRIPT_OPTIONS, cell?.arguments() ?? []);
    const [extra] = options.positional;
    if (extra !== undefined)
      throw ReadError.of(`%%ts does not expect ${extra.text} here`, "Begin the code on the next line.", extra.location);
    const result = await this.scope.run(cell?.body ?? new Source(execution.code), execution, options.get(MAX_OUTPUT));
    return { diagnostics: [], result: execution.format === "json" ? result : undefined };
  }

  async #runMagic(cell: MagicCell, execution: Execution): Promise<Success> {
    const { text: name, location } = cell.name;
    const magic = magicNamed(name);
    if (magic === undefined) {
      const signs = location.excerpt.includes("%%") ? "%%" : "%";
      throw ReadError.of(
        `there is no magic called ${signs}${name}`,
        didYouMean(name, MAGIC_NAMES, "%help lists the magics.", signs),
        location,
      );
    }
    const call = new Call(magic, cell, this.#environment(execution));
    const limits = {
      time: call.get(MAX_TIME),
      size: call.get(MAX_SIZE),
      nesting: call.get(MAX_NESTING),
      states: call.get(MAX_STATES),
    };
    this.host.timed?.(limits.time);
    await magic.prepare?.(call);
    const { document, fault, ...success } = withLimits(limits, () => perform(call, execution), this.host.watch);
    const latex = call.get(LATEX);
    if (hasGraph(document) && (latex || execution.format === "rich")) await loadGraphviz();
    withLimits(limits, () => this.#show(document, execution, call.get(MAX_OUTPUT), latex), this.host.watch);
    if (fault) throw new RunError(success, fault);
    return success;
  }

  #show(document: Document, { format }: Execution, megabytes = DEFAULT_OUTPUT_MB, latex = false): void {
    if (format !== "json")
      this.host.channel.show({ kind: "display", data: render(document, format, megabytes, latex) });
  }

  #environment({ directory, format }: Execution): Environment {
    const reset = (): void => {
      this.definitions.clear();
      this.scope.reset();
      this.host.cleared();
    };
    return {
      definitions: this.definitions,
      magics: MAGICS,
      kinds: KINDS,
      directory,
      draws: format !== "json",
      reset,
      bindings: () => this.scope.bindings,
    };
  }

  #expose(definition: StoredDefinition): void {
    if (definition.name === undefined) return;
    const kind = kindOf(definition);
    this.scope.define(definition.name, () => kind.valueOf(this.definitions.reading(definition, kind)));
  }
}

/** What reading brought up goes straight under the verdict. */
function perform(
  call: Call,
  { format }: Execution,
): Success & { readonly document: Document; readonly fault?: Diagnostic } {
  if (call.magic.standsAlone) checkSize(call.cell.body.text.length);
  const result = call.magic.run(call);
  const diagnostics = [...call.diagnostics, ...(result.diagnostics ?? [])];
  if (format === "json") return { diagnostics, result: result.json(), document: [], fault: result.fault };
  const view = result.view();
  return {
    diagnostics,
    fault: result.fault,
    document: [...view.slice(0, 1), ...call.diagnostics.map(diagnosticBlock), ...view.slice(1)],
  };
}
