import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { liftFormulas } from "../../../kernel/view/site/maths.js";
import { PARSEBOOK, parsebook, scratch, until } from "../../support/tools.js";

const cell = (source, tags = []) => `\`\`\`typescript tags=${JSON.stringify(tags)}\n${source}\n\`\`\`\n`;
const ipynb = (cells, name = "parsebook") =>
  JSON.stringify({ nbformat: 4, metadata: { kernelspec: { name, language: "python" } }, cells });
const showing = (data) => ({ cell_type: "code", source: "print(1)", outputs: [{ output_type: "display_data", data }] });

function exported(files, ...words) {
  const cwd = scratch(files);
  const run = () => parsebook(["export", "notes", "--out", "site", ...words], { cwd });
  return { cwd, run, ...run(), read: (name) => readFileSync(join(cwd, "site", name), "utf8") };
}

describe("parsebook export", () => {
  it("removes and hides what tags say, in the page and in the search", () => {
    const tags = ["remove-cell", "remove-input", "remove-output", "hide-input", "hide-output"];
    const { read } = exported({
      "notes/a.md": tags.map((tag, i) => cell(`const in${i} = "out"; console.log(in${i} + ${i})`, [tag])).join("\n"),
    });
    expect(new Set(read("a.html").match(/\b(in|out)\d/g))).toEqual(
      new Set(["out1", "in2", "in3", "out3", "in4", "out4"]),
    );
    expect(read("a.html").match(/<details.*?<\/details>/gs)).toEqual([
      expect.stringContaining("in3"),
      expect.stringContaining("out4"),
    ]);
    expect(read("assets/book.js")).not.toMatch(/\bin[01]/);
  });

  it("lets no notebook see what another defined or changed", () => {
    const look = cell("%who") + cell("%%grammar left\nS -> a");
    const change = cell("console.log('seen' in Math ? 'stale' : 'fresh'); Math.seen = 1");
    const names = Array.from({ length: 10 }, (_, i) => `n${i}`);
    const { read } = exported(
      Object.fromEntries(names.map((name, i) => [`notes/${name}.md`, look + (i > 4 ? change : "")])),
    );
    for (const name of names) expect(read(`${name}.html`)).toContain("No definition has a name yet");
    for (const name of names.slice(5)) expect(read(`${name}.html`)).toMatch(/>\s*fresh</);
  });

  it("names the notebook, cell and line of a failure, and leaves the earlier pages whole", () => {
    const { cwd, run, read } = exported({ "notes/a.md": "# Old", "notes/b.md": "# B" });
    writeFileSync(join(cwd, "notes/a.md"), "# New");
    writeFileSync(join(cwd, "notes/b.md"), `# B\n\n${cell("%%grammar\nS => a")}`);
    expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining("b.md:5: cell 2 failed at its line 2") });
    expect(read("a.html")).toContain("Old");
  });

  const linked = {
    "notes/2 a.md":
      "# A\n\n[b](10-b.ipynb#Two:-words?) [gone](10-b.md#nothing) ![p](img/p%201.png) ![web](https://example.org/p.png)",
    "notes/10-b.ipynb": ipynb([
      {
        cell_type: "markdown",
        source: "# B\n## Two: words?\n![x](attachment:x.png)",
        attachments: { "x.png": { "image/png": "QUJD" } },
      },
    ]),
    "notes/img/p 1.png": "picture",
  };

  it("links chapters, brings pictures and attachments along, and warns of what it cannot", () => {
    const { read, stderr } = exported(linked);
    expect(read("2 a.html")).toContain('<a href="10-b.html#two-words">b</a>');
    expect(read("2 a.html")).toContain('rel="next" href="10-b.html"');
    expect(read(decodeURI(/<img src="([^"]*)"/.exec(read("2 a.html"))[1]))).toBe("picture");
    expect(read("10-b.html")).toMatch(/<h2 id="two-words">[^]*src="data:image\/png;base64,QUJD"/);
    expect(stderr).toMatch(/example.org\/p.png is shown as a link[^]*10-b.md#nothing leads to no heading/);
  });

  it("with --single writes one file that refers to no other", () => {
    const { cwd, read } = exported({ ...linked, "notes/c.md": "$x^2$" }, "--single");
    expect(readdirSync(join(cwd, "site"))).toEqual(["index.html"]);
    expect(read("index.html")).toMatch(/href="#10-b--two-words"[^]*id="10-b--two-words"/);
    expect(read("index.html")).not.toMatch(/ src="(?!data:)|url\((?!data:)|rel="stylesheet"/);
  });

  it("keeps the saved outputs of another kernel", () => {
    const outputs = [{ output_type: "error", ename: "E", evalue: "", traceback: ["\x1b[31mBad <thing>\x1b[0m"] }];
    const cells = [
      showing({ "image/png": "QUJD\n", "text/plain": "plot" }),
      showing({ "text/latex": "$x^2$" }),
      { cell_type: "code", source: "def f(): pass", outputs },
    ];
    const page = exported({ "notes/a.ipynb": ipynb(cells, "python3") }).read("a.html");
    for (const part of ['base64,QUJD" alt="plot"', 'class="katex"', "\nBad &lt;thing&gt;</pre>", '"hljs-keyword">def'])
      expect(page).toContain(part);
  });

  it("sanitises a notebook that it does not run, unless it is trusted", () => {
    const html =
      '<b onclick="evil()" style="background:url(evil)">kept</b><script>evil()</script><a href="javascript:evil()">a</a>';
    const files = {
      "notes/a.ipynb": ipynb([
        { cell_type: "markdown", source: `${html} [s](../secret.txt)` },
        showing({ "text/html": html }),
      ]),
      "secret.txt": "",
    };
    const { cwd, read } = exported(files, "--no-execute");
    expect(read("a.html").match(/<b>kept<\/b>/g)).toHaveLength(2);
    expect(read("a.html")).not.toContain("evil");
    expect(existsSync(join(cwd, "site/files"))).toBe(false);
    expect(
      exported(files, "--no-execute", "--trust")
        .read("a.html")
        .match(/<script>evil/g),
    ).toHaveLength(2);
  });

  it("refuses two notebooks that would be one page", () => {
    const cwd = scratch({ "x/a.md": "", "y/a.md": "" });
    expect(parsebook(["export", "x", "y", "--out", "site"], { cwd }).status).toBe(2);
  });

  it("with --watch exports again on a save, and outlives a failure", async () => {
    const cwd = scratch({ "a.md": cell("%grammar --file g.txt"), "g.txt": "First -> a" });
    const child = spawn(process.execPath, [PARSEBOOK, "export", "a.md", "--out", "site", "--watch"], { cwd });
    onTestFinished(() => child.kill());
    let told = "";
    child.stderr.on("data", (text) => (told += text));
    await until(() => told.includes("Exported"));
    writeFileSync(join(cwd, "g.txt"), "Broken => a");
    await until(() => told.includes("failed"));
    writeFileSync(join(cwd, "g.txt"), "Second -> a");
    await until(() => /failed[^]*Exported/.test(told));
    expect(readFileSync(join(cwd, "site/a.html"), "utf8")).toContain("Second");
  });
});

it.each([
  ["$a_1$ and $$b|c$$", ["a_1", "b|c"]],
  ["`$` ends it, and so does `$`", []],
  ["FOLLOW(A) = {$} and FOLLOW(B) = {), $}", []],
  ["the marker $ follows $S$", ["S"]],
  ["from $5 to $6", []],
  ["\\$ or $\\{\\$\\}$", ["\\{\\$\\}"]],
  ["```\n$a$\n\n$b$\n```\n$c$", ["c"]],
  ["\\begin{align}a\\\\b\\end{align}", ["\\begin{align}a\\\\b\\end{align}"]],
])("the formulas in %j are %j", (markdown, formulas) => {
  expect(liftFormulas(markdown).formulas.map(({ tex }) => tex)).toEqual(formulas);
});
