/** Opens JupyterLab on a copy of the course, with settings, kernel spec and trust of its own. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { writeAtomically } from "../atomic.js";
import { kindOf } from "../notebook/load.js";
import { KERNEL_NAME } from "../notebook/notebook.js";
import { copyCourse } from "./course.js";
import { tell } from "./failure.js";
import { register } from "./kernelspec.js";
import { type Command, ensureEnvironment, findPython, outputOf } from "./python.js";

const JUPYTERLAB = "jupyterlab>=4,<5";

export function privateFolder(): string {
  const { PARSEBOOK_HOME, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (PARSEBOOK_HOME) return resolve(PARSEBOOK_HOME);
  if (process.platform === "win32") return join(LOCALAPPDATA || homedir(), "parsebook");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "parsebook");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "parsebook");
}

interface Jupyter {
  readonly lab: Command;
  readonly trust: Command;
}

function findJupyter(home: string): Jupyter {
  let python = findPython("jupyterlab");
  if (python === undefined && outputOf(["jupyter-lab"], "--version") !== undefined) {
    return { lab: ["jupyter-lab"], trust: ["jupyter", "trust"] };
  }
  python ??= ensureEnvironment(join(home, "python"), [JUPYTERLAB]);
  return {
    lab: [...python, "-m", "jupyterlab"],
    trust: [...python, "-c", "from nbformat.sign import TrustNotebookApp as a; a.launch_instance()"],
  };
}

export async function lab(directory: string, jupyterArguments: readonly string[]): Promise<void> {
  const home = privateFolder();
  const jupyter = findJupyter(home);
  const workbook = resolve(directory);
  const copied = copyCourse(workbook).filter((name) => kindOf(name) === "ipynb");
  const data = join(home, "data");
  register(data);
  // Otherwise a question about Jupyter's news covers a corner of the first lesson.
  const disabledExtensions = { "@jupyterlab/apputils-extension:announcements": true };
  const pageConfig = join(home, "config", "labconfig", "page_config.json");
  if (!existsSync(pageConfig)) writeAtomically(pageConfig, JSON.stringify({ disabledExtensions }));
  const env = {
    ...process.env,
    JUPYTER_CONFIG_DIR: join(home, "config"),
    JUPYTER_DATA_DIR: data,
    JUPYTER_RUNTIME_DIR: join(home, "runtime"),
    // First on the search path, so that no older registration of the kernel can shadow this one.
    JUPYTER_PATH: [data, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter),
  };

  // The fresh copies are our own, so their steppers may run before any cell does. If this fails they still read well.
  const [trust, ...trustArguments] = jupyter.trust;
  if (copied.length > 0) spawnSync(trust, [...trustArguments, ...copied], { cwd: workbook, env, stdio: "ignore" });

  const [program, ...leading] = jupyter.lab;
  const settings = [
    `--MappingKernelManager.default_kernel_name=${KERNEL_NAME}`,
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ...(copied[0] === undefined ? [] : [`--LabApp.default_url=/lab/tree/${encodeURIComponent(copied[0])}`]),
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
  ].filter((setting) => !jupyterArguments.some((given) => given.split("=")[0] === setting.split("=")[0]));
  tell(`Starting JupyterLab in ${workbook}. Press Ctrl-C twice to stop it.`);
  const child = spawn(program, [...leading, ...settings, ...jupyterArguments], {
    cwd: workbook,
    env,
    stdio: "inherit",
  });
  // A terminal sends Ctrl-C to JupyterLab as well, which asks before it stops.
  process.on("SIGINT", () => process.stdin.isTTY || child.kill("SIGINT"));
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill("SIGTERM"));
  const [status] = (await once(child, "exit")) as [number | null];
  process.exitCode = status ?? 0;
}
