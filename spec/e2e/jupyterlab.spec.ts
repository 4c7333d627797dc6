import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { KernelManager, ServerConnection } from "@jupyterlab/services";
import { expect, it } from "vitest";
import { useLab } from "../support/lab.js";
import { describeWith } from "../support/tools.js";

const CHAPTER = "07-top-down-parsing.ipynb";

describeWith(["python", "chromium"], "the server that parsebook lab starts", () => {
  const lab = useLab();
  const { home, open } = lab;

  async function runAll(page) {
    const cells = await page.evaluate(async () => {
      const { commands, shell } = window.jupyterapp;
      await commands.execute("notebook:clear-all-cell-outputs");
      await commands.execute("notebook:run-all-cells");
      const all = shell.currentWidget.model.toJSON().cells.filter((cell) => cell.cell_type === "code");
      await shell.currentWidget.sessionContext.shutdown();
      shell.currentWidget.dispose();
      return all;
    });
    return {
      counts: cells.map((cell) => cell.execution_count),
      errors: cells.flatMap((cell) => cell.outputs).filter((output) => output.output_type === "error"),
    };
  }

  let shared;
  async function openInOneWindow(path) {
    if (shared === undefined) return (shared = await open(path));
    await shared.evaluate(async (path) => {
      const panel = await window.jupyterapp.commands.execute("docmanager:open", { path });
      await Promise.all([panel.revealed, panel.sessionContext.ready]);
    }, path);
    await shared.waitForFunction((path) => {
      const panel = window.jupyterapp.shell.currentWidget;
      return panel?.context?.path === path && panel.sessionContext.session?.kernel?.status === "idle";
    }, path);
    return shared;
  }

  async function revealStepper(page) {
    await page.evaluate(() => {
      const notebook = window.jupyterapp.shell.currentWidget.content;
      return notebook.scrollToItem(
        notebook.widgets.findIndex((cell) => cell.model.sharedModel.source.includes("--table full")),
      );
    });
    return page.locator(".pb-stepper").first();
  }

  it("starts, runs, interrupts and restarts the kernel for @jupyterlab/services", async () => {
    const manager = new KernelManager({
      serverSettings: ServerConnection.makeSettings({ baseUrl: lab.base, token: "spec" }),
    });
    const kernel = await manager.startNew({ name: "parsebook" });
    const run = async (code) => (await kernel.requestExecute({ code }).done).content;
    expect((await kernel.info).implementation).toBe("parsebook");
    expect((await run("%%grammar g\nS -> a")).status).toBe("ok");

    const endless = kernel.requestExecute({ code: "console.log('started'); for (;;) {}" });
    endless.onIOPub = ({ header }) => void (header.msg_type === "stream" && kernel.interrupt());
    expect((await endless.done).content.ename).toBe("Interrupted");
    expect((await run("%lltable g")).status).toBe("ok");

    await kernel.restart();
    expect(await run("%lltable g")).toMatchObject({ evalue: "nothing is named g", execution_count: 1 });
    await kernel.shutdown();
    manager.dispose();
  });

  it.each(readdirSync("notebooks").filter((name) => name.endsWith(".ipynb")))(
    "runs %s in JupyterLab with no error",
    async (name) => {
      const { counts, errors } = await runAll(await openInOneWindow(name));
      expect(counts).toEqual(counts.map((_, i) => i + 1));
      expect(errors).toEqual([]);
    },
  );

  it("steps through a parse, lighting the table's cell and growing the tree", async () => {
    const page = await open(CHAPTER);
    const stepper = await revealStepper(page);
    await stepper.getByRole("button", { name: "Next" }).click();
    expect(await stepper.locator("td[data-lit]").allTextContents()).toEqual(["1"]);
    expect(await stepper.locator("svg > g:visible > text").allTextContents()).toEqual(["S", "a", "A", "S"]);
    await page.close();
  });

  it("shows the plain trace and the tree when the notebook is not trusted", async () => {
    const copy = join(home, "workbook", "downloaded.ipynb");
    // Any change to the file makes it another notebook, which nobody has signed.
    writeFileSync(copy, readFileSync(join("notebooks", CHAPTER), "utf8").replace("Top-down parsing", "Downloaded"));
    const page = await open("downloaded.ipynb");
    const stepper = await revealStepper(page);
    await stepper.locator("img").waitFor();
    expect(await stepper.locator("button").count()).toBe(0);
    expect(await stepper.innerText()).toContain("accept");
    expect(await stepper.innerText()).not.toContain("Press Next");
    await page.close();
  });

  it("highlights a magic's notation in place of TypeScript's, and completes and inspects in it", async () => {
    const page = await open("00-tour.ipynb");
    await page.evaluate(() => window.jupyterapp.commands.execute("notebook:insert-cell-above"));
    const editor = page.locator(".jp-mod-active .cm-content");
    await editor.click();
    for (const [typed, offered] of [
      ["%%grammar\nList \\to", "→"],
      [" if Li", "List"],
    ]) {
      await page.keyboard.insertText(typed);
      await page.keyboard.press("Tab");
      await page.locator(".jp-Completer-item:visible", { hasText: offered }).click();
    }
    // To TypeScript, `if` would be a keyword.
    expect(await editor.locator("span").allTextContents()).toEqual(["%%grammar", "List", "→", "List"]);
    await page.keyboard.insertText(" | end");
    for (let left = " | end".length; left > 0; left--) await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Shift+Tab");
    expect(await page.locator(".jp-Tooltip").innerText()).toMatch(/FIRST\(List\) = \{\s*if, end\s*\}/);
    await page.close();
  });

  it("serves the kernel's logo", async () => {
    const { kernelspecs } = await (await fetch(`${lab.base}/api/kernelspecs?token=spec`)).json();
    const logo = await fetch(`${lab.base}${kernelspecs.parsebook.resources["logo-svg"]}?token=spec`);
    expect(await logo.text()).toBe(readFileSync("logo/logo-svg.svg", "utf8"));
  });

  it("runs and highlights in Notebook 7", async () => {
    const page = await open("00-tour.ipynb", "notebooks");
    expect(await page.evaluate("window.jupyterapp.name")).toBe("Jupyter Notebook");
    await page.locator(".pb-magic").first().waitFor();
    expect((await runAll(page)).errors).toEqual([]);
  });

  it("leaves the user's own Jupyter configuration alone", () => {
    expect([".jupyter", ".local/share/jupyter"].filter((path) => existsSync(join(home, path)))).toEqual([]);
  });
});
