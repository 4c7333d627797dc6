/** What a magic is given: its options, its definition, its inputs, and the sections that were asked for. */
import { resolve } from "node:path";
import { checkSize } from "../../lib/text/budget.js";
import { type Diagnostic, ReadError } from "../../lib/text/diagnostic.js";
import { type Location, Source, splitLines } from "../../lib/text/source.js";
import { didYouMean } from "../../lib/text/spelling.js";
import { section } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import type { Argument, MagicCell } from "./cell.js";
import type { DefinitionKind, Definitions, Reading, Settings, StoredDefinition } from "./definitions.js";
import { readTextFile } from "./files.js";
import { ENCODING, FILE, INPUT, type Magic, optionsOf, showOption, spelling } from "./magic.js";
import { Arguments, type Option } from "./options.js";

/** The session, as far as magics see it. */
export interface Environment {
  readonly definitions: Definitions;
  readonly magics: readonly Magic[];
  readonly kinds: readonly DefinitionKind[];
  /** Where relative paths start. */
  readonly directory: string;
  /** The names that TypeScript cells have bound. */
  bindings(): string[];
  reset(): void;
}

export interface Defined<R> {
  readonly reading: R;
  /** Whether this cell read it. Positions in a definition from an earlier cell would point at the wrong text. */
  readonly isNew: boolean;
}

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
    this.#shown = this.get(showOption(magic));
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

  /** Reads and stores the cell's definition, or else picks an earlier one. */
  definition<R extends Reading>(kind: DefinitionKind<R>): Defined<R> {
    const { definitions } = this.environment;
    const settings: Settings = Object.fromEntries(
      kind.settings.flatMap((option) => (this.has(option) ? [[option.name, this.get(option) ?? ""]] : [])),
    );
    const source = this.#source();
    if (source === undefined) {
      const stored = this.#pick(kind);
      const resettled =
        Object.keys(settings).length > 0 ? { ...stored, settings: { ...stored.settings, ...settings } } : stored;
      return { reading: definitions.reading(resettled, kind), isNew: false };
    }
    const name = this.operand?.text;
    if (name !== undefined && !/^[\p{L}_][\p{L}\p{N}_'-]*$/u.test(name)) {
      throw ReadError.of(
        `${name} cannot be a name`,
        "Begin with a letter, then use letters, digits, _ and -.",
        this.operand?.location,
      );
    }
    const reading = kind.read(source, settings);
    definitions.store({ name, kind: kind.name, text: source.typed, settings }, reading);
    this.diagnostics.push(...reading.diagnostics);
    return { reading, isNew: true };
  }

  /** The values of `--input`, then each line after `---` that is not blank. */
  inputLines(): Source[] {
    const lines = this.cell.parts.slice(1).flatMap(({ typed, origin }) => {
      return splitLines(typed).map((line, i) => new Source(line, { firstLine: (origin.firstLine ?? 1) + i }));
    });
    const given = this.get(INPUT).map(({ text, location }) => new Source(text, { firstLine: location.line }));
    return [...given, ...lines.filter((line) => line.text.trim() !== "")];
  }

  /** How a section is to appear. One that was asked for is open. */
  showing(name: string): "open" | "folded" | "hidden" {
    if (this.asksFor(name)) return "open";
    if (this.#shown.length > 0) return "hidden";
    return this.magic.sections.find((declared) => declared.name === name)?.byDefault ?? "hidden";
  }

  asksFor(name: string): boolean {
    const opener = this.magic.sections.find((declared) => declared.name === name)?.openedBy;
    return this.#shown.includes(name) || (opener !== undefined && this.has(opener));
  }

  /** The section, if it is to be shown. Its blocks are built only then. */
  section(name: string, title: Inline, build: () => readonly Block[], showing = this.showing(name)): Block[] {
    const blocks = showing === "hidden" || this.showing(name) === "hidden" ? [] : build();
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

  #pick(kind: DefinitionKind): StoredDefinition {
    const { definitions } = this.environment;
    const { operand } = this;
    const stored = operand
      ? definitions.named(operand.text)
      : definitions.all.findLast((earlier) => earlier.kind === kind.name);
    if (stored?.kind === kind.name) return stored;
    if (operand === undefined) {
      throw ReadError.of(
        `there is no ${kind.name} to work on`,
        `Write one below this line, such as ${kind.example}`,
        this.cell.name.location,
      );
    }
    if (stored !== undefined) {
      throw ReadError.of(
        `${operand.text} is not a ${kind.name}`,
        "%who lists what each name stands for.",
        operand.location,
      );
    }
    const hint = didYouMean(
      operand.text,
      definitions.names,
      "Run the cell that defines it first. %who lists the names.",
    );
    throw ReadError.of(`nothing is named ${operand.text}`, hint, operand.location);
  }
}
