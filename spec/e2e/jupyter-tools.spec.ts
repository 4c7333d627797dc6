import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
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

  it("jupyter console takes a cell of several lines, and prints its text", () => {
    expect(outputOf(tool("python"), [resolve("spec/e2e/console.py")], options)).toMatch(
      /Accepted: a b[^]*Left parse[^]*42/,
    );
  });

  it("doctor finds nothing wrong, and then each usual fault", () => {
    const doctor = (folders = [dirname(tool("python"))], env = {}) =>
      parsebook(["doctor"], {
        env: { ...options.env, PARSEBOOK_HOME: scratch(), PATH: folders.join(delimiter), ...env },
      });
    const faultOf = ({ status, stdout }) => [status, /^fault (.*\n.*)/m.exec(stdout)?.[1]];
    const registeredAs = (change) => {
      const env = { JUPYTER_DATA_DIR: scratch() };
      parsebook(["install"], { env });
      const path = join(env.JUPYTER_DATA_DIR, "kernels/parsebook/kernel.json");
      writeFileSync(path, JSON.stringify(change(JSON.parse(readFileSync(path, "utf8")))));
      return doctor(undefined, env);
    };
    const moved = (i) => (spec) => ({ ...spec, argv: spec.argv.with(i, join(scratch(), "gone")) });
    const other = scratch({ jupyter: `#!${process.execPath}\nconsole.log('{"kernelspecs": {}}')` });
    chmodSync(join(other, "jupyter"), 0o755);

    expect(faultOf(doctor())).toEqual([0, undefined]);
    for (const [report, fault] of [
      [doctor(undefined, { JUPYTER_DATA_DIR: scratch() }), /not registered[^]*parsebook install/],
      [registeredAs(moved(0)), /Node has moved[^]*parsebook install/],
      [registeredAs(moved(1)), /Parsebook has moved[^]*parsebook install/],
      [doctor([other, dirname(tool("python"))]), /first Jupyter on the PATH.*does not see[^]*parsebook install/],
      [doctor([scratch()]), /No Python[^]*python.org/],
    ])
      expect(faultOf(report)).toEqual([1, expect.stringMatching(fault)]);
  });

  it("nbconvert executes the chapter and writes HTML", () => {
    const words = ["--execute", "--to", "html", "--output-dir", ".", resolve("notebooks/07-top-down-parsing.ipynb")];
    outputOf(tool("python"), ["-m", "nbconvert", ...words], options);
    expect(readFileSync(join(options.cwd, "07-top-down-parsing.html"), "utf8")).toContain("1 4 2 3 2</strong>");
  });
});
