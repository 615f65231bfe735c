import { readdirSync, readFileSync } from "node:fs";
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

/** The packages that can be reached from a directory, as names and paths. */
function* installed(start: string): Generator<[string, string]> {
  for (let directory = start; ; directory = path.dirname(directory)) {
    const modules = path.join(directory, "node_modules");
    for (const entry of listing(modules)) {
      const names = entry.startsWith("@")
        ? listing(path.join(modules, entry)).map((name) => `${entry}/${name}`)
        : [entry];
      for (const name of names) yield [name, path.join(modules, name)];
    }
    if (directory === path.dirname(directory)) return;
  }
}

/** The installed packages that have a manifest, beside the case or beside Spume. */
export function installedPlugins(caseDirectory: string): { name: string; manifest: Manifest }[] {
  return [...installed(caseDirectory), ...installed(import.meta.dirname)].flatMap(([name, directory]) => {
    const manifest = orNothing(
      () => (JSON.parse(readFileSync(path.join(directory, "package.json"), "utf8")) as { spume?: Manifest }).spume,
    );
    return manifest?.provides ? { name, manifest } : [];
  });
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
