/** Runs a lexer on an input: matches, runs the actions, and collects tokens and output. */
import { spend } from "../../text/budget.js";
import { entryOf, known } from "../../text/collections.js";
import type { Diagnostic } from "../../text/diagnostic.js";
import { addCLibrary, Halt } from "../../translate/actions/c-library.js";
import { type Context, type Place, variable } from "../../translate/actions/evaluator.js";
import { type Exit, Interpreter } from "../../translate/actions/interpreter.js";
import { ActionError, nodesIn } from "../../translate/actions/syntax.js";
import { characterOf, Fields, integerOf, Pointer, Term, type Value } from "../../translate/actions/values.js";
import { codeOf } from "../charset.js";
import { lexemeLength, type Lexer } from "./lexer.js";
import { type Match, Matcher } from "./matcher.js";
import type { LexAction, LexRule } from "./specification.js";

/** What becomes of characters that no rule matches: copied to the output as in lex, dropped, or made a token. */
export type Recovery = "echo" | "skip" | "token";

/** Positions count code points. A lexeme with no rule is a lexical error. */
export interface Lexeme {
  readonly rule?: LexRule;
  readonly text: string;
  readonly start: number;
  /** Where the match ended, trailing context included. */
  readonly matchEnd: number;
  /** The start of the automaton that was used: twice the start condition, plus 1 at the beginning of a line. */
  readonly entry: number;
  /** What the action returned, and what it put in `yylval`. */
  readonly kind?: string;
  readonly value?: Value;
}

/** Names such as `ID`, which a header would define, get numbers that no character has. */
const FIRST_CONSTANT = 0x110000n;
const MOST_TURNS_IN_PLACE = 100;

/** Caught where a rule's action runs. Anywhere else it is the user's mistake. */
class Rejected extends ActionError {
  constructor() {
    super("REJECT works only in the action of a rule that matches text");
  }
}

