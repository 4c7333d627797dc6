/** What every kind of exercise gives: a problem, which judges answers. */
import { type Diagnostic, ReadError } from "../text/diagnostic.js";
import type { Source, Span } from "../text/source.js";

/** Words, with pieces of notation between them. */
export type Message = readonly (string | { readonly code: string })[];

/** In this template, a string that is put in is notation. A number or a message is words. */
export function say(words: TemplateStringsArray, ...values: (string | number | Message)[]): Message {
  return words.flatMap((text, i): Message => {
    const value = values[i] ?? [];
    return [
      text,
      ...(typeof value === "string" ? [{ code: value }] : typeof value === "number" ? [`${value}`] : value),
    ];
  });
}

export const counted = (n: number, noun: string): Message => [`${n} ${noun}${n === 1 ? "" : "s"}`];
export const plainText = (message: Message): string =>
  message.map((part) => (typeof part === "string" ? part : part.code)).join("");

export interface Judgement {
  readonly status: "correct" | "wrong" | "blank" | "unreadable" | "unchecked";
  readonly message: Message;
  readonly counterexample?: string;
  /** One for each wrong cell. */
  readonly details?: readonly Message[];
  readonly diagnostics?: readonly Diagnostic[];
}

export const correct = (message: Message): Judgement => ({ status: "correct", message });
export const wrong = (message: Message, counterexample?: string): Judgement => ({
  status: "wrong",
  message,
  counterexample,
});

export function byCells(details: readonly Message[], noun: string): Judgement {
  return details.length === 0
    ? correct(say`Every ${[noun]} is right.`)
    : { ...wrong(say`${counted(details.length, noun)} to mend.`), details };
}

export interface Problem {
  /** What the student must be shown, where the reference is the question and not its answer. */
  readonly given?: string;
  /** What to write, and what it must satisfy. */
  readonly instructions: Message;
  readonly template: string;
  readonly solution: () => string;
  /** May throw a {@link ReadError}. */
  readonly judge: (answer: Source) => Judgement;
}

export interface Terms {
  readonly reference: Source;
  readonly tests: readonly Source[];
  readonly demands: readonly string[];
  /** The longest words that are compared. */
  readonly length?: number;
  /** How many words to give, or how many instructions are allowed. */
  readonly count?: number;
  readonly method?: "lr0" | "slr" | "lalr" | "lr1";
  readonly form?: "pascal" | "tac" | "postfix" | "stack" | "acc";
  readonly plus?: "union" | "repeat";
  readonly symbols?: "words" | "chars";
}

/** Each demand has its name in a sentence, and a test that tells what is wrong. */
export type Demands<T> = Readonly<
  Record<string, readonly [phrase: string, faultOf: (subject: T) => Message | false | undefined]>
>;

export function demanded<T>(
  { demands, reference }: Terms,
  known: Demands<T>,
): { readonly text: Message; readonly faultOf: (subject: T) => Judgement | undefined } {
  const chosen = demands.map((name) => {
    const demand = new Map(Object.entries(known)).get(name);
    if (demand) return demand;
    throw ReadError.of(
      `this kind of exercise cannot demand ${name}`,
      `It can demand: ${Object.keys(known).join(", ") || "nothing"}.`,
      { ...reference.locate({ start: 0, end: 0 }), line: 1, excerpt: "" },
    );
  });
  return {
    text: chosen.length > 0 ? [` It must be ${chosen.map(([phrase]) => phrase).join(" and ")}.`] : [],
    faultOf(subject: T): Judgement | undefined {
      for (const [phrase, faultOf] of chosen) {
        const fault = faultOf(subject);
        if (fault) return wrong(say`It does the right thing, but it must also be ${[phrase]}. ${fault}`);
      }
      return undefined;
    },
  };
}

export interface AnswerLine extends Span {
  readonly text: string;
}

/** The lines that are neither blank nor comments, trimmed. */
export function linesOf({ text }: Source): AnswerLine[] {
  return Array.from(text.matchAll(/\S(?:.*\S)?/g), ({ 0: line, index }) => ({
    text: line,
    start: index,
    end: index + line.length,
  })).filter((line) => !line.text.startsWith("//"));
}

export function wordText(word: readonly string[]): string {
  return word.join(word.every((symbol) => [...symbol].length === 1) ? "" : " ");
}

/** A word that is empty, or has spaces that would not show. */
export const shownWord = (text: string): string =>
  text === "" ? "ε" : /^\s|\s$|\p{Cc}/u.test(text) ? JSON.stringify(text) : text;
export const isEmptyWord = (text: string): boolean => /^(?:ε|λ|eps|epsilon|%empty)$/.test(text);

export function needsTests({ tests, reference }: Terms, what: string): void {
  if (tests.length === 0)
    throw ReadError.of(
      `this exercise needs ${what}`,
      "Write that after a second line ---.",
      reference.locate({ start: reference.text.length, end: reference.text.length }),
    );
}
