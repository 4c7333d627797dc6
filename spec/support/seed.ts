import fc from "fast-check";

// Property tests are the same on every run. SEED and RUNS explore further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20260101), numRuns: Number(process.env.RUNS ?? 300) });
