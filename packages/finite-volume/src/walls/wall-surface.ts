// The walls as triangles, for distances that owe nothing to the cells between.
import type { FvMesh, Patch } from "@spume/core";
import { TriangleTree } from "./triangle-tree.js";

/** Which of a quadrilateral's corners has the widest angle, counting a reflex angle as wider than any other. */
function widestCorner(corners: readonly Float64Array[], normal: Float64Array): number {
  const angles = corners.map((corner, at) => {
    const [a, b] = [corners[(at + 1) % 4], corners[(at + 3) % 4]].map((end) => end.map((x, axis) => x - corner[axis]));
    const cross = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    const angle = Math.atan2(Math.hypot(...cross), a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
    return cross[0] * normal[0] + cross[1] * normal[1] + cross[2] * normal[2] < 0 ? 2 * Math.PI - angle : angle;
  });
  return angles.indexOf(Math.max(...angles));
}

/** Nine numbers for each triangle. A quadrilateral is cut from its widest corner, and a larger face about its centre. */
function triangulate({ poly }: FvMesh, walls: readonly Patch[]): number[] {
  const { points, faces, faceAreas, faceCentres } = poly;
  const item = (vectors: Float64Array, index: number): Float64Array => vectors.subarray(3 * index, 3 * index + 3);
  const triangles: number[] = [];
  const add = (...corners: Float64Array[]): void => corners.forEach((p) => triangles.push(p[0], p[1], p[2]));
  for (const { context, size } of walls) {
    for (let face = context.poly.start, end = face + size; face < end; face++) {
      const labels = faces.values.subarray(faces.offsets[face], faces.offsets[face + 1]);
      const corners = Array.from(labels, (point) => item(points, point));
      const corner = (at: number): Float64Array => corners[at % corners.length];
      if (corners.length === 3) add(...corners);
      else if (corners.length === 4) {
        const first = widestCorner(corners, item(faceAreas, face));
        for (const next of [first + 1, first + 2]) add(corner(first), corner(next), corner(next + 1));
      } else corners.forEach((from, at) => add(from, corner(at + 1), item(faceCentres, face)));
    }
  }
  return triangles;
}

/** Every rank's numbers, one after another. */
function gathered({ runtime: { communicator } }: FvMesh, own: readonly number[]): Float64Array {
  const lengths = new Float64Array(communicator.size);
  lengths[communicator.rank] = own.length;
  communicator.allReduce(lengths, "sum");
  const before = (rank: number): number => lengths.subarray(0, rank).reduce((sum, length) => sum + length, 0);
  const all = new Float64Array(before(communicator.size));
  all.set(own, before(communicator.rank));
  communicator.allReduce(all, "sum");
  return all;
}

/** For each cell, the distance from its centre to the nearest point of some patches. */
export function distancesToSurface(mesh: FvMesh, walls: readonly Patch[]): Float64Array {
  const tree = new TriangleTree(gathered(mesh, triangulate(mesh, walls)));
  const centres = mesh.centres.data;
  const distances = new Float64Array(mesh.nCells);
  for (let cell = 0; cell < distances.length; cell++) {
    distances[cell] = tree.distanceTo(centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2]);
  }
  return distances;
}
