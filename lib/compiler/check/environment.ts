/** What the checker knows at a point of the program: the names in scope, and the routine that it is in. */
import { type Scope, SymbolTable } from "../../semantics/symbol-table.js";
import { known } from "../../text/collections.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";
import { keyOf, type Syntax } from "../front/syntax.js";
import type { Entity, Expression, Label, Passing, Routine } from "./program.js";
import { BOOLEAN, CHAR, ERROR, INTEGER, MAXINT, REAL, subrange, type Type } from "./types.js";

export const STANDARD_PROCEDURES: readonly string[] =
  "write writeln read readln page get new dispose pack unpack inc dec halt".split(" ");
const STANDARD_FUNCTIONS =
  "abs sqr sqrt sin cos exp ln arctan trunc round ord chr succ pred odd eof eoln input output".split(" ");
const TYPES = {
  integer: INTEGER,
  longint: INTEGER,
  real: REAL,
  double: REAL,
  char: CHAR,
  boolean: BOOLEAN,
  byte: { ...subrange(INTEGER, 0, 255), name: "byte" },
  word: { ...subrange(INTEGER, 0, 65535), name: "word" },
};
const CONSTANTS = { true: [1, BOOLEAN], false: [0, BOOLEAN], maxint: [MAXINT, INTEGER], pi: [Math.PI, REAL] } as const;
const ELSEWHERE = new Map(
  Object.entries({
    string: "ISO Pascal's strings are packed array [1..n] of char.",
    text: "The only files are input and output.",
    break: "Use a condition, or goto.",
    continue: "Use a condition, or goto.",
    exit: "Use a condition, or goto.",
    result: "Assign to the function's own name.",
  }),
);

export const constant = (value: number, type: Type, { start, end }: Span): Expression => ({
  kind: "constant",
  value,
  type,
  start,
  end,
});

export interface CheckOptions {
  /** The type of a fragment's undeclared names. */
  readonly undeclared?: "integer" | "real";
  readonly passing?: Passing;
}

export class Environment {
  readonly names = new SymbolTable<Entity>();
  readonly routines: Routine[] = [];
  readonly scopes: (readonly [Routine, Scope<Entity>])[] = [];
  readonly farLabels = new Set<Label>();
  /** The undeclared names of a fragment that turn out to need another type than they were given. */
  readonly retyped = new Map<string, Type>();
  readonly implicit = new Set<Entity>();
  readonly #told = new Set<string>();

  /** `guesses` is given for a fragment, and holds the types that an earlier try found. */
  constructor(
    readonly report: Report,
    public routine: Routine,
    readonly options: CheckOptions,
    private readonly guesses?: ReadonlyMap<string, Type>,
  ) {
    const nowhere = { start: 0, end: 0 };
    for (const [name, type] of Object.entries(TYPES)) this.names.insert(name, { kind: "type", name, type });
    for (const [name, [value, type]] of Object.entries(CONSTANTS))
      this.names.insert(name, { kind: "constant", name, value: constant(value, type, nowhere) });
    for (const name of [...STANDARD_PROCEDURES, ...STANDARD_FUNCTIONS])
      this.names.insert(name, { kind: "standard", name });
    this.routines.push(routine);
    this.scopes.push([routine, this.names.open()]);
  }

  /** Reports an error, and gives an expression to stand in for the faulty one. */
  fail(span: Span, message: string, hint?: string): Expression {
    this.report.error(span, message, hint);
    return constant(0, ERROR, span);
  }

  declare(name: Syntax, entity: Entity): void {
    if (!this.names.insert(entity.kind === "label" ? entity.name : keyOf(name), entity))
      this.report.error(
        name,
        `${name.text} is declared twice`,
        "Names in one block must differ, and not only in their capitals.",
      );
  }

  /** In a fragment, a name that could be a variable is declared by its use. Any other is reported once. */
  find(name: Syntax, mayBeVariable = false): Entity {
    const [key, main] = [keyOf(name), known(this.routines[0])];
    const found = this.names.lookup(key) ?? known(this.scopes[0])[1].entries.get(key);
    if (found) return found;
    if (this.guesses && mayBeVariable) {
      const variable = main.allocate(
        name.text,
        this.guesses.get(key) ?? (this.options.undeclared === "real" ? REAL : INTEGER),
        "variable",
      );
      known(this.scopes[0])[1].entries.set(key, variable);
      return (this.implicit.add(variable), variable);
    }
    if (this.#told.size < this.#told.add(key).size) {
      const visible: string[] = [];
      for (let scope: Scope<Entity> | undefined = this.names.current; scope; scope = scope.outer)
        for (const entity of scope.entries.values()) visible.push(entity.name);
      this.report.error(
        name,
        `${name.text} is not declared`,
        ELSEWHERE.get(key) ??
          didYouMean(
            name.text,
            name.text.length > 2 ? visible.filter(({ length }) => length > 2) : [],
            "Declare it before this point.",
          ),
      );
    }
    return { kind: "unknown", name: name.text };
  }

  /** Whether the expression is an undeclared name that can take the type instead. The fragment is then checked again. */
  retype(expression: Expression, type: Type): boolean {
    if (
      expression.kind !== "variable" ||
      !this.implicit.has(expression.variable) ||
      this.guesses?.has(expression.variable.name.toLowerCase()) !== false
    )
      return false;
    return (this.retyped.set(expression.variable.name.toLowerCase(), type), true);
  }
}
