import { createRequire } from "node:module";
import type { Names } from "./names.js";

const cli = createRequire(import.meta.url)("../package.json") as {
  version: string;
  engines: object;
  dependencies: Record<string, string>;
};

/** The kit is released on its own; its peer dependencies hold it to a version that suits the rest. */
const testing = { "@spume/testing": ">=1.0.0" };

/** A new plugin's package.json, less its manifest. `sources` has the text of each module of src/, by its stem. */
export function packageJson({ typeName, packageName }: Names, sources: ReadonlyMap<string, string>): object {
  const imported = [...sources.values()].flatMap((text) => text.match(/(?<=from ")@spume\/[\w-]+/g) ?? []);
  const peers = Object.fromEntries(Object.entries(cli.dependencies).filter(([name]) => imported.includes(name)));
  const bringsSuite = imported.includes("@spume/testing");
  const entryPoints = [...sources.keys()].map((stem): [string, object] => [
    stem === "index" ? "." : `./${stem}`,
    { types: `./dist/${stem}.d.ts`, default: `./dist/${stem}.js` },
  ]);
  return {
    name: packageName,
    version: "0.1.0",
    description: `${typeName}, a plugin for Spume.`,
    keywords: ["spume", "spume-plugin", "openfoam"],
    license: "MIT",
    type: "module",
    engines: cli.engines,
    exports: { ...Object.fromEntries(entryPoints), "./package.json": "./package.json" },
    // Errors are reported at the lines of the sources.
    files: ["dist", "src"],
    scripts: {
      build: "tsc && spume manifest",
      test: "npm run build && node --test",
      example: "npm run build && spume run example",
      prepack: "npm run build",
    },
    peerDependencies: { ...peers, ...(bringsSuite && testing) },
    ...(bringsSuite && { peerDependenciesMeta: { "@spume/testing": { optional: true } } }),
    devDependencies: {
      "@spume/cli": `^${cli.version}`,
      ...peers,
      ...testing,
      "@types/node": "^20.19.0",
      typescript: "~5.9",
    },
  };
}
