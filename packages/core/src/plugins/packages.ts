import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { SpumeError } from "@spume/dictionary";
import type { PluginOffer } from "../selection/catalog.js";
import { checkCoreRange } from "../selection/compatibility.js";
import { manifestOf, type Manifest, type Plugin } from "../selection/plugin.js";
import { runSource } from "./source-loader.js";

interface PackageJson {
  readonly name: string;
  readonly exports?: unknown;
  readonly spume?: Manifest;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

function readPackage(directory: string): PackageJson {
  const file = path.join(directory, "package.json");
  try {
    return JSON.parse(readFileSync(file, "utf8")) as PackageJson;
  } catch (cause) {
    const message = `Cannot read this package: ${(cause as Error).message}`;
    throw new SpumeError({ code: "bad-plugin", message, file }, { cause });
  }
}

export function isPackage(directory: string): boolean {
  return existsSync(path.join(directory, "package.json"));
}

/** The directory of a package as seen from `start`, found without running it or consulting its `exports`. */
export function findPackage(name: string, start: string): string | undefined {
  // A path could lead out of node_modules, to code that only seems to be installed.
  if (!/^(@[\w-][\w.-]*\/)?[\w-][\w.-]*$/.test(name)) return undefined;
  for (let directory = start; ; directory = path.dirname(directory)) {
    const candidate = path.join(directory, "node_modules", name);
    if (isPackage(candidate)) return realpathSync(candidate);
    if (directory === path.dirname(directory)) return undefined;
  }
}

/** The plugin that a module exports by default. `load` runs the module. */
export function pluginFrom(name: string, load: () => unknown): Plugin {
  let exported: { default?: Partial<Plugin> } & Partial<Plugin>;
  try {
    exported = load() as typeof exported;
  } catch (cause) {
    if (cause instanceof SpumeError) throw cause;
    const reason = cause instanceof Error ? cause.message.split("\n")[0].trim() : String(cause);
    throw new SpumeError({ code: "bad-plugin", message: `The plugin ${name} failed to load: ${reason}` }, { cause });
  }
  const plugin = exported.default ?? exported;
  if (Array.isArray(plugin.models)) return plugin as Plugin;
  const fix = "End it with: export default definePlugin({ models: [...] });";
  throw new SpumeError({ code: "bad-plugin", message: `${name} does not export a plugin.`, fix });
}

/** Whether Node itself would give a package this copy of core. */
function sharesCore(directory: string): boolean {
  return findPackage("@spume/core", directory) === path.resolve(import.meta.dirname, "..");
}

function importPackage(directory: string, { name, exports }: PackageJson): Plugin {
  const require = createRequire(path.join(directory, "package.json"));
  // A package can name itself only if it has an `exports` map.
  const id = exports ? name : "./";
  return pluginFrom(name, () => (sharesCore(directory) ? require(id) : runSource(require.resolve(id))));
}

/** The plugin in a package, still unloaded, or undefined if the package has no manifest. */
export function offerOf(directory: string): PluginOffer | undefined {
  const description = readPackage(directory);
  const { name, spume: manifest } = description;
  if (!manifest) return undefined;
  let plugin: Plugin | undefined;
  const load = (): Plugin => {
    if (!plugin) checkCoreRange(name, manifest.core);
    return (plugin ??= importPackage(directory, description));
  };
  return { name, manifest, load };
}

/** The plugins among a package's dependencies, from their manifests alone. Give each to `Catalog.offer`. */
export function discoverPlugins(packageDirectory: string): PluginOffer[] {
  return Object.keys(readPackage(packageDirectory).dependencies ?? {}).flatMap((name) => {
    const directory = findPackage(name, packageDirectory);
    return (directory && offerOf(directory)) || [];
  });
}

/** Runs a built plugin package, or else its `source` file, and gives the manifest that its package.json should hold. */
export function generateManifest(packageDirectory: string, source?: string): Manifest {
  const description = readPackage(packageDirectory);
  const manifest = manifestOf(
    source === undefined
      ? importPackage(packageDirectory, description)
      : pluginFrom(description.name, () => runSource(path.resolve(packageDirectory, source))),
  );
  return { ...manifest, core: manifest.core ?? description.peerDependencies?.["@spume/core"] };
}