export class Scan {
  readonly lexemes: Lexeme[] = [];
  readonly interpreter = new Interpreter("c");
  readonly matcher: Matcher;
  /** Why the scan stopped early, if an action failed. */
  error?: Diagnostic;
  readonly #codes: number[];
  readonly #constants = new Map<string, bigint>();
  readonly #builtIn: ReadonlySet<string>;
  #at = 0;
  #condition = 0;
  readonly #savedConditions: number[] = [];
  #atLineStart = true;
  #text = "";
  #keepsText = false;
  /** `yylval`, and whether the current action has set it. */
  #value: Value = 0n;
  #setsValue = false;
  readonly #context: Context = { placeOf: (name) => (name === "yylval" ? this.#yylval : undefined) };
  /** Only the member of a union that an action sets belongs to its token. */
  readonly #yylval: Place = {
    get: () => (this.#value instanceof Fields && !this.#setsValue ? new Fields() : this.#value),
    set: (value) => ([this.#value, this.#setsValue] = [value, true]),
  };

  constructor(
    readonly lexer: Lexer,
    readonly input: string,
    readonly recovery: Recovery = lexer.specification.hasDefault ? "echo" : "skip",
  ) {
    this.#codes = Array.from(input, codeOf);
    this.matcher = new Matcher(lexer, this.#codes);
    this.#addLexLibrary();
    this.#builtIn = new Set(this.interpreter.globals.keys());
  }

  get tokens(): Lexeme[] {
    return this.lexemes.filter(({ kind }) => kind !== undefined);
  }

  /** The specification's own variables, as they stand. */
  get variables(): Map<string, Value> {
    const own = [...this.interpreter.globals].filter(
      ([name]) => !this.#builtIn.has(name) && !this.lexer.specification.code.constants.has(name),
    );
    return new Map(own.map(([name, place]) => [name, this.#named(place.get())]));
  }

  run(): this {
    const { code, rules, entry, source } = this.lexer.specification;
    try {
      for (const node of nodesIn(rules.flatMap(({ action }) => action.body))) {
        if (node.kind === "assign" && node.target.kind === "name" && node.sign !== undefined)
          entryOf(this.interpreter.globals, node.target.name, () => variable(0n));
      }
      this.interpreter.declare(code.declarations);
      // As in `yylex`, the C before the first rule runs again after each token.
      for (let [isNewCall, turns, last] = [true, 0, -1]; ; last = this.#at) {
        if (isNewCall) for (const { body } of entry) this.interpreter.declare(body);
        if (!(this.#at < this.#codes.length ? this.#step() : this.#finish())) break;
        isNewCall = this.lexemes.at(-1)?.kind !== undefined;
        turns = this.#at === last ? turns + 1 : 0;
        if (turns > MOST_TURNS_IN_PLACE) {
          const { rule } = known(this.lexemes.splice(-turns).at(-1));
          throw new ActionError(
            "this rule matches again and again and reads nothing",
            rule,
            "Lex would never stop here. Make it read a character, or change the start condition.",
          );
        }
      }
    } catch (error) {
      if (error instanceof ActionError)
        this.error = {
          severity: "error",
          message: error.message,
          hint: error.hint,
          location: error.span && source.locate(error.span),
        };
      else if (!(error instanceof Halt)) throw error;
    }
    return this;
  }

  /** Whether to go on. */
  #step(): boolean {
    const [start, entry] = [this.#at, 2 * this.#condition + Number(this.#atLineStart)];
    const kept = this.#keepsText ? this.#text : "";
    let others: Match[] | undefined;
    for (
      let match = this.matcher.longest(entry, start);
      match !== undefined;
      match = (others ??= this.matcher.all(entry, start).matches.slice(1)).shift()
    ) {
      const { rule, end } = match;
      this.#read(start, rule.context ? start + lexemeLength(rule, this.#codes.slice(start, end)) : end, kept);
      try {
        return this.#act(rule, rule.action, { start, matchEnd: end, entry });
      } catch (error) {
        if (!(error instanceof Rejected)) throw error;
        this.lexemes.pop();
      }
    }
    let end = start + 1;
    while (
      end < this.#codes.length &&
      this.#codes[end - 1] !== 10 &&
      this.matcher.longest(2 * this.#condition, end) === undefined
    )
      end++;
    this.#read(start, end, kept);
    if (this.recovery === "echo") this.interpreter.print(this.#text);
    this.lexemes.push({
      text: this.#text,
      start,
      matchEnd: end,
      entry,
      kind: this.recovery === "token" ? "error" : undefined,
    });
    return true;
  }

  /** A rule for `<<EOF>>` runs once, and that of another start condition only if it changes to it. */
  #finish(): boolean {
    const [condition, rule] = [this.#condition, this.lexer.endRule(this.#condition)];
    this.#read(this.#at, this.#at, "");
    return (
      rule !== undefined &&
      this.#act(rule, rule.action, { start: this.#at, matchEnd: this.#at, entry: 2 * condition }) &&
      this.#condition !== condition
    );
  }

  #act(rule: LexRule, { body }: LexAction, place: Pick<Lexeme, "start" | "matchEnd" | "entry">): boolean {
    this.lexemes.push({ rule, text: this.#text, ...place });
    this.#setsValue = false;
    const exit = this.interpreter.run(body, this.#context);
    const kind = exit?.kind === "return" ? this.#kindOf(exit) : undefined;
    spend(8);
    this.lexemes[this.lexemes.length - 1] = { rule, text: this.#text, ...place, kind, value: this.#valueSet() };
    return exit?.kind !== "return" || kind !== undefined;
  }

  #valueSet(): Value | undefined {
    return this.#setsValue ? this.#named(this.#value) : undefined;
  }

  /** Nothing for 0, which ends the input. */
  #kindOf({ value, from }: Exit & { kind: "return" }): string | undefined {
    const { source, code } = this.lexer.specification;
    if (value === undefined) return from && source.text.slice(from.start, from.end);
    if (typeof value === "string" || value instanceof Pointer) return value instanceof Pointer ? value.text : value;
    const [number, named] = [integerOf(value), this.#named(value)];
    if (from?.kind === "name" && code.constants.has(from.name)) return number === 0n ? undefined : from.name;
    if (named instanceof Term || number <= 0n) return named instanceof Term ? named.name : undefined;
    const isText =
      from?.kind === "literal"
        ? !/^\(*\d/.test(source.text.slice(from.start, from.end))
        : characterOf(number) === this.#text;
    const constant = isText
      ? undefined
      : [...code.constants].find((name) => this.interpreter.globals.get(name)?.get() === number);
    return constant ?? (isText || (from?.kind !== "literal" && number < 256n) ? characterOf(number) : `${number}`);
  }

  /** A copy that later actions cannot change, with names in place of the numbers that were made up for them. */
  #named(value: Value): Value {
    if (value instanceof Pointer) return value.type === "char" ? value.text : value;
    if (value instanceof Fields)
      return new Fields(
        new Map(
          Array.from(value.fields, ([name, field]) => [name, field instanceof Fields ? field : this.#named(field)]),
        ),
      );
    const name =
      typeof value === "bigint" && value >= FIRST_CONSTANT
        ? [...this.#constants.keys()][Number(value - FIRST_CONSTANT)]
        : undefined;
    return name === undefined ? value : new Term(name);
  }

  #global(name: string): Place {
    return known(this.interpreter.globals.get(name));
  }

  #countLines(by: number): void {
    if (by !== 0) this.#global("yylineno").set(integerOf(this.#global("yylineno").get()) + BigInt(by));
  }

  #moveTo(end: number): void {
    for (; this.#at < end; this.#at++) if (this.#codes[this.#at] === 10) this.#countLines(1);
    while (this.#at > end) if (this.#codes[--this.#at] === 10) this.#countLines(-1);
  }

  #read(start: number, end: number, kept: string): void {
    this.#moveTo(end);
    this.#keepsText = false;
    this.#setText(this.#codes.slice(start, end).reduce((text, code) => text + String.fromCodePoint(code), kept));
    if (this.#text !== "") this.#atLineStart = this.#text.endsWith("\n");
  }

  #setText(text: string): void {
    const pointer = Pointer.to((this.#text = text));
    this.#global("yytext").set(pointer);
    this.#global("yyleng").set(BigInt(pointer.cells.length - 1));
  }

  #addLexLibrary(): void {
    const { interpreter } = this;
    const { globals, procedures } = interpreter;
    const { conditions } = this.lexer.specification;
    addCLibrary(interpreter);
    interpreter.constantFor = (name) =>
      entryOf(this.#constants, name, () => FIRST_CONSTANT + BigInt(this.#constants.size));
    for (const [i, { name }] of conditions.entries()) globals.set(name, variable(BigInt(i)));
    for (const [name, value] of Object.entries({ yytext: "", yyleng: 0n, yylineno: 1n, yyout: 1n, yylval: 0n }))
      globals.set(name, variable(value));

    const begin = (condition: Value): undefined => {
      if (conditions[Number(integerOf(condition))] === undefined)
        throw new ActionError("this is not a start condition", undefined, "Declare it with %s or %x.");
      this.#condition = Number(integerOf(condition));
    };
    procedures.set("BEGIN", begin);
    procedures.set("yy_push_state", (condition) => (this.#savedConditions.push(this.#condition), begin(condition)));
    procedures.set("yy_pop_state", () => begin(BigInt(this.#savedConditions.pop() ?? -1)));
    for (const name of ["YY_START", "YYSTATE"]) procedures.set(name, () => BigInt(this.#condition));
    procedures.set("ECHO", () => {
      const text = this.#global("yytext").get();
      interpreter.print(text instanceof Pointer ? text.text : this.#text);
      return null;
    });
    procedures.set("output", known(procedures.get("putchar")));
    procedures.set("yyterminate", known(procedures.get("exit")));
    procedures.set("yymore", () => (this.#keepsText = true));
    procedures.set("yyless", (length) => {
      const characters = [...this.#text];
      const kept = characters.slice(0, Math.max(0, Number(integerOf(length))));
      this.#moveTo(Math.max(0, this.#at - characters.length + kept.length));
      this.#setText(kept.join(""));
      return null;
    });
    procedures.set("input", () => {
      const code = this.#codes[this.#at];
      if (code !== undefined) this.#moveTo(this.#at + 1);
      this.#atLineStart = code === 10;
      return BigInt(code ?? 0);
    });
    procedures.set("unput", (character) => {
      const code = codeOf(characterOf(integerOf(character)));
      if (this.#at === 0) this.#codes.unshift(code);
      else if (this.#codes[--this.#at] !== code) this.#codes[this.#at] = code;
      this.matcher.forget();
      this.#countLines(code === 10 ? -1 : 0);
      return null;
    });
    procedures.set("REJECT", () => {
      throw new Rejected();
    });
  }
}

export function scan(lexer: Lexer, input: string, recovery?: Recovery): Scan {
  return new Scan(lexer, input, recovery).run();
}
