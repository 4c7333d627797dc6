/** Pascal's types, their sizes, and which of them go together. Two types are the same only if they are one object. */
import type { Variable } from "./program.js";

interface Named {
  /** The first name that it was given. */
  name?: string;
}

export interface Ordinal extends Named {
  readonly kind: "ordinal";
  readonly family: "integer" | "char" | "boolean" | "enumeration";
  readonly low: number;
  readonly high: number;
  /** Of a subrange. */
  readonly host?: Ordinal;
  readonly constants?: readonly string[];
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly isVar: boolean;
}

export interface Signature extends Named {
  readonly kind: "routine";
  readonly parameters: readonly Parameter[];
  readonly result?: Type;
}

export type Type =
  | Ordinal
  | Signature
  | (Named &
      (
        | { readonly kind: "real" | "text" }
        /** That of an expression with an error in it. It goes with everything, so that the error is told once. */
        | { readonly kind: "error" }
        | { readonly kind: "array"; readonly index: Ordinal; readonly element: Type; readonly isPacked: boolean }
        /** An array parameter whose bounds come with each call. */
        | {
            readonly kind: "conformant";
            readonly index: Ordinal;
            readonly element: Type;
            readonly low: Variable;
            readonly high: Variable;
          }
        | {
            readonly kind: "record";
            readonly fields: ReadonlyMap<string, Field>;
            readonly size: number;
            readonly alignment: number;
          }
        /** The empty set has no element type, and nil no target. */
        | { readonly kind: "set"; readonly element?: Ordinal }
        | { readonly kind: "pointer"; target?: Type }
      ));

export const MAXINT = 2 ** 31 - 1;
export const SET_SIZE = 32;

export const INTEGER: Ordinal = { kind: "ordinal", family: "integer", name: "integer", low: -MAXINT - 1, high: MAXINT };
export const CHAR: Ordinal = { kind: "ordinal", family: "char", name: "char", low: 0, high: 255 };
export const BOOLEAN: Ordinal = {
  kind: "ordinal",
  family: "boolean",
  name: "boolean",
  low: 0,
  high: 1,
  constants: ["false", "true"],
};
export const REAL: Type = { kind: "real", name: "real" };
export const TEXT: Type = { kind: "text", name: "text" };
export const ERROR: Type = { kind: "error", name: "error" };
export const NIL: Type = { kind: "pointer", name: "nil" };
export const ADDRESS: Type = { kind: "pointer", name: "address" };

export const hostOf = (type: Type): Type => (type.kind === "ordinal" ? (type.host ?? type) : type);
export const isInteger = (type: Type): boolean => hostOf(type) === INTEGER;
export const isNumber = (type: Type): boolean => isInteger(type) || type === REAL;
/** Whether a value of the type fits in a register. */
export const isScalar = ({ kind }: Type): boolean => kind === "ordinal" || kind === "real" || kind === "pointer";

export function subrange(of: Ordinal, low: number, high: number): Ordinal {
  return { kind: "ordinal", family: of.family, host: of.host ?? of, low, high };
}

export function stringType(length: number): Type {
  return { kind: "array", index: subrange(INTEGER, 1, length), element: CHAR, isPacked: true };
}

/** The length of an array of characters that starts at 1. */
export function stringLength(type: Type): number | undefined {
  return type.kind === "array" && type.element === CHAR && isInteger(type.index) && type.index.low === 1
    ? type.index.high
    : undefined;
}

export function sizeOf(type: Type): number {
  switch (type.kind) {
    case "ordinal":
      return type.family === "char" || type.family === "boolean" ? 1 : 4;
    case "real":
      return 8;
    case "array":
      return (type.index.high - type.index.low + 1) * sizeOf(type.element);
    case "record":
      return type.size;
    case "set":
      return SET_SIZE;
    default:
      return 4;
  }
}

export function alignmentOf(type: Type): number {
  return type.kind === "array"
    ? alignmentOf(type.element)
    : type.kind === "record"
      ? type.alignment
      : type.kind === "set"
        ? 4
        : sizeOf(type);
}

export const aligned = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;

/** Whether values of the two types can be compared. */
export function areCompatible(a: Type, b: Type): boolean {
  if (hostOf(a) === hostOf(b) || a === ERROR || b === ERROR) return true;
  if (a.kind === "pointer" && b.kind === "pointer")
    return !a.target || !b.target || a.target === b.target || a.target === ERROR || b.target === ERROR;
  if (a.kind === "set" && b.kind === "set") return !a.element || !b.element || hostOf(a.element) === hostOf(b.element);
  return stringLength(a) !== undefined && stringLength(a) === stringLength(b);
}

/** Whether a routine, or a variable, can be passed for a parameter of the type. */
export function conformsTo(actual: Type, formal: Type): boolean {
  if (actual === formal || actual === ERROR || formal === ERROR) return true;
  if (formal.kind === "conformant")
    return (
      (actual.kind === "array" || actual.kind === "conformant") &&
      hostOf(actual.index) === hostOf(formal.index) &&
      conformsTo(actual.element, formal.element)
    );
  if (formal.kind !== "routine" || actual.kind !== "routine")
    return formal.kind === "pointer" && areCompatible(actual, formal);
  const matches = ({ type, isVar }: Parameter, other: Parameter | undefined): boolean =>
    other?.isVar === isVar && conformsTo(type, other.type) && conformsTo(other.type, type);
  return (
    actual.result === formal.result &&
    actual.parameters.length === formal.parameters.length &&
    actual.parameters.every((own, i) => matches(own, formal.parameters[i]))
  );
}

export function formatOrdinal(type: Ordinal, value: number): string {
  if (type.family === "char")
    return value >= 32 && value < 127 ? `'${String.fromCharCode(value).replace("'", "''")}'` : `chr(${value})`;
  return (type.host ?? type).constants?.[value] ?? `${value}`;
}

/** With `spelt`, the outermost name is written out. */
export function formatType(type: Type, spelt = false): string {
  if (type.name !== undefined && !spelt) return type.name;
  switch (type.kind) {
    case "ordinal":
      if (type.host) return `${formatOrdinal(type, type.low)}..${formatOrdinal(type, type.high)}`;
      return type.family === "enumeration" ? `(${type.constants?.join(", ") ?? ""})` : type.family;
    case "array":
      return `${type.isPacked ? "packed " : ""}array [${formatType(type.index)}] of ${formatType(type.element)}`;
    case "conformant":
      return `array [${type.low.name}..${type.high.name}: ${formatType(type.index)}] of ${formatType(type.element)}`;
    case "record":
      return `record ${Array.from(type.fields.values(), (field) => `${field.name}: ${formatType(field.type)}`).join("; ")} end`;
    case "set":
      return type.element ? `set of ${formatType(type.element)}` : "the empty set";
    case "pointer":
      return type.target ? `^${formatType(type.target)}` : (type.name ?? "nil");
    case "routine": {
      const parameters = type.parameters.map((own) => `${own.isVar ? "var " : ""}${formatType(own.type)}`).join("; ");
      return `${type.result ? "function" : "procedure"}${parameters && `(${parameters})`}${type.result ? `: ${formatType(type.result)}` : ""}`;
    }
    default:
      return type.kind;
  }
}

export function formatNumber(type: Type, value: number): string {
  if (type.kind === "ordinal") return formatOrdinal(type, value);
  return type.kind === "real"
    ? `${Number(value.toPrecision(12))}`.replace(/^-?\d+$/, "$&.0")
    : value === 0
      ? "nil"
      : `@${value}`;
}
