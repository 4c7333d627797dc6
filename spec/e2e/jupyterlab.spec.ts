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
      const page = await open(name);
      const cells = await page.evaluate(async () => {
        await window.jupyterapp.commands.execute("notebook:clear-all-cell-outputs");
        await window.jupyterapp.commands.execute("notebook:run-all-cells");
        return window.jupyterapp.shell.currentWidget.model.toJSON().cells.filter((cell) => cell.cell_type === "code");
      });
      expect(cells.map((cell) => cell.execution_count)).toEqual(cells.map((_, i) => i + 1));
      expect(cells.flatMap((cell) => cell.outputs).filter((output) => output.output_type === "error")).toEqual([]);
      await page.evaluate(() => window.jupyterapp.shell.currentWidget.sessionContext.shutdown());
      await page.close();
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

  it("leaves the user's own Jupyter configuration alone", () => {
    expect([".jupyter", ".local/share/jupyter"].filter((path) => existsSync(join(home, path)))).toEqual([]);
  });
});
