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

/** The left-over vector · the interpolated gradient of one of `width` components. */
function correctComponent(
  mesh: FvMesh,
): (gradients: Float64Array, out: Float64Array, first: number, width: number) => void {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  const [weights, { leftOver }] = [mesh.weights.data, mesh.cached(splitNormals)];
  return (gradients, out, first, width) => {
    for (let face = 0, at = 0, to = first; face < nTwoSidedFaces; face++, at += 3, to += width) {
      const x = leftOver[at];
      const y = leftOver[at + 1];
      const z = leftOver[at + 2];
      const own = 3 * owner[face];
      const other = 3 * neighbour[face];
      const near = x * gradients[own] + y * gradients[own + 1] + z * gradients[own + 2];
      const far = x * gradients[other] + y * gradients[other + 1] + z * gradients[other + 2];
      out[to] = weights[face] * (near - far) + far;
    }
  };
}

/** The same for all three components of a vector. */
// prettier-ignore
function correctVector(mesh: FvMesh): (gradients: Float64Array, out: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  const [weights, { leftOver }] = [mesh.weights.data, mesh.cached(splitNormals)];
  return (gradients, out) => {
    for (let face = 0, at = 0; face < nTwoSidedFaces; face++, at += 3) {
      const x = leftOver[at];
      const y = leftOver[at + 1];
      const z = leftOver[at + 2];
      const weight = weights[face];
      const own = 9 * owner[face], other = 9 * neighbour[face];
      const u = x * gradients[other] + y * gradients[other + 3] + z * gradients[other + 6];
      const v = x * gradients[other + 1] + y * gradients[other + 4] + z * gradients[other + 7];
      const w = x * gradients[other + 2] + y * gradients[other + 5] + z * gradients[other + 8];
      out[at] = weight * (x * gradients[own] + y * gradients[own + 3] + z * gradients[own + 6] - u) + u;
      out[at + 1] = weight * (x * gradients[own + 1] + y * gradients[own + 4] + z * gradients[own + 7] - v) + v;
      out[at + 2] = weight * (x * gradients[own + 2] + y * gradients[own + 5] + z * gradients[own + 8] - w) + w;
    }
  };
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
    const dimensions = field.dimensions.dividedBy("m");
    const result = SurfaceField.blank(mesh, `snGradCorr(${field.name})`, shape, dimensions);
    const data = result.data.fill(0, mesh.nTwoSidedFaces * shape.width);
    pool.scope(() =>
      eachGradient(field, `grad(${field.name})`, (gradients, first, count) =>
        mesh.cached(count === 1 ? correctComponent : correctVector)(gradients, data, first, shape.width),
      ),
    );
    return result;
  }
}
