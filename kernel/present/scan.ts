/** A lexer at work on one input. */
import { showSymbol } from "../../lib/regular/alphabet.js";
import { type BufferState, bufferStates } from "../../lib/regular/lex/buffer.js";
import type { Lexeme, Scan } from "../../lib/regular/lex/scanner.js";
import { entryOf, known, memoised } from "../../lib/text/collections.js";
import { normalise } from "../../lib/text/source.js";
import { showValue } from "../../lib/translate/actions/values.js";
import {
  code,
  count,
  joined,
  LINE_BREAK,
  listed,
  listing,
  mark,
  muted,
  note,
  paragraph,
  prose,
  remark,
  row,
  strong,
  symbol,
  table,
  verdict,
} from "../view/build.js";
import type { Block, Inline, Row } from "../view/document.js";
import { wordView } from "./automaton.js";
import { returnedBy, ruleView } from "./lexer.js";
import { abridged } from "./notation.js";

const MOST_ERRORS = 10;
const textView = (text: string): Inline => wordView([...text], "terminal", 40);

/** The line and column of each lexeme. */
export const placesOf = memoised(({ input, lexemes }: Scan): Map<Lexeme, { line: number; column: number }> => {
  const characters = [...input];
  let [at, line, lineStart] = [0, 1, 0];
  return new Map(
    lexemes
      .toSorted((a, b) => a.start - b.start)
      .map((lexeme) => {
        for (; at < lexeme.start; at++) if (characters[at] === "\n") [line, lineStart] = [line + 1, at + 1];
        return [lexeme, { line, column: lexeme.start - lineStart + 1 }];
      }),
  );
});

function placeView(scan: Scan, lexeme: Lexeme): string {
  const { line, column } = known(placesOf(scan).get(lexeme));
  return `${line}:${column}`;
}

/** A specification that returns no tokens is a filter, and copying what it does not match is its purpose. */
export function lexicalErrors({ lexer, lexemes, recovery }: Scan): Lexeme[] {
  const isFilter = recovery === "echo" && lexer.specification.rules.every((rule) => returnedBy(rule).length === 0);
  return isFilter ? [] : lexemes.filter(({ rule }) => rule === undefined);
}

export function scanVerdict(scan: Scan): Block[] {
  const errors = lexicalErrors(scan);
  const matched = scan.lexemes.filter(({ rule }) => rule).length;
  const summary = `${count(scan.tokens.length, "token")}, from ${count(matched, "lexeme")}`;
  const fate = { echo: "was copied to the output, as lex does", skip: "was skipped", token: "became the token error" }[
    scan.recovery
  ];
  const told = abridged(errors, MOST_ERRORS, (error) => [
    `At ${placeView(scan, error)}, no rule matches `,
    textView(error.text),
    `, which ${fate}.`,
    normalise(error.text) === error.text
      ? ""
      : " It has a sign that is not plain ASCII, as from a PDF or a word processor.",
  ]);
  const tone = scan.error ? "bad" : errors.length > 0 ? "warning" : "good";
  return [
    verdict(
      tone,
      strong(scan.error ? "Stopped: " : "Scanned: "),
      summary,
      errors.length > 0 ? [", with ", strong(count(errors.length, "lexical error"))] : "",
      ".",
    ),
    ...(scan.error ? [{ kind: "diagnostic", diagnostic: scan.error } as const] : []),
    ...(errors.length > 0 ? [note("warning", paragraph(joined(told, LINE_BREAK)))] : []),
  ];
}

export function colouredInput(scan: Scan, most: number): Block[] {
  const groups = new Map<string, number>();
  const errors = new Set(lexicalErrors(scan));
  const hasTokens = scan.tokens.length > 0;
  const piecesOf = (lexeme: Lexeme): Inline => {
    const { text, kind, rule } = lexeme;
    const bad = errors.has(lexeme);
    const tag = bad ? "✗ error" : (kind ?? (rule && !hasTokens ? `rule ${rule.number}` : ""));
    const group = tag === "" || bad ? undefined : entryOf(groups, tag, () => groups.size);
    return text
      .slice(0, 2000)
      .split(/(?<=\n)/)
      .map((line): Inline => [
        {
          kind: "tagged",
          text: [...line].map((sign) => (sign === " " ? sign : sign === "\n" ? "↵" : showSymbol(sign))).join(""),
          tag: tag.replace("\n", "\\n"),
          group,
          bad,
        },
        line.endsWith("\n") ? LINE_BREAK : "",
      ]);
  };
  return scan.lexemes.length === 0 ? [] : [paragraph(abridged(scan.lexemes, 2 * most, piecesOf))];
}

