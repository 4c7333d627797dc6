/** The C round the rules of a lex or yacc file. Its constants and variables are kept, and the rest is passed over. */
import { groupBy } from "../../text/collections.js";
import { Cursor } from "../../text/cursor.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { readAction, readCExpression } from "./read-action.js";
import { skipBlock } from "./scan.js";
import { type Expression, nodesIn, type Statement } from "./syntax.js";

export interface CCode {
  readonly declarations: readonly Statement[];
  /** The names from `#define` and `enum`. */
  readonly constants: ReadonlySet<string>;
  /** The first piece that was passed over and may matter. */
  readonly passedOver?: Span;
}

const BLANK = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

export function readCCode(report: Report, spans: readonly Span[]): CCode {
  const declarations: Statement[] = [];
  const constants = new Set<string>();
  let passedOver: Span | undefined;
  const constant = (name: string, value: Expression, { start, end }: Span): void => {
    declarations.push({
      kind: "declare",
      declarators: [{ name, value, type: "other", isStatic: false, isArray: false, start, end }],
      start,
      end,
    });
    constants.add(name);
  };
  for (const { start: from, end } of spans) {
    const cursor = new Cursor(report.source.text.slice(0, end), from);
    for (cursor.take(BLANK); !cursor.atEnd; cursor.take(BLANK)) {
      const start = cursor.at;
      const [, head = "", name] = cursor.peek(/(#\s*define\s+(\w+)[ \t]+)/y) ?? [];
      const [, opening, members] = cursor.peek(/((?:typedef\s+)?enum\s*\w*\s*\{)([^{}]*)\}/y) ?? [];
      if (cursor.take(/#(?:\\\n|.)*/y) === undefined) skipDeclaration(cursor);
      const [span, text] = [cursor.since(start), cursor.text.slice(start, cursor.at)];
      const value = name === undefined ? undefined : readCExpression(report, { ...span, start: start + head.length });
      const read = text.startsWith("#") || members !== undefined ? [] : readAction(report, span, "c");
      if (
        name !== undefined &&
        value !== undefined &&
        ![...nodesIn([value])].some(({ kind }) => kind === "call" || kind === "assign")
      )
        constant(name, value, span);
      else if (opening !== undefined && members !== undefined) {
        const list = readCExpression(report, {
          start: start + opening.length - 1,
          end: start + opening.length + members.length + 1,
        });
        for (const [member, number] of enumerators(list)) constant(member, number, span);
      } else if (read.length > 0 && read.every(({ kind }) => kind === "declare")) declarations.push(...read);
      else if (!/^#\s*include|^extern\b|\)\s*;$|^;/.test(text)) passedOver ??= span;
    }
  }
  return { declarations, constants, passedOver };
}

/** A member with no value of its own is one more than the last. */
function* enumerators(list: Expression | undefined): Generator<[name: string, value: Expression]> {
  let last: Expression | undefined;
  for (const item of list?.kind === "list" ? list.items : []) {
    const { start, end } = item;
    const member = item.kind === "assign" ? item.target : item;
    const step: Expression = { kind: "literal", value: last ? 1n : 0n, start, end };
    const next: Expression = last ? { kind: "binary", sign: "+", left: last, right: step, start, end } : step;
    if (member.kind === "name") yield [member.name, item.kind === "assign" ? item.value : next];
    last = member;
  }
}

/** To a `;`, or to the end of a function's body. */
function skipDeclaration(cursor: Cursor): void {
  while (!cursor.atEnd && !cursor.skip(";")) {
    const opensBody = cursor.take(/\)\s*(?=\{)/y) !== undefined;
    if (cursor.next === "{") skipBlock(cursor, "c");
    else if (cursor.take(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\//y) === undefined)
      cursor.advance();
    if (opensBody) return;
  }
}

/** Warns of each thing in these actions that will be skipped, once. */
export function warnOfUnrunnable(
  report: Report,
  actions: readonly Statement[],
  isKnown: (name: string) => boolean,
): void {
  const nodes = [...nodesIn(actions)];
  for (const node of nodes)
    if (node.kind === "unreadable")
      report.warning(
        node,
        `this statement cannot be run here, and is skipped: ${node.reason}`,
        "Actions run in a part of C. The rest of the action still runs.",
      );
  const calls = nodes.flatMap((node) => (node.kind === "call" && !isKnown(node.name) ? [node] : []));
  for (const [name, [first, ...more]] of groupBy(calls, (call) => call.name)) {
    const where =
      more.length === 0 ? "the statement that calls it is" : `the ${more.length + 1} statements that call it are`;
    if (first)
      report.warning(
        { start: first.start, end: first.start + name.length },
        `${name} cannot be run here, so ${where} skipped`,
        "C functions outside the actions are not run. Write its work into the action.",
      );
  }
}
