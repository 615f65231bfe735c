import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { createJiti, ModuleCache } from "jiti";

const require = createRequire(import.meta.url);

function isSpumePackage(id: string | symbol): id is string {
  if (typeof id !== "string" || !id.startsWith("@spume/")) return false;
  try {
    require.resolve(id);
    return true;
  } catch {
    return false;
  }
}

/** The running Spume's packages, loaded only if a plugin imports them. */
const hostPackages = new Proxy<Record<string, unknown>>(
  {},
  { has: (_, id) => isSpumePackage(id), get: (_, id): unknown => (isSpumePackage(id) ? require(id) : undefined) },
);

/**
 * Runs a TypeScript or JavaScript module with no build. Its `@spume` imports are the running Spume's own, whatever is
 * or is not installed beside it, so there is never a second copy of core. Lines keep their numbers. Files that
 * are given the same `cache` share the modules that they import, so one can add to a family that another declares.
 */
export function runSource(file: string, cache: ModuleCache = {}): unknown {
  if (file in cache) return cache[file].exports;
  const jiti = (require("jiti") as { createJiti: typeof createJiti }).createJiti(file, {
    virtualModules: hostPackages,
    tryNative: false,
    // Nothing is cached: a dry run writes no file, and two cases share no module's state.
    fsCache: false,
    moduleCache: false,
  });
  return jiti.evalModule(readFileSync(file, "utf8"), { filename: file, cache, forceTranspile: true });
}
