import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Each layer of kernel/ may import only those before it, and the library. */
const LAYERS = ["editor", "view", "present", "magics", "session", "protocol", "notebook", "cli"];

const forbid = (group, message) => ({ "no-restricted-imports": ["error", { patterns: [{ group, message }] }] });

export default defineConfig(
  { ignores: ["dist", ".cache", "workbook", "site"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } } },
  {
    files: ["spec/**/*.ts", "*.ts"],
    extends: [typescript.configs.recommended],
  },
  {
    files: ["lib/**/*.ts", "kernel/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/no-meaningless-void-operator": "off",
      // Spreading a string gives code points, which is what positions and symbols are counted in.
      "@typescript-eslint/no-misused-spread": "off",
    },
  },
  {
    files: ["lib/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^[^.]|/kernel/", message: "The library imports only itself." }] },
      ],
      "no-restricted-globals": ["error", "process", "Buffer", "console", "document", "window", "setTimeout"],
    },
  },
  ...LAYERS.slice(0, -1).map((layer, i) => ({
    files: [`kernel/${layer}/**/*.ts`],
    rules: forbid(
      LAYERS.slice(i + 1).flatMap((later) => [`../${later}/*`, `../../${later}/*`]),
      `Imports run one way: ${LAYERS.toReversed().join(" → ")} → lib.`,
    ),
  })),
);
