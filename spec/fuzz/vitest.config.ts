import { defineConfig } from "vitest/config";
import specs from "../../vitest.config.js";

export default defineConfig({
  test: {
    ...specs.test,
    include: ["spec/fuzz/*.spec.ts"],
    globalSetup: [],
    env: { MUTANTS: process.env.MUTANTS ?? "20000" },
    testTimeout: 0,
  },
});
