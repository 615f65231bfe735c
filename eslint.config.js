import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importRules } from "./.ci/import-rules.js";

export default defineConfig(
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // AssemblyScript has 64-bit integers.
  { files: ["**/assembly/*.ts"], rules: { "no-loss-of-precision": "off" } },
  { files: ["packages/cli/bin/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["{packages,plugins}/*/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked, tseslint.configs.strict],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: "error",
      "no-console": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["{packages,plugins}/*/src/**/*.ts"],
    plugins: { spume: importRules },
    rules: { "spume/imports": "error" },
  },
);
