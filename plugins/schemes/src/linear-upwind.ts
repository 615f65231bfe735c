import { param, SurfaceField, type VolField } from "@spume/core";
import { pool } from "@spume/fields";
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
    const result = SurfaceField.blank(mesh, `linearUpwind(${field.name})`, shape, field.dimensions).fill(0);
    const [data, fluxes] = [result.data, this.fluxFor(flux).data];
    const [faceCentres, centres] = [mesh.faceCentres.data, mesh.centres.data];
    pool.scope(() =>
      eachGradient(field, this.params.gradient, (gradients, first, count) => {
        for (let face = 0; face < nTwoSidedFaces; face++) {
          const cell = fluxes[face] > 0 ? owner[face] : neighbour[face];
          const x = faceCentres[3 * face] - centres[3 * cell];
          const y = faceCentres[3 * face + 1] - centres[3 * cell + 1];
          const z = faceCentres[3 * face + 2] - centres[3 * cell + 2];
          for (let to = face * shape.width + first, end = to + count, at = 3 * count * cell; to < end; to++, at++) {
            data[to] = x * gradients[at] + y * gradients[at + count] + z * gradients[at + 2 * count];
          }
        }
      }),
    );
    return result;
  }
}
