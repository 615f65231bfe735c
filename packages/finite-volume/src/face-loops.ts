// The loops between cells and faces that every scheme shares.
import { SurfaceField, VolField, type FvMesh } from "@spume/core";
import { pool, Shape } from "@spume/fields";

// Scalars and vectors have loops of their own: one over the components would cost as much as the arithmetic. The
// hottest are made once for a mesh, by `mesh.cached`. The engine then takes its arrays for constants, and stops checking them.

/** For each two-sided face, adds `a` × `toOwner` to its owner's sum and `b` × `toNeighbour` to its neighbour's. */
export function addToBothSides(
  mesh: FvMesh,
): (sums: Float64Array, a: number, toOwner: Float64Array, b: number, toNeighbour: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  return (sums, a, toOwner, b, toNeighbour) => {
    for (let face = 0; face < nTwoSidedFaces; face++) {
      sums[owner[face]] += a * toOwner[face];
      sums[neighbour[face]] += b * toNeighbour[face];
    }
  };
}

function interpolateScalars(mesh: FvMesh): (values: Float64Array, weights: Float64Array, out: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  return (values, weights, out) => {
    for (let face = 0; face < nTwoSidedFaces; face++) {
      const far = values[neighbour[face]];
      out[face] = weights[face] * (values[owner[face]] - far) + far;
    }
  };
}

/** Adds `sign` × the net outflow of a flux to each cell of `sums`, which needs a spare row for each coupled face. */
export function addOutflow({ mesh, shape: { width }, data }: SurfaceField, sign: number, sums: Float64Array): void {
  const { owner, neighbour, nTwoSidedFaces, nFaces } = mesh;
  if (width === 1) {
    mesh.cached(addToBothSides)(sums, sign, data, -sign, data);
  } else if (width === 3) {
    mesh.cached(addVectorOutflow)(data, sign, sums);
  } else {
    for (let face = 0, at = 0; face < nTwoSidedFaces; face++) {
      for (let own = owner[face] * width, other = neighbour[face] * width, end = at + width; at < end; at++) {
        sums[own++] += sign * data[at];
        sums[other++] -= sign * data[at];
      }
    }
  }
  for (let face = nTwoSidedFaces, at = face * width; face < nFaces; face++) {
    for (let own = owner[face] * width, end = at + width; at < end; at++) sums[own++] += sign * data[at];
  }
}

function addVectorOutflow(mesh: FvMesh): (data: Float64Array, sign: number, sums: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  return (data, sign, sums) => {
    for (let face = 0, at = 0; face < nTwoSidedFaces; face++, at += 3) {
      const own = 3 * owner[face];
      const other = 3 * neighbour[face];
      const x = sign * data[at];
      const y = sign * data[at + 1];
      const z = sign * data[at + 2];
      sums[own] += x;
      sums[own + 1] += y;
      sums[own + 2] += z;
      sums[other] -= x;
      sums[other + 1] -= y;
      sums[other + 2] -= z;
    }
  };
}

/** Takes from `sums` the net outflow of three components on each face, times a factor for each face. */
export function subtractScaledOutflow(
  mesh: FvMesh,
): (data: Float64Array, factors: Float64Array, sums: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces, nFaces } = mesh;
  return (data, factors, sums) => {
    for (let face = 0, at = 0; face < nFaces; face++, at += 3) {
      const factor = factors[face];
      const x = factor * data[at];
      const y = factor * data[at + 1];
      const z = factor * data[at + 2];
      const own = 3 * owner[face];
      sums[own] -= x;
      sums[own + 1] -= y;
      sums[own + 2] -= z;
      if (face >= nTwoSidedFaces) continue;
      const other = 3 * neighbour[face];
      sums[other] += x;
      sums[other + 1] += y;
      sums[other + 2] += z;
    }
  };
}

/** Divides the cells' values by their volumes, and extrapolates the result to the boundary. */
export function perVolume<S extends string>(sums: VolField<S>): VolField<S> {
  const { data, mesh, shape } = sums;
  const { width } = shape;
  const volumes = mesh.volumes.data;
  if (width === 1) {
    for (let cell = 0; cell < volumes.length; cell++) data[cell] /= volumes[cell];
    return sums.extrapolate();
  }
  for (let cell = 0, at = 0; cell < volumes.length; cell++) {
    const volume = volumes[cell];
    for (const end = at + width; at < end; at++) data[at] /= volume;
  }
  return sums.extrapolate();
}

