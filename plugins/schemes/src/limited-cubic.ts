import { param, type VolField } from "@spume/core";
import { fvc, LimitedScheme, type Flux } from "@spume/finite-volume";
import { vectorForm } from "./vector-form.js";

export class LimitedCubic extends LimitedScheme.define({
  typeName: "limitedCubic",
  description: "A cubic through both cells' values and gradients, falling back to upwind as limitedLinear does.",
  params: { k: param.scalar({ min: 0, max: 1, description: "1 is TVD; 0 limits least." }) },
}) {
  readonly #slope = 2 / Math.max(this.params.k, 1e-15);

  protected limiter(r: number): number {
    return Math.max(0, Math.min(this.#slope * r, 2));
  }

  /** Holds each limiter to the one that gives the cubic's value. A vector is judged along its linear face value. */
  protected override restrict(limiters: Float64Array, measure: VolField, flux: Flux): void {
    const { owner, neighbour } = this.mesh;
    const { width } = measure.shape;
    const [values, gradients, fluxes] = [measure.data, fvc.grad(measure).data, flux.data];
    const [centres, weights] = [this.mesh.centres.data, this.mesh.weights.data];
    for (let face = 0; face < limiters.length; face++) {
      const own = owner[face];
      const other = neighbour[face];
      const w = weights[face];
      let linearStep = 0;
      let bulge = 0;
      for (let part = 0; part < width; part++) {
        const linear = w * values[own * width + part] + (1 - w) * values[other * width + part];
        const along = width === 1 ? 1 : linear;
        linearStep += along * (linear - values[(fluxes[face] > 0 ? own : other) * width + part]);
        for (let axis = 0, at = part; axis < 3; axis++, at += width) {
          const slopes = (1 - w) * gradients[3 * width * own + at] - w * gradients[3 * width * other + at];
          bulge += (along * slopes * (centres[3 * other + axis] - centres[3 * own + axis])) / 4;
        }
      }
      const cubic = (linearStep + bulge) / (linearStep + (linearStep < 0 ? -1e-15 : 1e-15));
      limiters[face] = Math.max(0, Math.min(limiters[face], cubic));
    }
  }
}

export class LimitedCubicV extends LimitedCubic.define(vectorForm("limitedCubic")) {}
