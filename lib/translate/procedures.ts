/** The books' procedures, and what they build: a symbol table, a list of instructions and a list of errors. */
import { SymbolTable } from "../semantics/symbol-table.js";
import { checkSize } from "../text/budget.js";
import { known } from "../text/collections.js";
import type { Procedure } from "./actions/evaluator.js";
import type { Interpreter } from "./actions/interpreter.js";
import { itemsOf } from "./actions/operators.js";
import { printf, stringOf } from "./actions/printf.js";
import { ActionError } from "./actions/syntax.js";
import { integerOf, List, numberOf, Pointer, showValue, Term, type Value } from "./actions/values.js";

export interface Declaration {
  readonly type: Value;
  readonly offset?: Value;
}

export interface WorkspaceOptions {
  /** The number of the first instruction. */
  readonly firstAddress?: number;
}

export const DEFAULT_FIRST_ADDRESS = 100;

/** `x '[' i ']'` is `x[i]`, and `L1 ':'` is `L1:`. */
function instructionText(parts: readonly string[]): string {
  return parts
    .map((part) => part.trim())
    .filter(Boolean)
    .reduce(
      (text, part) => (text === "" || /^[:,[\]]$/.test(part) || text.endsWith("[") ? text + part : `${text} ${part}`),
      "",
    );
}

export class Workspace {
  readonly symbols = new SymbolTable<Declaration>();
  readonly code: string[] = [];
  readonly errors: string[] = [];
  readonly firstAddress: number;
  /** Whether the addresses of the instructions were ever asked for. */
  isNumbered = false;
  readonly #counts = new Map<string, number>();
  #size = 0;

  /** With `declares` false, nothing ever enters a name, so `lookup` takes each as declared. */
  constructor(interpreter: Interpreter, declares: boolean, { firstAddress = DEFAULT_FIRST_ADDRESS }: WorkspaceOptions) {
    this.firstAddress = firstAddress;
    const find = (name: Value): Declaration | undefined => this.symbols.lookup(stringOf(name));
    const listOf = (value: Value): List => (value instanceof List ? value : List.of(value === null ? [] : [value]));
    const next = (): Value => ((this.isNumbered = true), BigInt(firstAddress + this.code.length));
    const emit: Procedure = (...parts) => this.#emit(parts);
    const extreme =
      (sign: number): Procedure =>
      (first, ...rest) =>
        rest.reduce(
          (best, value) => (sign * (Number(numberOf(value)) - Number(numberOf(best))) > 0 ? value : best),
          first,
        );
    const procedures: Record<string, Procedure> = {
      print: (...values) => void interpreter.print(values.map(stringOf).join(" ")),
      println: (...values) => void interpreter.print(`${values.map(stringOf).join(" ")}\n`),
      printf: (format, ...values) => void interpreter.print(printf(stringOf(format), values)),
      emit,
      gen: emit,
      newtemp: () => this.#fresh("t"),
      newlabel: () => this.#fresh("L"),
      nextquad: next,
      nextstat: next,
      makelist: (...items) => List.of(items),
      merge: (...lists) => lists.reduce<List>((all, list) => all.concat(listOf(list)), List.of([])),
      backpatch: (list, target) =>
        void listOf(list)
          .items()
          .forEach((address) => this.#patch(address, target)),
      addtype: (name, type) => this.#declare(name, { type }),
      enter: (name, type, ...rest) => this.#declare(name, { type, offset: rest[0] }),
      // The books call it with an entry to get a type, and with a name to get an entry.
      lookup: (name) =>
        name instanceof Term ? (find(name)?.type ?? new Term("type_error")) : (find(name) ?? !declares) ? name : null,
      typeof: (name) => find(name)?.type ?? null,
      offsetof: (name) => find(name)?.offset ?? null,
      tabopen: () => void this.symbols.open(),
      tabclose: () => {
        if (!this.symbols.close()) throw new ActionError("tabclose has no tabopen to match");
      },
      error: (...parts) => this.fail(parts.map(stringOf).join(" ") || "error"),
      fill: (reference, value) => {
        if (!(reference instanceof Pointer))
          throw new ActionError(
            `${showValue(reference, 40)} is not a reference`,
            undefined,
            "Make one with &, as in &X.adr.",
          );
        reference.set(value);
      },
      length: (list) => BigInt(list instanceof List ? list.length : itemsOf(list).length),
      append: (list, item) => listOf(list).concat(List.of([item])),
      max: extreme(1),
      min: extreme(-1),
      abs: (x) => (numberOf(x) < 0 ? -numberOf(x) : numberOf(x)),
      sqrt: (x) => Math.sqrt(Number(numberOf(x))),
      trunc: (x) => integerOf(x),
      str: (value) => stringOf(value),
    };
    for (const [name, procedure] of Object.entries(procedures))
      if (!interpreter.procedures.has(name)) interpreter.procedures.set(name, procedure);
  }

  /** Records an error in the input, and gives the type that stands for one. */
  fail(message: string): Value {
    checkSize((this.#size += message.length + 20), "the output");
    this.errors.push(message);
    return new Term("type_error");
  }

  #fresh(prefix: string): string {
    this.#counts.set(prefix, (this.#counts.get(prefix) ?? 0) + 1);
    return `${prefix}${known(this.#counts.get(prefix))}`;
  }

  /** A jump with no target yet ends in `_`. */
  #emit(parts: readonly Value[]): undefined {
    const text = instructionText(parts.map(stringOf)).replace(/\bgoto$/, "goto _");
    checkSize((this.#size += text.length + 1), "the code");
    this.code.push(text);
  }

  #patch(address: Value, target: Value): void {
    const at = Number(integerOf(address)) - this.firstAddress;
    const text = this.code[at];
    if (text?.endsWith("_") !== true)
      throw new ActionError(
        text === undefined
          ? `there is no instruction ${showValue(address)}`
          : `instruction ${showValue(address)}, ${text}, has no target to fill in`,
        undefined,
        "Emit an open jump as 'goto _'.",
      );
    this.code[at] = text.slice(0, -1) + stringOf(target);
  }

  #declare(name: Value, declaration: Declaration): undefined {
    checkSize((this.#size += 20), "the symbol table");
    if (!this.symbols.insert(stringOf(name), declaration)) this.fail(`${stringOf(name)} is declared twice`);
  }
}
