import { param, SurfaceField, type VolField } from "@spume/core";
import { pool, Shape } from "@spume/fields";
import { UpwindBiased, type Flux } from "@spume/finite-volume";
import { eachGradient } from "./component-gradients.js";

export class LinearUpwind extends UpwindBiased.define({
  typeName: "linearUpwind",
  description: "The upwind cell's value, carried to the face along its gradient: second-order.",
  params: {
    gradient: param.word({ example: "grad(U)", description: "The entry of gradSchemes to use, such as grad(U)." }),
  },
}) {
  override correction<S extends string>(field: VolField<S>, flux?: Flux): SurfaceField<S> {
    const { mesh, shape } = field;
    const { owner, neighbour, nTwoSidedFaces } = mesh;
    const { width } = shape;
    const result = SurfaceField.blank(mesh, `linearUpwind(${field.name})`, shape, field.dimensions);
    const [data, fluxes] = [result.data.fill(0, nTwoSidedFaces * width), this.fluxFor(flux).data];
    const [faceCentres, centres] = [mesh.faceCentres.data, mesh.centres.data];
    pool.scope(() =>
      eachGradient(field, this.params.gradient, (gradients, first, count) => {
        for (let face = 0; face < nTwoSidedFaces; face++) {
          // Arithmetic, where a branch on the flux's sign would often be mispredicted.
          const cell = neighbour[face] + +(fluxes[face] > 0) * (owner[face] - neighbour[face]);
          const x = faceCentres[3 * face] - centres[3 * cell];
          const y = faceCentres[3 * face + 1] - centres[3 * cell + 1];
          const z = faceCentres[3 * face + 2] - centres[3 * cell + 2];
          const to = face * width + first;
          const at = 3 * count * cell;
          data[to] = x * gradients[at] + y * gradients[at + count] + z * gradients[at + 2 * count];
          if (count === 1) continue;
          data[to + 1] = x * gradients[at + 1] + y * gradients[at + 4] + z * gradients[at + 7];
          data[to + 2] = x * gradients[at + 2] + y * gradients[at + 5] + z * gradients[at + 8];
        }
      }),
    );
    return result;
  }
}

export class LinearUpwindV extends LinearUpwind.define({
  typeName: "linearUpwindV",
  description: "linearUpwind for vectors, whose correction may neither oppose nor exceed that of linear.",
}) {
  override correction<S extends string>(field: VolField<S>, flux?: Flux): SurfaceField<S> {
    const { shape, name, data: values } = field;
    if ((shape as Shape) !== Shape.vector) {
      const message = `The scheme "linearUpwindV" is for vectors, but ${name} is a ${shape.name} field.`;
      this.fail(message, 'Use "linearUpwind".');
    }
    const result = super.correction(field, flux);
    const { owner, neighbour, nTwoSidedFaces } = this.mesh;
    const [data, fluxes, weights] = [result.data, this.fluxFor(flux).data, this.mesh.weights.data];
    for (let face = 0; face < nTwoSidedFaces; face++) {
      let sizeSqr = 0;
      let along = 0;
      for (let axis = 0, at = 3 * face; axis < 3; axis++, at++) {
        sizeSqr += data[at] * data[at];
        along += data[at] * (values[3 * neighbour[face] + axis] - values[3 * owner[face] + axis]);
      }
      const allowed = Math.max(along * ((fluxes[face] > 0 ? 1 : 0) - weights[face]), 0);
      if (sizeSqr > allowed) for (let at = 3 * face; at < 3 * face + 3; at++) data[at] *= allowed / sizeSqr;
    }
    return result;
  }
}

const upwindShare = 0.25;

export class LUST extends LinearUpwind.define({
  typeName: "LUST",
  description: "Three parts linear to one of linearUpwind: steadier than linear, for large-eddy simulation.",
}) {
  override weights(field: VolField, flux?: Flux): Float64Array {
    const [weights, linear] = [super.weights(field, flux), this.mesh.weights.data];
    for (let face = 0; face < weights.length; face++) {
      weights[face] = upwindShare * weights[face] + (1 - upwindShare) * linear[face];
    }
    return weights;
  }

  override correction<S extends string>(field: VolField<S>, flux?: Flux): SurfaceField<S> {
    const result = super.correction(field, flux);
    const { data } = result;
    for (let at = 0; at < data.length; at++) data[at] *= upwindShare;
    return result;
  }
}
