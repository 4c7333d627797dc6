/** Registers the kernel with Jupyter, by writing its spec where Jupyter looks for one. */
import { existsSync, readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { writeAtomically } from "../atomic.js";
import { KERNEL_NAME } from "../notebook/notebook.js";
import { packagePath } from "../package.js";
import { outputOf, requirePython } from "./python.js";

export interface Destination {
  readonly sysPrefix?: boolean;
  readonly prefix?: string;
}

function userDataFolder(): string {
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

const specFolder = (data: string): string => join(data, "kernels", KERNEL_NAME);

/** The package's kernel.json, with the paths of this Node and this copy of Parsebook filled in. */
export function writeKernelspec(data: string): string {
  const spec = JSON.parse(readFileSync(packagePath("kernel.json"), "utf8")) as { argv: string[] };
  const [, script = "", ...rest] = spec.argv;
  const argv = [process.execPath, packagePath(script), ...rest];
  writeAtomically(join(specFolder(data), "kernel.json"), `${JSON.stringify({ ...spec, argv }, null, 2)}\n`);
  return specFolder(data);
}

export function install(destination: Destination): void {
  console.log(`Registered the kernel ${KERNEL_NAME} in ${writeKernelspec(dataFolder(destination))}`);
}

export function uninstall(destination: Destination): void {
  const folder = specFolder(dataFolder(destination));
  const found = existsSync(folder);
  rmSync(folder, { recursive: true, force: true });
  console.log(found ? `Removed ${folder}` : `Nothing to remove: the kernel is not registered in ${folder}`);
}
