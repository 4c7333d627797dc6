/** Where the package's own files are. This module runs from `dist/kernel`. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export const { version: VERSION } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as {
  version: string;
};
