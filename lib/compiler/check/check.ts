/** Checks the declarations of each block, gives each variable its place in a frame, and checks the body. */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import { type Diagnostic, Report } from "../../text/diagnostic.js";
import type { Source } from "../../text/source.js";
import { childOf, keyOf, type Syntax } from "../front/syntax.js";
import { LARGEST, TypeChecker } from "./denoters.js";
import { type CheckOptions, Environment, STANDARD_PROCEDURES } from "./environment.js";
import { calleeOf } from "./expressions.js";
import { type Passing, type Program, Routine, type Variable } from "./program.js";
import { labelName, StatementChecker } from "./statements.js";
import { ADDRESS, conformsTo, ERROR, formatType, INTEGER, isScalar, type Parameter, type Type } from "./types.js";

export function passingOf({ isVar }: Parameter, override: Passing | undefined): Passing {
  return override ?? (isVar ? "reference" : "value");
}

type Formals = (readonly [Syntax, Variable])[];

class BlockChecker {
  readonly #statements: StatementChecker;
  readonly #types: TypeChecker;
  /** The parameters of each routine that has been declared `forward`, until its body comes. */
  readonly #forward = new Map<Routine, Formals>();

  constructor(private readonly environment: Environment) {
    this.#statements = new StatementChecker(environment);
    this.#types = new TypeChecker(environment, this.#statements);
  }

