import { paragraph } from "../view/build.js";
import type { Magic } from "./magic.js";

export const resetMagic: Magic = {
  name: "reset",
  summary: "Forgets every definition and TypeScript binding.",
  takesDefinition: false,
  options: [],
  sections: [],
  examples: ["%reset"],

  run({ environment }) {
    environment.reset();
    return { view: () => [paragraph("All definitions and bindings are forgotten.")], json: () => ({}) };
  },
};
