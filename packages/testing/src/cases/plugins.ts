import { createRequire } from "node:module";
import path from "node:path";
import { Catalog, discoverPlugins, type AnyFamily, type Plugin } from "@spume/core";

let offered = false;

/** Offers the plugins that the `spume` command has, so that a test sees what a user's case will. */
function offerDefaultPlugins(): void {
  if (offered) return;
  offered = true;
  const present = Catalog.global.plugins.map(({ name }) => name);
  for (const offer of discoverPlugins(
    path.dirname(createRequire(import.meta.url).resolve("@spume/cli/package.json")),
  )) {
    if (!present.includes(offer.name)) Catalog.global.offer(offer);
  }
}

/** What a case must add to the default plugins. A model that they have already would clash with itself. */
export function beyondDefaults(plugins: readonly Plugin[]): Plugin[] {
  offerDefaultPlugins();
  const isNew = (Model: AnyFamily): boolean =>
    Model.table(Model.declaration.tables[0])(Model.declaration.typeName) !== (Model as unknown);
  return plugins.map((plugin) => ({ ...plugin, models: (plugin.models as AnyFamily[]).filter(isNew) }));
}
