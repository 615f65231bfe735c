import { CoupledPatch, type FvMesh } from "@spume/core";
import type { PolyMesh } from "@spume/mesh";
import { BoxTree } from "../geometry/box-tree.js";
import { squaredDistance } from "../geometry/matching.js";
import { nearestOn } from "../geometry/triangle.js";

/** For each of some positions, a cell or face of this rank and its distance squared; or -1 and Infinity. */
export interface Matches {
  readonly items: Int32Array;
  readonly distances: Float64Array;
}

function matchAll(
  positions: Float64Array,
  tree: BoxTree,
  measure: (item: number, at: Float64Array) => number,
): Matches {
  const items = new Int32Array(positions.length / 3);
  const distances = new Float64Array(items.length);
  const position = new Float64Array(3);
  const distanceTo = (item: number): number => measure(item, position);
  for (let i = 0; i < items.length; i++) {
    for (let axis = 0; axis < 3; axis++) position[axis] = positions[3 * i + axis];
    items[i] = tree.nearest(position[0], position[1], position[2], Infinity, distanceTo);
    distances[i] = tree.least;
  }
  return { items, distances };
}

/** The cells with the nearest centres. */
export function nearestCells({ poly: { cellCentres, nCells } }: FvMesh, positions: Float64Array): Matches {
  const tree = new BoxTree(
    cellCentres,
    new Int32Array(nCells).map((_, cell) => cell),
    1,
  );
  return matchAll(positions, tree, (cell, position) => squaredDistance(cellCentres, cell, position, 0));
}

export function enclosingCells({ poly }: FvMesh, positions: Float64Array): Matches {
  const items = new Int32Array(positions.length / 3);
  for (let i = 0; i < items.length; i++) items[i] = poly.findCell(positions.subarray(3 * i, 3 * i + 3));
  return { items, distances: Float64Array.from(items, (cell) => (cell < 0 ? Infinity : 0)) };
}

/** The nearest faces of the patches that are not coupled. */
export function nearestBoundaryFaces(mesh: FvMesh, positions: Float64Array): Matches {
  const { poly } = mesh;
  const { offsets, values } = poly.faces;
  const points = new Float64Array(poly.points.length + 3 * (poly.nFaces - poly.nInternalFaces));
  points.set(poly.points);
  points.set(poly.faceCentres.subarray(3 * poly.nInternalFaces), poly.points.length);
  const [corners, faces]: number[][] = [[], []];
  for (const { name, start, size } of poly.patches) {
    if (mesh.patch(name) instanceof CoupledPatch) continue;
    for (let face = start; face < start + size; face++) {
      for (let at = offsets[face], before = offsets[face + 1] - 1; at < offsets[face + 1]; before = at++) {
        corners.push(values[before], values[at], poly.nPoints + face - poly.nInternalFaces);
        faces.push(face);
      }
    }
  }
  const fans = { points, triangles: Int32Array.from(corners) };
  const foot = new Float64Array(3);
  const tree = new BoxTree(points, fans.triangles, 3);
  const { items, distances } = matchAll(positions, tree, (triangle, position) =>
    nearestOn(fans, triangle, position, foot),
  );
  return { items: items.map((triangle) => (triangle < 0 ? -1 : faces[triangle])), distances };
}

const wedge = { points: new Float64Array(9), triangles: Int32Array.of(0, 1, 2) };
const [start, foot] = [new Float64Array(3), new Float64Array(3)];

/** Moves a position to the nearest point of some faces, each of which is a fan about its centre. */
export function moveOntoFaces(poly: PolyMesh, faces: Int32Array, position: Float64Array): void {
  const { offsets, values } = poly.faces;
  start.set(position);
  let least = Infinity;
  for (const face of faces) {
    for (let at = offsets[face], before = offsets[face + 1] - 1; at < offsets[face + 1]; before = at++) {
      for (let axis = 0; axis < 3; axis++) {
        wedge.points[axis] = poly.points[3 * values[before] + axis];
        wedge.points[3 + axis] = poly.points[3 * values[at] + axis];
        wedge.points[6 + axis] = poly.faceCentres[3 * face + axis];
      }
      const distance = nearestOn(wedge, 0, start, foot);
      if (distance >= least) continue;
      least = distance;
      position.set(foot);
    }
  }
}

/** Moves a position to the nearest point of a cell, if it is beyond the plane of any of its faces. */
export function moveIntoCell(poly: PolyMesh, cell: number, position: Float64Array): void {
  const { cellFaces, faceAreas, faceCentres, owner } = poly;
  const faces = cellFaces.values.subarray(cellFaces.offsets[cell], cellFaces.offsets[cell + 1]);
  for (const face of faces) {
    let height = 0;
    for (let i = 0; i < 3; i++) height += faceAreas[3 * face + i] * (position[i] - faceCentres[3 * face + i]);
    if (owner[face] === cell ? height > 0 : height < 0) return moveOntoFaces(poly, faces, position);
  }
}
