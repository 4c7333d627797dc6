/** Hands out the course. */
import { constants, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { errorCode } from "../magics/files.js";
import { forStudents } from "../notebook/handouts.js";
import { readIpynb, writeIpynb } from "../notebook/ipynb.js";
import { isFolder, kindOf, SOURCE_FOLDER } from "../notebook/load.js";
import { packagePath } from "../package.js";
import { count } from "../view/build.js";

/** Students get the chapters with blank answers. The notebook for lecturers is about references, so it keeps them. */
function handout(path: string): string {
  const text = readFileSync(path, "utf8");
  return /^\d/.test(basename(path)) && text.includes("%%exercise")
    ? writeIpynb(forStudents(readIpynb(text, path)))
    : text;
}

/** Returns the files that it copied, relative to `to`. A file that is already there is never replaced. */
export function copyCourse(to: string, from = packagePath("notebooks")): string[] {
  mkdirSync(to, { recursive: true });
  const names = readdirSync(from).filter((name) => name !== SOURCE_FOLDER && !name.startsWith("."));
  return names.sort().flatMap((name) => {
    if (isFolder(join(from, name)))
      return copyCourse(join(to, name), join(from, name)).map((inner) => join(name, inner));
    try {
      if (kindOf(name) !== "ipynb") copyFileSync(join(from, name), join(to, name), constants.COPYFILE_EXCL);
      else if (existsSync(join(to, name))) return [];
      else writeFileSync(join(to, name), handout(join(from, name)), { flag: "wx" });
      return [name];
    } catch (error) {
      if (errorCode(error) === "EEXIST") return [];
      throw error;
    }
  });
}

export function course(directory: string): void {
  console.log(`Copied ${count(copyCourse(directory).length, "file")} into ${resolve(directory)}`);
}
