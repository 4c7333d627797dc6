/** The verdict on a question about types, and its working. */
import type { TypeAnswer } from "../../lib/semantics/types/answers.js";
import { EQUIVALENCES } from "../../lib/semantics/types/equivalence.js";
import type { Inference } from "../../lib/semantics/types/infer.js";
import type { Phrase } from "../../lib/semantics/types/read-terms.js";
import { tidied } from "../../lib/semantics/types/term.js";
import type { UnifyStep } from "../../lib/semantics/types/unify.js";
import { code, joined, LINE_BREAK, listed, muted, paragraph, prose, row, set, table, verdict } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { EQUIVALENCE_NAMES, termView } from "./type-expressions.js";

function reasonFor({ left, right, rule }: UnifyStep): Inline {
  switch (rule) {
    case "same":
      return "they are the same";
    case "assumed":
      return "this pair was met before, so it is taken as equal";
    case "expand":
      return "replace the name by its definition";
    case "split":
      return ["both are ", code(left.name), ", so match their parts"];
    case "bind":
      return ["bind ", termView(left), " to ", termView(right)];
    case "occurs":
      return [termView(left), " occurs in ", termView(right), ", so the type would be infinite"];
    case "clash":
      return [termView(left), " is not ", termView(right)];
  }
}

function phraseView({ question }: TypeAnswer, { start, end }: Phrase): Inline {
  const text = "source" in question ? question.source.text.slice(start, end).replace(/\s+/g, " ") : "";
  return code(
    text.length > 40 ? `${text.slice(0, 19).replace(/\s*\w*$/, "")} … ${text.slice(-19).replace(/^\w*\s*/, "")}` : text,
  );
}

export function answerVerdict(answer: TypeAnswer): Block {
  const { question, type, unifier, equivalentBy, inference, resolution } = answer;
  const failed = unifier?.steps.at(-1);
  if (question.kind === "type") return verdict("info", termView(question.type));
  if ("left" in question) {
    if (!equivalentBy)
      return type
        ? verdict("good", "They unify, to ", termView(type))
        : verdict("bad", "They do not unify: ", failed ? reasonFor(failed) : "", ".");
    const names = (holds: boolean): Inline =>
      listed(
        EQUIVALENCES.filter((by) => equivalentBy.includes(by) === holds).map((by) => EQUIVALENCE_NAMES[by]),
        holds ? "and" : "or",
      );
    const both = [termView(question.left), " and ", termView(question.right)];
    return equivalentBy.length === 0
      ? verdict("bad", both, " are not equivalent in any sense", failed && !type ? [": ", reasonFor(failed)] : "", ".")
      : verdict(
          "good",
          both,
          " are equivalent ",
          names(true),
          equivalentBy.length < 3 ? [", but not ", names(false)] : "",
          ".",
        );
  }
  const subject = question.kind === "function" ? code(question.name) : phraseView(answer, question.phrase);
  if (type) return verdict("good", subject, " has the type ", termView(type));
  const { phrase, step } = inference?.failure ?? {
    phrase: [...(resolution?.possible ?? [])].find(([, meanings]) => meanings.length === 0)?.[0],
  };
  if (phrase)
    return verdict(
      "bad",
      "Type error in ",
      phraseView(answer, phrase),
      ": ",
      step
        ? reasonFor(step)
        : [code(phrase.name), resolution ? " has no declaration that fits" : " needs exactly one declaration"],
      ".",
    );
  const types = (resolution?.possible.get(question.phrase) ?? []).map((meaning) => termView(tidied(meaning.type)));
  return verdict(
    "bad",
    subject,
    " is ambiguous: it can be ",
    listed(types, "or"),
    types.length === 1 ? " in more than one way." : ".",
  );
}

function inferenceView(answer: TypeAnswer, { assumed, steps }: Inference, most: number): Block[] {
  return [
    ...(assumed.length > 0
      ? [paragraph("Start with ", listed(assumed.map(([name, type]) => [code(`${name} : `), termView(type)])), ".")]
      : []),
    table(
      "list",
      [prose("Expression"), prose("Must unify"), "Which gives", "Its type"],
      steps,
      ({ phrase, equation, learnt, type, isResult }) =>
        row(
          isResult ? "the result, and the body" : phraseView(answer, phrase),
          joined(equation.map(termView), LINE_BREAK),
          joined(
            learnt.map(([name, bound]) => [code(`${name} := `), termView(bound)]),
            LINE_BREAK,
          ),
          type ? termView(type) : "✗ none",
        ),
      most,
    ),
  ];
}

export function workingView(answer: TypeAnswer, most: number): Block[] {
  const { unifier, inference, resolution, type } = answer;
  if (inference) return inference.steps.length > 0 ? inferenceView(answer, inference, most) : [];
  if (resolution)
    return [
      table(
        "list",
        ["Expression", prose("Going up, it could be"), "Going down, it is", prose("By the declaration")],
        [...resolution.possible].filter(([phrase]) => !phrase.type),
        ([phrase, meanings]) => {
          const chosen = resolution.chosen.get(phrase);
          return row(
            phraseView(answer, phrase),
            set(meanings.map((own) => termView(tidied(own.type)))),
            chosen ? termView(tidied(chosen.type)) : muted("not settled"),
            joined(
              (chosen?.ways ?? []).flatMap(({ signature }) => (signature ? [termView(signature)] : [])),
              " or ",
            ),
          );
        },
        most,
      ),
    ];
  if (!unifier) return [];
  const bindings = Array.from(unifier.bindings, ([name, bound]) => [
    code(`${name} := `),
    termView(unifier.apply(bound)),
  ]);
  return [
    table(
      "list",
      [{ title: "", align: "right" }, prose("Left"), prose("Right"), prose("Step")],
      unifier.steps,
      (step, i) => row(muted(`${i + 1}`), termView(step.left), termView(step.right), reasonFor(step)),
    ),
    ...(type && bindings.length > 0
      ? [paragraph("The most general unifier: ", listed(bindings, "and", most), ".")]
      : []),
  ];
}
