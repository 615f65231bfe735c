import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Manifest } from "../selection/plugin.js";

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const listing = (directory: string): string[] => orNothing(() => readdirSync(directory)) ?? [];

interface Installed {
  readonly name: string;
  readonly manifest: Manifest;
}

/** The folders whose packages can be reached from a directory. */
function* moduleFolders(start: string): Generator<string> {
  for (let directory = start; ; directory = path.dirname(directory)) {
    yield path.join(directory, "node_modules");
    if (directory === path.dirname(directory)) return;
  }
}

/** A check asks about many names, and a folder may hold thousands of packages. Installing one changes the stamp. */
const scanned = new Map<string, { readonly stamp: string; readonly plugins: Installed[] }>();

function pluginsIn(modules: string): Installed[] {
  const modified = (file: string): unknown => orNothing(() => statSync(file, { throwIfNoEntry: false })?.mtimeMs);
  if (modified(modules) === undefined) return [];
  const stamp = [modules, path.join(modules, ".package-lock.json")].map(modified).join();
  const known = scanned.get(modules);
  if (known?.stamp === stamp) return known.plugins;
  const names = listing(modules).flatMap((entry) =>
    entry.startsWith("@") ? listing(path.join(modules, entry)).map((name) => `${entry}/${name}`) : entry,
  );
  const plugins = names.flatMap((name) => {
    const manifest = orNothing(
      () => (JSON.parse(readFileSync(path.join(modules, name, "package.json"), "utf8")) as { spume?: Manifest }).spume,
    );
    return manifest?.provides ? { name, manifest } : [];
  });
  scanned.set(modules, { stamp, plugins });
  return plugins;
}

/** The installed packages that have a manifest, beside the case or beside Spume. */
export function installedPlugins(caseDirectory: string): Installed[] {
  return [caseDirectory, import.meta.dirname].flatMap((start) => [...moduleFolders(start)].flatMap(pluginsIn));
}

/** Advice on a package or file that has a model but is not in `libs`. It reads manifests and text, and runs nothing. */
export function whoProvides(family: string, name: string, caseDirectory: string): string | undefined {
  for (const { name: packageName, manifest } of installedPlugins(caseDirectory)) {
    const models = Object.entries(manifest.provides[family] ?? {});
    if (models.some(([typeName, { aliases = {} }]) => typeName === name || Object.hasOwn(aliases, name))) {
      return `The package ${packageName} provides it. Load it with libs ("${packageName}"); in system/controlDict.`;
    }
  }
  for (const file of listing(path.join(caseDirectory, "plugins")).filter((entry) => /\.[cm]?[jt]s$/.test(entry))) {
    const text = orNothing(() => readFileSync(path.join(caseDirectory, "plugins", file), "utf8")) ?? "";
    if ([...text.matchAll(/typeName\s*:\s*["'`](.*?)["'`]/g)].some(([, typeName]) => typeName === name)) {
      return `plugins/${file} declares that name. Load it with libs ("plugins/${file}"); in system/controlDict, and list the model in its definePlugin.`;
    }
  }
  return undefined;
}
