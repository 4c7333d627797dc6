/** Runs the actions of a yacc file during its LALR(1) parse, with a value for each entry of the stack. */
import type { Grammar } from "../grammar/grammar.js";
import type { GrammarReading } from "../grammar/notation/read-grammar.js";
import type { Input, Token } from "../grammar/tokenise.js";
import type { ParseTree } from "../grammar/tree.js";
import type { YaccAction, YaccParts } from "../grammar/yacc/read-yacc.js";
import { type LRParse, lrParse, type LRStack, type Request } from "../lr/parser.js";
import { type LRTable, lrTable } from "../lr/table.js";
import { known, lazy } from "../text/collections.js";
import type { Report } from "../text/diagnostic.js";
import type { Source, Span } from "../text/source.js";
import { readCCode, warnOfUnrunnable } from "./actions/c-code.js";
import { addCLibrary, Halt } from "./actions/c-library.js";
import type { Place } from "./actions/evaluator.js";
import { Interpreter } from "./actions/interpreter.js";
import { stringOf } from "./actions/printf.js";
import { readAction } from "./actions/read-action.js";
import { cTypeOf } from "./actions/read-expressions.js";
import { ActionError, type CType, nodesIn, type Statement } from "./actions/syntax.js";
import { coerce, Fields, isTrue, type Value } from "./actions/values.js";
import { callsAny, located } from "./evaluation.js";
import { Workspace, type WorkspaceOptions } from "./procedures.js";
import type { Product } from "./translate.js";

/** `$$` has no offset. `$1` has 1, and `$0` and below reach under the rule. */
interface Reference {
  readonly offset?: number;
  readonly type: CType;
}

export interface YaccProgram {
  readonly source: Source;
  readonly table: () => LRTable;
  readonly declarations: readonly Statement[];
  /** By the number of the rule. */
  readonly actions: ReadonlyMap<
    number,
    YaccAction & { readonly body: readonly Statement[]; readonly references: ReadonlyMap<string, Reference> }
  >;
  readonly typeOf: (symbol: string) => CType;
  readonly tags: ReadonlyMap<string, string>;
  /** Whether an action reaches under its rule, which is how yacc inherits. */
  readonly inherits: boolean;
  readonly hasEpilogue: boolean;
}

const REQUESTS = new Map<string, Request>(
  Object.entries({
    yyerrok: "errok",
    yyclearin: "clearin",
    YYERROR: "error",
    YYACCEPT: "accept",
    YYABORT: "abort",
  } as const),
);

/** Ends an action early. */
class Leave extends Error {}

function interpreterFor(declares: boolean, options: WorkspaceOptions): readonly [Interpreter, Workspace] {
  const interpreter = new Interpreter("c");
  addCLibrary(interpreter);
  const workspace = new Workspace(interpreter, declares, options);
  interpreter.procedures.set("yyerror", (...values) => workspace.fail(stringOf(values.at(-1) ?? "")));
  return [interpreter, workspace];
}

/** A member of the union has its own type. With no union, all values have the type YYSTYPE, which is `int` by default. */
function typesOf({ prologue, union, settings }: YaccParts, { text }: Source): (tag: string | undefined) => CType {
  const textOf = ({ start, end }: Span): string => text.slice(start, end).replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  const named = (type: string): CType => cTypeOf(type.match(/\w+|\*/g) ?? []);
  const members = new Map(
    (union ? textOf(union) : "").split(";").flatMap((declaration) => {
      const [, base = "", names = ""] =
        /^\s*(.*?\w)\s*((?:\*|\s)[\s*]*\w+\s*(?:\[.*?\])?\s*(?:,.*)?)$/s.exec(declaration) ?? [];
      return names
        .split(",")
        .map((name) => [/\w+/.exec(name)?.[0] ?? "", named(/[*[]/.test(name) ? "*" : base)] as const);
    }),
  );
  const [, defined, aliased] =
    /#\s*define\s+YYSTYPE\s+(.+)|typedef\s+([^;{}]+?|[^;{]*\{[^}]*\})\s*YYSTYPE\s*;/.exec(
      prologue.map(textOf).join("\n"),
    ) ?? [];
  const whole =
    union || aliased?.includes("{") ? "other" : named(settings.get("api.value.type") ?? defined ?? aliased ?? "int");
  return (tag) => (tag === undefined ? whole : (members.get(tag) ?? named(tag)));
}

/** Bison warns of the same. */
export function warnOfTypeClashes({ grammar, yacc, ruleSpans }: GrammarReading, report: Report): void {
  for (const {
    number,
    lhs,
    rhs: [first],
  } of grammar.rules) {
    const [own, given, span] = [yacc?.tags.get(lhs), yacc?.tags.get(first ?? ""), ruleSpans[number - 1]];
    if (own !== undefined && first !== undefined && own !== given && span && yacc?.actions.has(number) === false)
      report.warning(
        span,
        `with no action, this rule copies <${given ?? ""}> of ${first} into <${own}> of ${lhs}`,
        "Here the value is converted, but C would misread it. Add { $$ = $1; }.",
      );
  }
}

