/** Runs the statements of the action language, and keeps what they leave behind: variables, functions and output. */
import { checkSize, spend } from "../../text/budget.js";
import { entryOf } from "../../text/collections.js";
import { type Context, Evaluator, type Place, type Scope, UnknownFunction, variable } from "./evaluator.js";
import { areEqual, itemsOf } from "./operators.js";
import { ActionError, type Declarator, type Expression, type Statement } from "./syntax.js";
import { integerOf, isTrue, List, Pointer, type Value } from "./values.js";

/** How a statement ended, if not by running to its end. A `return` that could not be run has no value. */
export type Exit =
  | { readonly kind: "break" | "continue" }
  | { readonly kind: "return"; readonly value?: Value; readonly from?: Expression };

const DEEPEST_CALL = 200;

export class Interpreter extends Evaluator {
  output = "";
  readonly #statics = new Map<Declarator, Place>();
  #calls = 0;

  print(text: string): void {
    this.output += text;
    checkSize(this.output.length, "the output");
  }

  run(body: readonly Statement[], context: Context = {}): Exit | undefined {
    return this.#sequence(body, { variables: new Map(), context });
  }

  /** Runs statements whose declarations are global. */
  declare(body: readonly Statement[]): void {
    this.#sequence(body, { variables: this.globals, context: {} });
  }

  #sequence(body: readonly Statement[], scope: Scope): Exit | undefined {
    for (const statement of body) {
      const exit = this.#guarded(statement, scope);
      if (exit !== undefined) return exit;
    }
    return undefined;
  }

  #guarded(statement: Statement, scope: Scope): Exit | undefined {
    spend();
    try {
      return this.#execute(statement, scope);
    } catch (error) {
      if (error instanceof UnknownFunction)
        return statement.kind === "return" ? { kind: "return", from: statement.value } : undefined;
      if (error instanceof ActionError) error.span ??= statement;
      throw error;
    }
  }

  #execute(statement: Statement, scope: Scope): Exit | undefined {
    const inner = (): Scope => ({ variables: new Map(), context: scope.context, outer: scope });
    switch (statement.kind) {
      case "expression":
        return void this.evaluate(statement.expression, this.dialect === "book" ? inner() : scope);
      case "declare":
        for (const declarator of statement.declarators) {
          const create = (): Place => this.#create(declarator, scope);
          scope.variables.set(
            declarator.name,
            declarator.isStatic ? entryOf(this.#statics, declarator, create) : create(),
          );
        }
        return undefined;
      case "block":
        return this.#sequence(statement.body, inner());
      case "if": {
        const matched = inner();
        if (isTrue(this.evaluate(statement.test, matched))) return this.#guarded(statement.yes, matched);
        return statement.no && this.#guarded(statement.no, scope);
      }
      case "loop":
        return this.#repeat(this.#turns(statement, inner), statement.body);
      case "each": {
        const items = itemsOf(this.evaluate(statement.list, scope));
        return this.#repeat(
          items.map((item) => ({ ...inner(), variables: new Map([[statement.name, variable(item)]]) })),
          statement.body,
        );
      }
      case "switch": {
        const value = this.evaluate(statement.test, scope);
        const { body } = statement;
        const chosen = body.findIndex(
          (label) =>
            label.kind === "case" && label.value && areEqual(value, this.evaluate(label.value, scope), this.dialect),
        );
        const from = chosen >= 0 ? chosen : body.findIndex((label) => label.kind === "case" && !label.value);
        const exit = from < 0 ? undefined : this.#sequence(body.slice(from), inner());
        return exit?.kind === "break" ? undefined : exit;
      }
      case "return":
        return {
          kind: "return",
          value: statement.value && this.evaluate(statement.value, scope),
          from: statement.value,
        };
      case "break":
      case "continue":
        return { kind: statement.kind };
      case "function":
        return void this.procedures.set(statement.name, (...values) => this.#call(statement, values));
      case "case":
      case "unreadable":
        return undefined;
    }
  }

  *#turns({ test, step, testsLast = false }: Statement & { kind: "loop" }, inner: () => Scope): Generator<Scope> {
    for (let first = true; ; first = false) {
      const scope = inner();
      if (test && !(first && testsLast) && !isTrue(this.evaluate(test, scope))) return;
      yield scope;
      if (step) this.evaluate(step, scope);
    }
  }

  #repeat(turns: Iterable<Scope>, body: Statement): Exit | undefined {
    for (const scope of turns) {
      const exit = this.#guarded(body, scope);
      if (exit?.kind === "return") return exit;
      if (exit?.kind === "break") break;
    }
    return undefined;
  }

  #call({ name, parameters, body }: Statement & { kind: "function" }, values: readonly Value[]): Value | undefined {
    if (values.length !== parameters.length)
      throw new ActionError(`${name} takes ${parameters.length}, not ${values.length}, arguments`);
    try {
      if (++this.#calls > DEEPEST_CALL)
        throw new ActionError(
          `calls of ${name} nest more than ${DEEPEST_CALL} deep`,
          undefined,
          "Check that the recursion ends, or use a loop.",
        );
      const exit = this.#guarded(body, {
        variables: new Map(parameters.map((parameter, i) => [parameter, variable(values[i] ?? null)])),
        context: {},
      });
      return exit?.kind === "return" ? exit.value : undefined;
    } finally {
      this.#calls--;
    }
  }

  #create({ type, isArray, size, value }: Declarator, scope: Scope): Place {
    const first = value ? this.evaluate(value, scope) : 0n;
    if (!isArray) return variable(first, type);
    const cells = first instanceof List ? [...first.items()] : typeof first === "string" ? Pointer.to(first).cells : [];
    const length = size && this.evaluate(size, scope);
    return variable(new Pointer(cells, 0, type, length === undefined ? Infinity : Number(integerOf(length))));
  }
}
