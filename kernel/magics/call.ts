/** What a magic is given: its options, its definition, its inputs, and the sections that were asked for. */
import { resolve } from "node:path";
import { checkSize } from "../../lib/text/budget.js";
import { known } from "../../lib/text/collections.js";
import { type Diagnostic, ReadError } from "../../lib/text/diagnostic.js";
import { type Location, Source, splitLines } from "../../lib/text/source.js";
import { didYouMean } from "../../lib/text/spelling.js";
import { DEFAULT_ROWS } from "../present/notation.js";
import { code, count, remark, section } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import type { Argument, MagicCell } from "./cell.js";
import {
  Definition,
  type DefinitionKind,
  type Definitions,
  type Reading,
  type Settings,
  type StoredDefinition,
} from "./definitions.js";
import { readTextFile, writeFile } from "./files.js";
import {
  AS,
  EMIT_FILE,
  ENCODING,
  FILE,
  INPUT,
  type Magic,
  MAX_ROWS,
  optionsOf,
  type Section,
  showOption,
  spelling,
} from "./magic.js";
import { Arguments, type Option } from "./options.js";

/** The session, as far as magics see it. */
export interface Environment {
  readonly definitions: Definitions;
  readonly magics: readonly Magic[];
  readonly kinds: readonly DefinitionKind[];
  /** Where relative paths start. */
  readonly directory: string;
  /** Whether results are shown, and not only given as JSON. */
  readonly draws: boolean;
  /** The names that TypeScript cells have bound. */
  bindings(): string[];
  reset(): void;
}

type Showing = Section["byDefault"];

export class Call {
  /** What reading the definition brought up. */
  readonly diagnostics: Diagnostic[] = [];
  readonly operand: Argument | undefined;
  readonly #arguments: Arguments;
  readonly #shown: readonly string[];

  constructor(
    readonly magic: Magic,
    readonly cell: MagicCell,
    readonly environment: Environment,
  ) {
    this.#arguments = new Arguments(magic.name, optionsOf(magic), cell.arguments());
    const alone = magic.sections.filter(({ alone, openedBy }) => alone === true && openedBy && this.has(openedBy));
    this.#shown = [...this.get(showOption(magic)), ...alone.map(({ name }) => name)];
    [this.operand] = this.#arguments.positional;
    const extra = this.#arguments.positional[magic.operand === undefined ? 0 : 1];
    if (extra !== undefined) {
      const hint = magic.takesDefinition
        ? "Put a value with spaces in quotes, and the definition on the next line."
        : "Remove it.";
      throw ReadError.of(`${spelling(magic)} does not expect ${extra.text} here`, hint, extra.location);
    }
    const start = cell.body.text.search(/\S/);
    if (!magic.takesDefinition && start >= 0) {
      throw ReadError.of(
        `${spelling(magic)} takes one line`,
        "Put the rest in a cell of its own.",
        cell.body.locate({ start, end: start }),
      );
    }
  }

  get<T>(option: Option<T>): T {
    return this.#arguments.get(option);
  }

  has(option: Option): boolean {
    return this.#arguments.has(option);
  }

  occurrences(option: Option): readonly Argument[] {
    return this.#arguments.occurrences(option);
  }

