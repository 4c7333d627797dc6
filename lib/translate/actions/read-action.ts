/** Reads the statements of the action language, in C's spelling or the books'. */
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { cTypeOf, ExpressionReader } from "./read-expressions.js";
import { ActionError, type Declarator, type Dialect, type Expression, type Statement } from "./syntax.js";

/** In the books' spelling, a mistake is reported. In C, it gives an `unreadable` statement, and reading goes on. */
export function readAction(report: Report, span: Span, dialect: Dialect): Statement[] {
  return new StatementReader(report, span, dialect).statements("");
}

/** Nothing, unless the text is just one expression. */
export function readCExpression(report: Report, span: Span): Expression | undefined {
  try {
    return new StatementReader(report, span, "c").whole();
  } catch (error) {
    if (error instanceof ActionError) return undefined;
    throw error;
  }
}

class StatementReader extends ExpressionReader {
  whole(): Expression {
    const expression = this.expression();
    this.expect("");
    return expression;
  }

  statements(closer: string): Statement[] {
    const body: Statement[] = [];
    while (!this.is(closer, "")) {
      const [first, at, depth] = [this.ahead(), this.at, this.depth];
      if (this.accept(";", ",")) continue;
      try {
        body.push(this.#statement());
        if (!this.#isClosed()) throw (body.pop(), this.unexpected("; or a new line"));
      } catch (error) {
        if (!(error instanceof ActionError)) throw error;
        this.#skipFrom(at);
        if (this.dialect === "book")
          this.report.error(
            error.span ?? first,
            error.message,
            "A rule looks like E.val := E1.val + T.val; quote text that is to be printed.",
          );
        else body.push({ kind: "unreadable", reason: error.message, ...this.since(first) });
      }
      this.depth = depth;
    }
    return body;
  }

  #isClosed(): boolean {
    return (
      this.is(";", ",", "}", "end", "") ||
      this.ahead().startsLine ||
      [";", "}", ":", "end"].includes(this.ahead(-1).text)
    );
  }

  /** To the end of the statement that begins at a token. */
  #skipFrom(start: number): void {
    let open = 0;
    for (this.at = start; this.ahead().kind !== "end";) {
      if (this.is("}") && open <= 0 && this.at > start) return;
      open += Number(this.is("{", "(")) - Number(this.is("}", ")"));
      const ends = this.is(";", "}");
      this.at++;
      if (open <= 0 && (ends || (this.dialect === "book" && this.ahead().startsLine)) && !this.is("else")) return;
    }
  }

  #statement(): Statement {
    const first = this.ahead();
    const depth = this.depth;
    this.deeper();
    const statement = this.#compound(first) ?? this.#simple(first);
    this.depth = depth;
    return statement;
  }

  #compound(first: Span): Statement | undefined {
    if (this.is("{") || (this.is("begin") && this.ahead(1).text !== "=")) {
      const closer = this.is("{") ? "}" : "end";
      this.at++;
      const body = this.statements(closer);
      this.expect(closer);
      return { kind: "block", body, ...this.since(first) };
    }
    if (this.accept("if")) {
      const test = this.#condition("then");
      const yes = this.#statement();
      const no = this.accept("else") ? this.#statement() : undefined;
      return { kind: "if", test, yes, no, ...this.since(first) };
    }
    if (this.accept("while"))
      return { kind: "loop", test: this.#condition("do"), body: this.#statement(), ...this.since(first) };
    if (this.accept("do")) {
      const body = this.#statement();
      this.expect("while");
      return this.#ended({ kind: "loop", body, test: this.expression(), testsLast: true, ...this.since(first) });
    }
    if (this.accept("for")) return this.#for(first);
    if (this.accept("switch")) {
      const test = this.#condition("of");
      this.expect("{");
      const body = this.statements("}");
      this.expect("}");
      return { kind: "switch", test, body, ...this.since(first) };
    }
    if (!this.is("function", "procedure") || this.ahead(2).text !== "(") return undefined;
    this.at++;
    const [name, parameters] = [this.name(), [] as string[]];
    for (this.expect("("); !this.accept(")"); this.accept(",")) parameters.push(this.name());
    const value = this.accept("=", ":=") ? this.expression() : undefined;
    return {
      kind: "function",
      name,
      parameters,
      body: value ? { kind: "return", value, ...this.since(value) } : this.#statement(),
      ...this.since(first),
    };
  }

  /** Either an expression and a keyword, or C's expression in brackets. */
  #condition(keyword: string): Expression {
    const { at, depth } = this;
    try {
      const test = this.expression();
      this.expect(keyword);
      return test;
    } catch (error) {
      if (!(error instanceof ActionError) || this.tokens[at]?.text !== "(") throw error;
    }
    [this.at, this.depth] = [at + 1, depth];
    const test = this.dialect === "c" ? this.expressions() : this.expression();
    this.expect(")");
    return test;
  }

  #for(first: Span): Statement {
    if (this.accept("(")) {
      const setUp = this.#simple(first);
      const test = this.is(";") ? undefined : this.expression();
      this.expect(";");
      const step = this.is(")") ? undefined : this.expressions();
      this.expect(")");
      const body = this.#statement();
      return {
        kind: "block",
        body: [setUp, { kind: "loop", test, step, body, ...this.since(first) }],
        ...this.since(first),
      };
    }
    this.accept("each");
    const name = this.name();
    if (!this.accept("in", "on", ":=", "=")) throw this.unexpected("in or :=");
    let list = this.expression();
    if (this.accept("to"))
      list = { kind: "binary", sign: "..", left: list, right: this.expression(), ...this.since(list) };
    this.expect("do");
    return { kind: "each", name, list, body: this.#statement(), ...this.since(first) };
  }

  #simple(first: Span): Statement {
    if (this.accept(";")) return { kind: "block", body: [], ...this.since(first) };
    if (this.is("goto", "typedef", "#") && this.dialect === "c")
      throw new ActionError(`${this.ahead().text} is not part of the action language`, first);
    for (const kind of ["break", "continue"] as const)
      if (this.accept(kind)) return this.#ended({ kind, ...this.since(first) });
    if (this.accept("case", "default")) {
      const value = this.is(":") ? undefined : this.binary(1);
      this.expect(":");
      return { kind: "case", value, ...this.since(first) };
    }
    if (this.accept("return")) {
      const value = this.is(";", "}", "end", "") ? undefined : this.expression();
      return this.#ended({ kind: "return", value, ...this.since(first) });
    }
    const words = this.dialect === "c" ? this.typeWords() : undefined;
    if (words !== undefined || (this.ahead(1).kind === "name" && this.accept("var", "local")))
      return this.#ended({ kind: "declare", declarators: this.#declarators(words ?? []), ...this.since(first) });
    return this.#ended({ kind: "expression", expression: this.expressions(), ...this.since(first) });
  }

  #ended(statement: Statement): Statement {
    this.accept(";");
    return statement;
  }

  #declarators(words: readonly string[]): Declarator[] {
    const declarators: Declarator[] = [];
    do {
      const own = [...words];
      while (this.accept("*", "const")) own.push(this.ahead(-1).text);
      const first = this.ahead();
      const name = this.name();
      const isArray = this.accept("[");
      const size = isArray && !this.is("]") ? this.expression() : undefined;
      if (isArray) this.expect("]");
      const value = this.accept("=", ":=") ? this.expression() : undefined;
      declarators.push({
        name,
        type: cTypeOf(own),
        isStatic: own.includes("static"),
        isArray,
        size,
        value,
        ...this.since(first),
      });
    } while (this.accept(","));
    return declarators;
  }
}
