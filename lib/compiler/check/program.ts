/** A checked program: its routines with their frames, and its statements as a typed tree. */
import type { Scope } from "../../semantics/symbol-table.js";
import type { Source, Span } from "../../text/source.js";
import { aligned, alignmentOf, type Field, type Signature, sizeOf, type Type } from "./types.js";

export const PASSING_MODES = ["value", "result", "value-result", "reference", "name"] as const;
export type Passing = (typeof PASSING_MODES)[number];

/** Every frame begins with these four words. */
export const CONTROL_LINK = 0;
export const RETURN_ADDRESS = 4;
export const ACCESS_LINK = 8;
export const SAVED_DISPLAY = 12;
export const HEADER_SIZE = 16;

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly type: Type;
  readonly owner: Routine;
  readonly offset: number;
  /** What lies at the offset: the value itself, its address, or the number of a routine. A thunk gives an address. */
  readonly holds: "value" | "address" | "thunk" | "routine";
  readonly role: "variable" | "parameter" | "bound" | "result" | "hidden";
  /** Beside the number of a routine: the frame that it is to run under. */
  readonly link?: Variable;
}

/** A parameter that is copied from an address when the routine starts, or back to it when the routine ends. */
export interface Copy {
  readonly variable: Variable;
  readonly from: Variable;
  readonly isIn: boolean;
  readonly isOut: boolean;
}

export class Routine {
  readonly kind = "routine";
  /** The program has level 0. */
  readonly level: number;
  readonly variables: Variable[] = [];
  /** What a call fills in, in order. */
  readonly incoming: Variable[] = [];
  readonly copies: Copy[] = [];
  signature: Signature = { kind: "routine", parameters: [] };
  result: Variable | undefined;
  body: Statement | undefined;
  /** Of the header and the variables. */
  size = HEADER_SIZE;

  constructor(
    readonly name: string,
    readonly span: Span,
    readonly outer?: Routine,
  ) {
    this.level = outer ? outer.level + 1 : 0;
  }

  allocate(
    name: string,
    type: Type,
    role: Variable["role"],
    holds: Variable["holds"] = "value",
    link?: Variable,
  ): Variable {
    const offset = aligned(this.size, holds === "value" ? alignmentOf(type) : 4);
    const variable = { kind: "variable", name, type, owner: this, offset, holds, role, link } as const;
    this.size = offset + (holds === "value" ? sizeOf(type) : 4);
    this.variables.push(variable);
    return variable;
  }
}

export interface Label {
  readonly kind: "label";
  readonly name: string;
  readonly owner: Routine;
  readonly span: Span;
}

export type Entity =
  | Variable
  | Routine
  | Label
  | { readonly kind: "constant"; readonly name: string; readonly value: Expression }
  | { readonly kind: "type"; readonly name: string; readonly type: Type }
  | { readonly kind: "standard"; readonly name: string }
  /** A field of the record of a `with` statement. */
  | { readonly kind: "field"; readonly name: string; readonly record: Variable; readonly field: Field }
  | { readonly kind: "unknown"; readonly name: string };

export interface Call {
  readonly callee: Routine | Variable;
  readonly signature: Signature;
  readonly items: readonly Expression[];
}

export type Expression = Span & { readonly type: Type } & (
    | { readonly kind: "constant"; readonly value: number }
    /** One character for each byte of its UTF-8. */
    | { readonly kind: "string"; readonly bytes: string }
    | { readonly kind: "variable"; readonly variable: Variable }
    | { readonly kind: "index"; readonly array: Expression; readonly index: Expression }
    | { readonly kind: "field"; readonly record: Expression; readonly field: Field }
    | { readonly kind: "dereference"; readonly pointer: Expression }
    /** The standard functions of one argument are unary operators too, and so is the coercion `inttoreal`. */
    | { readonly kind: "unary"; readonly sign: string; readonly operand: Expression }
    | { readonly kind: "binary"; readonly sign: string; readonly left: Expression; readonly right: Expression }
    | { readonly kind: "set"; readonly elements: readonly (readonly [low: Expression, high?: Expression])[] }
    | ({ readonly kind: "call" } & Call)
    | { readonly kind: "routine"; readonly callee: Routine | Variable }
    | { readonly kind: "input"; readonly sign: "eof" | "eoln" | "peek" | "read_integer" | "read_real" | "read_char" }
    | { readonly kind: "new"; readonly target: Type }
  );

export interface Arm {
  readonly ranges: readonly (readonly [low: number, high: number])[];
  readonly body: Statement;
}

export type Statement = Span &
  (
    | { readonly kind: "assign"; readonly target: Expression; readonly value: Expression }
    | ({ readonly kind: "call" } & Call)
    | {
        readonly kind: "write";
        readonly value: Expression;
        readonly width?: Expression;
        readonly decimals?: Expression;
      }
    | {
        readonly kind: "system";
        readonly name: "write_line" | "read_line" | "dispose" | "halt";
        readonly items: readonly Expression[];
      }
    /** `pack` and `unpack`: all of one array, to or from the elements of another that run from `first` to `last`. */
    | {
        readonly kind: "transfer";
        readonly whole: Expression;
        readonly first: Expression;
        readonly last: Expression;
        readonly isPacking: boolean;
      }
    | { readonly kind: "sequence"; readonly body: readonly Statement[] }
    | { readonly kind: "if"; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
    | { readonly kind: "while" | "repeat"; readonly test: Expression; readonly body: Statement }
    | {
        readonly kind: "for";
        readonly counter: Expression;
        readonly first: Expression;
        readonly last: Expression;
        readonly step: 1 | -1;
        readonly body: Statement;
      }
    | {
        readonly kind: "case";
        readonly selector: Expression;
        readonly arms: readonly Arm[];
        readonly otherwise?: Statement;
      }
    | { readonly kind: "with"; readonly variable: Variable; readonly record: Expression; readonly body: Statement }
    | { readonly kind: "goto"; readonly label: Label }
    | { readonly kind: "labelled"; readonly label: Label; readonly body: Statement }
    /** The whole of a bare expression. */
    | { readonly kind: "evaluate"; readonly value: Expression }
  );

export interface Program {
  readonly source: Source;
  /** The program itself comes first. */
  readonly routines: readonly Routine[];
  readonly scopes: readonly (readonly [Routine, Scope<Entity>])[];
  readonly isFragment: boolean;
  /** Whether it declares nothing, so that its operators are written without types. */
  readonly isUntyped: boolean;
  /** The mode that overrides those of the declarations. */
  readonly passing?: Passing;
  /** The labels that a goto leaves a routine for. */
  readonly farLabels: ReadonlySet<Label>;
}

export function isVariableAccess({ kind }: Expression): boolean {
  return kind === "variable" || kind === "index" || kind === "field" || kind === "dereference";
}

export function partsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "index":
      return [node.array, node.index];
    case "field":
      return [node.record];
    case "dereference":
      return [node.pointer];
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "set":
      return node.elements.flatMap(([low, high]) => (high ? [low, high] : [low]));
    case "call":
      return node.items;
    default:
      return [];
  }
}
