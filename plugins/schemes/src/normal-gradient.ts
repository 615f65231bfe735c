import { SurfaceField, type FvMesh, type VolField } from "@spume/core";
import { pool } from "@spume/fields";
import { SnGradScheme } from "@spume/finite-volume";
import { eachGradient } from "./component-gradients.js";

/** Keeps the implicit part finite on faces more than about 87° from orthogonal. */
const leastCosine = 0.05;

/** Splits each unit normal into a multiple of the step between the two centres, and a vector left over. */
function splitNormals(mesh: FvMesh): { coefficients: Float64Array; leftOver: Float64Array } {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  const [centres, areas, magAreas] = [mesh.centres.data, mesh.areas.data, mesh.magAreas.data];
  const inverseDistances = mesh.deltaCoefficients.data;
  const coefficients = new Float64Array(nTwoSidedFaces);
  const leftOver = new Float64Array(3 * nTwoSidedFaces);
  for (let face = 0; face < nTwoSidedFaces; face++) {
    const from = 3 * owner[face];
    const to = 3 * neighbour[face];
    let alongNormal = 0;
    for (let axis = 0; axis < 3; axis++) {
      leftOver[3 * face + axis] = areas[3 * face + axis] / magAreas[face];
      alongNormal += leftOver[3 * face + axis] * (centres[to + axis] - centres[from + axis]);
    }
    coefficients[face] = 1 / Math.max(alongNormal, leastCosine / inverseDistances[face]);
    for (let axis = 0; axis < 3; axis++) {
      leftOver[3 * face + axis] -= coefficients[face] * (centres[to + axis] - centres[from + axis]);
    }
  }
  return { coefficients, leftOver };
}

export class Orthogonal extends SnGradScheme.define({
  typeName: "orthogonal",
  description: "The difference over the distance between centres; exact only on an orthogonal mesh.",
}) {
  deltaCoefficients(): Float64Array {
    return this.mesh.deltaCoefficients.data;
  }
}

export class Uncorrected extends SnGradScheme.define({
  typeName: "uncorrected",
  description: "The difference over the distance along the normal, with no explicit correction.",
}) {
  deltaCoefficients(): Float64Array {
    return this.mesh.cached(splitNormals).coefficients;
  }
}

export class Corrected extends Uncorrected.define({
  typeName: "corrected",
  description: "As uncorrected, with an explicit correction for non-orthogonality.",
}) {
  override correction<S extends string>(field: VolField<S>): SurfaceField<S> {
    const { mesh, shape } = field;
    const { owner, neighbour, nTwoSidedFaces } = mesh;
    const dimensions = field.dimensions.dividedBy("m");
    const result = SurfaceField.blank(mesh, `snGradCorr(${field.name})`, shape, dimensions).fill(0);
    const [data, weights] = [result.data, mesh.weights.data];
    const { leftOver } = mesh.cached(splitNormals);
    pool.scope(() =>
      eachGradient(field, `grad(${field.name})`, (gradients, first, count) => {
        for (let face = 0; face < nTwoSidedFaces; face++) {
          const x = leftOver[3 * face];
          const y = leftOver[3 * face + 1];
          const z = leftOver[3 * face + 2];
          let own = 3 * count * owner[face];
          let other = 3 * count * neighbour[face];
          for (let to = face * shape.width + first, end = to + count; to < end; to++, own++, other++) {
            const near = x * gradients[own] + y * gradients[own + count] + z * gradients[own + 2 * count];
            const far = x * gradients[other] + y * gradients[other + count] + z * gradients[other + 2 * count];
            data[to] = weights[face] * (near - far) + far;
          }
        }
      }),
    );
    return result;
  }
}
