import { param } from "@spume/core";
import { magSqr, pool, Shape } from "@spume/fields";
import { grad } from "../equations/fac.js";
import type { AreaField } from "../field/area-field.js";
import type { EdgeField } from "../field/edge-field.js";
import { EdgeInterpolationScheme } from "./families.js";

type Flux = EdgeField<"scalar">;

class Linear extends EdgeInterpolationScheme.define({
  typeName: "linear",
  description: "By distance along the surface: second-order.",
}) {
  weights({ mesh }: AreaField): Float64Array {
    return mesh.geometry.weights;
  }
}

class Upwind extends EdgeInterpolationScheme.define({
  typeName: "upwind",
  description: "The upwind face's value: first-order.",
}) {
  weights({ mesh }: AreaField, flux?: Flux): Float64Array {
    const [fluxes, weights] = [this.fluxes(flux), pool.take(mesh.nTwoSidedEdges)];
    for (let edge = 0; edge < weights.length; edge++) weights[edge] = fluxes[edge] >= 0 ? 1 : 0;
    return weights;
  }

  protected fluxes(flux: Flux | undefined): Float64Array {
    return flux?.data ?? this.fail(`"${this.typeName}" needs the flux of a convection term.`, 'Use "linear" here.');
  }
}

class Blended extends Upwind.define({
  typeName: "blended",
  description: "A fixed blend of linear and upwind.",
  params: { factor: param.scalar({ min: 0, max: 1, example: "0.5", description: "The share of linear." }) },
}) {
  override weights(field: AreaField, flux?: Flux): Float64Array {
    const [weights, linear] = [super.weights(field, flux), field.mesh.geometry.weights];
    for (let edge = 0; edge < weights.length; edge++)
      weights[edge] += this.params.factor * (linear[edge] - weights[edge]);
    return weights;
  }
}

/** A scheme that chooses each weight by comparing the change across an edge with the upwind face's gradient. */
abstract class Bounded extends Upwind {
  /**
   * The share of the downwind face's value. `linear` is its share by distance, `change` is the difference across the
   * edge, and `expected` is what the upwind face's gradient would make that.
   */
  protected abstract downwindShare(linear: number, change: number, expected: number): number;

  override weights(field: AreaField, flux?: Flux): Float64Array {
    const { owner, neighbour, geometry } = field.mesh;
    const { centres, normals, arcs, weights: linear } = geometry;
    const scalars = field.shape === Shape.scalar ? (field as AreaField<"scalar">) : magSqr(field);
    const [weights, values, gradients] = [
      super.weights(field, flux),
      scalars.data,
      grad(scalars, `grad(${field.name})`).data,
    ];
    for (let edge = 0; edge < weights.length; edge++) {
      const [own, far, isForward] = [3 * owner[edge], 3 * neighbour[edge], weights[edge] === 1];
      const from = isForward ? own : far;
      let [slope, squared, normal] = [0, 0, 0];
      for (let axis = 0; axis < 3; axis++) {
        const step = centres[far + axis] - centres[own + axis];
        slope += step * gradients[from + axis];
        squared += step * step;
        normal += step * normals[from + axis];
      }
      const expected = (slope * arcs[edge]) / Math.sqrt(squared - normal * normal);
      const change = values[neighbour[edge]] - values[owner[edge]];
      if (change === 0) weights[edge] = linear[edge];
      else if (isForward) weights[edge] = 1 - this.downwindShare(1 - linear[edge], change, expected);
      else weights[edge] = this.downwindShare(linear[edge], change, expected);
    }
    return weights;
  }
}

class LinearUpwind extends Bounded.define({
  typeName: "linearUpwind",
  description: "The upwind face's value, carried to the edge along its gradient, but kept between the two faces'.",
}) {
  protected downwindShare(linear: number, change: number, expected: number): number {
    return Math.min(Math.max((linear * expected) / change, 0), 1);
  }
}

/** Jasak, Weller and Gosman, Int. J. Numer. Meth. Fluids 31 (1999). */
class Gamma extends Bounded.define({
  typeName: "Gamma",
  description: "Linear where the field is smooth, and upwind where its slope steepens.",
  params: {
    k: param.scalar({ min: 0, max: 1, example: "0.5", description: "Higher is more diffusive and more stable." }),
  },
}) {
  protected downwindShare(linear: number, change: number, expected: number): number {
    const smoothness = 1 - change / (2 * expected || 1e-300);
    return linear * Math.min(Math.max(smoothness / Math.max(this.params.k / 2, 1e-15), 0), 1);
  }
}

export const interpolationSchemes = [Linear, Upwind, Blended, LinearUpwind, Gamma];
