// What mirrors and wedges demand of vectors and tensors at their points.
import { rotate, Shape } from "@spume/fields";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { CoupledPatch, type Patch } from "../mesh/patch.js";
import { sharedPoints } from "../mesh/shared-points.js";

/** A tensor for each of some points. A reflection's result is averaged with the value; a projection's replaces it. */
interface Constraint {
  readonly points: Int32Array;
  readonly tensors: Float64Array;
  readonly reflects: boolean;
}

/** Normals whose sine is less than this constrain one direction. */
const parallel = 1e-3;

function cornersOf({ mesh, context }: Patch): Int32Array {
  const { offsets, values } = mesh.poly.faces;
  return values.subarray(offsets[context.poly.start], offsets[context.poly.start + context.poly.size]);
}

/** The points of a patch, with the mean normal at each. */
function pointNormals(patch: Patch): Map<number, number[]> {
  const { mesh } = patch;
  const { offsets, values } = mesh.poly.faces;
  const sums = new Float64Array(3 * mesh.poly.nPoints);
  const normals = patch.normals.data;
  for (let at = 0, face = patch.context.poly.start; at < patch.size; at++, face++) {
    for (let corner = offsets[face]; corner < offsets[face + 1]; corner++) {
      for (let axis = 0; axis < 3; axis++) sums[3 * values[corner] + axis] += normals[3 * at + axis];
    }
  }
  mesh.cached(sharedPoints).sum(sums, Shape.vector);
  const found = new Map<number, number[]>();
  for (let at = 0; at < sums.length; at += 3) {
    if (sums[at] === 0 && sums[at + 1] === 0 && sums[at + 2] === 0) continue;
    const length = Math.hypot(sums[at], sums[at + 1], sums[at + 2]);
    found.set(at / 3, [sums[at] / length, sums[at + 1] / length, sums[at + 2] / length]);
  }
  return found;
}

/** For each point, more than zero if patches of the whole mesh meet there. */
function rimPoints(mesh: FvMesh): Float64Array {
  const counts = new Float64Array(mesh.poly.nPoints);
  const last = new Int32Array(counts.length).fill(-1);
  for (const [index, patch] of mesh.patches.entries()) {
    if (patch instanceof CoupledPatch && patch.isInterior) continue;
    for (const point of cornersOf(patch)) {
      if (last[point] !== index) counts[point]++;
      last[point] = index;
    }
  }
  const onRim = counts.map((count) => Number(count > 1));
  mesh.cached(sharedPoints).sum(onRim, Shape.scalar);
  return onRim;
}

/** `identity` × I + `outer` × nn. */
const tensorOf = (identity: number, outer: number, n: readonly number[]): number[] =>
  n.flatMap((a, row) => n.map((b, column) => (row === column ? identity : 0) + outer * a * b));

/** The projection on to the plane, line or point that planes with these normals share. */
function projection([first, ...others]: readonly number[][]): number[] {
  let line: number[] | undefined;
  for (const n of others) {
    if (line && Math.abs(n[0] * line[0] + n[1] * line[1] + n[2] * line[2]) > parallel) return tensorOf(0, 0, n);
    const cross = [0, 1, 2].map((i) => n[(i + 1) % 3] * first[(i + 2) % 3] - n[(i + 2) % 3] * first[(i + 1) % 3]);
    const sine = Math.hypot(...cross);
    if (sine > parallel) line ??= cross.map((part) => part / sine);
  }
  return line ? tensorOf(0, 1, line) : tensorOf(1, -1, first);
}

function constraintOf<T>(at: Map<number, T>, reflects: boolean, tensor: (item: T) => number[]): Constraint {
  const tensors = new Float64Array(9 * at.size);
  [...at.values()].forEach((item, index) => tensors.set(tensor(item), 9 * index));
  return { points: Int32Array.from(at.keys()), tensors, reflects };
}

function constraints(mesh: FvMesh): Constraint[] {
  const patches = mesh.uncoupledPatches.filter((patch) => patch.isConstraint);
  if (patches.length === 0) return [];
  const onRim = rimPoints(mesh);
  const rims = new Map<number, number[][]>();
  const ofPatches = patches.map((patch) => {
    const normals = pointNormals(patch);
    for (const [point, n] of normals) if (onRim[point] > 0) rims.set(point, [...(rims.get(point) ?? []), n]);
    const reflects = !patch.groups.includes("wedge");
    return constraintOf(normals, reflects, (n) => tensorOf(1, reflects ? -2 : -1, n));
  });
  return [...ofPatches, constraintOf(rims, false, projection)];
}

/** Takes from values at points what crosses a mirror or a wedge. Every rank must call it. */
export function constrainPoints(mesh: FvMesh, values: Float64Array, shape: Shape): void {
  if (shape.rank === 0) return;
  const { width } = shape;
  for (const { points, tensors, reflects } of mesh.cached(constraints)) {
    const turned = new Float64Array(points.length * width);
    for (let at = 0, from = 0; at < points.length; at++) {
      for (let i = 0; i < width; i++) turned[from++] = values[points[at] * width + i];
    }
    if (points.length > 0) rotate(shape, turned, tensors);
    for (let at = 0, from = 0; at < points.length; at++) {
      for (let to = points[at] * width, end = to + width; to < end; to++, from++) {
        values[to] = reflects ? (values[to] + turned[from]) / 2 : turned[from];
      }
    }
  }
}
