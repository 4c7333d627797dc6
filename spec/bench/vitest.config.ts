import { defineConfig } from "vitest/config";
import specs from "../../vitest.config.js";

export default defineConfig({
  test: {
    ...specs.test,
    include: ["spec/bench/*.bench.ts"],
    fileParallelism: false,
    silent: "passed-only",
    testTimeout: 900_000,
  },
});
