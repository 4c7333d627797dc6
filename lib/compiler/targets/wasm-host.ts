/** Runs an assembled module, and gives it the run-time system. */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import { RETURN_ADDRESS } from "../check/program.js";
import { layoutOf, type Unit, worksOnReals } from "../code/tac.js";
import { binaryOperation, Fault, overflow, rangeFault, realOverflow, unaryOperation } from "../run/arithmetic.js";
import { type Activation, outcomeOf, type Run, type RunOptions } from "../run/machine.js";
import { Runtime, stackOverflow, SYSTEM, type SystemName } from "../run/runtime.js";
import { type Site, TURNS_BETWEEN_POLLS } from "./wat.js";

/** Here `mostSteps` counts calls and turns of loops, roughly. */
export function runWasm(
  unit: Unit,
  binary: Uint8Array,
  sites: readonly Site[],
  { input = "", mostSteps = Infinity }: RunOptions = {},
): Run {
  const layout = layoutOf(unit);
  let [site, frame, turns] = [undefined as Site | undefined, layout.base, 0];
  /** Every import takes its site and its frame after its own arguments. */
  const imported =
    (work: (a: number, b: number, c: number) => number | undefined) =>
    (...given: number[]): number | undefined => {
      [site, frame] = [sites[given.at(-2) ?? 0], given.at(-1) ?? 0];
      return work(given[0] ?? 0, given[1] ?? 0, given[2] ?? 0);
    };
  const fail = (a: number, b: number, c: number): never => {
    const instruction = site?.instruction;
    if (!instruction) throw stackOverflow();
    const [{ op, sign }, isReal] = [instruction, worksOnReals(instruction)];
    if (op === "check") throw sign === "pointer" ? runtime.pointerFault(a) : rangeFault(sign, a, b, c);
    // Of the reasons that an operation has to fail, only overflow is left if it gets past this.
    (op === "unary" ? unaryOperation(sign, isReal) : binaryOperation(sign, isReal))(a, b);
    throw isReal ? realOverflow() : overflow();
  };
  const poll = (): number => {
    if ((turns += TURNS_BETWEEN_POLLS) > mostSteps)
      throw new Fault(
        `the program is still running after ${mostSteps.toLocaleString("en")} calls and turns of loops`,
        "It may be in an endless loop. If it only needs longer, raise --max-steps.",
      );
    return (spend(TURNS_BETWEEN_POLLS / 8), TURNS_BETWEEN_POLLS);
  };
  const system = (Object.keys(SYSTEM) as SystemName[]).map(
    (name) => [name, imported((a, b, c) => runtime.system[name](a, b, c))] as const,
  );
  const pascal = {
    ...Object.fromEntries(system),
    fail: imported(fail),
    overflow: imported(() => fail(1, 1, 1)),
    poll: imported(poll),
  };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(binary)), { pascal });
  const runtime: Runtime = new Runtime((exports.memory as WebAssembly.Memory).buffer, input);

  const work = (): void => {
    try {
      (exports.main as () => void)();
    } catch (error) {
      // The engine's own stack may run out before ours. The call stack is then that of the last poll.
      if (error instanceof RangeError && /stack/i.test(error.message)) throw stackOverflow();
      throw error instanceof WebAssembly.RuntimeError ? new RangeError(error.message) : error;
    }
  };
  const stack = (): Activation[] => {
    const activations: Activation[] = [];
    for (let [now, at] = [site ?? { routine: known(unit.procedures[0]).routine }, frame]; ;) {
      activations.push({ routine: now.routine, at: now.instruction?.at ?? now.routine.span.start, frame: at });
      if (now.routine.level === 0) break;
      now = known(sites[runtime.view.getInt32(at + RETURN_ADDRESS, true)]);
      at -= known(layout.frames.get(now.routine)).size;
    }
    // A routine that finds no room on the stack never starts, so the fault is its caller's.
    return site && !site.instruction ? activations.slice(1) : activations;
  };
  return outcomeOf(runtime, work, stack);
}
