import type { FvMesh } from "@spume/core";
import type { PolyMesh } from "@spume/mesh";
import { Ray } from "../ray.js";
import { along, cross, length, minus, unit, type Vector } from "../vectors.js";
import type { Site } from "./sampled-set.js";

/** Where a line passes through a face. Its cell is the one that the line enters, or leaves at the boundary. */
export interface Crossing extends Site {
  readonly face: number;
  readonly rank: number;
  readonly isOnBoundary: boolean;
}

/** The faces that have points on all sides of a line, or nearly so. */
function facesAround({ points, faces, nFaces, nPoints, bounds }: PolyMesh, start: Vector, direction: Vector): number[] {
  const u = unit(cross(direction, Math.abs(direction[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(direction, u);
  const slack = 1e-9 * length(minus(bounds.max, bounds.min));
  const sides = new Uint8Array(nPoints);
  for (let point = 0; point < nPoints; point++) {
    let [across, up] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      across += u[axis] * (points[3 * point + axis] - start[axis]);
      up += v[axis] * (points[3 * point + axis] - start[axis]);
    }
    sides[point] = (across > slack ? 1 : across < -slack ? 2 : 0) | (up > slack ? 4 : up < -slack ? 8 : 0);
  }
  const found: number[] = [];
  for (let face = 0; face < nFaces; face++) {
    let common = 15;
    for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++) common &= sides[faces.values[at]];
    if (common === 0) found.push(face);
  }
  return found;
}

/**
 * All ranks' crossings of the line from `start` to `end`, and `margin` beyond each, in order. Faces that are crossed
 * at one point count once, so a line may run along edges. Every rank must call it.
 */
export function crossings(mesh: FvMesh, start: Vector, end: Vector, margin: number): Crossing[] {
  const { poly, runtime, coupledPatches } = mesh;
  const { rank } = runtime.communicator;
  const [span, direction] = [length(minus(end, start)), unit(minus(end, start))];
  const ray = new Ray(poly);
  ray.origin.set(start);
  ray.direction.set(direction);
  const cuts = coupledPatches.filter(({ isInterior }) => isInterior).map(({ context }) => context.poly);
  const own = facesAround(poly, start, direction).flatMap((face): Crossing[] => {
    const sense = ray.crosses(face);
    const { distance } = ray;
    if (sense === 0 || distance < -margin || distance > span + margin) return [];
    const isCut = cuts.some((patch) => face >= patch.start && face < patch.start + patch.size);
    if (isCut && sense > 0) return [];
    const isInternal = face < poly.nInternalFaces;
    const cell = isInternal && sense > 0 ? poly.neighbour[face] : poly.owner[face];
    return [
      { point: along(start, direction, distance), cell, face, distance, rank, isOnBoundary: !isInternal && !isCut },
    ];
  });
  const distinct: Crossing[] = [];
  for (const crossing of runtime.communicator
    .allGatherValues(own)
    .flat()
    .sort((a, b) => a.distance - b.distance)) {
    const last = distinct.at(-1);
    if (!last || crossing.distance - last.distance > 1e-9 * span) distinct.push(crossing);
    else if (crossing.isOnBoundary && !last.isOnBoundary) distinct[distinct.length - 1] = crossing;
  }
  return distinct;
}
