import { resolve } from "node:path";
import { ensureEnvironment, findPython, outputOf } from "../../kernel/cli/python.js";

const MODULES = ["jupyterlab", "jupyter_kernel_test", "jupytext", "nbconvert", "notebook", "jupyter_console"];

/** Finds a Python that has JupyterLab and the peers that the specs compare with, or makes one in the checkout. */
export default function setUp({ provide }) {
  const packages = ["jupyterlab>=4,<5", ...MODULES.slice(1)];
  const python = findPython(...MODULES) ?? (findPython() && ensureEnvironment(resolve(".cache/python"), packages));
  provide("python", python ? outputOf(python, "-c", "import sys; print(sys.executable)") : null);
}
