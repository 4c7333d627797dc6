/** Options are declared once. The declaration drives parsing, completion and help. */
import { ReadError } from "../../lib/text/diagnostic.js";
import { didYouMean } from "../../lib/text/spelling.js";
import type { Argument } from "./cell.js";

export interface Option<T = unknown> {
  readonly name: string;
  readonly help: string;
  /** What its value is called in help. An option without one is a flag. */
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  /** A short spelling, with its dash. */
  readonly short?: string;
  /** Its value, given every occurrence of it on the line. */
  readonly read: (given: readonly Argument[]) => T;
}

export function flag(name: string, help: string): Option<boolean> {
  return { name, help, read: (given) => given.length > 0 };
}

/** An option that may be given many times. */
export function texts(name: string, placeholder: string, help: string): Option<readonly Argument[]> {
  return { name, help, placeholder, read: (given) => given };
}

export function text(name: string, placeholder: string, help: string): Option<Argument | undefined> {
  const read = ([first, second]: readonly Argument[]): Argument | undefined => {
    if (second !== undefined) throw ReadError.of(`--${name} is given twice`, "Keep one.", second.location);
    return first;
  };
  return { name, help, placeholder, read };
}

export function number(
  name: string,
  placeholder: string,
  help: string,
  fallback: number,
  whole = true,
): Option<number> {
  const single = text(name, placeholder, `${help} Default: ${fallback}.`);
  const read = (given: readonly Argument[]): number => {
    const value = single.read(given);
    if (value === undefined) return fallback;
    if ((whole ? /^\d{1,15}$/ : /^\d*\.?\d+$/).test(value.text) && Number(value.text) > 0) return Number(value.text);
    const message = `--${name} needs a ${whole ? "whole number, 1 or more" : "number above 0"}`;
    throw ReadError.of(message, `For example: --${name} ${fallback * 2}`, value.location);
  };
  return { ...single, read };
}

export function numberFromZero(name: string, placeholder: string, help: string, fallback: number): Option<number> {
  const positive = number(name, placeholder, help, fallback);
  return { ...positive, read: (given) => (given.length === 1 && given[0]?.text === "0" ? 0 : positive.read(given)) };
}

function pick<C extends string>(option: string, choices: readonly C[], word: string, { location }: Argument): C {
  const picked = choices.find((choice) => choice === word);
  if (picked !== undefined) return picked;
  const all = `The choices are ${choices.join(", ")}.`;
  throw ReadError.of(
    `${word || "nothing"} is not a choice for --${option}`,
    `${didYouMean(word, choices, "")} ${all}`.trim(),
    location,
  );
}

export function choice<const C extends string>(
  name: string,
  choices: readonly C[],
  help: string,
): Option<C | undefined> {
  const single = text(name, choices.join("|"), help);
  const read = (given: readonly Argument[]): C | undefined => {
    const value = single.read(given);
    return value && pick(name, choices, value.text, value);
  };
  return { ...single, choices, read };
}

/** Several choices, with commas between them. */
export function choiceList<const C extends string>(name: string, choices: readonly C[], help: string): Option<C[]> {
  const read = (given: readonly Argument[]): C[] =>
    given.flatMap((value) =>
      value.text
        .replace(/,$/, "")
        .split(",")
        .map((word) => pick(name, choices, word.trim(), value)),
    );
  return { name, help, choices, placeholder: "A,B", read };
}

/** The words after a magic's name, sorted into options and the rest. */
export class Arguments {
  readonly positional: Argument[] = [];
  readonly #given = new Map<string, Argument[]>();

  constructor(magic: string, options: readonly Option[], words: readonly Argument[]) {
    const isOption = (word: Argument): boolean => !word.quoted && /^(?:--?|—)\p{L}/u.test(word.text);
    const pending = words.toReversed();
    for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
      if (!isOption(word)) {
        this.positional.push(word);
        continue;
      }
      const { text: written, location } = word;
      const option = options.find(({ name, short }) => written === `--${name}` || written === short);
      if (option === undefined) {
        const names = options.map(({ name }) => name);
        const hint = didYouMean(written.replace(/^[-—]+/, ""), names, `%help ${magic} lists its options.`, "--");
        throw ReadError.of(`${written} is not an option of ${magic}`, hint, location);
      }
      const values = [];
      // A list may have spaces after its commas.
      do values.push(option.placeholder === undefined ? word : pending.pop());
      while (
        option.placeholder === "A,B" &&
        values.at(-1)?.text.endsWith(",") === true &&
        pending.at(-1)?.text.startsWith("-") === false
      );
      for (const value of values) {
        if (value === undefined || (value !== word && !value.quoted && /^--\p{L}/u.test(value.text))) {
          throw ReadError.of(`${written} needs a value`, `Write ${written} ${option.placeholder ?? ""}.`, location);
        }
        this.#given.set(option.name, [...(this.#given.get(option.name) ?? []), value]);
      }
    }
    for (const option of options) this.get(option);
  }

  get<T>(option: Option<T>): T {
    return option.read(this.#given.get(option.name) ?? []);
  }

  occurrences(option: Option): readonly Argument[] {
    return this.#given.get(option.name) ?? [];
  }

  has(option: Option): boolean {
    return this.#given.has(option.name);
  }
}
