import { param } from "@spume/core";
import { LimitedScheme } from "@spume/finite-volume";

export class LimitedLinear extends LimitedScheme.define({
  typeName: "limitedLinear",
  description: "Linear, falling back to upwind where the gradient changes quickly.",
  params: { k: param.scalar({ min: 0, max: 1, description: "1 is TVD; 0 limits least." }) },
}) {
  protected limit(ratios: Float64Array): void {
    const slope = 2 / Math.max(this.params.k, 1e-15);
    for (let face = 0; face < ratios.length; face++) ratios[face] = Math.max(0, Math.min(slope * ratios[face], 1));
  }
}

export class LimitedLinearV extends LimitedLinear.define({
  typeName: "limitedLinearV",
  description: "limitedLinear for vectors, limited along the direction in which they change most.",
  directional: true,
}) {}
