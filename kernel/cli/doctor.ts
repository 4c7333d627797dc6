/** Checks what a notebook needs in order to reach the kernel, from Node to each Jupyter on the PATH. It changes nothing. */
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { KERNEL_NAME } from "../notebook/notebook.js";
import { packagePath, VERSION } from "../package.js";
import { Session } from "../session/session.js";
import { count } from "../view/build.js";
import { extensionFolder, specFolder, userDataFolder } from "./kernelspec.js";
import { privateFolder } from "./lab.js";
import { findPython, outputOf } from "./python.js";

interface Finding {
  readonly state: "ok" | "note" | "fault";
  readonly text: string;
  readonly remedy?: string;
}

const ok = (text: string): Finding => ({ state: "ok", text });
const note = (text: string, remedy: string): Finding => ({ state: "note", text, remedy });
const fault = (text: string, remedy: string): Finding => ({ state: "fault", text, remedy });

const REINSTALL = "Install Parsebook again. In a checkout, delete node_modules and dist, then run npm run build.";

async function checkKernel(): Promise<Finding> {
  try {
    await import("zeromq");
  } catch (error) {
    return fault(`ZeroMQ does not load in this Node: ${String(error).split("\n", 1).join()}`, REINSTALL);
  }
  const session = new Session();
  const { error } = await session.execute(
    { code: "%%lr --show automaton\nS -> a", format: "rich", directory: process.cwd() },
    { output: () => undefined },
  );
  session.close();
  return error
    ? fault(`A cell cannot run: ${error.message}`, REINSTALL)
    : ok(`Parsebook ${VERSION} runs cells, on Node ${process.version}`);
}

function checkPython(): Finding {
  const python = findPython();
  if (python === undefined)
    return fault("No Python 3.9 or later is on the PATH", "Install it from https://www.python.org/downloads/.");
  const name = outputOf(python, "--version") ?? "Python";
  return findPython("jupyterlab") === undefined && findPython("venv", "ensurepip") === undefined
    ? fault(`${name} cannot make an environment for JupyterLab`, "On Debian and Ubuntu, install python3-venv.")
    : ok(`${name} is on the PATH`);
}

function commandIn(folder: string): unknown[] {
  try {
    const { argv } = JSON.parse(readFileSync(join(folder, "kernel.json"), "utf8")) as { argv: unknown };
    return Array.isArray(argv) ? argv : [];
  } catch {
    return [];
  }
}

/** `folder` holds a kernel spec. */
function checkRegistration(folder: string): Finding {
  const data = dirname(dirname(folder));
  const [, prefix] = /^(.*)[/\\]share[/\\]jupyter$/.exec(data) ?? [];
  const again = `Run: parsebook install${data === userDataFolder() || prefix === undefined ? "" : ` --prefix "${prefix}"`}`;
  const [node, script] = commandIn(folder);
  if (typeof node !== "string" || typeof script !== "string")
    return fault(`The kernel spec in ${folder} is damaged`, again);
  if (outputOf([node], "--version") === undefined)
    return fault(`Node has moved: the kernel in ${folder} starts ${node}, which no longer runs`, again);
  if (!existsSync(script))
    return fault(`Parsebook has moved: the kernel in ${folder} starts ${script}, which is gone`, again);
  if (realpathSync(script) !== realpathSync(packagePath("dist/kernel/cli/main.js")))
    return fault(`The kernel in ${folder} is another copy of Parsebook: ${script}`, again);
  return existsSync(extensionFolder(data))
    ? ok(`The kernel is registered in ${folder}`)
    : note(`The kernel is registered in ${folder}, but without the extension that highlights cells`, again);
}

function jupytersOnPath(): string[] {
  const name = process.platform === "win32" ? "jupyter.exe" : "jupyter";
  const found = (process.env.PATH ?? "")
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, name))
    .filter(existsSync);
  return found.filter((path, i) => found.findIndex((other) => realpathSync(other) === realpathSync(path)) === i);
}

/** The folder of the spec that a Jupyter would start, "" if it has none, and nothing if it cannot be asked. */
function specSeenBy(jupyter: string): string | undefined {
  try {
    const { kernelspecs } = JSON.parse(outputOf([jupyter], "kernelspec", "list", "--json") ?? "") as {
      kernelspecs: Record<string, { resource_dir: string } | undefined>;
    };
    return kernelspecs[KERNEL_NAME]?.resource_dir ?? "";
  } catch {
    return undefined;
  }
}

function checkJupyters(): Finding[] {
  const jupyters = jupytersOnPath().map((path) => ({ path, spec: specSeenBy(path) }));
  const own = specFolder(userDataFolder());
  const folders = new Set([...jupyters.map(({ spec }) => spec ?? ""), existsSync(own) ? own : ""].filter(Boolean));
  const usesLab = existsSync(specFolder(join(privateFolder(), "data")));
  const register = "Run: parsebook install. That registers it for every Jupyter of yours.";
  const sights = jupyters.flatMap(({ path, spec }, i): Finding[] => {
    const report = i === 0 ? fault : note;
    const who = i === 0 ? `The first Jupyter on the PATH, ${path},` : `Another Jupyter on the PATH, ${path},`;
    if (spec === undefined)
      return [
        report(`${who} cannot list its kernels`, "Install JupyterLab in its Python again, or take it off the PATH."),
      ];
    if (spec !== "") return [ok(`${who} sees the kernel in ${spec}`)];
    return folders.size > 0 ? [report(`${who} does not see the kernel`, register)] : [ok(`${who} works`)];
  });
  const missing = (usesLab ? note : fault)(
    "The kernel is not registered with your own Jupyter",
    `${register} parsebook lab needs no registration.`,
  );
  return [...sights, ...(folders.size === 0 ? [missing] : Array.from(folders, checkRegistration))];
}

export async function doctor(): Promise<void> {
  const findings = [await checkKernel(), checkPython(), ...checkJupyters()];
  for (const { state, text, remedy } of findings)
    console.log(`${state.padEnd(6)}${text}${remedy === undefined ? "" : `\n      ${remedy}`}`);
  const faults = findings.filter(({ state }) => state === "fault").length;
  console.log(faults === 0 ? "\nAll is well." : `\n${count(faults, "fault")} to mend.`);
  process.exitCode = faults === 0 ? 0 : 1;
}
