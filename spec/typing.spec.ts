/** However a text was saved, typed or pasted, it gives the result of its plain form. */
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openNotebook } from "../kernel/notebook/load.js";
import { resultOf, workbook } from "./support/cells.js";
import { chapters } from "./support/corpus.js";
import { scratch } from "./support/tools.js";

const inCodePage = (name) => {
  const signs = [...new TextDecoder(name).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte))];
  return (text) => Uint8Array.from(text, (sign) => signs.indexOf(sign));
};
const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16 with no mark": utf16,
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
};

/** Two spaces stand where a tab may. */
const filesWith = (word) => ({
  grammar: [`S  ->  ${word} S\n  |  b\n`, `${word} b`],
  lr: [`%token  B\n%%\ns  :  "${word}" s\n  |  B\n  ;\n`, `${word} B`],
  lex: [`W  ${word}\n%%\n{W}  return A;\nb  {\n  return B;\n  }\n`, `${word}b`],
  regex: [`w  ->  ${word}\nall  ->  w+\n`, word],
  translate: [`S  ->  b  { print("${word}") }\n`, "b"],
  compile: [`program p;\nbegin  { ${word} }\n  writeln('${word}')\nend.\n`, "x"],
  automaton: [
    `<?xml version="1.0"?>\n<structure>\n  <type>fa</type>\n  <automaton>\n<state id="0" name="${word}"><initial/><final/></state>\n` +
      `<transition><from>0</from><to>0</to><read>${word[1]}</read></transition>\n</automaton></structure>\n`,
    word[1],
  ],
});

describe.each(Object.keys(filesWith("ab")))("a file for %%%%%s", (magic) => {
  async function read(word, save = (text) => text, options = "") {
    const [text, input] = filesWith(word)[magic];
    const { json } = workbook(scratch({ "a file": save(text) }));
    const { result, error, diagnostics } = await json(`%%${magic} --file "a file" --input "${input}" ${options}`);
    expect(error).toBeUndefined();
    return { result: JSON.stringify(result), said: diagnostics.map(({ message }) => message).join() };
  }

  it.each([...Object.entries(SAVED), ["tabs", (text) => text.replaceAll("  ", "\t")]])(
    "reads the same with %s",
    async (_, save) => expect(await read("příliv", save)).toEqual(await read("příliv")),
  );

  it.each([
    ["windows-1250", "příliv"],
    ["windows-1252", "façade"],
  ])("reads the same in %s, and says that it guessed", async (encoding, word) => {
    const plain = await read(word);
    expect(await read(word, inCodePage(encoding))).toEqual({
      result: plain.result,
      said: expect.stringContaining(`guessed: ${encoding}`),
    });
    expect(await read(word, inCodePage(encoding), `--encoding ${encoding}`)).toEqual(plain);
  });
});

describe.each(["notebooks/02-languages-and-grammars.ipynb", "notebooks/source/04-lexical-analysis.md"])(
  "%s",
  (path) => {
    const name = path.split("/").at(-1);
    it.each(Object.entries(SAVED))("reads the same with %s", async (_, save) => {
      const copy = `${scratch({ [name]: save(readFileSync(path, "utf8")) })}/${name}`;
      expect((await openNotebook(copy)).notebook).toEqual((await openNotebook(path)).notebook);
    });
  },
);

describe("every cell of the course", () => {
  /** In strings, in classes and in the input of a lexer or a program such signs may be meant, so those are left. */
  const outsideStrings = (change) => (cell) =>
    cell.replace(
      /("[^"\n]*"|\[[^\]\n]*\]|\\.|(?<![\p{L}'])'[^'\n]*'|\n---\n[^]*)|[^"'[\\\n]+/gu,
      (piece, kept) => kept ?? change(piece),
    );
  const PASTED = {
    "blank lines before it, and CRLF": (cell) => `\n \n${cell}`.replaceAll("\n", "\r\n"),
    "no-break and zero-width spaces, and ligatures": outsideStrings((text) =>
      text.replaceAll(" ", "\u00a0\u200b").replaceAll("fi", "ﬁ"),
    ),
    "−, ∗, ⟶ and decomposed accents": outsideStrings((text) =>
      text.replaceAll(" -> ", " ⟶ ").replaceAll(" - ", " − ").replaceAll("*", "∗").normalize("NFD"),
    ),
  };
  async function verdicts(paste) {
    const all = [];
    for (const cells of chapters()) {
      const { json } = workbook();
      for (const cell of cells) {
        const { ok, result } = await json(paste(cell));
        all.push([
          cell,
          ok,
          JSON.stringify(result, (key, value) =>
            /^(line|column|listings|statement|hints|snapshots)$/.test(key) ? undefined : value,
          )?.replaceAll("→", "->"),
        ]);
      }
    }
    return all;
  }
  let plain;

  it.each(Object.entries(PASTED))("gives the same with %s", async (_, paste) => {
    plain ??= await verdicts((cell) => cell);
    const changed = (await verdicts(paste)).flatMap((own, i) =>
      own.join() === plain[i].join() ? [] : [[own, plain[i]]],
    );
    expect(changed.map(([own]) => own).slice(0, 4)).toEqual(changed.map(([, before]) => before).slice(0, 4));
  });
});

