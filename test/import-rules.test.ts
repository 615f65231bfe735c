import path from "node:path";
import { ESLint, Linter } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { importRules } from "../.ci/import-rules.js";
import { root } from "./support/scratch.ts";

const config = {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser },
  plugins: { spume: importRules },
  rules: { "spume/imports": "error" },
};
const objections = (folder, code) =>
  new Linter({ cwd: root })
    .verify(code, config, path.join(root, folder, "src/sample.ts"))
    .map(({ message }) => message);

test.each([
  ["packages/core", 'import "@spume/schemes";', "never imports a plugin"],
  ["packages/cli", 'import "@spume/solvers";', "never imports a plugin"],
  ["packages/fields", 'import "@spume/mesh";', "only the packages below"],
  ["packages/core", 'import "@spume/core/selection";', "only the packages below"],
  ["packages/core", 'import type { fvc } from "@spume/finite-volume";', "only the packages below"],
  ["packages/core", 'export * from "@spume/cli";', "only the packages below"],
  ["packages/core", 'export { main } from "@spume/cli";', "only the packages below"],
  ["packages/core", 'await import("@spume/cli");', "only the packages below"],
  ["packages/core", 'type Main = import("@spume/cli").main;', "only the packages below"],
  ["packages/dictionary", 'import "node:fs";', "must run without Node"],
  ["packages/mesh", 'import "path";', "must run without Node"],
  ["plugins/schemes", 'import "@spume/core/dist/time/time.js";', "not a public entry point"],
  ["plugins/schemes", 'import "../../../packages/core/src/index.js";', "by its name"],
  ["packages/fields", 'import "../../fields-extra/index.js";', "by its name"],
  ["plugins/schemes", 'import "@spume/solvers";', "Declare @spume/solvers"],
  ["plugins/schemes", 'import "semver";', "Declare semver"],
  ["plugins/schemes", 'import "@spume/cor";', "no package @spume/cor"],
])("%s may not %s", (folder, code, says) => {
  expect(objections(folder, code)).toEqual([expect.stringContaining(says)]);
});

test.each([
  ["packages/core", 'import "@spume/mesh"; import "node:fs"; import "semver/functions/satisfies"; export const a = 1;'],
  ["plugins/schemes", 'import "@spume/core/selection"; import "./gauss.js";'],
])("%s may %s", (folder, code) => expect(objections(folder, code)).toEqual([]));

test.each(["packages/core", "plugins/schemes"])("the rule is in force in %s", async (folder) => {
  const { rules } = await new ESLint({ cwd: root }).calculateConfigForFile(path.join(root, folder, "src/index.ts"));
  expect(rules["spume/imports"]).toEqual([2]);
});