  block(declarations: Syntax, body: Syntax): void {
    const { environment } = this;
    const { routine } = environment;
    for (const node of declarations.children) this.#declaration(node);
    this.#types.settlePointers();
    for (const { name, span, outer } of this.#forward.keys())
      if (outer === routine) environment.fail(span, `${name} is declared forward, but never gets a body`);
    const name = body.kind === "id" ? body : body.kind === "call" ? childOf(body, 0) : undefined;
    const entity = name && environment.names.lookup(keyOf(name));
    const isProcedure =
      entity !== undefined &&
      (entity.kind === "standard"
        ? STANDARD_PROCEDURES.includes(entity.name)
        : calleeOf(entity) !== undefined && !calleeOf(entity)?.signature.result);
    routine.body =
      body.kind === "sequence" || isProcedure
        ? this.#statements.statement(body)
        : { kind: "evaluate", value: this.#statements.expression(body), start: body.start, end: body.end };
    this.#statements.checkJumps(routine, body);
    if (routine.size > LARGEST)
      environment.fail(
        routine.span,
        `the variables of ${routine.name} need more than the limit of ${LARGEST / 2 ** 20} MB`,
      );
  }

  #declaration(node: Syntax): void {
    const { environment } = this;
    const name = childOf(node, 0);
    spend(16);
    if (node.kind === "label")
      environment.declare(name, { kind: "label", name: labelName(name), owner: environment.routine, span: name });
    else if (node.kind === "const")
      environment.declare(name, {
        kind: "constant",
        name: name.text,
        value: this.#statements.constant(childOf(node, 1)),
      });
    else if (node.kind === "type") {
      const type = this.#types.type(childOf(node, 1));
      type.name ??= name.text;
      environment.declare(name, { kind: "type", name: name.text, type });
    } else if (node.kind === "var") {
      const type = this.#types.type(childOf(node, 1));
      for (const own of name.children)
        environment.declare(own, environment.routine.allocate(own.text, type, "variable"));
    } else {
      this.#types.settlePointers();
      this.#routine(name, childOf(node, 1));
    }
  }

  #routine(heading: Syntax, block: Syntax): void {
    const { environment } = this;
    const [name, outer] = [childOf(heading, 0), environment.routine];
    const earlier = environment.names.current.entries.get(keyOf(name));
    const announced = earlier?.kind === "routine" && this.#forward.has(earlier) ? earlier : undefined;
    const isRepeated = heading.children.length > 2 || childOf(heading, 1).children.length > 0;
    const fresh = new Routine(name.text, name, outer);
    const formals = announced && !isRepeated ? [] : this.#heading(heading, fresh);
    if (announced && isRepeated && !conformsTo(fresh.signature, announced.signature))
      environment.fail(
        name,
        `this heading differs from the forward one of ${name.text}`,
        `That is ${formatType(announced.signature)}.`,
      );
    const routine = announced ?? fresh;
    if (!announced) {
      environment.declare(name, routine);
      environment.routines.push(routine);
      this.#forward.set(routine, formals);
    }
    if (block.kind === "id")
      return keyOf(block) === "forward"
        ? undefined
        : void (
            environment.fail(block, `expected forward or a block, but found ${block.text}`),
            this.#forward.delete(routine)
          );
    environment.scopes.push([routine, environment.names.open()]);
    for (const [own, variable] of known(this.#forward.get(routine))) environment.declare(own, variable);
    this.#forward.delete(routine);
    environment.routine = routine;
    this.block(childOf(block, 0), childOf(block, 1));
    if (routine.result && routine.result.type !== ERROR && !this.#statements.assigned.has(routine))
      environment.fail(
        name,
        `the function ${name.text} never sets its result`,
        `Assign to its name: ${name.text} := …`,
      );
    environment.routine = outer;
    environment.names.close();
  }

  /** Sets the routine's signature, and lays out its parameters. */
  #heading(heading: Syntax, routine: Routine): Formals {
    const [formals, parameters] = [[] as Formals, [] as Parameter[]];
    const incoming = (
      name: string,
      type: Type,
      role: Variable["role"],
      holds?: Variable["holds"],
      link?: Variable,
    ): Variable => known(routine.incoming[routine.incoming.push(routine.allocate(name, type, role, holds, link)) - 1]);
    const add = (name: Syntax, type: Type, isVar: boolean): void => {
      const parameter = { name: name.text, type, isVar };
      const passing = passingOf(parameter, this.environment.options.passing);
      parameters.push(parameter);
      if (type.kind === "routine" || (passing === "name" && type.kind !== "conformant"))
        formals.push([
          name,
          incoming(
            name.text,
            type,
            "parameter",
            type.kind === "routine" ? "routine" : "thunk",
            incoming(`${name.text}#link`, ADDRESS, "hidden"),
          ),
        ]);
      else if (passing === "reference" || type.kind === "conformant")
        formals.push([name, incoming(name.text, type, "parameter", "address")]);
      else if (passing === "value" && isScalar(type)) formals.push([name, incoming(name.text, type, "parameter")]);
      else {
        const [from, variable] = [
          incoming(`${name.text}#from`, ADDRESS, "hidden"),
          routine.allocate(name.text, type, "parameter"),
        ];
        routine.copies.push({ variable, from, isIn: passing !== "result", isOut: passing !== "value" });
        formals.push([name, variable]);
      }
    };
    /** Each array of a section gets bounds of its own, and the names stand for those of the first. */
    const formalType = (node: Syntax, isFirst: boolean): Type => {
      if (node.kind !== "conformant") return this.#types.type(node);
      const dimensions = node.children.slice(0, -1).map((dimension) => {
        const index = this.#types.ordinal(childOf(dimension, 2), "an index") ?? INTEGER;
        const [low, high] = [0, 1].map((at) =>
          incoming(childOf(dimension, at).text, index, isFirst ? "bound" : "hidden"),
        );
        if (isFirst) formals.push([childOf(dimension, 0), known(low)], [childOf(dimension, 1), known(high)]);
        return { index, low: known(low), high: known(high) };
      });
      return dimensions.reduceRight(
        (element: Type, dimension): Type => ({ kind: "conformant", ...dimension, element }),
        formalType(childOf(node, -1), isFirst),
      );
    };
    for (const section of childOf(heading, 1).children) {
      if (section.kind === "value" || section.kind === "reference")
        for (const [i, name] of childOf(section, 0).children.entries())
          add(name, formalType(childOf(section, 1), i === 0), section.kind === "reference");
      else {
        const model = new Routine("", section, routine);
        this.#heading(section, model);
        add(childOf(section, 0), model.signature, false);
      }
    }
    const result = heading.kind === "function" ? this.#resultType(heading) : undefined;
    routine.signature = { kind: "routine", parameters, result };
    routine.result = result && routine.allocate(routine.name, result, "result");
    return formals;
  }

  #resultType(heading: Syntax): Type {
    const [name, written] = [childOf(heading, 0), heading.children[2]];
    if (written === undefined)
      return this.environment.fail(
        name,
        `the function ${name.text} needs a result type`,
        "Write it after a colon, as in : integer.",
      ).type;
    const type = this.#types.type(written);
    return isScalar(type) || type === ERROR
      ? type
      : this.environment.fail(
          written,
          `a function cannot return ${formatType(type)}`,
          "It returns a simple value or a pointer. Use a var parameter.",
        ).type;
  }
}

/** Throws all the errors that it finds. */
export function checkProgram(
  syntax: Syntax,
  source: Source,
  options: CheckOptions = {},
): { readonly program: Program; readonly diagnostics: readonly Diagnostic[] } {
  const isFragment = syntax.kind === "fragment";
  const block = childOf(syntax, -1).kind === "block" ? childOf(syntax, -1) : syntax;
  const name = syntax.children[0]?.kind === "id" ? childOf(syntax, 0) : undefined;
  for (const guesses = new Map<string, Type>(); ;) {
    const environment = new Environment(
      new Report(source),
      new Routine(name?.text ?? "main", name ?? { start: syntax.start, end: syntax.start }),
      options,
      isFragment ? guesses : undefined,
    );
    new BlockChecker(environment).block(childOf(block, 0), childOf(block, 1));
    for (const [key, type] of environment.retyped) guesses.set(key, type);
    if (environment.retyped.size > 0) continue;
    const { routines, scopes, farLabels, report } = environment;
    return {
      diagnostics: report.finish(),
      program: {
        source,
        routines,
        scopes,
        farLabels,
        isFragment,
        isUntyped: isFragment && childOf(block, 0).children.length === 0 && options.undeclared === undefined,
        passing: options.passing,
      },
    };
  }
}
