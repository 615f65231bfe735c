import path from "node:path";
import { discoverPlugins } from "@spume/core/command";
import { Catalog } from "@spume/core/selection";
import commands from "./commands/index.js";

const name = "@spume/cli";

/** Offers this package's commands and the plugins among its dependencies to the whole process. None is loaded yet. */
export function useDefaultPlugins(): void {
  const catalog = Catalog.global;
  if (catalog.plugins.some((plugin) => plugin.name === name)) return;
  catalog.use(commands, name);
  // @spume/testing offers the same plugins, and may have done so already.
  const offered = catalog.plugins.map((plugin) => plugin.name);
  for (const offer of discoverPlugins(path.dirname(import.meta.dirname))) {
    if (!offered.includes(offer.name)) catalog.offer(offer);
  }
}
