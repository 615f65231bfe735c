import type { VolField } from "@spume/core";
import { pool, Shape } from "@spume/fields";
import { InterpolationScheme, UpwindBiased } from "@spume/finite-volume";

export class Linear extends InterpolationScheme.define({
  typeName: "linear",
  description: "Central differencing: second-order, unbounded.",
}) {
  override readonly dependsOnFieldAlone = true;

  weights(): Float64Array {
    return this.mesh.weights.data;
  }
}

export class Upwind extends UpwindBiased.define({
  typeName: "upwind",
  description: "The value of the cell that the flow comes from: first-order, bounded.",
}) {}

export class MidPoint extends InterpolationScheme.define({
  typeName: "midPoint",
  description: "The plain mean of the two cells, wherever the face lies between them.",
}) {
  weights(): Float64Array {
    return pool.take(this.mesh.nTwoSidedFaces).fill(0.5);
  }
}

export class Harmonic extends InterpolationScheme.define({
  typeName: "harmonic",
  description: "The harmonic mean of a scalar: right for a diffusivity that jumps between cells.",
}) {
  /** The weights that give 1/φ = (1 − w)/φ_owner + w/φ_neighbour: two resistances in series. */
  weights({ data: values, shape, name }: VolField): Float64Array {
    if (shape !== Shape.scalar) {
      this.fail(`The scheme "harmonic" is for scalars, but ${name} is a ${shape.name} field.`, 'Use "linear".');
    }
    const { owner, neighbour, nTwoSidedFaces } = this.mesh;
    const [weights, linear] = [pool.take(nTwoSidedFaces), this.mesh.weights.data];
    for (let face = 0; face < nTwoSidedFaces; face++) {
      const share = (1 - linear[face]) * values[neighbour[face]];
      const total = share + linear[face] * values[owner[face]];
      weights[face] = total === 0 ? linear[face] : share / total;
    }
    return weights;
  }
}
