/** Type expressions: a name, a variable, or a constructor applied to type expressions. */
import { checkSize, spend } from "../../text/budget.js";
import { entryOf } from "../../text/collections.js";

/** The constructor of a record's field is its name and a colon. */
export interface Term {
  readonly name: string;
  readonly parts: readonly Term[];
  readonly isVariable?: boolean;
}

/** What each name of a type stands for. */
export type TypeNames = ReadonlyMap<string, Term>;

export const term = (name: string, ...parts: Term[]): Term => ({ name, parts });
export const ARROW = "→";
export const TIMES = "×";

export function product(parts: readonly Term[]): Term {
  return parts.length === 0 ? term("void") : parts.reduce((left, right) => term(TIMES, left, right));
}

export function formatTerm({ name, parts }: Term): string {
  const [left, right] = parts;
  const operand = (part: Term, isBare: boolean): string =>
    isBare || (part.name !== ARROW && part.name !== TIMES) ? formatTerm(part) : `(${formatTerm(part)})`;
  const text =
    left && right && (name === ARROW || name === TIMES)
      ? `${operand(left, left.name === TIMES && (name === TIMES || left.parts.every((part) => part.name !== ARROW)))} ${name} ${operand(right, name === ARROW)}`
      : left
        ? name.endsWith(":")
          ? `${name} ${formatTerm(left)}`
          : `${name}(${parts.map(formatTerm).join(", ")})`
        : name;
  spend();
  checkSize(text.length, "a type expression");
  return text;
}

/** Follows names to a constructor, or to a name that has no definition. */
export function expanded(type: Term, names: TypeNames): Term {
  let now = type;
  for (let next; now.parts.length === 0 && (next = names.get(now.name)); now = next) spend();
  return now;
}

export function mapVariables(type: Term, replace: (variable: Term) => Term): Term {
  spend();
  return type.isVariable ? replace(type) : { ...type, parts: type.parts.map((part) => mapVariables(part, replace)) };
}

/** The same type, with its variables called α, β, … from the left. */
export function tidied(type: Term): Term {
  const names = new Map<string, string>();
  return mapVariables(type, (variable) => ({
    ...variable,
    name: entryOf(names, variable.name, () => "αβγδ"[names.size] ?? `α${names.size + 1}`),
  }));
}

/** The nodes of the DAG in which equal subexpressions are one node. The root comes last. */
export function dagOf(type: Term): { readonly name: string; readonly parts: readonly number[] }[] {
  const [nodes, numbers] = [[] as { name: string; parts: number[] }[], new Map<string, number>()];
  const numberOf = ({ name, parts }: Term): number => {
    const node = { name, parts: parts.map(numberOf) };
    return entryOf(numbers, JSON.stringify(node), () => nodes.push(node) - 1);
  };
  return (numberOf(type), nodes);
}

const BIT_CODES: ReadonlyMap<string, string> = new Map([
  ["pointer", "01"],
  ["array", "10"],
  [ARROW, "11"],
  ["boolean", "0000"],
  ["char", "0001"],
  ["integer", "0010"],
  ["real", "0011"],
]);

/** The constructors from the outside in, then the basic type. Bounds and parameters are lost. Other types have no code. */
export function bitCode(type: Term, names: TypeNames): (readonly [name: string, bits: string])[] | undefined {
  const [pieces, seen] = [[] as (readonly [string, string])[], new Set<Term>()];
  for (let next: Term | undefined = type; next;) {
    const now = expanded(next, names);
    const bits = BIT_CODES.get(now.name);
    if (bits === undefined || seen.has(now)) return undefined;
    seen.add(now);
    pieces.push([now.name, bits]);
    next = now.parts.at(-1);
  }
  return pieces;
}
