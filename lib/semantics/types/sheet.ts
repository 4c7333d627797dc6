/** What `%%types` reads: declarations, and questions about types. */
import { checkSize, LimitError } from "../../text/budget.js";
import { type Diagnostic, ReadError } from "../../text/diagnostic.js";
import { Source } from "../../text/source.js";
import { isName, type Phrase, TermReader } from "./read-terms.js";
import { ARROW, expanded, product, type Term, term, type TypeNames } from "./term.js";

/** A name that is declared as a value more than once is overloaded. */
export interface Declaration {
  readonly role: "type" | "variable" | "function";
  readonly name: string;
  readonly type: Term;
  readonly parameters?: readonly (readonly [name: string, type: Term])[];
}

export type Question =
  | { readonly kind: "type"; readonly type: Term }
  | { readonly kind: "unify" | "compare"; readonly left: Term; readonly right: Term }
  | { readonly kind: "expression"; readonly phrase: Phrase; readonly source: Source }
  | {
      readonly kind: "function";
      readonly name: string;
      readonly parameters: readonly string[];
      readonly phrase: Phrase;
      readonly source: Source;
    };

export interface TypeSheet {
  readonly declarations: readonly Declaration[];
  readonly names: TypeNames;
  readonly questions: readonly Question[];
  readonly diagnostics: readonly Diagnostic[];
}

const DECLARED = /(?:[\p{L}_][\p{L}\p{N}_]*|"[^"\s]+"|[-+*/<>=]+)\s*[,:]/uy;
const DEFINED = /[\p{L}_][\p{L}\p{N}_]*\s*=/uy;

class SheetReader extends TermReader {
  readonly declarations: Declaration[];
  readonly names: Map<string, Term>;
  readonly questions: Question[];
  readonly #values: Set<string>;
  #inTypes = false;

  constructor(source: Source, earlier?: TypeSheet) {
    super(source);
    [this.declarations, this.names, this.questions] = [
      [...(earlier?.declarations ?? [])],
      new Map(earlier?.names),
      [...(earlier?.questions ?? [])],
    ];
    this.#values = new Set([
      ..."if not null hd tl cons nil true false".split(" "),
      ...this.declarations.flatMap(({ role, name }) => (role === "type" ? [] : name)),
      ...this.questions.flatMap((question) => (question.kind === "function" ? question.name : [])),
    ]);
  }

  statement(): void {
    const { source, cursor } = this;
    const word = this.peek().toLowerCase();
    const wasInTypes = this.#inTypes;
    this.#inTypes = word === "type";
    if (this.skip("type", "var")) return;
    if ((this.#inTypes = wasInTypes && cursor.peek(DEFINED) !== undefined)) this.#definition();
    else if (cursor.peek(DECLARED)) {
      const names = this.list(() => this.#valueName());
      this.expect(":");
      const type = this.type();
      for (const name of names)
        this.declarations.push({ role: type.name === ARROW ? "function" : "variable", name, type });
    } else if (this.skip("function", "procedure")) {
      const [name, parameters] = [
        this.#valueName(),
        this.#parameters(() => this.list(() => (this.skip("var"), this.fields()), ";").flat()),
      ];
      const result = this.skip(":", "return") ? this.type() : term("void");
      this.declarations.push({
        role: "function",
        name,
        parameters,
        type: term(ARROW, product(parameters.map(([, type]) => type)), result),
      });
    } else if (this.skip("fun")) {
      const [name, parameters] = [this.#valueName(), this.#parameters(() => this.list(() => this.name()))];
      this.expect("=");
      this.questions.push({ kind: "function", name, parameters, phrase: this.phrase(), source });
    } else if (word === "unify" || word === "compare") {
      const left = (this.take(), this.type());
      if (!this.skip("=", ",", "and")) this.expect("with");
      this.questions.push({ kind: word, left, right: this.type() });
    } else {
      const first = cursor.peek(/[(\s-]*(\d+\s*\.\.|'.'|[\p{L}\p{N}_]+)/uy)?.[1] ?? "";
      this.questions.push(
        /^(?:\d+|'.')$/.test(first) || this.#values.has(first)
          ? { kind: "expression", phrase: this.phrase(), source }
          : { kind: "type", type: this.type() },
      );
    }
    if (!["", "\n", ";"].includes(this.peek()))
      this.fail("the end of the line", "A type is named with type T = …, and a value is declared with x : T.");
  }

  #valueName(): string {
    if (!isName(this.peek(true)) && !/^(?:"[^"]|[-+*/<>=])/.test(this.peek())) this.fail("a name or an operator");
    const name = this.take().replaceAll('"', "");
    return (this.#values.add(name), name);
  }

  #parameters<T>(read: () => T[]): T[] {
    if (!this.skip("(") || this.skip(")")) return [];
    const items = read();
    return (this.expect(")"), items);
  }

  #definition(): void {
    const [start, name] = [this.cursor.at, this.name()];
    const location = this.source.locate({ start, end: this.reached });
    this.expect("=");
    const type = this.type();
    if (this.names.has(name))
      throw ReadError.of(`the type ${name} is defined twice`, "Give one of them another name.", location);
    const meant = expanded(type, this.names);
    if (meant.name === name && meant.parts.length === 0)
      throw ReadError.of(
        `${name} is defined only by itself`,
        "A recursive type needs a constructor, such as pointer.",
        location,
      );
    this.names.set(name, type);
    this.declarations.push({ role: "type", name, type });
  }
}

/** With `earlier`, the text continues that sheet. */
export function readTypeSheet(text: string | Source, earlier?: TypeSheet): TypeSheet {
  const reader = new SheetReader(Source.of(text), earlier);
  const errors: Diagnostic[] = [];
  checkSize(reader.source.text.length);
  while (reader.peek(true) !== "" && errors.length < 20) {
    try {
      if (!reader.skip(";")) reader.statement();
    } catch (error) {
      if (!(error instanceof ReadError) || error instanceof LimitError) throw error;
      errors.push(...error.diagnostics);
      reader.cursor.take(/[^\n]*/y);
    }
  }
  if (errors.length > 0) throw new ReadError(errors);
  return { declarations: reader.declarations, names: reader.names, questions: reader.questions, diagnostics: [] };
}
