/** Reads the expressions of the action language, by precedence climbing. */
import { checkNesting } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { type ActionToken, scanAction } from "./scan.js";
import { ActionError, type CType, type Dialect, type Expression } from "./syntax.js";

const levels = (table: string): Map<string, number> =>
  new Map(table.split(" ; ").flatMap((signs, level) => signs.split(" ").map((sign) => [sign, level + 1] as const)));

/** From the loosest to the tightest. */
const BINARY: Record<Dialect, Map<string, number>> = {
  c: levels("|| or ; && and ; | ; ^ ; & ; == != ; < <= > >= ; << >> ; + - ; * / % div mod"),
  book: levels("or ; && and ; = == != < <= > >= in ; -> ; || ; .. ; + - ∪ ; * / % × div mod ; ^ **"),
};
const RIGHT_ASSOCIATIVE: Record<Dialect, readonly string[]> = { c: [], book: ["->", "^", "**"] };
const SYNONYMS = new Map(Object.entries({ and: "&&", mod: "%", "=": "==", not: "!" }));
const CONSTANTS = new Map<string, boolean | null>(
  Object.entries({ true: true, false: false, nil: null, null: null, NULL: null }),
);
const KEYWORDS: ReadonlySet<string> = new Set([
  "then",
  "else",
  "do",
  "end",
  "to",
  "while",
  "for",
  "return",
  "begin",
  "of",
]);
const TYPE_WORDS =
  /^(?:void|char|short|int|long|float|double|signed|unsigned|bool|const|static|extern|register|volatile|struct|union|enum|FILE|YYSTYPE|\w+_t)$/;

export function cTypeOf(words: readonly string[]): CType {
  if (words.includes("*")) return "other";
  const named = (["double", "float", "long", "char", "unsigned"] as const).find((type) => words.includes(type));
  return named ?? (words.some((word) => /^(?:int|short|signed)$/.test(word)) ? "int" : "other");
}

export class ExpressionReader {
  protected readonly tokens: readonly ActionToken[];
  protected at = 0;
  protected depth = 0;
  /** Inside brackets, a line end ends nothing. */
  #brackets = 0;

  constructor(
    protected readonly report: Report,
    span: Span,
    protected readonly dialect: Dialect,
  ) {
    this.tokens = scanAction(report, span, dialect);
  }

  protected ahead(distance = 0): ActionToken {
    return this.tokens[this.at + distance] ?? known(this.tokens.at(-1));
  }

  protected is(...texts: string[]): boolean {
    return texts.includes(this.ahead().text);
  }

  protected accept(...texts: string[]): boolean {
    return this.is(...texts) && ++this.at > 0;
  }

