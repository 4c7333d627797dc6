// @ts-check
/** Joins compiled modules into the files that must load at once. Rollup keeps the code as it is, comments included. */
import { rmSync } from "node:fs";
import { isAbsolute } from "node:path";
import { rollup } from "rollup";

/** @param {string} input @param {import("rollup").OutputOptions & { dir: string }} output */
async function bundle(input, output) {
  const build = await rollup({
    input,
    external: (name) => !name.startsWith(".") && !isAbsolute(name),
    preserveEntrySignatures: "allow-extension",
    treeshake: false,
    onwarn: (warning, warn) => warning.code === "CIRCULAR_DEPENDENCY" || warn(warning),
  });
  rmSync(output.dir, { recursive: true, force: true });
  await build.write(output);
}

await bundle("dist/kernel/editor/extension.js", {
  dir: "dist/kernel/labextension",
  format: "iife",
  entryFileNames: "remoteEntry.[hash].js",
});
await bundle("dist/kernel/session/worker.js", { dir: "dist/kernel/bundle" });
