import { param } from "@spume/core";
import { vectorAt } from "../vectors.js";
import { Injection, type Launch } from "./injection.js";

export class ManualInjection extends Injection.define({
  typeName: "manualInjection",
  description: "One parcel at each position in a file, all at once.",
  params: {
    positionsFile: param.string({ example: '"positions"', description: "A list of points, in constant." }),
    U0: param.vector({ units: "m/s", description: "Their velocity." }),
  },
}) {
  readonly #sites = this.locate(this.#readPositions());

  parcelsBy(): number {
    return this.#sites.length;
  }

  launch(index: number): Launch {
    return { site: this.#sites[index], U: this.params.U0 };
  }

  #readPositions(): number[][] {
    const file = this.context.mesh.path(`constant/${this.params.positionsFile}`);
    const found = this.context.runtime.files.find(file);
    if (!found) this.fail(`There is no file "${file}".`, "Write the positions there, as in ((0 0 0) (0.1 0 0)).");
    const data = found.tokens().scalars({ width: 3 });
    return Array.from({ length: data.length / 3 }, (_, index) => vectorAt(data, index));
  }
}

export class NoInjection extends Injection.define({
  typeName: "none",
  description: "No parcels.",
  params: {
    parcelBasisType: param.choice(["mass", "number", "fixed"], { default: "fixed" }),
    massTotal: param.scalar({ units: "kg", min: 0, default: 0 }),
    sizeDistribution: param.dictionary({ optional: true }),
  },
}) {
  parcelsBy(): number {
    return 0;
  }

  launch(): Launch {
    return this.fail("This injector has no parcels.");
  }
}
