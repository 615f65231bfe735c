import { SurfaceField, VolField } from "@spume/core";
import { pool, Shape } from "@spume/fields";
import { addToBothSides, perVolume } from "../face-loops.js";
import { solvedComponents } from "./components.js";
import type { FvMatrix } from "./fv-matrix.js";

function meanOf(values: Float64Array, first: number, count: number): number {
  let sum = 0;
  for (let at = first; at < first + count; at++) sum += values[at];
  return sum / count;
}

/** The diagonal for a unit of volume. Where the boundary's share differs between components, it takes their mean. */
export function centralCoefficient(matrix: FvMatrix): VolField<"scalar"> {
  const { field, diagonal, boundaryDiagonal } = matrix;
  const { mesh, shape } = field;
  const { owner, nCells, nTwoSidedFaces, nFaces } = mesh;
  const dimensions = matrix.dimensions.dividedBy(field.dimensions).dividedBy("m^3");
  const result = VolField.blank(mesh, `A(${field.name})`, Shape.scalar, dimensions);
  const { data } = result;
  const volumes = mesh.volumes.data;
  for (let cell = 0; cell < nCells; cell++) data[cell] = diagonal[cell] / volumes[cell];
  if (boundaryDiagonal) {
    for (let face = nTwoSidedFaces, at = 0; face < nFaces; face++, at += shape.width) {
      data[owner[face]] += meanOf(boundaryDiagonal, at, shape.width) / volumes[owner[face]];
    }
  }
  return result.extrapolate();
}

/** The neighbours' coefficients, summed and negated, for a unit of volume. */
export function neighbourCoefficient({ field, upper, lower, dimensions }: FvMatrix): VolField<"scalar"> {
  const { mesh } = field;
  const result = VolField.blank(mesh, "H(1)", Shape.scalar, dimensions.dividedBy(field.dimensions).dividedBy("m^3"));
  const sums = result.data.fill(0);
  if (upper && lower) mesh.cached(addToBothSides)(sums, -1, upper, -1, lower);
  return perVolume(result);
}

function subtractNeighbours({ field, upper, lower }: FvMatrix, sums: Float64Array): void {
  if (!upper || !lower) return;
  const { owner, neighbour, nTwoSidedFaces } = field.mesh;
  const { data: values, shape } = field;
  const { width } = shape;
  for (let face = 0; face < nTwoSidedFaces; face++) {
    const towardsNeighbour = upper[face];
    const towardsOwner = lower[face];
    if (width === 3) {
      const own = 3 * owner[face];
      const other = 3 * neighbour[face];
      sums[own] -= towardsNeighbour * values[other];
      sums[own + 1] -= towardsNeighbour * values[other + 1];
      sums[own + 2] -= towardsNeighbour * values[other + 2];
      sums[other] -= towardsOwner * values[own];
      sums[other + 1] -= towardsOwner * values[own + 1];
      sums[other + 2] -= towardsOwner * values[own + 2];
      continue;
    }
    for (let own = owner[face] * width, other = neighbour[face] * width, end = own + width; own < end; own++, other++) {
      sums[own] -= towardsNeighbour * values[other];
      sums[other] -= towardsOwner * values[own];
    }
  }
}

/** Everything but the central coefficient, so that the equation reads A × field = H. */
export function remainder<S extends string>(matrix: FvMatrix<S>): VolField<S> {
  const { field, boundaryDiagonal } = matrix;
  const { mesh, shape, data: values } = field;
  const { width } = shape;
  const { owner, nTwoSidedFaces, nFaces } = mesh;
  const result = VolField.blank(mesh, `H(${field.name})`, shape, matrix.dimensions.dividedBy("m^3"));
  const { data } = result;
  pool.scope(() => data.set(matrix.sourceWithBoundary()));
  subtractNeighbours(matrix, data);
  if (boundaryDiagonal) {
    for (let face = nTwoSidedFaces, at = 0; face < nFaces; face++) {
      const mean = meanOf(boundaryDiagonal, at, width);
      for (let own = owner[face] * width, end = own + width; own < end; own++, at++) {
        data[own] += (mean - boundaryDiagonal[at]) * values[own];
      }
    }
  }
  perVolume(result);
  solvedComponents(field).forEach((solved, component) => {
    if (!solved) for (let at = component; at < data.length; at += width) data[at] = 0;
  });
  return result;
}

/** The flux through each face that the matrix's face terms imply for the field as it now is. */
export function faceFlux<S extends string>(matrix: FvMatrix<S>): SurfaceField<S> {
  const { field, upper, lower, boundaryDiagonal, boundarySource, fluxCorrection } = matrix;
  const { mesh, shape, data: values } = field;
  const { width } = shape;
  const { owner, neighbour, nTwoSidedFaces, nFaces } = mesh;
  const result = SurfaceField.blank(mesh, `flux(${field.name})`, shape, matrix.dimensions);
  const { data } = result;
  if (upper && lower && width === 1) {
    for (let face = 0; face < nTwoSidedFaces; face++) {
      data[face] = upper[face] * values[neighbour[face]] - lower[face] * values[owner[face]];
    }
  } else if (upper && lower) {
    for (let face = 0, at = 0; face < nTwoSidedFaces; face++) {
      for (let own = owner[face] * width, other = neighbour[face] * width, end = at + width; at < end; at++) {
        data[at] = upper[face] * values[other++] - lower[face] * values[own++];
      }
    }
  } else data.fill(0, 0, nTwoSidedFaces * width);
  if (boundaryDiagonal && boundarySource) {
    for (let face = nTwoSidedFaces, at = 0, to = nTwoSidedFaces * width; face < nFaces; face++) {
      for (let own = owner[face] * width, end = own + width; own < end; own++, at++) {
        data[to++] = boundaryDiagonal[at] * values[own] - boundarySource[at];
      }
    }
  } else data.fill(0, nTwoSidedFaces * width);
  if (fluxCorrection) for (let at = 0; at < data.length; at++) data[at] += fluxCorrection[at];
  return result;
}
