/** A symbol that looks like markup must change an output no more than a plain word in its place does. */
import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { beforeAll, expect, it } from "vitest";
import { MAGICS } from "../../kernel/magics/registry.js";
import { writeCsv } from "../../kernel/view/csv.js";
import { workbook } from "../support/cells.js";
import { chapters, magicOf } from "../support/corpus.js";
import { useLab } from "../support/lab.js";
import { typeset } from "../support/latex.js";
import { describeWith, execute, outputOf, scratch, tool } from "../support/tools.js";

const PIECES = ["<b>", "</td>", "<script>", "</script>", "<!--", "]]>", "&lt;", "&", '"', "'", "\\", "\\end", "%", "$x$", "#", "{", "}", "*/", "*)", "^", "~", "=1", "`", "${", "??/", "%s"]; // prettier-ignore
const MARKUP = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
/** The seeded samples, then all the pieces in fours, so that none is left out. */
const SYMBOLS = [
  ...fc.sample(MARKUP, Math.ceil(fc.readConfigureGlobal().numRuns / 100)),
  ...PIECES.flatMap((_, i) => (i % 4 === 0 ? PIECES.slice(i, i + 4).join("") : [])),
].map((markup) => `z${markup}z`);

const inPascal = (text) => `'${text.replaceAll("'", "''")}'`;
const ALL = "--show ALL --steps";

/** Cells of every magic. `s` is the symbol, and `q` the same in quotes. */
const cellsWith = (s, q = JSON.stringify(s)) => [
  `%%grammar ${ALL} --ambiguity\nS -> S S | ${q}\n---\n${s} ${s} ${s}`,
  `%%transform ${ALL} --to no-left-recursion,cnf\nS -> S ${q} | b\n---\nb ${s}`,
  `%%regex\n${q}\n---\n${s}`,
  `%%automaton ${ALL}\nstart: ${q}\nfinal: f\nδ(${q}, ${q}) = {f, ${q}}\n---\n${s} ${s}`,
  `%%automaton\nstart: p\nstack: ${q}\naccept: empty\nδ(p, ${q}, ${q}) = {(p, ε)}\n---\n${s}`,
  `%%lex --show rules,input,tokens,output,why\n%%\n${q} { ECHO; return T; }\n---\n${s}`,
  `%%lltable ${ALL} --emit ts\nS -> ${q} S | b\n---\n${s} b\n${s}`,
  `%%lltable\nS -> ${q} | ${q} b`,
  `%%lr ${ALL} --state 1 --emit yacc\nS -> S ${q} S | b\n---\nb ${s} b\n${s}`,
  `%%translate\nS -> ${q} { S.v := ${q}; print(S.v) }\n---\n${s}`,
  `%%translate --method lr\n%pair\nS -> a S , S ${q} | b , b\n---\na b`,
  `%%symtab --method avl \ninsert a: ${s.replaceAll(";", "")}\nlookup a`,
  `%%types --expect-error\ntype t = ? ${s}`,
  `%%compile --show run,tokens,ast,symbols,tac,quads,cfg,reg,frames\nprogram p; begin writeln(${inPascal(s)}) end.`,
  `%%exercise e --kind grammar --show solution\nWrite it.\n\n    ${s}\n---\nS -> ${q}`,
  `%%answer e\nS -> ${q} ${q}`,
];

async function outputsOf(cells, options = "") {
  const [{ run }, outputs] = [workbook(), []];
  for (const cell of cells) {
    const sections = MAGICS.find(({ name }) => name === magicOf(cell))?.sections.map(({ name }) => name);
    const output = await run(cell.replace("--show ALL", `--show ${sections}`).replace(/$/m, options));
    expect(output.error?.traceback.join("\n"), cell).toBeUndefined();
    outputs.push(output);
  }
  return outputs;
}

/** The kinds of element and attribute in an output, and its text, those of its drawings included. */
function anatomyOf(html) {
  const [kinds, texts, pending] = [new Set(), [], [parseFragment(html)]];
  for (const { nodeName, attrs = [], childNodes = [], value } of pending) {
    kinds.add(nodeName);
    if (nodeName === "#text") texts.push(value);
    if (nodeName !== "script") pending.push(...childNodes);
    for (const attribute of attrs) {
      kinds.add(`${nodeName} ${attribute.name}`);
      if (attribute.name !== "src") continue;
      const svg = Buffer.from(attribute.value.split(",")[1], "base64").toString();
      parseXml(svg);
      pending.push(parseFragment(svg));
    }
  }
  return { kinds, text: texts.join("") };
}

const shown = new Map();
beforeAll(async () => {
  for (const symbol of SYMBOLS) shown.set(symbol, await outputsOf(cellsWith(symbol)));
});

it("the cells cover every magic", () => {
  expect(new Set(cellsWith("z").map(magicOf))).toEqual(
    new Set(MAGICS.flatMap(({ name, takesDefinition }) => (takesDefinition ? name : []))),
  );
});

