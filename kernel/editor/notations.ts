/**
 * Finds what to colour in a cell with a magic, for JupyterLab's editor and for exported pages alike. It runs at every
 * key and must cope with half-written text, so it matches patterns and does not use the real readers.
 */

export type Colour =
  "magic" | "option" | "comment" | "keyword" | "string" | "number" | "operator" | "constant" | "name";

export interface Coloured {
  readonly start: number;
  readonly end: number;
  readonly colour: Colour;
}

/** The first rule that matches wins. A rule gives a colour, or the notation of what it matched, or leaves it plain. */
type Rule = readonly [pattern: RegExp, treatment?: Colour | Notation];
type Notation = (text: string, offset: number) => Coloured[];

const MOST_CHARACTERS = 100_000;
const HEADER = /^\s*%%? ?(\w+).*/;
const SEPARATOR = /^[ \t]*-{3,}[ \t]*$/gm;

function notation(...rules: readonly Rule[]): Notation {
  const flags = rules.some(([pattern]) => pattern.ignoreCase) ? "gimu" : "gmu";
  const any = new RegExp(rules.map(([pattern]) => `(${pattern.source})`).join("|"), flags);
  return (text, offset) =>
    [...text.matchAll(any)].flatMap((match): Coloured[] => {
      const treatment = rules.find((_, i) => match[i + 1] !== undefined)?.[1];
      const start = offset + match.index;
      if (typeof treatment === "function") return treatment(match[0], start);
      return treatment === undefined ? [] : [{ start, end: start + match[0].length, colour: treatment }];
    });
}

const words = (list: string, flags = "u"): RegExp =>
  new RegExp(String.raw`(?<![\p{L}\p{N}_])(?:${list.split(/\s+/).join("|")})(?![\p{L}\p{N}_])`, flags);

const WORD: Rule = [/[\p{L}_][\p{L}\p{N}_]*/u];
const NUMBER: Rule = [/\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/u, "number"];
const COMMENT: Rule = [/(?<!\S)\/\/.*|(?<!\S)\/\*[^]*?\*\//u, "comment"];
/** A quote after a name is a prime. */
const STRING: Rule = [/"(?:[^"\\\n]|\\.)*"|(?<![\p{L}\p{N}'])'(?:[^'\\\n]|\\.)+'/u, "string"];
const DIRECTIVE: Rule = [/%(?:[%{}]|[a-z][\w-]*)/u, "keyword"];
const ARROW: Rule = [/--?>|[→⟶]|::=/u, "operator"];
const EMPTY: Rule = [/[εϵλ∅](?!\p{L})/u, "constant"];
/** Braces, with two more levels inside them. */
const BLOCK = /\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}/u;

const PLAIN: Notation = () => [];
const FIRST_LINE = notation([/^\s*%%? ?\w+/u, "magic"], [/(?<=\s)--?[a-zA-Z][\w-]*/u, "option"], STRING);

const ACTION = notation(
  COMMENT,
  STRING,
  [/\$(?:<\w*>)?(?:\$|-?\d+)|(?<=[\p{L}\p{N}']\.)\p{L}\w*/u, "option"],
  [
    words(`if then else while do for switch case default return break continue and or not div mod int long char double
      float void unsigned static struct enum typedef ECHO REJECT BEGIN`),
    "keyword",
  ],
  WORD,
  NUMBER,
);

const PATTERN = notation(
  [/\\.|"(?:[^"\\\n]|\\.)*"/u, "string"],
  [/\[\^?\]?(?:\[:\w+:\]|[^\]\\\n]|\\.)*\]/u, "constant"],
  [/\{\p{L}[^{}\n]*\}/u, "name"],
  [/\{[\d, ]+\}/u, "number"],
  EMPTY,
  [/[|*+?.()]/u, "operator"],
);

const REGULAR_DEFINITIONS = notation(
  [/^[ \t]*\/\/ .*/u, "comment"],
  [/^[ \t]*\S+[ \t]*(?:--?>|→|::=)/u, notation(ARROW, [/[^\s→:-]+/u, "name"])],
  [/.+/u, PATTERN],
);

const LEX_PATTERN = String.raw`(?:"(?:[^"\\\n]|\\.)*"|\[(?:[^\]\\\n]|\\.)*\]|\\.|[^\s"[\\])+`;
const C_BLOCK: Rule = [/^[ \t]*%\{[^]*?%\}/u, notation(DIRECTIVE, [/(?:[^%]|%(?!\}))+/u, ACTION])];
const LEX_DEFINITIONS = notation(
  C_BLOCK,
  COMMENT,
  [/^%.*/u, notation(DIRECTIVE)],
  [/^\S+/u, "name"],
  [/^.+/u, ACTION],
  [/.+/u, PATTERN],
);
const LEX_RULES = notation(
  C_BLOCK,
  [/^<[\w*, ]+>|^<<EOF>>/u, "keyword"],
  [new RegExp(String.raw`(?<=^|^<[\w*, ]+>)${LEX_PATTERN}`, "u"), PATTERN],
  [new RegExp(`(?:${BLOCK.source}|.)+`, "u"), ACTION],
);

/** Parts between lines that match, each in its own notation. */
function parted(line: RegExp, colour: Colour, ...parts: readonly Notation[]): Notation {
  return (text, offset) => {
    const lines = [...text.matchAll(line)].slice(0, parts.length - 1);
    let from = 0;
    return [...lines, undefined].flatMap((match, i) => {
      const found = (parts[i] ?? PLAIN)(text.slice(from, match?.index), offset + from);
      if (match === undefined) return found;
      from = match.index + match[0].length;
      return [...found, { start: offset + match.index, end: offset + from, colour }];
    });
  };
}

