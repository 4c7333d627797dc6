/** One program under the options of one cell. Each form of it is made when a section first asks for it. */
import { checkProgram } from "../../../lib/compiler/check/check.js";
import type { Passing, Program } from "../../../lib/compiler/check/program.js";
import { REAL } from "../../../lib/compiler/check/types.js";
import type { CodeOptions } from "../../../lib/compiler/code/emitter.js";
import { generate } from "../../../lib/compiler/code/generate.js";
import type { Unit } from "../../../lib/compiler/code/tac.js";
import { type PascalReading, readPascal } from "../../../lib/compiler/compile.js";
import { optimise, PASSES, type PassName, type PassRecord } from "../../../lib/compiler/optimise/optimise.js";
import type { Run } from "../../../lib/compiler/run/machine.js";
import { type Observer, VirtualMachine } from "../../../lib/compiler/run/vm.js";
import { withTemporariesReused } from "../../../lib/compiler/targets/colouring.js";
import { registerCode } from "../../../lib/compiler/targets/register-code.js";
import { runRegisters } from "../../../lib/compiler/targets/register-machine.js";
import { entryOf, known, lazy } from "../../../lib/text/collections.js";
import { ReadError } from "../../../lib/text/diagnostic.js";
import { sourceListing } from "../../present/compile/front.js";
import { DEFAULT_ROWS } from "../../present/notation.js";
import { count } from "../../view/build.js";
import type { Call } from "../call.js";
import type { DefinitionKind } from "../definitions.js";
import { MAX_ROWS } from "../magic.js";
import { runOnWasm } from "./assembler.js";
import * as options from "./options.js";

type ProgramReading = PascalReading & { readonly undeclared?: "integer" | "real" };

export const PROGRAM: DefinitionKind<ProgramReading> = {
  name: "program",
  example: "x := (a + b) * c",
  settings: [options.UNDECLARED],
  read(source, settings) {
    const undeclared = (["integer", "real"] as const).find((own) => own === settings.undeclared);
    return { ...readPascal(source, { undeclared }), undeclared };
  },
  valueOf: ({ program }) => program,
  summarise: ({ program, tokens }) =>
    `${count(tokens.length, "token")}, ${count(program.routines.length - 1, "routine")}`,
  preview: ({ source }) => sourceListing(source, DEFAULT_ROWS),
};

/** One way of running the program. */
export interface Setup {
  readonly pass?: Passing;
  readonly access?: "links" | "display";
  readonly allocation?: "stack" | "static";
  readonly target?: "vm" | "reg" | "wasm";
}

export interface Outcome {
  readonly setup: Setup;
  readonly unit: Unit;
  readonly run: Run;
  /** On the virtual machine: the access links that were followed. */
  readonly hops?: number;
}

const MOST_SETUPS = 12;

export class Compilation {
  readonly reading: ProgramReading;
  readonly most: number;
  readonly setups: readonly Setup[];
  readonly passes: readonly PassName[];
  readonly values: ReadonlyMap<string, number>;
  readonly #programs = new Map<Passing | undefined, Program>();

  constructor(readonly call: Call) {
    this.reading = known(call.definition([PROGRAM]).as(PROGRAM));
    this.most = call.get(MAX_ROWS);
    this.#programs.set(undefined, this.reading.program);
    this.passes = call.get(options.OPTIMISE) ? PASSES : call.get(options.PASSES_BY_NAME);
    this.setups = this.#setups();
    this.values = this.#values();
  }

  get program(): Program {
    return this.#programFor(this.setups[0]?.pass);
  }

