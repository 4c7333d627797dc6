import { PASSING_MODES } from "../../../lib/compiler/check/program.js";
import { CASE_METHODS } from "../../../lib/compiler/code/emitter.js";
import { PASSES } from "../../../lib/compiler/optimise/optimise.js";
import { DEFAULT_STEPS } from "../../../lib/compiler/run/machine.js";
import { DEFAULT_REGISTERS } from "../../../lib/compiler/targets/colouring.js";
import { EMIT_FILE } from "../magic.js";
import { choice, choiceList, flag, number, numberFromZero, type Option, texts } from "../options.js";

export const UNDECLARED = choice("undeclared", ["integer", "real"], "The type of a fragment's undeclared names.");
export const LET = texts("let", "NAME=VALUE", "Starting values for variables, with commas between them.");
export const CHECKS = choice(
  "checks",
  ["on", "off"],
  "Checks of ranges and pointers. Default: on, except in the listings of a fragment.",
);
export const MAX_STEPS = number(
  "max-steps",
  "N",
  "Instructions that a run may execute. On wasm: calls and turns of loops, with no default.",
  DEFAULT_STEPS,
);
export const AT: Option<number> = {
  ...number("at", "LINE", "", 1),
  help: "Draws the frames each time that the run comes to this line of the cell.",
};

export const PASS = choiceList("pass", PASSING_MODES, "Passes every parameter in this way. Several are compared.");
export const ACCESS = choiceList(
  "access",
  ["links", "display"],
  "How the variables of enclosing routines are reached. Several are compared.",
);
export const ALLOCATION = choiceList("allocation", ["stack", "static"], "Where frames lie. Several are compared.");
export const TARGET = choiceList("target", ["vm", "reg", "wasm"], "What runs the program. Several are compared.");
export const COMPARE = choice(
  "compare",
  ["pass", "access", "allocation", "target"],
  "Runs the program with every choice of that option.",
);

export const BOOLEANS = choice("booleans", ["jumps", "numbers"], "How conditions are translated. Default: jumps.");
export const JUMPS = choice(
  "jumps",
  ["labels", "backpatch"],
  "Whether jumps go to labels or to addresses. Default: labels.",
);
export const FIRST_ADDRESS = numberFromZero(
  "first-address",
  "N",
  "Numbers the code from here. Tables of triples and quadruples start at 0 without it.",
  100,
);
export const CASE = choice("case", CASE_METHODS, "How a case statement chooses. Default: chain.");
export const TEMPORARIES = choice(
  "temporaries",
  ["fresh", "reused"],
  "Whether a temporary serves again once it is dead. Default: fresh.",
);
export const OPTIMISE: Option<boolean> = { ...flag("optimise", "Runs every pass of the optimiser."), short: "-O" };
export const PASSES_BY_NAME = choiceList("passes", PASSES, "Runs these passes of the optimiser.");
export const REGISTERS = number(
  "registers",
  "N",
  "Registers that the register machine may allocate.",
  DEFAULT_REGISTERS,
);

export const COMPILE_OPTIONS: readonly Option[] = [
  UNDECLARED,
  LET,
  CHECKS,
  MAX_STEPS,
  AT,
  PASS,
  ACCESS,
  ALLOCATION,
  TARGET,
  COMPARE,
  BOOLEANS,
  JUMPS,
  FIRST_ADDRESS,
  CASE,
  TEMPORARIES,
  OPTIMISE,
  PASSES_BY_NAME,
  REGISTERS,
  EMIT_FILE,
];