it.each([
  ["%%grammar\nE’ → ‘+’ E′ | “a”\n---\n+ a", "%%grammar\nE' -> '+' E' | \"a\"\n---\n+ a"],
  ["%%lr\n%%\ne : e ‘−’ ‘a’ | ‘a’ ;\n---\na-a", "%%lr\n%%\ne : e '-' 'a' | 'a' ;\n---\na-a"],
  ["%%lex\n%%\n“if” printf(“k”);\n---\nif", '%%lex\n%%\n"if" printf("k");\n---\nif'],
  [
    "%%compile\nprogram p; begin writeln(‘a’, 3 − 2 ∗ 4) end.",
    "%%compile\nprogram p; begin writeln('a', 3 - 2 * 4) end.",
  ],
  ["%%regex\n(a∣b)∗“c”\n---\nabc", '%%regex\n(a|b)*"c"\n---\nabc'],
  ["%%regex\n[a−c]+−ﬁ\n---\nb−ﬁ\nb-fi\n−-fi", "%%regex\n[a-c]+-fi\n---\nb-fi\nb-fi\n--fi"],
  ["%%regex\ne\u0301+\n---\née\u0301", "%%regex\né+\n---\néé"],
  ["%%grammar\nS ⟶ a − b\n---\na\u00a0−\u200bb", "%%grammar\nS -> a - b\n---\na - b"],
  [
    "%%translate\nE ⟶ E₁ − num { E.v := E₁.v − num.val } | num { E.v := num.val }\n---\n5 − 2",
    "%%translate\nE -> E_1 - num { E.v := E_1.v - num.val } | num { E.v := num.val }\n---\n5 - 2",
  ],
])("%j, from a word processor, runs as its plain form does", async (pasted, plain) => {
  const outcomeOf = async (cell) => {
    const { runs, stdout } = await resultOf(cell);
    return stdout ?? runs.map(({ accepted, rules, output, attributes }) => ({ accepted, rules, output, attributes }));
  };
  expect(await outcomeOf(pasted)).toEqual(await outcomeOf(plain));
});

it.each(["constructor", "__proto__", "toString"])("a symbol called %s is like any other", async (name) => {
  const cellsWith = (n) => [
    `%%grammar ${n} --steps\n${n} -> a ${n} | b\n---\na b`,
    `%%lltable --steps\nS -> ${n} S | ε\n---\n${n}`,
    `%%lr --steps\n${n} -> ${n} a | b\n---\nb a`,
    `%%transform --to cnf\n${n} -> a ${n} a | b`,
    `%%regex\n${n} -> ab\nx -> {${n}}*\n---\nab`,
    `%%automaton --to dfa\nstart: ${n}\nfinal: ${n}\n${n} ${n} -> ${n}\n---\n${n}`,
    `%%lex\n${n} a\n%x ${n}\n%%\n{${n}} { BEGIN ${n}; }\n<${n}>b return 1;\n---\nab`,
    `%%translate\nS -> a { S.${n} := 1 }\n---\na`,
    `%%symtab --method unsorted\ninsert ${n}\nlookup ${n}`,
    `%%types\ntype ${n} = record ${n}: integer end`,
    `%%compile --let ${n}=2\n${n} := ${n} + 1`,
  ];
  const ordinary = name.replace(/[^_](?=_*$)/, "x");
  const resultsOf = async (n) => {
    const [{ json, run }, all] = [workbook(), []];
    for (const cell of cellsWith(n)) all.push((await run(cell)).error, (await json(cell)).result);
    return JSON.stringify(all, null, 1);
  };
  expect(await resultsOf(name)).toBe(
    (await resultsOf(ordinary)).replaceAll(ordinary, name).replaceAll(ordinary.toLowerCase(), name.toLowerCase()),
  );
  expect(await resultsOf(name)).not.toContain("traceback");
});

it("a terminal $ is not the end marker", async () => {
  const { table, runs } = await resultOf("%%lltable\nS -> $ S | ε\n---\n$ $");
  expect(table).toEqual({ S: { "'$'": [1], $: [2] } });
  expect(runs).toMatchObject([{ accepted: true, rules: [1, 1, 2] }]);
});

it("a sign in straight quotes is matched as it is, with a note that says so", async () => {
  const { result, diagnostics } = await workbook().json('%%regex\n"−"\n---\n−\n-');
  expect(result.runs.map(({ accepted }) => accepted)).toEqual([true, false]);
  expect(diagnostics).toMatchObject([{ message: '− is matched as it is, and not as the plain "-"' }]);
});
