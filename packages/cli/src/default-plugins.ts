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
  for (const offer of discoverPlugins(path.dirname(import.meta.dirname))) catalog.offer(offer);
}