  /**
   * Reads and stores the cell's definition, or else picks an earlier one. A new text is of the first kind, unless
   * another claims it. A definition of one of the kinds in `byName` is picked only if the cell names it.
   */
  definition(
    kinds: readonly [DefinitionKind, ...DefinitionKind[]],
    byName: readonly DefinitionKind[] = [],
  ): Definition {
    const { definitions } = this.environment;
    const settings: Settings = Object.fromEntries(
      kinds
        .flatMap((kind) => kind.settings)
        .flatMap((option) => (this.has(option) ? [[option.name, this.get(option) ?? ""]] : [])),
    );
    const source = this.#source();
    if (source === undefined) {
      const stored = this.operand ? this.#named(this.operand, [...kinds, ...byName]) : this.#latest(kinds);
      return this.#opened(
        Object.keys(settings).length > 0 ? { ...stored, settings: { ...stored.settings, ...settings } } : stored,
      );
    }
    const name = this.operand && checkedName(this.operand);
    const kind = kinds.find((candidate) => candidate.claims?.(source, settings)) ?? kinds[0];
    const reading = kind.read(source, settings);
    definitions.store({ name, kind: kind.name, text: source.typed, settings }, reading);
    this.diagnostics.push(...reading.diagnostics);
    return new Definition(kind, reading, true);
  }

  /** The definition that an option names. */
  lookUp(name: Argument, kinds: readonly DefinitionKind[]): Definition {
    return this.#opened(this.#named(name, kinds));
  }

  lookUpAs<R extends Reading>(name: Argument, kind: DefinitionKind<R>): R {
    return known(this.lookUp(name, [kind]).as(kind));
  }

  /** Stores what the magic made under the name given by `--as`, if there is one. Returns a line that says so. */
  keep(kind: DefinitionKind, text: () => string): Block[] {
    const name = this.get(AS);
    if (name === undefined) return [];
    this.environment.definitions.store({ name: checkedName(name), kind: kind.name, text: text(), settings: {} });
    return [remark("Stored as ", code(name.text), ".")];
  }

  /** Writes what the magic generated to the file given by `--emit-file`, if there is one. Returns a line that says so. */
  save(content: string | Uint8Array | undefined): Block[] {
    const path = this.get(EMIT_FILE);
    if (path === undefined) return [];
    if (content === undefined) throw ReadError.of("there is nothing to write", "Say what with --emit.", path.location);
    writeFile(resolve(this.environment.directory, path.typed), typeof content === "string" ? `${content}\n` : content, {
      shownAs: path.typed,
      location: path.location,
    });
    return [remark("Written to ", code(path.typed), ".")];
  }

  /** The values of `--input`, then all the text after `---` as one. */
  inputTexts(): Source[] {
    return [...this.#givenInputs(), ...(this.cell.rest ? [this.cell.rest] : [])];
  }

  /** The values of `--input`, then each line after `---` that is not blank. */
  inputLines(): Source[] {
    const lines = this.cell.parts.slice(1).flatMap(({ typed, origin }) => {
      return splitLines(typed).map((line, i) => new Source(line, { firstLine: (origin.firstLine ?? 1) + i }));
    });
    const inputs = [...this.#givenInputs(), ...lines.filter((line) => line.text.trim() !== "")];
    const most = Math.max(this.get(MAX_ROWS), DEFAULT_ROWS);
    if (!this.environment.draws || inputs.length <= most) return inputs;
    this.diagnostics.push({
      severity: "warning",
      message: `only the first ${most} of ${count(inputs.length, "input")} are tried`,
      hint: "Raise the limit with --max-rows, or use parsebook run --json.",
      location: inputs[most]?.locate({ start: 0, end: 0 }),
    });
    return inputs.slice(0, most);
  }

  /** How a section is to appear. One that was asked for is open. */
  showing(name: string): Showing {
    if (this.asksFor(name)) return "open";
    if (this.#shown.length > 0) return "hidden";
    return this.magic.sections.find((declared) => declared.name === name)?.byDefault ?? "hidden";
  }

  /** For a section that is open by default only in some cases, and folded in the others. */
  showingIf(name: string, isOpen: boolean): "open" | "folded" {
    return isOpen || this.asksFor(name) ? "open" : "folded";
  }

  asksFor(name: string): boolean {
    const opener = this.magic.sections.find((declared) => declared.name === name)?.openedBy;
    return this.#shown.includes(name) || (opener !== undefined && this.has(opener));
  }

  /** Whether `--show` has been given, or an option that acts like it. */
  get picksSections(): boolean {
    return this.#shown.length > 0;
  }

  /** The section, if it is to be shown; a `forced` one is open whatever was asked. Its blocks are built only then. */
  section(
    name: string,
    title: Inline,
    build: () => readonly Block[],
    showing: Showing | "forced" = this.showing(name),
  ): Block[] {
    const blocks = showing !== "forced" && (showing === "hidden" || this.showing(name) === "hidden") ? [] : build();
    return blocks.length === 0 ? [] : [section(title, blocks, showing === "folded")];
  }

  /** Runs a reader over an option's value, and places its errors on the first line of the cell. */
  reading<T>({ text, location }: Argument, read: (text: string) => T): T {
    try {
      return read(text);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      const moved = (inner?: Location): Location => ({
        ...location,
        column: location.column + (inner?.column ?? 1) - 1,
        length: inner?.length ?? location.length,
      });
      throw new ReadError(error.diagnostics.map((found) => ({ ...found, location: moved(found.location) })));
    }
  }

  #source(): Source | undefined {
    const written = this.cell.parts.slice(0, 1).find((part) => part.text.trim() !== "");
    const path = this.get(FILE);
    if (path === undefined) return written;
    if (written !== undefined) {
      throw ReadError.of(
        "this cell has a definition and --file as well",
        "Keep one. Inputs go after a line ---.",
        path.location,
      );
    }
    const file = readTextFile(resolve(this.environment.directory, path.typed), {
      shownAs: path.typed,
      encoding: this.get(ENCODING)?.text,
      location: path.location,
      // UTF-16 takes two bytes a character. The reader checks the decoded text exactly.
      checkSize: (bytes) => checkSize(bytes / 2),
    });
    this.diagnostics.push(...file.diagnostics);
    return new Source(file.text, { file: path.typed });
  }

  #givenInputs(): Source[] {
    return this.get(INPUT).map(({ typed, location }) => new Source(typed, { firstLine: location.line }));
  }

  #opened(stored: StoredDefinition): Definition {
    const kind = known(this.environment.kinds.find(({ name }) => name === stored.kind));
    return new Definition(kind, this.environment.definitions.reading(stored, kind), false);
  }

  #latest(kinds: readonly [DefinitionKind, ...DefinitionKind[]]): StoredDefinition {
    const stored = this.environment.definitions.all.findLast((earlier) =>
      kinds.some(({ name }) => name === earlier.kind),
    );
    if (stored !== undefined) return stored;
    throw ReadError.of(
      `there is no ${kinds[0].name} to work on`,
      `Write one below this line, such as ${kinds[0].example}`,
      this.cell.name.location,
    );
  }

  #named({ text, location }: Argument, kinds: readonly DefinitionKind[]): StoredDefinition {
    const { definitions } = this.environment;
    const stored = definitions.named(text);
    if (!kinds.some(({ name }) => name === stored?.kind)) {
      const kind = kinds.find(({ builtIn }) => builtIn?.has(text));
      if (kind) return { name: text, kind: kind.name, text: known(kind.builtIn?.get(text)), settings: {} };
    }
    if (stored === undefined) {
      throw ReadError.of(
        `nothing is named ${text}`,
        didYouMean(text, definitions.names, "Run the cell that defines it first. %who lists the names."),
        location,
      );
    }
    if (kinds.some(({ name }) => name === stored.kind)) return stored;
    const withArticle = (name: string): string => `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
    throw ReadError.of(
      `${text} is not ${kinds.map(({ name }) => withArticle(name)).join(" or ")}`,
      `It is ${withArticle(stored.kind)}. %who lists what each name stands for.`,
      location,
    );
  }
}

function checkedName({ text, location }: Argument): string {
  if (/^[\p{L}_][\p{L}\p{N}_'-]*$/u.test(text)) return text;
  throw ReadError.of(`${text} cannot be a name`, "Begin with a letter, then use letters, digits, _ and -.", location);
}
