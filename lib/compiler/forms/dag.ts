/** The DAG of each basic block, by value numbering: an operation on the same nodes is the same node. */
import { entryOf, groupBy } from "../../text/collections.js";
import type { Instruction, Operand, Place, Unit } from "../code/tac.js";
import { isPure, Keys } from "../optimise/facts.js";
import { exposureOf, flowGraph } from "../optimise/flow.js";
import { Lister, offsetText, operandText } from "./listing.js";

export interface DagNode {
  readonly label: string;
  readonly parts: readonly DagNode[];
  /** The variables that are given its value. */
  readonly names: string[];
  /** The temporary that holds its value. */
  holder?: Place;
}

/** Gives the nodes, parts first, and the code that computes each of them once. */
export function dagOf(unit: Unit): { readonly nodes: readonly DagNode[]; readonly unit: Unit } {
  const [{ hasAddress, isPrivate }, lister, keys, nodes] = [
    exposureOf(unit),
    new Lister(unit),
    new Keys(),
    [] as DagNode[],
  ];
  const add = (label: string, parts: readonly DagNode[] = []): DagNode => {
    const node = { label, parts, names: [] };
    return (nodes.push(node), node);
  };
  const procedures = unit.procedures.map(({ routine, code }) => {
    const [setters, renamed] = [groupBy(code, ({ to }) => to), new Map<Operand, Place>()];
    const shared = flowGraph(code).blocks.flatMap((block) => {
      const [values, made] = [new Map<Operand | string, DagNode>(), new Map<string, DagNode>()];
      let memory = 0;
      return block.code.flatMap((original): Instruction[] => {
        const instruction = {
          ...original,
          operands: original.operands.map((operand) => renamed.get(operand) ?? operand),
        };
        const { op, sign, to, variable, routine: named } = instruction;
        if (op === "label" || op === "goto") return [instruction];
        const parts = (op === "address" ? [] : instruction.operands).map((own) =>
          entryOf(values, own.kind === "constant" ? keys.of(own) : own, () => add(operandText(own))),
        );
        const label = variable
          ? offsetText(`&${variable.name}`, instruction.operands[0])
          : op === "load"
            ? "[]"
            : op === "store"
              ? "[]="
              : op === "check"
                ? op
                : op === "if"
                  ? `if ${sign}`
                  : lister.signOf(instruction) || `${op} ${named?.name ?? ""}`.trim();
        const key = [
          label,
          keys.of(variable ?? named),
          instruction.storage,
          op === "load" ? memory : "",
          instruction.isUnchecked,
          ...parts.map((part) => keys.of(part)),
        ].join();
        const node =
          op === "copy" && parts[0]
            ? parts[0]
            : isPure(instruction)
              ? entryOf(made, key, () => add(label, parts))
              : add(label, parts);
        const writes = op === "call" || op === "store" || op === "system";
        if (writes || (to && hasAddress(to))) memory++;
        if (writes)
          for (const place of values.keys())
            if (typeof place !== "string" && place.kind === "variable" && !isPrivate(place)) values.delete(place);
        if (!to) return [instruction];
        values.set(to, node);
        if (to.kind === "variable" || setters.get(to)?.length !== 1) node.names.push(to.name);
        else if (node.holder) return (renamed.set(to, node.holder), []);
        else node.holder = to;
        return [instruction];
      });
    });
    return {
      routine,
      code: shared.map((own) => ({ ...own, operands: own.operands.map((operand) => renamed.get(operand) ?? operand) })),
    };
  });
  return { nodes, unit: { ...unit, procedures } };
}
