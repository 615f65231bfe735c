import { param } from "@spume/core";
import { magSqr, pool, Shape } from "@spume/fields";
import { grad } from "../equations/fac.js";
import type { AreaField } from "../field/area-field.js";
import { EdgeField } from "../field/edge-field.js";
import { scalarParts } from "./components.js";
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

class LinearUpwind extends Upwind.define({
  typeName: "linearUpwind",
  description: "The upwind face's value, carried to the edge along its gradient: second-order.",
  params: {
    gradient: param.word({ optional: true, description: "The entry of gradSchemes to use, if not the field's own." }),
  },
}) {
  override correction<S extends string>(field: AreaField<S>, flux?: Flux): EdgeField<S> {
    const { mesh, shape } = field;
    const { owner, neighbour, nTwoSidedEdges } = mesh;
    const { centres, edgeCentres } = mesh.geometry;
    const result = EdgeField.blank(mesh, `linearUpwind(${field.name})`, shape, field.dimensions);
    const [data, fluxes] = [result.data.fill(0), this.fluxes(flux)];
    scalarParts(field).forEach((part, component) => {
      const gradients = grad(part, this.params.gradient ?? `grad(${field.name})`).data;
      for (let edge = 0; edge < nTwoSidedEdges; edge++) {
        const from = 3 * (fluxes[edge] >= 0 ? owner[edge] : neighbour[edge]);
        for (let axis = 0; axis < 3; axis++) {
          data[edge * shape.width + component] +=
            (edgeCentres[3 * edge + axis] - centres[from + axis]) * gradients[from + axis];
        }
      }
    });
    return result;
  }
}

/** Jasak, Weller and Gosman, Int. J. Numer. Meth. Fluids 31 (1999). */
class Gamma extends Upwind.define({
  typeName: "Gamma",
  description: "Linear where the field is smooth, and upwind at its extremes.",
  params: {
    k: param.scalar({ min: 0, max: 1, example: "0.5", description: "Higher is more diffusive and more stable." }),
  },
}) {
  override weights(field: AreaField, flux?: Flux): Float64Array {
    const { owner, neighbour, geometry } = field.mesh;
    const scalars = field.shape === Shape.scalar ? (field as AreaField<"scalar">) : magSqr(field);
    const [weights, values, gradients] = [
      super.weights(field, flux),
      scalars.data,
      grad(scalars, `grad(${field.name})`).data,
    ];
    const { centres, normals } = geometry;
    const threshold = Math.max(this.params.k / 2, 1e-15);
    for (let edge = 0; edge < weights.length; edge++) {
      const [own, far] = [3 * owner[edge], 3 * neighbour[edge]];
      const from = weights[edge] === 1 ? own : far;
      let [slope, squared, normal] = [0, 0, 0];
      for (let axis = 0; axis < 3; axis++) {
        const step = centres[far + axis] - centres[own + axis];
        slope += step * gradients[from + axis];
        squared += step * step;
        normal += step * normals[from + axis];
      }
      // The change that the upwind face's gradient gives over the whole way between the centres.
      const expected = (slope * geometry.arcs[edge]) / Math.sqrt(squared - normal * normal);
      const change = values[neighbour[edge]] - values[owner[edge]];
      const share = change === 0 ? 1 : Math.min(Math.max((1 - change / (2 * expected)) / threshold, 0), 1);
      const isExtreme = change * expected <= 0 && change !== 0;
      if (!isExtreme) weights[edge] += share * (geometry.weights[edge] - weights[edge]);
    }
    return weights;
  }
}

export const interpolationSchemes = [Linear, Upwind, Blended, LinearUpwind, Gamma];
