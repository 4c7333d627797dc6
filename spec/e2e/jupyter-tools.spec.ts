import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { describeWith, execute, outputOf, parsebook, scratch, tool } from "../support/tools.js";

describeWith(["python"], "Jupyter's own tools", () => {
  let options;
  beforeAll(() => {
    const cwd = scratch();
    options = { cwd, env: { JUPYTER_DATA_DIR: join(cwd, "data"), JUPYTER_CONFIG_DIR: join(cwd, "config") } };
    parsebook(["install", "--user"], options);
  });

  it("jupyter_kernel_test passes", () => {
    const { status, stderr } = execute(tool("python"), [resolve("spec/e2e/kernel_test.py")], options);
    // The one skip is the pager, a payload that the protocol has deprecated.
    expect([status, stderr]).toEqual([0, expect.stringMatching(/OK \(skipped=1\)/)]);
  });

  it("nbconvert executes the chapter and writes HTML", () => {
    const words = ["--execute", "--to", "html", "--output-dir", ".", resolve("notebooks/07-top-down-parsing.ipynb")];
    outputOf(tool("python"), ["-m", "nbconvert", ...words], options);
    expect(readFileSync(join(options.cwd, "07-top-down-parsing.html"), "utf8")).toContain("1 4 2 3 2</strong>");
  });
});
