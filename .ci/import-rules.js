// An ESLint rule for the layering that docs/architecture.md describes.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const layers = ["dictionary", "fields", "mesh", "core", "finite-volume", "testing", "cli"];
const portable = ["dictionary", "fields", "mesh"];

const manifestOf = (folder) => JSON.parse(readFileSync(path.join(root, folder, "package.json"), "utf8"));

/** Why `file` may not import `specifier`, or undefined if it may. */
function objection(file, specifier) {
  const [kind, name] = path.relative(root, file).split(path.sep);
  if (specifier.startsWith(".")) {
    const inside = path.resolve(path.dirname(file), specifier).startsWith(path.join(root, kind, name) + path.sep);
    return inside ? undefined : "Import another package by its name, not by a path.";
  }
  if (isBuiltin(specifier)) {
    return kind === "packages" && portable.includes(name) ? `@spume/${name} must run without Node.` : undefined;
  }
  const [, wanted, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier);
  if (wanted.startsWith("@spume/")) {
    const target = wanted.slice("@spume/".length);
    const isPackage = layers.includes(target);
    if (!existsSync(path.join(root, isPackage ? "packages" : "plugins", target)))
      return `There is no package ${wanted}.`;
    if (kind === "packages" && !isPackage) return "A package never imports a plugin.";
    if (kind === "packages" && layers.indexOf(target) >= layers.indexOf(name)) {
      return `@spume/${name} may import only the packages below it.`;
    }
    if (!manifestOf(`${isPackage ? "packages" : "plugins"}/${target}`).exports[`.${subpath}`]) {
      return `${specifier} is not a public entry point.`;
    }
  }
  const { dependencies, peerDependencies } = manifestOf(`${kind}/${name}`);
  return wanted in { ...dependencies, ...peerDependencies } ? undefined : `Declare ${wanted} in package.json.`;
}

export const importRules = {
  rules: {
    imports: {
      create(context) {
        const check = ({ source }) => {
          const message = typeof source?.value === "string" && objection(context.filename, source.value);
          if (message) context.report({ node: source, message });
        };
        return {
          ImportDeclaration: check,
          ImportExpression: check,
          TSImportType: check,
          ExportAllDeclaration: check,
          ExportNamedDeclaration: check,
        };
      },
    },
  },
};
