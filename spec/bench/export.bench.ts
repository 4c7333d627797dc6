import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { it } from "vitest";
import { describeWith, outputOf, PARSEBOOK, parsebook, scratch, tool } from "../support/tools.js";
import { compare } from "./measure.js";

const course = readdirSync("notebooks").flatMap((name) =>
  name.endsWith(".ipynb") ? [resolve("notebooks", name)] : [],
);

describeWith(["python"], "export, beside nbconvert", () => {
  it.each([
    ["chapter 7", course.filter((path) => path.includes("07-"))],
    ["the course", course],
  ])("%s", (title, notebooks) => {
    const options = { env: { JUPYTER_DATA_DIR: join(scratch(), "data") } };
    parsebook(["install"], options);
    return compare(
      `export ${title}`,
      () => outputOf(process.execPath, [PARSEBOOK, "export", ...notebooks, "--out", scratch()]),
      () =>
        outputOf(
          tool("python"),
          ["-m", "nbconvert", "--execute", "--to", "html", "--output-dir", scratch(), ...notebooks],
          options,
        ),
      3,
    );
  });
});
