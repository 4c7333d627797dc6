/** Finds Python, and makes private environments with it. Nothing here goes through a shell. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CommandError, tell } from "./failure.js";

/** A program and its first arguments. */
export type Command = readonly [program: string, ...leading: string[]];

const PYTHONS: readonly Command[] =
  process.platform === "win32" ? [["python"], ["py", "-3"], ["python3"]] : [["python3"], ["python"]];

/** What the command prints, or nothing if it is missing or fails. */
export function outputOf([program, ...leading]: Command, ...rest: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, [...leading, ...rest], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
  });
  return status === 0 ? stdout.trim() : undefined;
}

export function findPython(...modules: string[]): Command | undefined {
  const test =
    "import sys, importlib.util as u; assert sys.version_info >= (3, 9) and all(map(u.find_spec, sys.argv[1:]))";
  return PYTHONS.find((python) => outputOf(python, "-c", test, ...modules) !== undefined);
}

export function requirePython(purpose: string): Command {
  const python = findPython();
  if (python !== undefined) return python;
  throw new CommandError(
    `Python 3.9 or later is needed ${purpose}, and none was found on the PATH.\n` +
      "Install it from https://www.python.org/downloads/ or with your package manager, then try again.\n" +
      "parsebook run, build and export work without Python.",
  );
}

function environmentPython(folder: string): Command {
  return [process.platform === "win32" ? join(folder, "Scripts", "python.exe") : join(folder, "bin", "python")];
}

function step([program, ...leading]: Command, rest: readonly string[], failure: string): void {
  // Standard output may be a pipe that someone reads results from, so progress goes to standard error.
  const { status } = spawnSync(program, [...leading, ...rest], { stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new CommandError(failure);
}

/** A virtual environment with the given packages. One whose making was cut short is made again. */
export function ensureEnvironment(folder: string, packages: readonly string[]): Command {
  const python = environmentPython(folder);
  const receipt = join(folder, "parsebook-packages.txt");
  const wanted = packages.join("\n");
  if (existsSync(receipt) && readFileSync(receipt, "utf8") === wanted && outputOf(python, "--version") !== undefined)
    return python;

  const system = requirePython("for JupyterLab");
  tell(`[1/2] Making a private Python environment in ${folder}`);
  step(
    system,
    ["-m", "venv", "--clear", folder],
    "Python could not make an environment. On Debian and Ubuntu, install python3-venv.",
  );
  tell(`[2/2] Installing ${packages.join(", ")}. This is done once, and takes a minute or two.`);
  const install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", ...packages];
  step(python, install, "pip could not install the packages. Check the network, then try again.");
  writeFileSync(receipt, wanted);
  return python;
}