  /** The code before optimisation. That of a fragment is as the books print it, and is not meant to run. */
  readonly written = lazy(() => {
    const { isFragment, isUntyped } = this.program;
    return generate(
      this.program,
      isFragment ? { ...this.#codeOptions(false), asInBooks: true, coerces: !isUntyped } : this.#codeOptions(true),
    );
  });

  readonly optimisation = lazy(() => {
    const records: PassRecord[] = [];
    return {
      records,
      unit: optimise(this.written(), this.passes.length > 0 ? this.passes : PASSES, (record) => records.push(record)),
    };
  });

  /** The code that the listings show. */
  readonly listed = lazy(() => this.#finished(this.passes.length > 0 ? this.optimisation().unit : this.written()));
  readonly allocations = lazy(() => registerCode(this.listed(), this.call.get(options.REGISTERS)));
  readonly outcomes = lazy(() => this.setups.map((setup) => this.outcome(setup)));

  runnable(setup: Setup = known(this.setups[0]), passes = this.passes): Unit {
    const program = this.#programFor(setup.pass);
    if (program === this.program && !program.isFragment && this.values.size === 0 && passes === this.passes)
      return this.listed();
    const unit = generate(program, { ...this.#codeOptions(true), values: this.values });
    return this.#finished(passes.length > 0 ? optimise(unit, passes) : unit);
  }

  outcome(setup: Setup, passes = this.passes): Outcome {
    const [unit, { call }] = [this.runnable(setup, passes), this];
    if (setup.target === "reg")
      return {
        setup,
        unit,
        run: runRegisters(unit, registerCode(unit, call.get(options.REGISTERS)), this.#runOptions()),
      };
    if (setup.target === "wasm")
      return {
        setup,
        unit,
        run: runOnWasm(unit, {
          ...this.#runOptions(),
          mostSteps: call.has(options.MAX_STEPS) ? call.get(options.MAX_STEPS) : undefined,
        }),
      };
    const machine = new VirtualMachine(unit, { ...setup, ...this.#runOptions() });
    return { setup, unit, run: machine.run(), hops: machine.hops };
  }

  /** A machine for looking inside. It runs the code as it was written, so that every variable is in its frame. */
  observed(observer: Observer): VirtualMachine {
    return new VirtualMachine(this.runnable(undefined, []), { ...this.setups[0], ...this.#runOptions(), observer });
  }

  #runOptions(): { input: string; mostSteps: number } {
    return {
      input: this.call
        .inputTexts()
        .map((input) => input.verbatim().text)
        .join("\n"),
      mostSteps: this.call.get(options.MAX_STEPS),
    };
  }

  #codeOptions(checksByDefault: boolean): CodeOptions {
    const checks = this.call.get(options.CHECKS);
    return {
      booleans: this.call.get(options.BOOLEANS),
      cases: this.call.get(options.CASE),
      checks: checks ? checks === "on" : checksByDefault,
    };
  }

  #finished(unit: Unit): Unit {
    return this.call.get(options.TEMPORARIES) === "reused" ? withTemporariesReused(unit) : unit;
  }

  #programFor(passing: Passing | undefined): Program {
    const { syntax, source, undeclared } = this.reading;
    return entryOf(this.#programs, passing, () => checkProgram(syntax, source, { passing, undeclared }).program);
  }

  #setups(): Setup[] {
    const { call } = this;
    const varied = [options.PASS, options.ACCESS, options.ALLOCATION, options.TARGET];
    const setups = varied.reduce<Setup[]>(
      (sofar, option) => {
        const chosen =
          call.get(options.COMPARE) === option.name
            ? (option.choices ?? [])
            : [...new Set<string>(call.get<string[]>(option))];
        return chosen.length === 0
          ? sofar
          : sofar.flatMap((setup) => chosen.map((value) => ({ ...setup, [option.name]: value })));
      },
      [{}],
    );
    const refuse = (message: string, hint: string): never => {
      throw ReadError.of(
        message,
        hint,
        [...varied, options.COMPARE].flatMap((option) => call.occurrences(option)).at(-1)?.location,
      );
    };
    if (setups.length > MOST_SETUPS) refuse(`this asks for ${setups.length} runs`, `Compare ${MOST_SETUPS} at most.`);
    for (const { access, allocation, target = "vm" } of setups) {
      if (target !== "vm" && (access === "display" || allocation === "static"))
        refuse(`the ${target} target has only a stack with access links`, "Use --target vm.");
      if (allocation === "static" && (this.passes.length > 0 || call.get(options.TEMPORARIES) === "reused"))
        refuse(
          "code for static frames cannot be optimised",
          "The optimiser relies on each call having variables of its own.",
        );
    }
    return setups;
  }

  #values(): Map<string, number> {
    const { variables } = known(this.reading.program.routines[0]);
    const pairs = this.call.get(options.LET).flatMap(({ text, location }) =>
      text.split(",").map((pair) => {
        const [name = "", written = ""] = pair
          .toLowerCase()
          .split(/:?=/)
          .map((part) => part.trim());
        const type = variables.find((own) => own.name.toLowerCase() === name)?.type;
        const value =
          type?.kind === "ordinal" && type.constants
            ? type.constants.findIndex((own) => own.toLowerCase() === written)
            : /^[-+]?\d/.test(written)
              ? Number(written)
              : NaN;
        if (!type)
          throw ReadError.of(`the program has no variable ${name}`, "Write the values as in --let a=1,b=2.", location);
        if (
          type === REAL
            ? Number.isFinite(value)
            : type.kind === "ordinal" && Number.isInteger(value) && value >= type.low && value <= type.high
        )
          return [name, value] as const;
        throw ReadError.of(
          `${name} cannot hold ${written || "nothing"}`,
          "Give a value of its type. --undeclared real makes undeclared names real.",
          location,
        );
      }),
    );
    return new Map(pairs);
  }
}
