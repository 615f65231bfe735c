import { param, type FvMesh, type VolField } from "@spume/core";
import { GradScheme, InterpolationScheme } from "@spume/finite-volume";

/** Adds area × face value to each cell, for values of any width that are already on the faces. */
function addFaceValues(mesh: FvMesh, values: Float64Array, width: number, sums: Float64Array): void {
  const { owner, neighbour, nFaces } = mesh;
  const areas = mesh.areas.data;
  for (let face = 0, at = 0; face < nFaces; face++) {
    const x = areas[3 * face];
    const y = areas[3 * face + 1];
    const z = areas[3 * face + 2];
    let own = 3 * width * owner[face];
    let other = 3 * width * neighbour[face];
    for (const end = at + width; at < end; at++, own++, other++) {
      const value = values[at];
      sums[own] += x * value;
      sums[own + width] += y * value;
      sums[own + 2 * width] += z * value;
      sums[other] -= x * value;
      sums[other + width] -= y * value;
      sums[other + 2 * width] -= z * value;
    }
  }
}

/** The same for a scalar in cells, interpolated on the way. */
function addScalars(mesh: FvMesh): (values: Float64Array, weights: Float64Array, sums: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces, nFaces } = mesh;
  const areas = mesh.areas.data;
  return (values, weights, sums) => {
    for (let face = 0, at = 0; face < nFaces; face++, at += 3) {
      const far = values[neighbour[face]];
      const value = face < nTwoSidedFaces ? weights[face] * (values[owner[face]] - far) + far : far;
      const own = 3 * owner[face];
      const other = 3 * neighbour[face];
      const x = areas[at] * value;
      const y = areas[at + 1] * value;
      const z = areas[at + 2] * value;
      sums[own] += x;
      sums[own + 1] += y;
      sums[own + 2] += z;
      sums[other] -= x;
      sums[other + 1] -= y;
      sums[other + 2] -= z;
    }
  };
}

/** The same for a vector. */
// prettier-ignore
function addVectors(mesh: FvMesh): (values: Float64Array, weights: Float64Array, sums: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces, nFaces } = mesh;
  const areas = mesh.areas.data;
  return (values, weights, sums) => {
    for (let face = 0; face < nFaces; face++) {
      const near = 3 * owner[face];
      const far = 3 * neighbour[face];
      const weight = face < nTwoSidedFaces ? weights[face] : 0;
      const u = weight * (values[near] - values[far]) + values[far];
      const v = weight * (values[near + 1] - values[far + 1]) + values[far + 1];
      const w = weight * (values[near + 2] - values[far + 2]) + values[far + 2];
      const x = areas[3 * face], y = areas[3 * face + 1], z = areas[3 * face + 2];
      const own = 3 * near, other = 3 * far;
      sums[own] += x * u; sums[own + 1] += x * v; sums[own + 2] += x * w;
      sums[own + 3] += y * u; sums[own + 4] += y * v; sums[own + 5] += y * w;
      sums[own + 6] += z * u; sums[own + 7] += z * v; sums[own + 8] += z * w;
      sums[other] -= x * u; sums[other + 1] -= x * v; sums[other + 2] -= x * w;
      sums[other + 3] -= y * u; sums[other + 4] -= y * v; sums[other + 5] -= y * w;
      sums[other + 6] -= z * u; sums[other + 7] -= z * v; sums[other + 8] -= z * w;
    }
  };
}

function divideByVolumes(volumes: Float64Array, width: number, sums: Float64Array): void {
  for (let cell = 0, at = 0; cell < volumes.length; cell++) {
    const volume = volumes[cell];
    for (const end = at + 3 * width; at < end; at += 3) {
      sums[at] /= volume;
      sums[at + 1] /= volume;
      sums[at + 2] /= volume;
    }
  }
}

export class GaussGrad extends GradScheme.define({
  typeName: "Gauss",
  description: "The sum of face values times face areas.",
  params: { interpolation: param.model(InterpolationScheme, { default: "linear" }) },
}) {
  override readonly dependsOnFieldAlone =
    this.params.interpolation.dependsOnFieldAlone && !this.params.interpolation.correction;

  calculate(field: VolField, gradient: VolField): void {
    const { interpolation } = this.params;
    const { mesh, data, shape } = field;
    const { width } = shape;
    const sums = gradient.data.fill(0);
    if (interpolation.correction || (width !== 1 && width !== 3)) {
      addFaceValues(mesh, interpolation.interpolate(field).data, width, sums);
    } else {
      mesh.cached(width === 1 ? addScalars : addVectors)(data, interpolation.weights(field), sums);
    }
    divideByVolumes(mesh.volumes.data, width, sums);
  }
}