  protected expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(text);
  }

  protected unexpected(wanted: string): ActionError {
    const token = this.ahead();
    return new ActionError(
      `expected ${wanted}, but ${token.kind === "end" ? "the action ends" : `found ${token.text}`}`,
      token,
    );
  }

  protected name(): string {
    if (this.ahead().kind !== "name") throw this.unexpected("a name");
    return known(this.tokens[this.at++]).text;
  }

  protected since({ start }: Span): Span {
    return { start, end: Math.max(start, this.tokens[this.at - 1]?.end ?? start) };
  }

  protected deeper(): void {
    checkNesting(++this.depth, () => this.report.source.locate(this.ahead()));
  }

  /** The words of a C type, if one is next. Any name is a type if a second name follows it. */
  protected typeWords(): string[] | undefined {
    const words: string[] = [];
    while (this.ahead().kind === "name" && TYPE_WORDS.test(this.ahead().text) && this.ahead(1).text !== ".") {
      if (/^(?:struct|union|enum)$/.test(known(words[words.push(this.name()) - 1])) && this.ahead().kind === "name")
        this.at++;
    }
    return words.length > 0 ? words : undefined;
  }

  /** With assignments. In the books' spelling, `=` assigns only in a statement of its own. */
  protected expression(isStatement = false): Expression {
    const [start, depth] = [this.at, this.depth];
    this.deeper();
    let target = isStatement && this.dialect === "book" ? this.unary() : undefined;
    if (target === undefined || !this.is("=")) [this.at, target] = [start, undefined];
    target ??= this.conditional();
    const [assigns, sign] = /^(?::|([-+*/%&|^]|<<|>>))?=$/.exec(this.ahead().text) ?? [];
    if (assigns !== undefined) {
      this.at++;
      const value = this.expression();
      target = { kind: "assign", target, value, sign, ...this.since(target) };
    }
    this.depth = depth;
    return target;
  }

  /** With C's comma operator. */
  protected expressions(): Expression {
    let left = this.expression(true);
    while (this.dialect === "c" && this.accept(",")) {
      this.deeper();
      const right = this.expression();
      left = { kind: "binary", sign: ",", left, right, ...this.since(left) };
    }
    return left;
  }

  protected conditional(): Expression {
    const test = this.binary(1);
    if (!this.accept("?")) return test;
    const yes = this.expression();
    this.expect(":");
    const no = this.expression();
    return { kind: "conditional", test, yes, no, ...this.since(test) };
  }

  protected binary(least: number): Expression {
    const { dialect, depth } = this;
    let left = this.unary();
    for (let { text } = this.ahead(); (BINARY[dialect].get(text) ?? 0) >= least; { text } = this.ahead()) {
      if (dialect === "book" && text === "*" && this.ahead().startsLine && this.#brackets === 0) break;
      this.at++;
      this.deeper();
      const right = this.binary(known(BINARY[dialect].get(text)) + Number(!RIGHT_ASSOCIATIVE[dialect].includes(text)));
      left = {
        kind: "binary",
        sign: text === "^" && dialect === "book" ? "**" : (SYNONYMS.get(text) ?? text),
        left,
        right,
        ...this.since(left),
      };
    }
    this.depth = depth;
    return left;
  }

  protected unary(): Expression {
    const first = this.ahead();
    const isC = this.dialect === "c";
    if (
      isC &&
      this.is("(") &&
      (TYPE_WORDS.test(this.ahead(1).text) || (this.ahead(2).text === "*" && this.ahead(3).text === ")"))
    )
      return this.#cast(first);
    if (!this.accept("-", "+", "!", "not", "++", "--", "&", "*", ...(isC ? ["~"] : [])))
      return this.#postfix(this.#primary());
    this.deeper();
    const operand = isC ? this.unary() : this.binary(known(BINARY.book.get(first.text === "not" ? "=" : "^")));
    this.depth--;
    if (first.text === "++" || first.text === "--") return this.#step(operand, first, false);
    return { kind: "unary", sign: SYNONYMS.get(first.text) ?? first.text, operand, ...this.since(first) };
  }

  #cast(first: Span): Expression {
    const words: string[] = [];
    for (this.at++; !this.accept(")");) words.push(this.accept("*") ? "*" : this.name());
    this.deeper();
    const operand = this.unary();
    return { kind: "cast", type: cTypeOf(words), operand, ...this.since(first) };
  }

  #step(target: Expression, sign: ActionToken, yieldsOld: boolean): Expression {
    const value: Expression = { kind: "literal", value: 1n, start: sign.start, end: sign.end };
    return {
      kind: "assign",
      target,
      value,
      sign: sign.text.charAt(0),
      yieldsOld,
      ...this.since(yieldsOld ? target : sign),
    };
  }

  #postfix(primary: Expression): Expression {
    for (let owner = primary; ; this.deeper()) {
      const token = this.ahead();
      if (this.dialect === "book" && token.startsLine && this.#brackets === 0) return owner;
      if (this.accept("++", "--")) owner = this.#step(owner, token, true);
      else if (this.accept("[")) {
        const index = this.#closedBy("]", () => this.expression());
        owner = { kind: "index", owner, index, ...this.since(owner) };
      } else if (this.accept(".") || (this.dialect === "c" && this.accept("->"))) {
        const record: Expression =
          token.text === "." ? owner : { kind: "unary", sign: "*", operand: owner, ...this.since(owner) };
        const name = this.name();
        owner = { kind: "member", owner: record, name, ...this.since(owner) };
      } else return owner;
    }
  }

  #closedBy<T>(closer: string, read: () => T): T {
    this.#brackets++;
    try {
      const inside = read();
      this.expect(closer);
      return inside;
    } finally {
      this.#brackets--;
    }
  }

  /** The books leave out the commas: `emit(x ':=' y)`. */
  #items(closer: string, before: () => void = () => undefined): Expression[] {
    return this.#closedBy(closer, () => {
      const items: Expression[] = [];
      while (!this.is(closer, "", ";", "}")) {
        before();
        items.push(this.expression());
        if (!this.accept(",") && this.dialect === "c" && this.ahead().kind !== "literal") break;
      }
      return items;
    });
  }

  #primary(): Expression {
    const first = this.ahead();
    if (first.kind === "literal") {
      let { value = null } = known(this.tokens[this.at++]);
      for (
        let next = this.ahead().value;
        this.dialect === "c" && typeof value === "string" && typeof next === "string";
        next = this.ahead().value
      )
        [value, this.at] = [value + next, this.at + 1];
      return { kind: "literal", value, ...this.since(first) };
    }
    if (this.accept("("))
      return {
        ...this.#closedBy(")", () => (this.dialect === "c" ? this.expressions() : this.expression())),
        ...this.since(first),
      };
    if (this.accept("[") || (this.dialect === "c" && this.accept("{")))
      return { kind: "list", items: this.#items(first.text === "[" ? "]" : "}"), ...this.since(first) };
    if (this.accept("{")) {
      const names: string[] = [];
      const items = this.#items("}", () => {
        names.push(this.name());
        if (!this.accept(":", "=", ":=")) throw this.unexpected(":");
      });
      return { kind: "record", names, items, ...this.since(first) };
    }
    if (this.accept("if")) {
      const test = this.expression();
      this.expect("then");
      const yes = this.expression();
      this.expect("else");
      const no = this.expression();
      return { kind: "conditional", test, yes, no, ...this.since(first) };
    }
    if (first.kind !== "name" || (KEYWORDS.has(first.text) && this.dialect === "book"))
      throw this.unexpected("a value");
    return this.#named(first);
  }

  #named(first: ActionToken): Expression {
    const name = this.name();
    const constant = CONSTANTS.get(name);
    if (constant !== undefined) return { kind: "literal", value: constant, ...this.since(first) };
    // Memory is counted in values, so everything has size 1.
    if (name === "sizeof" && this.accept("(") && (this.typeWords() ?? this.ahead().text) !== "") {
      while (!this.accept(")")) if (!this.accept("*")) this.name();
      return { kind: "literal", value: 1n, ...this.since(first) };
    }
    if (!(this.dialect === "book" && this.ahead().startsLine) && this.accept("("))
      return { kind: "call", name, items: this.#items(")"), ...this.since(first) };
    if (name === "BEGIN" && this.ahead().kind !== "sign")
      return { kind: "call", name, items: [this.unary()], ...this.since(first) };
    return { kind: "name", name, ...this.since(first) };
  }
}