/** The net outflow of a flux from each cell, for a unit of volume. */
export function surfaceIntegrate<S extends string>(flux: SurfaceField<S>, name: string): VolField<S> {
  const sums = VolField.blank(flux.mesh, name, flux.shape, flux.dimensions.dividedBy("m^3"));
  addOutflow(flux, 1, sums.data.fill(0));
  return perVolume(sums);
}

/** Face values from the owner's `weights` on two-sided faces; the field's own values on the rest of the boundary. */
export function weightedInterpolate<S extends string>(field: VolField<S>, weights: Float64Array): SurfaceField<S> {
  const { mesh, shape, data: values } = field;
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  const { width } = shape;
  const result = SurfaceField.blank(mesh, `interpolate(${field.name})`, shape, field.dimensions);
  const { data } = result;
  if (width === 1) {
    mesh.cached(interpolateScalars)(values, weights, data);
  } else {
    for (let face = 0, at = 0; face < nTwoSidedFaces; face++) {
      for (let own = owner[face] * width, other = neighbour[face] * width, end = at + width; at < end; at++) {
        const far = values[other++];
        data[at] = weights[face] * (values[own++] - far) + far;
      }
    }
  }
  data.set(values.subarray(values.length - (data.length - nTwoSidedFaces * width)), nTwoSidedFaces * width);
  return result;
}

// prettier-ignore
function dotTensors(mesh: FvMesh): (along: Float64Array, values: Float64Array, weights: Float64Array, out: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces, nFaces } = mesh;
  return (along, values, weights, out) => {
    for (let face = 0, at = 0; face < nFaces; face++, at += 3) {
      const weight = face < nTwoSidedFaces ? weights[face] : 0;
      const own = 9 * owner[face], other = 9 * neighbour[face];
      const x = along[at], y = along[at + 1], z = along[at + 2];
      const u = x * values[other] + y * values[other + 3] + z * values[other + 6];
      const v = x * values[other + 1] + y * values[other + 4] + z * values[other + 7];
      const w = x * values[other + 2] + y * values[other + 5] + z * values[other + 8];
      out[at] = weight * (x * values[own] + y * values[own + 3] + z * values[own + 6] - u) + u;
      out[at + 1] = weight * (x * values[own + 1] + y * values[own + 4] + z * values[own + 7] - v) + v;
      out[at + 2] = weight * (x * values[own + 2] + y * values[own + 5] + z * values[own + 8] - w) + w;
    }
  };
}

/** The product of `vectors` on faces with the weighted face values of a vector or tensor field, in one pass if it can. */
export function weightedDot(vectors: SurfaceField<"vector">, field: VolField, weights: Float64Array): SurfaceField {
  const { mesh, shape, data: values } = field;
  if (shape.rank !== 1 && shape !== Shape.tensor) {
    return pool.scope(() => vectors.dot(weightedInterpolate(field, weights)));
  }
  const { owner, neighbour, nTwoSidedFaces, nFaces } = mesh;
  const name = `(${vectors.name}&${field.name})`;
  const result = SurfaceField.blank(mesh, name, shape.divergence(), vectors.dimensions.times(field.dimensions));
  const [data, along] = [result.data, vectors.data];
  if (shape === Shape.tensor) {
    mesh.cached(dotTensors)(along, values, weights, data);
    return result;
  }
  for (let face = 0, at = 0; face < nFaces; face++, at += 3) {
    const own = 3 * owner[face];
    const other = 3 * neighbour[face];
    const weight = face < nTwoSidedFaces ? weights[face] : 0;
    data[face] =
      along[at] * (weight * (values[own] - values[other]) + values[other]) +
      along[at + 1] * (weight * (values[own + 1] - values[other + 1]) + values[other + 1]) +
      along[at + 2] * (weight * (values[own + 2] - values[other + 2]) + values[other + 2]);
  }
  return result;
}
