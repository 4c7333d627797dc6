/** Simulates the register machine. Its frames are those of the virtual machine. */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import { CONTROL_LINK, RETURN_ADDRESS, type Routine } from "../check/program.js";
import { layoutOf, type Target, type Unit } from "../code/tac.js";
import { binaryOperation, raise, rangeFault, unaryOperation } from "../run/arithmetic.js";
import {
  type Activation,
  DEFAULT_STEPS,
  endlessLoop,
  outcomeOf,
  type Run,
  type RunOptions,
  runtimeFor,
} from "../run/machine.js";
import { fillFrame, loadFrom, storeAt } from "../run/memory.js";
import { stackOverflow, type SystemName } from "../run/runtime.js";
import { type Address, type Allocation, FRAME, LINK, type MachineInstruction, WORK } from "./register-code.js";

const STOP = -1;

export function runRegisters(
  unit: Unit,
  allocations: readonly Allocation[],
  { input, mostSteps = DEFAULT_STEPS }: RunOptions = {},
): Run {
  const [runtime, layout] = [runtimeFor(unit, input), layoutOf(unit)];
  const { view } = runtime;
  const [program, starts] = [
    [] as (readonly [Routine, MachineInstruction | undefined])[],
    new Map<Target | Routine | undefined, number>(),
  ];
  for (const {
    procedure: { routine },
    code,
  } of allocations) {
    starts.set(routine, program.length);
    for (const own of code)
      if (own.op === "label") starts.set(own.from.targets[0], program.length);
      else program.push([routine, own]);
    program.push([routine, undefined]);
  }
  const highest = allocations.flatMap(({ registers }) => [...registers.values()]).reduce((a, b) => Math.max(a, b), 0);
  const file = new Float64Array(highest - LINK + 1);
  const get = (register: number): number => file[register - LINK] ?? 0;
  const set = (register: number, value: number): void => void (file[register - LINK] = value);
  const sizeOf = (routine: Routine): number => known(layout.frames.get(routine)).size;
  const whereIs = (own: Address | undefined): number =>
    own?.mode === "memory" ? ((own.base === undefined ? 0 : get(own.base)) + own.offset) | 0 : 0;
  const read = (own: Address | undefined): number =>
    own?.mode === "register"
      ? get(own.register)
      : own?.mode === "memory"
        ? loadFrom(view, own.storage, whereIs(own))
        : (own?.value ?? 0);
  const write = (own: Address | undefined, value: number): void =>
    own?.mode === "memory"
      ? storeAt(view, own.storage, whereIs(own), value)
      : own?.mode === "register"
        ? set(own.register, value)
        : undefined;
  let [pc, steps, order, given] = [0, 0, 0, [] as number[]];

  const actionOf = ([routine, instruction]: (typeof program)[number], address: number): (() => number) => {
    if (!instruction) return () => (steps--, STOP);
    const {
      op,
      addresses: [a, b, c],
      from: { sign, targets, routine: named, isUnchecked },
      isReal = false,
    } = instruction;
    const [next, jumps] = [address + 1, targets.map((target) => starts.get(target) ?? STOP)];
    switch (op) {
      case "move":
        return () => (write(b, read(a)), next);
      case "lea":
        return () => (write(b, whereIs(a)), next);
      case "unary": {
        const apply = unaryOperation(sign, isReal);
        return () => (write(b, apply(read(a))), next);
      }
      case "binary": {
        const apply = binaryOperation(sign, isReal, isUnchecked);
        return () => (write(b, apply(read(b), read(a))), next);
      }
      case "compare":
        return () => ((order = read(a) < read(b) ? -1 : read(a) > read(b) ? 1 : 0), next);
      case "branch": {
        const holds = sign === "" ? (): number => 1 : binaryOperation(sign, false);
        return () => (holds(order, 0) === 1 ? known(jumps[0]) : next);
      }
      case "table":
        return () => jumps[read(a)] ?? known(jumps[0]);
      case "check":
        return sign === "pointer"
          ? () => (runtime.checkPointer(read(a)), next)
          : () => (read(a) < read(b) || read(a) > read(c) ? raise(rangeFault(sign, read(a), read(b), read(c))) : next);
      case "param":
        return () => (given.push(read(a)), next);
      case "system":
        return () => {
          set(WORK, runtime.system[sign as SystemName](given[0] ?? 0, given[1] ?? 0, given[2] ?? 0) ?? 0);
          return ((given = []), next);
        };
      case "call":
        return () => {
          const [number = 0, link = 0] = named ? [0, whereIs(a)] : given.splice(0, 2);
          const [callee, frame] = [named ?? known(unit.procedures[number]).routine, get(FRAME) + sizeOf(routine)];
          if (frame + sizeOf(callee) > layout.limit) throw stackOverflow();
          fillFrame(
            runtime,
            callee,
            { frame, cleared: unit.frames.get(callee) ?? callee.size, control: get(FRAME), site: address, link },
            given,
          );
          set(FRAME, frame);
          return ((given = []), known(starts.get(callee)));
        };
      default:
        return () => {
          if (routine.level === 0) return STOP;
          const site = loadFrom(view, "word", get(FRAME) + RETURN_ADDRESS);
          return (set(FRAME, loadFrom(view, "word", get(FRAME) + CONTROL_LINK)), site + 1);
        };
    }
  };

  const work = (): void => {
    const actions = program.map(actionOf);
    for (; pc !== STOP; pc = known(actions[pc])()) {
      if (++steps > mostSteps) throw endlessLoop(mostSteps);
      if ((steps & 0xfff) === 0) spend(0x1000);
    }
  };
  const stack = (): Activation[] => {
    const activations: Activation[] = [];
    for (
      let [at, frame] = [pc, get(FRAME)];
      ;
      [at, frame] = [loadFrom(view, "word", frame + RETURN_ADDRESS), loadFrom(view, "word", frame + CONTROL_LINK)]
    ) {
      const [routine, instruction] = known(program[at]);
      activations.push({ routine, at: instruction?.from.at ?? 0, frame });
      if (routine.level === 0) return activations;
    }
  };
  set(FRAME, layout.base);
  return outcomeOf(runtime, work, stack, () => steps);
}
