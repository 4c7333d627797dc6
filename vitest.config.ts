import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["spec/**/*.spec.ts"],
    globalSetup: ["spec/support/global-setup.ts"],
    setupFiles: ["spec/support/seed.ts"],
    maxWorkers: "100%",
    // Generous, since nothing is judged by time here: these only end a run that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
