import { createRequire } from "node:module";
import { SpumeError } from "@spume/dictionary";
import satisfies from "semver/functions/satisfies.js";

export const coreVersion = (): string =>
  (createRequire(import.meta.url)("../package.json") as { version: string }).version;

/** Refuses a plugin that was written for other versions of core. */
export function checkCoreRange(pluginName: string, range: string | undefined): void {
  if (range === undefined) return;
  if (satisfies(coreVersion(), range, { includePrerelease: true })) return;
  throw new SpumeError({
    code: "incompatible-plugin",
    message: `The plugin ${pluginName} needs @spume/core ${range}, but ${coreVersion()} is installed.`,
    fix: `Install a version of ${pluginName} that supports core ${coreVersion()}, or a Spume with core ${range}.`,
  });
}
