import { refuse } from "../description/labels.js";
import { edgeCorners, sideCorners } from "../hexahedron.js";
import type { Vector } from "../vector.js";
import { cornerLabel, type Lattice, type Sheet, sheetOf } from "./lattice.js";
import { spanOf } from "./orientation.js";
import type { Join, Topology } from "./topology.js";

/** The points that remain, and where each of the blocks' own points went. */
export interface MergedPoints {
  readonly points: Float64Array;
  readonly labels: Int32Array;
  /** The blocks with an edge of no length, whose cells may have lost corners. */
  readonly collapsed: ReadonlySet<Lattice>;
}

/** Merges points across joins and along collapsed edges. They keep the order in which they first appear. Reuses `points`. */
export function mergePoints(
  points: Float64Array,
  blocks: readonly Lattice[],
  vertices: readonly Vector[],
  topology: Topology,
): MergedPoints {
  // Each point names an earlier one that it is the same as, or itself.
  const same = identity(points.length / 3);
  const touching = (block: Lattice): number => (1e-13 * spanOf(block, vertices)) ** 2;

  const collapsed = new Set(blocks.filter((block) => hasCollapsedEdge(block, points, touching(block))));
  for (const block of collapsed) {
    const limit = touching(block);
    for (const corners of sideCorners) {
      forEachLink(sheetOf(block, "points", corners), (a, b) => {
        if (squaredGap(points, a, b) <= limit) unite(same, a, b);
      });
    }
  }
  for (const join of topology.joins) mergeJoin(join, points, same, touching(join.side.block), topology);

  const count = topology.joins.length > 0 || collapsed.size > 0 ? closeUp(points, same) : same.length;
  return { points: points.subarray(0, 3 * count), labels: same, collapsed };
}

function identity(size: number): Int32Array {
  const labels = new Int32Array(size);
  for (let point = 0; point < size; point++) labels[point] = point;
  return labels;
}

/** Moves the points that remain to the front, puts each point's new label in `same`, and returns how many remain. */
function closeUp(points: Float64Array, same: Int32Array): number {
  let count = 0;
  for (let point = 0; point < same.length; point++) {
    const label = (same[point] = same[point] === point ? count++ : same[same[point]]);
    for (let axis = 0; axis < 3; axis++) points[3 * label + axis] = points[3 * point + axis];
  }
  return count;
}

function hasCollapsedEdge(block: Lattice, points: Float64Array, limit: number): boolean {
  const at = (corner: number): number => cornerLabel(block, "points", corner);
  return edgeCorners.some(([a, b]) => squaredGap(points, at(a), at(b)) <= limit);
}

function mergeJoin(join: Join, points: Float64Array, same: Int32Array, touching: number, topology: Topology): void {
  const { side, later, corners } = join;
  const near = sheetOf(side.block, "points", sideCorners[side.index]);
  const far = sheetOf(later, "points", corners);
  let shortest = Infinity;
  forEachLink(near, (a, b) => {
    const gap = squaredGap(points, a, b);
    if (gap > touching && gap < shortest) shortest = gap;
  });
  let widest = 0;
  for (let v = 0; v <= near.nV; v++) {
    for (let u = 0; u <= near.nU; u++) {
      const a = near.origin + u * near.stepU + v * near.stepV;
      const b = far.origin + u * far.stepU + v * far.stepV;
      widest = Math.max(widest, squaredGap(points, a, b));
      unite(same, a, b);
    }
  }
  // OpenFOAM's allowance, so that gradings rounded to a few digits still meet.
  if (widest <= shortest / 10) return;
  const message =
    `Blocks ${side.block.title} (line ${side.block.places.grading.line}) and ${later.title} grade their common face ` +
    `${topology.show(side)} differently: its points are up to ${Math.sqrt(widest).toPrecision(3)} apart.`;
  const fix = "Give the shared edges one grading. Where the blocks run opposite ways, one needs the reciprocal ratio.";
  refuse(later.places.grading, "block-gradings", message, fix);
}

/** Visits each pair of adjacent points on a side. */
function forEachLink({ origin, stepU, stepV, nU, nV }: Sheet, visit: (a: number, b: number) => void): void {
  for (let v = 0; v <= nV; v++) {
    for (let u = 0; u <= nU; u++) {
      const point = origin + u * stepU + v * stepV;
      if (u < nU) visit(point, point + stepU);
      if (v < nV) visit(point, point + stepV);
    }
  }
}

function squaredGap(points: Float64Array, a: number, b: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) sum += (points[3 * a + axis] - points[3 * b + axis]) ** 2;
  return sum;
}

function unite(same: Int32Array, a: number, b: number): void {
  for (; same[a] !== a; a = same[a]) same[a] = same[same[a]];
  for (; same[b] !== b; b = same[b]) same[b] = same[same[b]];
  same[Math.max(a, b)] = Math.min(a, b);
}
