/**
 * Available facts. A fact is an instruction that has run on every path to here, and whose operands and result have not
 * changed since. One analysis serves three passes: a fact `x := 3` is a constant, `x := y` a copy, and `x := a + b` an
 * available expression.
 */
import { spend } from "../../text/budget.js";
import { entryOf, known } from "../../text/collections.js";
import type { Instruction, Operand, Place } from "../code/tac.js";
import { type Exposure, flowGraph } from "./flow.js";

/** Older facts are forgotten, which is safe, and keeps the work linear in the size of the code. */
const MOST_FACTS = 64;
const WRITES_MEMORY = /^(?:move|new|set_(?:clear|add|union|intersection|difference))$/;

export const isPure = ({ op }: Instruction): boolean =>
  op === "copy" || op === "unary" || op === "binary" || op === "address" || op === "frame" || op === "load";

export class Keys {
  readonly #numbers = new Map<object, number>();

  of(thing: Operand | object | undefined): string {
    if (thing === undefined) return "";
    return "value" in thing
      ? `${thing.isReal ? "r" : "i"}${Object.is(thing.value, -0) ? "-0" : thing.value}`
      : `#${entryOf(this.#numbers, thing, () => this.#numbers.size)}`;
  }

  /** Equal for two instructions that compute the same from the same operands, in either order where that is allowed. */
  expression({ op, sign, operands, variable, routine, storage, isUnchecked }: Instruction): string {
    const parts = operands.map((operand) => this.of(operand));
    return [
      op,
      sign,
      storage,
      isUnchecked,
      this.of(variable ?? routine),
      ...(op === "binary" && /^(?:\+|\*|and|or)$/.test(sign) ? parts.sort() : parts),
    ].join();
  }
}

interface Fact {
  readonly instruction: Instruction;
  readonly expression: string;
  readonly places: readonly Place[];
}

export class Facts {
  constructor(
    private readonly exposure: Exposure,
    private readonly keys: Keys,
    private facts: readonly Fact[] = [],
  ) {}

  get size(): number {
    return this.facts.length;
  }

  /** What the place is known to be a copy of. */
  sourceOf(place: Operand): Operand | undefined {
    return this.facts.findLast(({ instruction: { op, to } }) => op === "copy" && to === place)?.instruction.operands[0];
  }

  /** An earlier instruction that did the same. */
  same(instruction: Instruction): Instruction | undefined {
    const expression = this.keys.expression(instruction);
    return this.facts.find((fact) => fact.expression === expression)?.instruction;
  }

  /** Those that hold in the other too. */
  meet(other: Facts | undefined): Facts {
    spend((this.size * (other?.size ?? 0)) / 8);
    const holds = ({ instruction, expression }: Fact): boolean =>
      other?.facts.some((own) => own.instruction.to === instruction.to && own.expression === expression) ?? true;
    return new Facts(this.exposure, this.keys, this.facts.filter(holds));
  }

  step(instruction: Instruction): void {
    const { op, sign, to, operands } = instruction;
    const { hasAddress, isPrivate } = this.exposure;
    const [isCall, isStore] = [op === "call", op === "store" || (op === "system" && WRITES_MEMORY.test(sign))];
    const changesMemory = isCall || isStore || (to !== undefined && hasAddress(to));
    const mayChange = (place: Place): boolean =>
      place === to || (isCall && !isPrivate(place)) || (isStore && hasAddress(place));
    const isUndone = ({ instruction: own, places }: Fact): boolean =>
      places.some(mayChange) ||
      (own.op === "load" && changesMemory) ||
      (own.sign === "pointer" && (isCall || sign === "dispose"));
    spend(this.size / 4);
    const kept = this.facts.filter((fact) => !isUndone(fact));
    const feedsItself = to !== undefined && (operands.includes(to) || (op === "load" && hasAddress(to)));
    if ((isPure(instruction) || op === "check") && !feedsItself)
      kept.push({
        instruction,
        expression: this.keys.expression(instruction),
        places: [to, ...operands].filter((own) => own !== undefined && own.kind !== "constant"),
      });
    this.facts = kept.length > MOST_FACTS ? kept.slice(1) : kept;
  }
}

/** Replaces each instruction, given the facts before it. The replacement must leave the same values behind. */
export function rewriteWithFacts(
  code: readonly Instruction[],
  exposure: Exposure,
  rewrite: (instruction: Instruction, facts: Facts) => Instruction | undefined,
): Instruction[] {
  const [{ blocks }, none] = [flowGraph(code), new Facts(exposure, new Keys())];
  const entries: (Facts | undefined)[] = [none];
  const pending = new Set(blocks.length > 0 ? [0] : []);
  while (pending.size > 0)
    for (const [at, block] of blocks.entries()) {
      if (!pending.delete(at)) continue;
      const facts = known(entries[at]).meet(undefined);
      for (const instruction of block.code) facts.step(instruction);
      for (const next of block.successors.filter((own) => own < blocks.length)) {
        const met = (entries[next] ?? facts).meet(facts);
        if (met.size !== entries[next]?.size) pending.add(next);
        entries[next] = met;
      }
    }
  return blocks.flatMap((block, at) => {
    const facts = (entries[at] ?? none).meet(undefined);
    return block.code.flatMap((instruction) => {
      const replacement = rewrite(instruction, facts);
      if (replacement) facts.step(replacement);
      return replacement ?? [];
    });
  });
}