const SECTION = /^[ \t]*%%[ \t]*$/gm;
const hasSections = (text: string): boolean => text.search(SECTION) >= 0;

const LEX: Notation = (text, offset) =>
  (hasSections(text) ? parted(SECTION, "keyword", LEX_DEFINITIONS, LEX_RULES, ACTION) : LEX_RULES)(text, offset);

/** The nonterminals are the symbols that stand before an arrow, with any mark of an occurrence. */
function grammar(bracesAreActions: boolean): Notation {
  return (text, offset) => {
    const heads = text.matchAll(
      /^[ \t]*(?:\(\d+\)|\d+\.)?[ \t]*(<[^<>\n]+>|[\p{L}_][\p{L}\p{N}_]*'*)\s*(?:--?>|[→⟶:])/gmu,
    );
    const declared = /^%nonterminals\b(.*)/m.exec(text)?.[1]?.split(/[\s,]+/) ?? [];
    const nonterminals = new Set([...declared, ...Array.from(heads, ([, head]) => head)]);
    const symbol: Notation = (word, start) => {
      const isNonterminal = nonterminals.has(word) || nonterminals.has(word.replace(/_?\p{N}+$/u, ""));
      if (isNonterminal) return [{ start, end: start + word.length, colour: "name" }];
      // As in `aSb` and `TE'`.
      const letters = /\p{Ll}{3}/u.test(word) ? [] : [...word.matchAll(/\p{Lu}'*/gu)];
      const isJoined = letters.length > 0 && letters.every(([letter]) => nonterminals.has(letter));
      return (isJoined ? letters : []).map(({ 0: letter, index }) => ({
        start: start + index,
        end: start + index + letter.length,
        colour: "name",
      }));
    };
    const isYacc = hasSections(text);
    const rules = notation(
      ...(isYacc ? [C_BLOCK, [/[:;]/u, "operator"] as const] : []),
      COMMENT,
      STRING,
      DIRECTIVE,
      ARROW,
      EMPTY,
      [/\|/u, "operator"],
      ...(bracesAreActions || isYacc ? [[BLOCK, ACTION] as const] : []),
      [/<[^<>\n|]+>|[\p{L}_][\p{L}\p{N}_]*'*(?:_?\p{N}+)?/u, symbol],
    );
    return parted(SECTION, "keyword", rules, rules, ACTION)(text, offset);
  };
}

const AUTOMATON = notation(COMMENT, STRING, [/^[ \t]*\p{L}+:|δ/u, "keyword"], ARROW, EMPTY, [/[=/]/u, "operator"]);

const PASCAL_WORDS: readonly Rule[] = [
  [
    words(
      `and array begin case const div do downto else end for forward function goto if in label mod not of or packed
      procedure program record repeat set then to type until var while with`,
      "iu",
    ),
    "keyword",
  ],
  [words("integer real boolean char true false nil maxint"), "constant"],
];
const PASCAL = notation(
  [/\{[^}]*\}|\(\*[^]*?\*\)|\/\/.*/u, "comment"],
  [/'[^'\n]*'/u, "string"],
  [/(?<=\b(?:program|procedure|function) +)\p{L}[\p{L}\p{N}_]*/u, "name"],
  ...PASCAL_WORDS,
  WORD,
  NUMBER,
  [/:=/u, "operator"],
);

const TYPES = notation(COMMENT, [words("compare unify fun"), "keyword"], ...PASCAL_WORDS, WORD, NUMBER, ARROW);
const TABLE_SCRIPT = notation(COMMENT, [words("open insert lookup close"), "keyword"]);
const ANY = grammar(true);

/** For each magic, the notations of its parts between lines of `---`. */
const NOTATIONS = new Map<string, readonly Notation[]>([
  ...["grammar", "transform", "lltable", "lr"].map((name) => [name, [grammar(false), PLAIN]] as const),
  ["translate", [ANY, PLAIN]],
  ["regex", [REGULAR_DEFINITIONS, PLAIN]],
  ["automaton", [(text, offset) => (/^\s*\S+\s*(?:->|→)/.test(text) ? ANY : AUTOMATON)(text, offset), PLAIN]],
  ["lex", [LEX, PLAIN]],
  ["symtab", [TABLE_SCRIPT, PLAIN]],
  ["types", [TYPES, TYPES]],
  ["compile", [PASCAL, PLAIN]],
  ["exercise", [notation([/^Hint:/u, "keyword"], [/`[^`\n]+`/u, "string"]), PLAIN, PLAIN]],
  ["answer", [(text, offset) => notationOfAnswer(text)(text, offset), PLAIN]],
  ...["help", "who", "reset"].map((name) => [name, [PLAIN]] as const),
]);

/** An answer does not say what kind it is of. */
function notationOfAnswer(text: string): Notation {
  if (/^[ \t]*start:/m.test(text)) return AUTOMATON;
  if (/^\s*(?:program|var|begin)\b/i.test(text)) return PASCAL;
  return hasSections(text) ? LEX : /->|→|::=/.test(text) ? ANY : PLAIN;
}

/** Whether a cell that begins so is in one of our notations, and not in TypeScript. */
export function hasOwnNotation(beginning: string): boolean {
  return NOTATIONS.has(HEADER.exec(beginning)?.[1] ?? "");
}

/** In order, and never overlapping. Only the first line is coloured in a cell of `%%ts`. */
export function coloursOf(cell: string): Coloured[] {
  const [header, magic = ""] = HEADER.exec(cell) ?? [];
  if (header === undefined) return [];
  const body = parted(SEPARATOR, "comment", ...(NOTATIONS.get(magic) ?? [PLAIN]));
  return [...FIRST_LINE(header, 0), ...body(cell.slice(header.length, MOST_CHARACTERS), header.length)];
}