export function tokenTable(scan: Scan, most: number): Block[] {
  const { tokens, lexer } = scan;
  const hasValues = tokens.some(({ value }) => value !== undefined);
  const rowOf = (token: Lexeme): Row => {
    const { kind = "", text, value, rule } = token;
    return row(
      muted(placeView(scan, token)),
      symbol("terminal", [...kind].map(showSymbol).join("")),
      code([...text.slice(0, 60)].map(showSymbol).join("")),
      ...(hasValues ? [value === undefined ? "" : code(showValue(value, 60))] : []),
      rule ? ruleView(lexer, rule) : "",
    );
  };
  return tokens.length === 0
    ? []
    : [
        table(
          "list",
          [{ title: "At", align: "right" }, "Token", "Lexeme", ...(hasValues ? ["yylval"] : []), "Rule"],
          tokens,
          rowOf,
          most,
        ),
      ];
}

export function outputView(scan: Scan): Block[] {
  const values = Array.from(scan.variables, ([name, value]) => code(`${name} = ${showValue(value, 60)}`));
  const { output } = scan.interpreter;
  return [
    ...(output === "" ? [] : [listing(output.replace(/\n$/, ""))]),
    ...(values.length === 0 ? [] : [paragraph(muted("Variables at the end: "), joined(values, ", "))]),
  ];
}

export function whyTable(scan: Scan, most: number): Block[] {
  const { lexer, matcher } = scan;
  const characters = [...scan.input];
  const hasConditions = lexer.specification.conditions.length > 1;
  const reason = ({ rule, start, matchEnd, entry, text }: Lexeme): Inline => {
    if (rule === undefined) return "no rule matches here";
    if (rule.pattern === undefined) return "the input has ended";
    const { matches, reached } = matcher.all(entry, start);
    const rivals = matches.filter((match) => match.rule !== rule);
    const tied = rivals
      .filter(({ end, rule: other }) => end === matchEnd && other.number > rule.number)
      .map((match) => ruleView(lexer, match.rule));
    const shorter = rivals.find(
      ({ end, rule: other }) =>
        end < matchEnd && !rivals.some((match) => match.rule === other && match.end === matchEnd),
    );
    const part = (end: number): Inline => wordView(characters.slice(start, end), "terminal", 40);
    const reasons = [
      tied.length > 0 && [
        strong("first rule"),
        ": ",
        listed(tied),
        tied.length === 1 ? " matches as much, but comes later" : " match as much, but come later",
      ],
      shorter && [strong("longest match"), ": ", ruleView(lexer, shorter.rule), " matches only ", part(shorter.end)],
      rule.context &&
        matchEnd - start > [...text].length && [
          "the match is ",
          part(matchEnd),
          ", and its trailing context is put back",
        ],
      reached > matchEnd && [strong("backed up"), ": the automaton read ", part(reached), " in hope of a longer match"],
    ].filter((line) => Array.isArray(line));
    return reasons.length === 0 ? muted("the only rule that matches") : joined(reasons, LINE_BREAK);
  };
  const rowOf = (lexeme: Lexeme): Row =>
    row(
      muted(placeView(scan, lexeme)),
      textView(lexeme.text),
      ...(hasConditions ? [code(known(lexer.specification.conditions[lexeme.entry >> 1]).name)] : []),
      lexeme.rule ? ruleView(lexer, lexeme.rule) : "",
      reason(lexeme),
    );
  return [
    table(
      "list",
      [{ title: "At", align: "right" }, "Lexeme", ...(hasConditions ? ["Condition"] : []), "Rule", prose("Why")],
      scan.lexemes,
      rowOf,
      most,
    ),
  ];
}

export function bufferView(scan: Scan, half: number, most: number): Block[] {
  const characters = [...scan.input];
  const states: BufferState[] = [];
  for (const state of bufferStates(scan, half)) if (states.push(state) >= most) break;
  const halfView = ({ cells, begin, forward, lexeme }: BufferState, side: number): Inline =>
    cells.slice(side * half, (side + 1) * half).map((position, i): Inline => {
      const tag = (side * half + i === begin ? "b" : "") + (side * half + i === forward ? "f" : "");
      const inLexeme =
        position !== undefined && position >= lexeme.start && position < lexeme.start + [...lexeme.text].length;
      const text =
        position === undefined
          ? " "
          : position === characters.length
            ? "eof"
            : known(characters[position]) === "\n"
              ? "↵"
              : showSymbol(known(characters[position]));
      return { kind: "tagged", text, tag, group: inLexeme ? 0 : undefined };
    });
  const events = ({ filled, overflow }: BufferState): Inline => [
    filled.length === 0
      ? ""
      : [
          "filled the ",
          listed(
            filled.map((side) => (side === 0 ? "left" : "right")),
            "and then the",
            4,
          ),
          " half",
        ],
    overflow ? [", ", mark("over the start of the lexeme")] : "",
  ];
  const rows = table("list", ["Lexeme", "Left half", "Right half", prose("On the way")], states, (state) =>
    row(textView(state.lexeme.text), halfView(state, 0), halfView(state, 1), events(state)),
  );
  return [
    { ...rows, omitted: scan.lexemes.length - states.length },
    remark(
      "Each row is the moment when the automaton stops. b points to the beginning of the lexeme, and f, the forward pointer, to the character that stopped it.",
    ),
  ];
}
