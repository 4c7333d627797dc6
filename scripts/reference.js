// @ts-check
import { writeFileSync } from "node:fs";
import { referencePage } from "../dist/kernel/magics/reference.js";
import { MAGICS } from "../dist/kernel/magics/registry.js";

writeFileSync(new URL("../docs/magics.md", import.meta.url), referencePage(MAGICS));
