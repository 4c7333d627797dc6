/** The text of an exercise, its hints, and the verdict on an answer. */
import type { Judgement, Message } from "../../lib/exercise/judgement.js";
import { code, count, listing, note, paragraph, remark, section, strong, verdict } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";

const MOST_DETAILS = 12;

export const messageView = (message: Message): Inline =>
  message.map((part) => (typeof part === "string" ? part : code(part.code)));

/** Backticks mark notation, a blank line parts paragraphs, and indented lines are a listing. */
export function statementView(text: string): Block[] {
  return (text.match(/(?:^(?: {2}|\t).*\n?)+|(?:^ ?\S.*\n?)+/gm) ?? []).map((piece) => {
    const margin = Math.min(...(piece.match(/^[ \t]*(?=\S)/gm) ?? []).map(({ length }) => length));
    return /^(?: {2}|\t)/.test(piece)
      ? listing(
          piece
            .trimEnd()
            .split("\n")
            .map((line) => line.slice(margin))
            .join("\n"),
        )
      : paragraph(
          piece
            .trim()
            .replaceAll("\n", " ")
            .split(/`([^`]+)`/)
            .map((part, i) => (i % 2 === 1 ? code(part) : part)),
        );
  });
}

/** Each hint holds the next, so that they open one at a time. */
export function hintsView(hints: readonly string[]): Block[] {
  return hints.reduceRight<Block[]>(
    (later, hint, i) => [
      section(
        hints.length === 1 ? "Hint" : `Hint ${i + 1} of ${hints.length}`,
        [...statementView(hint), ...later],
        true,
      ),
    ],
    [],
  );
}

const HEADINGS = {
  correct: ["good", "Correct."],
  wrong: ["bad", "Not yet."],
  blank: ["info", "No answer yet."],
  unreadable: ["bad", "The answer cannot be read."],
  unchecked: ["info", "Not checked."],
} as const;

export function judgementView({ status, message, details = [], diagnostics = [] }: Judgement): Block[] {
  const [tone, heading] = HEADINGS[status];
  const lines = details.slice(0, MOST_DETAILS).map((detail) => paragraph(messageView(detail)));
  return [
    verdict(tone, strong(heading), " ", messageView(message)),
    ...(lines.length > 0
      ? [
          note(
            "info",
            ...lines,
            ...(details.length > MOST_DETAILS
              ? [remark(`… and ${count(details.length - MOST_DETAILS, "more", "more")}.`)]
              : []),
          ),
        ]
      : []),
    ...diagnostics.slice(0, MOST_DETAILS).map((diagnostic): Block => ({ kind: "diagnostic", diagnostic })),
  ];
}
