// The walls as triangles, for distances that owe nothing to the cells between.
import type { FvMesh, Patch } from "@spume/core";
import { TriangleTree } from "./triangle-tree.js";

type Vector = ArrayLike<number>;

const between = (from: Vector, to: Vector): Vector => [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const angleOf = (a: Vector, b: Vector): number => Math.atan2(Math.hypot(...cross(a, b)), dot(a, b));

/** The angle inside a polygon at each corner, which is over π at a reflex one. */
function innerAngles(corners: readonly Vector[]): number[] {
  const spokes = corners.map((corner) => between(corners[0], corner));
  const fan = spokes.slice(1).map((spoke, at) => cross(spokes[at], spoke));
  const normal = fan.reduce((sum, area) => sum.map((part, axis) => part + area[axis]));
  return corners.map((corner, at) => {
    const [ahead, behind] = [1, corners.length - 1].map((by) => between(corner, corners[(at + by) % corners.length]));
    const angle = angleOf(ahead, behind);
    return dot(cross(ahead, behind), normal) < 0 ? 2 * Math.PI - angle : angle;
  });
}

/**
 * Cuts a polygon from its widest corner, along the diagonal that most nearly halves that angle, until only triangles are
 * left. A warped face's surface depends on the cuts, and these are OpenFOAM's.
 */
function cut(polygon: readonly Vector[], triangles: number[]): void {
  if (polygon.length === 3) return polygon.forEach((corner) => triangles.push(corner[0], corner[1], corner[2]));
  const angles = innerAngles(polygon);
  const widest = angles.indexOf(Math.max(...angles));
  const corners = [...polygon.slice(widest), ...polygon.slice(0, widest)];
  const side = between(corners[0], corners[1]);
  const misses = corners
    .slice(2, -1)
    .map((end) => Math.abs(angleOf(side, between(corners[0], end)) - angles[widest] / 2));
  const far = 2 + Math.max(0, misses.indexOf(Math.min(...misses)));
  cut(corners.slice(0, far + 1), triangles);
  cut([...corners.slice(far), corners[0]], triangles);
}

/** Nine numbers for each triangle. */
function triangulate({ poly: { points, faces } }: FvMesh, walls: readonly Patch[]): number[] {
  const triangles: number[] = [];
  for (const { context, size } of walls) {
    for (let face = context.poly.start, end = face + size; face < end; face++) {
      const labels = faces.values.subarray(faces.offsets[face], faces.offsets[face + 1]);
      const corners = Array.from(labels, (point) => points.subarray(3 * point, 3 * point + 3));
      cut(corners, triangles);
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