export function readYaccProgram(grammar: Grammar, parts: YaccParts, report: Report): YaccProgram {
  const typeOfTag = typesOf(parts, report.source);
  const typeOf = (symbol: string): CType => typeOfTag(parts.tags.get(symbol));
  const actions = new Map(
    Array.from(parts.actions, ([number, action]) => {
      const { result, values, span } = action;
      const body = readAction(report, span, "c");
      const references = new Map<string, Reference>();
      for (const node of nodesIn(body)) {
        const [name, tag, target] = (node.kind === "name" ? /^\$(?:<(\w*)>)?\[?(.*?)\]?$/.exec(node.name) : null) ?? [];
        if (name === undefined || target === undefined) continue;
        const byName = [result, ...values].flatMap(({ symbol, alias }, i) => ((alias ?? symbol) === target ? [i] : []));
        const isNumber = /^-?\d+$/.test(target);
        const offset = isNumber ? Number(target) : byName[0] || undefined;
        if (isNumber ? Number(target) > values.length : target !== "$" && byName.length !== 1)
          report.error(
            node,
            byName.length > 1 ? `${name} could mean several symbols` : `${name} is not a symbol of this rule`,
            `There ${values.length === 1 ? "is 1 symbol" : `are ${values.length} symbols`} before this action, counting earlier actions.`,
          );
        const symbol = offset === undefined ? result.symbol : values[offset - 1]?.symbol;
        references.set(name, { offset, type: tag ? typeOfTag(tag) : typeOf(symbol ?? "") });
      }
      return [number, { ...action, body, references }] as const;
    }),
  );
  const [{ procedures }] = interpreterFor(false, {});
  warnOfUnrunnable(
    report,
    [...actions.values()].flatMap(({ body }) => body),
    (name) => procedures.has(name),
  );
  return {
    source: report.source,
    table: lazy(() => lrTable(grammar)),
    declarations: readCCode(report, parts.prologue).declarations,
    actions,
    typeOf,
    tags: parts.tags,
    inherits: [...actions.values()].some(({ references }) =>
      [...references.values()].some(({ offset = 1 }) => offset < 1),
    ),
    hasEpilogue: parts.epilogue !== undefined && /\S/.test(report.source.text.slice(parts.epilogue.start)),
  };
}

export interface YaccRun extends Product {
  readonly parse: LRParse;
  /** Nothing, for a token or a rule that sets no value. */
  readonly valueOf: (tree: ParseTree) => Value | undefined;
}

export function runYacc(program: YaccProgram, input: Input, options: WorkspaceOptions = {}): YaccRun {
  const { actions, typeOf, tags, source } = program;
  const [interpreter, workspace] = interpreterFor(
    callsAny(
      [...actions.values()].flatMap(({ body }) => body),
      ["enter", "addtype"],
    ),
    options,
  );
  located(source, () => interpreter.declare(program.declarations));
  const values = new Map<ParseTree, Value | undefined>();
  const tokenValue = (symbol: string, { attributes }: Token): Value | undefined => {
    const members = [...attributes].filter(([name]) => name !== "text" && name !== "value");
    if (!tags.has(symbol) && typeOf(symbol) === "other" && members.length > 0) return new Fields(new Map(members));
    const value = attributes.get(tags.get(symbol) ?? "value") ?? attributes.get("value");
    return value === undefined ? value : coerce(value, typeOf(symbol));
  };
  const valueOf = (tree: ParseTree): Value | undefined =>
    tree.token ? tokenValue(tree.symbol, tree.token) : values.get(tree);
  let errors = 0n;

  const reduced = (tree: ParseTree, below: LRStack): Request[] => {
    const [action, requests, [first]] = [actions.get(known(tree.rule).number), [] as Request[], tree.children];
    const start = first && valueOf(first);
    values.set(tree, start === undefined ? start : coerce(start, typeOf(tree.symbol)));
    if (action === undefined) return requests;
    const entryAt = (offset: number): ParseTree => {
      const depth = action.values.length - offset - tree.children.length;
      let entry: LRStack | undefined = below;
      for (let i = 0; i < depth; i++) entry = entry?.below;
      const found = depth < 0 ? tree.children[offset - 1] : entry?.tree;
      if (found === undefined) throw new ActionError(`$${offset} is below the bottom of the stack`);
      return found;
    };
    const placeOf = (name: string): Place | undefined => {
      const [reference, request] = [action.references.get(name), REQUESTS.get(name)];
      if (name === "yynerrs") return { get: () => errors, set: () => undefined };
      if (request) {
        requests.push(request);
        if (name.startsWith("YY")) throw new Leave();
      }
      if (reference === undefined) return undefined;
      const owner = reference.offset === undefined ? tree : entryAt(reference.offset);
      return {
        get: () => coerce(values.get(owner) ?? valueOf(owner) ?? 0n, reference.type),
        set: (value) => void values.set(owner, coerce(value, reference.type)),
      };
    };
    try {
      const exit = located(source, () => interpreter.run(action.body, { placeOf }));
      if (exit?.kind === "return") requests.push(isTrue(exit.value ?? null) ? "abort" : "accept");
    } catch (error) {
      if (error instanceof Halt) requests.push("accept");
      else if (!(error instanceof Leave)) throw error;
    }
    return requests;
  };
  const parse = lrParse(program.table(), input, { likeYacc: true, listener: { reduced, failed: () => void errors++ } });
  const value = parse.tree && valueOf(parse.tree);
  return {
    parse,
    valueOf,
    workspace,
    printed: interpreter.output,
    written: [],
    attributes: new Map(value === undefined ? [] : [["value", value]]),
  };
}
