/** Mutants for each reader. `npm run fuzz` asks for many more than `npm test`. */
export const ROUNDS = Number(process.env.MUTANTS ?? 150);
export const SEED = 1e6 * Number(process.env.SEED ?? 0);
