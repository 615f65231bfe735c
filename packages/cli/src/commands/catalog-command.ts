import { existsSync } from "node:fs";
import path from "node:path";
import { CaseCommand } from "@spume/core/command";
import { Catalog, param } from "@spume/core/selection";
import { didYouMean, SpumeError } from "@spume/dictionary";

/** A command about what can be selected. In a case, that includes the plugins which the case names. */
export abstract class CatalogCommand extends CaseCommand.withParams({
  json: param.boolean({ default: false, description: "Print JSON." }),
}) {
  protected abstract print(catalog: Catalog): void;

  async run(): Promise<number> {
    const inCase = this.params.case !== "." || existsSync(path.join(this.context.cwd, "system/controlDict"));
    if (inCase) await this.withRuntime(({ catalog }) => this.print(catalog));
    else this.print(Catalog.global);
    return 0;
  }
}

const squeezed = (name: string): string => name.replace(/[-_ ]/g, "").toLowerCase().replace(/s$/, "");

/** The family that a name stands for: boundaryCondition, boundary-condition and boundary-conditions are one. */
export function findFamily(catalog: Catalog, name: string): string {
  const families = [...new Set(catalog.contents().map(({ family }) => family))];
  const wanted = squeezed(name) === "solver" ? "application" : squeezed(name);
  const found = families.find((family) => squeezed(family) === wanted);
  if (found !== undefined) return found;
  const fix = [didYouMean(name, families), `Families: ${families.join(", ")}.`].filter(Boolean).join(" ");
  throw new SpumeError({ code: "unknown-family", message: `There is no family named "${name}".`, fix });
}
