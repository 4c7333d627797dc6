/** Parsebook as users install it: outside the checkout, in a folder with spaces and accents. */
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { KernelManager, ServerConnection } from "@jupyterlab/services";
import { rollup } from "rollup";
import { beforeAll, describe, expect, it } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { startLab } from "../support/lab.js";
import { describeWith, execute, outputOf, scratch } from "../support/tools.js";

const PATIENCE = 600_000;
/** npm hands its own settings down to what it runs, and they would point back at the checkout. */
const env = Object.fromEntries(
  Object.keys(process.env).flatMap((name) =>
    /^npm_(?!config_(?:registry|cache))/.test(name) ? [[name, undefined]] : [],
  ),
);
const npm = (cwd, ...words) => outputOf("npm", [...words, "--prefer-offline", "--no-audit", "--no-fund"], { cwd, env });

function copyOfSources(...more) {
  const copy = scratch();
  const files = outputOf("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of [...files, ...more].filter(existsSync)) cpSync(file, join(copy, file), { recursive: true });
  return copy;
}

const ORIGINS = {
  "a tarball": () => {
    // The build is fresh, and other specs are reading it, so it is packed as it stands.
    const copy = copyOfSources("dist");
    writeFileSync(join(copy, "scripts/setup.js"), "");
    return join(copy, npm(copy, "pack").trim().split("\n").at(-1));
  },
  "a git URL": () => {
    const cwd = copyOfSources();
    const author = ["-c", "user.name=Parsebook", "-c", "user.email=parsebook@example.com"];
    for (const words of [["init"], ["add", "."], [...author, "commit", "-m", "All"]]) outputOf("git", words, { cwd });
    return `git+${pathToFileURL(cwd).href}`;
  },
};

const USE = `import { type Grammar, lrParse, lrTable, parseGrammar, runPascal } from "parsebook";
const grammar: Grammar = parseGrammar("S -> a S | b");
const rules: number[] = lrParse(lrTable(grammar, "slr"), "aab").rules;
// @ts-expect-error There is no such method.
void (() => lrTable(grammar, "glr"));
console.log(rules.join(), runPascal("begin write(6 * 7 : 1) end.").stdout);
`;

describeWith(["git", "npm", "python", "chromium"], "Parsebook, installed", () => {
  describe.each(Object.entries(ORIGINS))("from %s", (origin, make) => {
    const home = join(scratch(), "Jiří Novák", "můj sešit");
    const command = join(home, "node_modules/parsebook/dist/kernel/cli/main.js");
    beforeAll(() => {
      mkdirSync(home, { recursive: true });
      writeFileSync(join(home, "package.json"), '{ "type": "module" }');
      npm(home, "install", make());
    }, PATIENCE);

    it("opens the course, with its kernel and its extension", async () => {
      const { base, stop } = await startLab(home, command);
      const manager = new KernelManager({
        serverSettings: ServerConnection.makeSettings({ baseUrl: base, token: "spec" }),
      });
      try {
        const page = await (await fetch(`${base}/lab?token=spec`)).text();
        const [entry] = /static\/remoteEntry\.[\w-]+\.js(?=[^}]*"name": "parsebook")/.exec(page);
        expect(await (await fetch(`${base}/lab/extensions/parsebook/${entry}`)).text()).toContain(
          "parsebook:highlighting",
        );
        const kernel = await manager.startNew({ name: "parsebook" });
        expect((await kernel.requestExecute({ code: "%%regex\na*" }).done).content.status).toBe("ok");
        await kernel.shutdown();
        expect(readdirSync(join(home, "workbook"))).toEqual(
          readdirSync("notebooks").filter((name) => name !== "source"),
        );
      } finally {
        manager.dispose();
        await stop();
      }
    });

    it("exports it", () => {
      outputOf("npx", ["--no", "parsebook", "course"], { cwd: home, env });
      outputOf("npx", ["--no", "parsebook", "export", "workbook", "--out", "naše stránky"], { cwd: home, env });
      expect(readFileSync(join(home, "naše stránky/07-top-down-parsing.html"), "utf8")).toContain("1 4 2 3 2</strong>");
    });

    if (origin !== "a tarball") return;

    it("gives the library, with its types, to Node and to a browser", async () => {
      writeFileSync(join(home, "use.ts"), USE);
      const options = ["--strict", "--module", "nodenext", "--target", "es2022", "use.ts"];
      expect(
        execute(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...options], { cwd: home }).stdout,
      ).toBe("");
      expect(outputOf(process.execPath, ["use.js"], { cwd: home })).toBe("2,1,1 42\n");

      const main = outputOf(process.execPath, ["-p", "require.resolve('parsebook')"], { cwd: home }).trim();
      const plugins = [{ name: "package", resolveId: (name) => (name === "parsebook" ? main : null) }];
      const bundle = await rollup({ input: join(home, "use.js"), plugins, logLevel: "silent" });
      const [{ code, imports }] = (await bundle.generate({ format: "es" })).output;
      expect(imports).toEqual([]);
      const browser = await launchBrowser();
      const page = await browser.newPage();
      const [message] = await Promise.all([
        page.waitForEvent("console"),
        page.addScriptTag({ content: code, type: "module" }),
      ]);
      expect(message.text()).toBe("2,1,1 42");
      await browser.close();
    });
  });
});
