/** Registers the kernel and the editor's extension with Jupyter, by writing them where Jupyter looks. */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { writeAtomically } from "../atomic.js";
import { KERNEL_NAME } from "../notebook/notebook.js";
import { packagePath, VERSION } from "../package.js";
import { outputOf, requirePython } from "./python.js";

export interface Destination {
  readonly sysPrefix?: boolean;
  readonly prefix?: string;
}

export function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32") return APPDATA ? join(APPDATA, "jupyter") : join(homedir(), ".jupyter", "data");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

function dataFolder({ sysPrefix, prefix }: Destination): string {
  const root =
    sysPrefix === true ? outputOf(requirePython("for --sys-prefix"), "-c", "import sys; print(sys.prefix)") : prefix;
  return root === undefined ? userDataFolder() : resolve(root, "share", "jupyter");
}

export const specFolder = (data: string): string => join(data, "kernels", KERNEL_NAME);
export const extensionFolder = (data: string): string => join(data, "labextensions", KERNEL_NAME);

function copyFiles(from: string, to: string): string[] {
  const names = readdirSync(from);
  for (const name of names) writeAtomically(join(to, name), readFileSync(join(from, name)));
  return names;
}

const writeJson = (path: string, value: object): void => writeAtomically(path, `${JSON.stringify(value, null, 2)}\n`);

/** The spec is the package's kernel.json, with the paths of this Node and this copy of Parsebook filled in. */
export function register(data: string): string {
  const spec = JSON.parse(readFileSync(packagePath("kernel.json"), "utf8")) as { argv: string[] };
  const [, script = "", ...rest] = spec.argv;
  writeJson(join(specFolder(data), "kernel.json"), { ...spec, argv: [process.execPath, packagePath(script), ...rest] });
  copyFiles(packagePath("logo"), specFolder(data));

  rmSync(extensionFolder(data), { recursive: true, force: true });
  const [entry = ""] = copyFiles(packagePath("dist/kernel/labextension"), join(extensionFolder(data), "static"));
  writeJson(join(extensionFolder(data), "package.json"), {
    name: KERNEL_NAME,
    version: VERSION,
    description: "Highlights the notations of Parsebook's magics.",
    dependencies: { "@jupyterlab/codemirror": "^4.0.0" },
    jupyterlab: { extension: true, _build: { load: `static/${entry}`, extension: "./extension" } },
  });
  return specFolder(data);
}

export function install(destination: Destination): void {
  console.log(`Registered the kernel ${KERNEL_NAME} in ${register(dataFolder(destination))}`);
}

export function uninstall(destination: Destination): void {
  const data = dataFolder(destination);
  const folder = specFolder(data);
  const found = existsSync(folder);
  for (const own of [folder, extensionFolder(data)]) rmSync(own, { recursive: true, force: true });
  console.log(found ? `Removed ${folder}` : `Nothing to remove: the kernel is not registered in ${folder}`);
}
