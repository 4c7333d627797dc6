/** Answers the questions of a sheet in order. A function whose type was inferred can be used in later ones. */
import { areEquivalent, type Equivalence, EQUIVALENCES } from "./equivalence.js";
import { infer, type Inference, meaningsOf } from "./infer.js";
import { type Resolution, resolveOverloads } from "./overloads.js";
import type { Phrase } from "./read-terms.js";
import type { Question, TypeSheet } from "./sheet.js";
import { type Term, tidied } from "./term.js";
import { Unifier } from "./unify.js";

export interface TypeAnswer {
  readonly question: Question;
  /** Missing where there is none: the types do not unify, or the expression is wrong or ambiguous. */
  readonly type?: Term;
  readonly unifier?: Unifier;
  readonly equivalentBy?: readonly Equivalence[];
  readonly inference?: Inference;
  readonly resolution?: Resolution;
}

export function answerTypeSheet({ declarations, names, questions }: TypeSheet, mostSteps = 0): TypeAnswer[] {
  const meanings = meaningsOf(declarations);
  const isOverloaded = ({ name, items = [] }: Phrase): boolean =>
    (meanings.get(name)?.length ?? 0) > 1 || items.some(isOverloaded);
  const meant = (side: Term): Term =>
    side.parts.length > 0 || names.has(side.name)
      ? side
      : (declarations.find(({ name }) => name === side.name)?.type ?? side);
  return questions.map((question): TypeAnswer => {
    if (question.kind === "type") return { question, type: question.type };
    if ("left" in question) {
      const [unifier, left, right] = [new Unifier(names, mostSteps), meant(question.left), meant(question.right)];
      const type = unifier.unify(left, right) ? unifier.apply(left) : undefined;
      return {
        question,
        unifier,
        type,
        equivalentBy:
          question.kind === "compare" ? EQUIVALENCES.filter((by) => areEquivalent(left, right, by, names)) : undefined,
      };
    }
    if (question.kind === "expression" && isOverloaded(question.phrase)) {
      const resolution = resolveOverloads(question.phrase, meanings, names);
      const type = resolution.isUnique ? resolution.chosen.get(question.phrase)?.type : undefined;
      return { question, resolution, type: type && tidied(type) };
    }
    const inference = infer(question.phrase, meanings, names, question.kind === "function" ? question : undefined);
    const type = inference.type && tidied(inference.type);
    if (type && question.kind === "function") meanings.set(question.name, [type]);
    return { question, inference, type };
  });
}
