import { param, type Catalog } from "@spume/core/selection";
import { didYouMean, SpumeError } from "@spume/dictionary";
import {
  defaultText,
  describeModel,
  kindText,
  type ModelDescription,
  type ParamDescription,
} from "../describe/model-description.js";
import { CatalogCommand, findFamily } from "./catalog-command.js";

function paramLines(params: readonly ParamDescription[], indent: string): string[] {
  const width = Math.max(...params.map(({ name }) => name.length));
  return params.flatMap((member) => {
    const notes = [member.description, member.aliases.length > 0 && `Also spelt ${member.aliases.join(", ")}.`];
    const note = notes.filter(Boolean).join(" ");
    return [
      `${indent}${member.name.padEnd(width)}  ${kindText(member)}; ${defaultText(member)}`,
      ...(note ? [`${indent}${" ".repeat(width)}  ${note}`] : []),
      ...paramLines(member.params ?? [], `${indent}  `),
    ];
  });
}

function text(model: ModelDescription): string {
  return [
    `${model.name} (${model.family}, from ${model.package})`,
    `  ${model.description}`,
    ...(model.aliases.length > 0 ? [`  Also named ${model.aliases.join(", ")}.`] : []),
    model.params.length > 0 ? "\nParameters" : "\nIt has no parameters.",
    ...paramLines(model.params, "  "),
    "\nExample",
    model.example.replace(/^/gm, "  "),
  ].join("\n");
}

export class Explain extends CatalogCommand.define({
  typeName: "explain",
  description: "Show a model's parameters, with an example to paste.",
  positional: ["name"],
  params: {
    name: param.word({ description: "The model's name or alias." }),
    family: param.word({ optional: true, description: "The family, where several have a model of that name." }),
  },
}) {
  protected print(catalog: Catalog): void {
    const { name, family, json } = this.params;
    const listings = catalog.contents(family === undefined ? undefined : findFamily(catalog, family));
    const models = listings
      .filter(
        (model) => model.name === name || Object.hasOwn(model.aliases ?? {}, name) || model.expired?.includes(name),
      )
      .map((listing) => describeModel(catalog, listing));
    if (models.length === 0) {
      const fix = didYouMean(name, new Set(listings.map((model) => model.name))) ?? '"spume list" shows them all.';
      throw new SpumeError({ code: "unknown-model", message: `No installed plugin has a model named "${name}".`, fix });
    }
    this.context.log.info(json ? JSON.stringify({ models }, null, 2) : models.map(text).join("\n\n"));
  }
}