it.each(SYMBOLS)("%s stays text in HTML, SVG and plain text", async (symbol) => {
  const plain = await outputsOf(cellsWith("z".repeat(symbol.length)));
  const spellings = [
    symbol,
    JSON.stringify(symbol).slice(1, -1),
    inPascal(symbol).slice(1, -1),
    symbol.replaceAll(";", ""),
  ];
  const has = (text) => spellings.some((spelling) => text.replaceAll(" ", "").includes(spelling));
  for (const [i, { html, text }] of shown.get(symbol).entries()) {
    const [own, harmless] = [anatomyOf(html), anatomyOf(plain[i].html)];
    expect(
      [...own.kinds].filter((kind) => !harmless.kinds.has(kind)),
      cellsWith(symbol)[i],
    ).toEqual([]);
    expect([has(own.text), has(text)], cellsWith(symbol)[i]).toEqual([true, true]);
  }
});

describeWith(["pdflatex", "pdftotext"], "in LaTeX", () => {
  it("every output compiles, and shows the symbol", async () => {
    const symbols = SYMBOLS.slice(-7);
    const outputs = [];
    for (const symbol of symbols) outputs.push(...(await outputsOf(cellsWith(symbol), " --latex")));
    // The default fonts have curly quotes, and draw ^ and ~ as accents.
    const letters = (text) => text.replace(/[^!#-&(-\]a-}]/g, "");
    const printed = letters(typeset(outputs.map(({ text }) => text)));
    expect(symbols.filter((symbol) => !printed.includes(`Accepted:${letters(symbol)}`))).toEqual([]);
  });
});

describeWith(["gcc", "fpc", "bison"], "in generated code", () => {
  const sentence = SYMBOLS.join(" ");
  const rule = `S -> ${SYMBOLS.map((symbol) => JSON.stringify(symbol)).join(" ")}`;
  const specification = `%%\n${SYMBOLS.map((symbol) => `${JSON.stringify(symbol)} ECHO;`).join("\n")}`;
  const translation = `${rule} { print(${JSON.stringify(sentence)}) }`;
  const BUILDS = {
    c: (cwd) => (outputOf("gcc", ["-trigraphs", "made.c", "-o", "made"], { cwd }), [`${cwd}/made`, []]),
    pas: (cwd) => (outputOf("fpc", ["made.pas"], { cwd }), [`${cwd}/made`, []]),
  };
  it.each([
    ["lltable --emit c", "c", rule, "accepted"],
    ["lltable --emit pascal", "pas", rule, "accepted"],
    ["translate --emit c", "c", translation, sentence],
    ["translate --emit pascal", "pas", translation, sentence],
    ["lex --emit direct", "c", specification, sentence],
    ["lex --emit table", "c", specification, sentence],
  ])("%s compiles, and knows the symbols", async (call, ending, definition, printed) => {
    const cwd = scratch();
    expect((await workbook(cwd).run(`%%${call} --emit-file made.${ending}\n${definition}`)).error).toBeUndefined();
    expect(execute(...BUILDS[ending](cwd), { input: sentence }).stdout).toContain(printed);
  });

  it("Bison reads the yacc file", async () => {
    const cwd = scratch();
    await workbook(cwd).run(`%%lr --emit yacc --emit-file made.y\n${rule}`);
    expect(execute("bison", ["-fsyntax-only", "made.y"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  });
});

describeWith(["python"], "in CSV", () => {
  it("Python reads the same fields back, and none is a formula", () => {
    const fields = [...SYMBOLS, "a,b", "a\nb", "=1+1", "@x", "-1"];
    const read = "import csv, json, sys; print(json.dumps(next(csv.reader(sys.stdin))))";
    expect(JSON.parse(outputOf(tool("python"), ["-c", read], { input: writeCsv([fields]) }))).toEqual(
      fields.map((field) => field.replace(/^[=@-]/, "'$&")),
    );
  });
});

describeWith(["python", "chromium"], "JupyterLab's sanitiser", () => {
  const lab = useLab();

  it("takes no text, element or drawing from these outputs, or from those of the course", async () => {
    const course = [];
    for (const cells of chapters()) course.push(...(await outputsOf(cells)));
    const outputs = [...[...shown.values()].flat(), ...course].map(({ html }) => html);
    const page = await lab.open("02-languages-and-grammars.ipynb");
    const losses = await page.evaluate((all) => {
      const { sanitizer } = window.jupyterapp.shell.currentWidget.content.rendermime;
      const contentOf = (html) => {
        const { body } = new DOMParser().parseFromString(html, "text/html");
        body.querySelectorAll("script").forEach((script) => script.remove());
        const parts = Array.from(body.querySelectorAll("*"), (part) => [
          part.tagName,
          ...["src", "alt", "title", "colspan", "rowspan"].map((name) => part.getAttribute(name) || null),
          part.open,
          part.style.cssText.replace(" color: inherit;", ""),
        ]);
        return [body.textContent, ...parts.map((part) => JSON.stringify(part))];
      };
      return all.flatMap((html) => {
        const [before, after] = [html, sanitizer.sanitize(html)].map(contentOf);
        return before
          .flatMap((part, i) => (part === after[i] ? [] : `${part.slice(0, 300)} → ${after[i]?.slice(0, 300)}`))
          .slice(0, 1);
      });
    }, outputs);
    expect(outputs.length).toBeGreaterThan(500);
    expect([...new Set(losses)].slice(0, 10)).toEqual([]);
  });
});
