import type { CoupledPatch, FvMesh } from "@spume/core";
import { pool } from "@spume/fields";
import type { FvMatrix } from "./fv-matrix.js";

function copyOf(values: Float64Array): Float64Array {
  const copy = pool.take(values.length);
  copy.set(values);
  return copy;
}

/** The patches whose faces are internal in the case's files, and so must act as they would in a serial run. */
export function uncutPatches({ wholeMeshCells, coupledPatches }: FvMesh): CoupledPatch[] {
  return wholeMeshCells ? coupledPatches.filter(({ isInterior }) => isInterior) : [];
}

/** Cuts the faces of the fixed cells, whose known values go into their neighbours' sources. */
function cutFaces(matrix: FvMatrix, isFixed: Uint8Array): void {
  if (!matrix.upper || !matrix.lower) return;
  const { field, diagonal, source } = matrix;
  const { owner, neighbour, nInternalFaces } = field.mesh;
  const { data: values, shape } = field;
  const { width } = shape;
  const upper = copyOf(matrix.upper);
  const lower = matrix.lower === matrix.upper ? upper : copyOf(matrix.lower);
  for (let face = 0; face < nInternalFaces; face++) {
    if ((isFixed[owner[face]] | isFixed[neighbour[face]]) === 0) continue;
    for (let own = owner[face] * width, other = neighbour[face] * width, end = own + width; own < end; own++, other++) {
      source[own] -= upper[face] * values[other];
      source[other] -= lower[face] * values[own];
    }
    upper[face] = lower[face] = 0;
  }
  // The far side of a coupled face keeps its term, and reads the fixed value as it would any other.
  const uncut = uncutPatches(field.mesh);
  for (const patch of field.mesh.coupledPatches) {
    const keepsDiagonal = uncut.includes(patch);
    for (let face = patch.start, end = face + patch.size; face < end; face++) {
      if (!isFixed[owner[face]]) continue;
      // Any diagonal gives the same answer. Leaving this face's share out gives OpenFOAM's residuals.
      const without = diagonal[owner[face]] + lower[face];
      if (!keepsDiagonal && without * diagonal[owner[face]] > 0) diagonal[owner[face]] = without;
      upper[face] = lower[face] = 0;
    }
  }
  matrix.upper = upper;
  matrix.lower = lower;
}

function withoutFixedCells({ field }: FvMatrix, part: Float64Array, isFixed: Uint8Array): Float64Array {
  const { owner, nTwoSidedFaces, nFaces } = field.mesh;
  const { width } = field.shape;
  const result = copyOf(part);
  for (let face = nTwoSidedFaces, at = 0; face < nFaces; face++) {
    for (const end = at + width; at < end; at++) if (isFixed[owner[face]]) result[at] = 0;
  }
  return result;
}

/** Cuts this rank's side of the faces of the cells that other ranks have fixed. */
export function cutFarFaces(matrix: FvMatrix, cells: ArrayLike<number>): void {
  const { field, source } = matrix;
  const { owner, neighbour, nCells } = field.mesh;
  const { width } = field.shape;
  const patches = uncutPatches(field.mesh);
  if (patches.length === 0 || !matrix.upper || !matrix.lower) return;
  const isFixed = new Uint8Array(nCells);
  for (let index = 0; index < cells.length; index++) isFixed[cells[index]] = 1;
  for (const patch of patches) patch.send(Float64Array.from(patch.faceCells, (cell) => isFixed[cell]));
  const upper = copyOf(matrix.upper);
  const lower = matrix.lower === matrix.upper ? upper : copyOf(matrix.lower);
  for (const patch of patches) {
    const isFarFixed = pool.take(patch.size);
    patch.receive(isFarFixed);
    for (let at = 0, face = patch.start; at < isFarFixed.length; at++, face++) {
      if (!isFarFixed[at]) continue;
      for (let part = 0; part < width; part++) {
        source[owner[face] * width + part] -= upper[face] * field.data[neighbour[face] * width + part];
      }
      upper[face] = lower[face] = 0;
    }
  }
  matrix.upper = upper;
  matrix.lower = lower;
}

/** Rewrites the rows of some cells so that solving leaves them at the values that the field has now. */
export function holdCells(matrix: FvMatrix, cells: ArrayLike<number>): void {
  const { field, diagonal, source, boundaryDiagonal, boundarySource } = matrix;
  const { data: values, shape } = field;
  const { width } = shape;
  const isFixed = new Uint8Array(field.mesh.nCells);
  for (let index = 0; index < cells.length; index++) isFixed[cells[index]] = 1;
  cutFaces(matrix, isFixed);
  if (boundaryDiagonal) matrix.boundaryDiagonal = withoutFixedCells(matrix, boundaryDiagonal, isFixed);
  if (boundarySource) matrix.boundarySource = withoutFixedCells(matrix, boundarySource, isFixed);
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    for (let at = cell * width, end = at + width; at < end; at++) source[at] = diagonal[cell] * values[at];
  }
}
