/**
 * The definitions that earlier cells stored. Each is kept as the text that it was read from, so that it can cross to
 * another thread and be read again there if the one that runs cells has to be replaced.
 */
import type { Diagnostic } from "../../lib/text/diagnostic.js";
import { Source } from "../../lib/text/source.js";
import type { Document } from "../view/document.js";
import type { Option } from "./options.js";

/** The options that change how a text is read, by name. */
export type Settings = Readonly<Record<string, string>>;

export interface Reading {
  readonly diagnostics: readonly Diagnostic[];
}

export interface DefinitionKind<R extends Reading = Reading> {
  readonly name: string;
  /** A small definition, for the message that asks for one. */
  readonly example: string;
  readonly settings: readonly Option<string | undefined>[];
  /** Texts that have a name from the start. */
  readonly builtIn?: ReadonlyMap<string, string>;
  /** Whether a new text is of this kind, where a magic takes several. */
  claims?(source: Source, settings: Settings): boolean;
  read(source: Source, settings: Settings): R;
  /** What the name stands for in TypeScript cells. */
  valueOf(reading: R): unknown;
  summarise(reading: R): string;
  preview(reading: R): Document;
}

export interface StoredDefinition {
  readonly name?: string;
  /** An exercise has a name that only its answer knows, and that clashes with no other. */
  readonly exercise?: string;
  readonly kind: string;
  readonly text: string;
  readonly settings: Settings;
}

/** A definition of one of several kinds. */
export class Definition {
  constructor(
    private readonly kind: DefinitionKind,
    private readonly reading: Reading,
    /** Whether this cell read it. Positions in a definition from an earlier cell would point at the wrong text. */
    readonly isNew: boolean,
  ) {}

  /** One that a magic made. */
  static of<R extends Reading>(kind: DefinitionKind<R>, reading: R): Definition {
    return new Definition(kind, reading, false);
  }

  as<R extends Reading>(kind: DefinitionKind<R>): R | undefined {
    return kind === this.kind ? (this.reading as R) : undefined;
  }
}

export class Definitions {
  /** The oldest first. Of those without a name, only the latest of each kind is kept. */
  #stored: readonly StoredDefinition[];
  readonly #readings = new WeakMap<StoredDefinition, Reading>();

  constructor(
    stored: readonly StoredDefinition[] = [],
    private readonly onStore: (definition: StoredDefinition) => void = () => undefined,
  ) {
    this.#stored = stored;
  }

  get all(): readonly StoredDefinition[] {
    return this.#stored;
  }

  get names(): string[] {
    return this.#stored.flatMap(({ name }) => name ?? []);
  }

  named(name: string): StoredDefinition | undefined {
    return this.#stored.find((definition) => definition.name === name);
  }

  store(definition: StoredDefinition, reading?: Reading): void {
    const isReplaced = ({ name, kind, exercise }: StoredDefinition): boolean =>
      name === undefined ? kind === definition.kind && exercise === definition.exercise : name === definition.name;
    this.#stored = [...this.#stored.filter((earlier) => !isReplaced(earlier)), definition];
    if (reading !== undefined) this.#readings.set(definition, reading);
    this.onStore(definition);
  }

  clear(): void {
    this.#stored = [];
  }

  /** `kind` must be the definition's own. */
  reading<R extends Reading>(definition: StoredDefinition, kind: Pick<DefinitionKind<R>, "read">): R {
    const reading =
      (this.#readings.get(definition) as R | undefined) ?? kind.read(new Source(definition.text), definition.settings);
    this.#readings.set(definition, reading);
    return reading;
  }
}
