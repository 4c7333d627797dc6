/** The passes that remove what has no effect: dead assignments, unreachable code and needless jumps. */
import { known } from "../../text/collections.js";
import { type Instruction, type Target } from "../code/tac.js";
import { isPure } from "./facts.js";
import { flowGraph, reachableBlocks } from "./flow.js";
import { liveness, walkBackwards } from "./liveness.js";
import type { Pass } from "./pass.js";

export const OPPOSITES: Readonly<Record<string, string>> = {
  "=": "<>",
  "<>": "=",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

function mayFail({ op, sign, operands: [, b], isUnchecked }: Instruction): boolean {
  if (op === "unary") return !/^(?:not|odd|inttoreal|sin|cos|arctan)$/.test(sign);
  return (
    op === "binary" &&
    !isUnchecked &&
    !/^(?:and|or)$/.test(sign) &&
    !(/^(?:div|mod)$/.test(sign) && b?.kind === "constant" && b.value > 0)
  );
}

/** With checks on, an operation that may fail stays: stopping the program is an effect. */
export const dead: Pass = (procedure, { unit, exposure: { isPrivate }, change }) =>
  liveness(unit, procedure, isPrivate).flatMap((block) => {
    const kept: Instruction[] = [];
    walkBackwards(block, isPrivate, (instruction, live) => {
      const { op, to, operands } = instruction;
      if (op === "copy" && to === operands[0]) change(instruction, undefined, "it changes nothing");
      else if (to && isPure(instruction) && isPrivate(to) && !live.has(to) && !(unit.isChecked && mayFail(instruction)))
        change(instruction, undefined, `this value of ${to.name} is never used`);
      else return kept.push(instruction);
      return false;
    });
    return kept.reverse();
  });

const threadJumps: Pass = ({ code }, { change }) => {
  const { blocks, blockOf } = flowGraph(code);
  const finalTarget = (start: Target): Target => {
    const passed = new Set([start]);
    for (const target of passed) {
      const first = blocks[blockOf(target)]?.code.find(({ op }) => op !== "label");
      if (first?.op !== "goto") return target;
      passed.add(known(first.targets[0]));
    }
    return start;
  };
  return code.map((instruction) => {
    const targets = instruction.op === "label" ? instruction.targets : instruction.targets.map(finalTarget);
    return targets.every((target, i) => target === instruction.targets[i])
      ? instruction
      : change(instruction, { ...instruction, targets }, "it jumped to a jump");
  });
};

const dropUnreachable: Pass = ({ code }, { change }) => {
  const graph = flowGraph(code);
  const reached = reachableBlocks(graph);
  const kept = graph.blocks.flatMap((block, at) => (reached.has(at) ? block.code : []));
  for (const own of graph.blocks.flatMap((block, at) => (reached.has(at) ? [] : block.code)))
    if (own.op !== "label") change(own, undefined, "nothing leads here");
  const used = new Set(kept.flatMap(({ op, targets }) => (op === "label" ? [] : targets)));
  return kept.filter(({ op, targets }) => op !== "label" || used.has(known(targets[0])));
};

const fallThrough: Pass = ({ code }, { change }) => {
  const standsAt = (target: Target | undefined, from: number): boolean =>
    code[from]?.op === "label" && (code[from].targets[0] === target || standsAt(target, from + 1));
  const kept: Instruction[] = [];
  for (let i = 0; i < code.length; i++) {
    const [instruction, next] = [known(code[i]), code[i + 1]];
    const {
      op,
      sign,
      targets: [target],
    } = instruction;
    if ((op === "goto" || op === "if") && standsAt(target, i + 1))
      change(instruction, undefined, "it jumps to the next instruction");
    else if (op === "if" && next?.op === "goto" && standsAt(target, i + 2)) {
      kept.push(
        change(
          instruction,
          { ...instruction, sign: known(OPPOSITES[sign]), targets: next.targets },
          "the opposite test needs only one jump",
        ),
      );
      change(known(code[++i]), undefined, "the test before it does its work");
    } else kept.push(instruction);
  }
  return kept;
};

export const jumps: Pass = (procedure, context) =>
  [threadJumps, dropUnreachable, fallThrough, dropUnreachable].reduce(
    (code, pass) => pass({ ...procedure, code }, context),
    procedure.code,
  );
