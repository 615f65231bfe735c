import { param, type Catalog } from "@spume/core/selection";
import { CatalogCommand, findFamily } from "./catalog-command.js";

export class List extends CatalogCommand.define({
  typeName: "list",
  description: "List the families and their models.",
  positional: ["family"],
  params: { family: param.word({ optional: true, description: "One family, whose models are then described." }) },
}) {
  protected print(catalog: Catalog): void {
    const { log } = this.context;
    const only = this.params.family === undefined ? undefined : findFamily(catalog, this.params.family);
    const listings = catalog.contents(only);
    const families = [...new Set(listings.map(({ family }) => family))].map((name) => ({
      name,
      models: listings
        .filter(({ family }) => family === name)
        .map((model) => ({
          name: model.name,
          description: model.description,
          package: model.plugin,
          aliases: Object.keys(model.aliases ?? {}),
        })),
    }));
    if (this.params.json) return log.info(JSON.stringify({ families }, null, 2));
    if (only === undefined) {
      for (const { name, models } of families) log.info(`${name}\n  ${models.map((model) => model.name).join(", ")}`);
      return log.info('\n"spume list FAMILY" describes a family\'s models, and "spume explain NAME" one of them.');
    }
    const width = Math.max(...listings.map(({ name }) => name.length));
    for (const { name, description } of listings) log.info(`${name.padEnd(width)}  ${description}`);
  }
}
