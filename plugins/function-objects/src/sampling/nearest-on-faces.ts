import type { FvMesh } from "@spume/core";
import type { PolyMesh } from "@spume/mesh";
import { along, cross, dot, length, minus, vectorAt, type Vector } from "./vectors.js";

/** The point of some faces that is nearest to another. */
export interface Nearest {
  readonly point: Vector;
  /** Its face of the PolyMesh on the one rank that has it, and -1 on the others. */
  readonly face: number;
}

function onSegment(point: Vector, from: Vector, to: Vector): Vector {
  const edge = minus(to, from);
  return along(from, edge, Math.min(1, Math.max(0, dot(minus(point, from), edge) / dot(edge, edge) || 0)));
}

/** The points of a triangle that may be the nearest. */
function onTriangle(point: Vector, corners: readonly Vector[]): Vector[] {
  const [a, b, c] = corners;
  const normal = cross(minus(b, a), minus(c, a));
  const isOver = corners.every(
    (from, at) => dot(cross(minus(corners[(at + 1) % 3], from), minus(point, from)), normal) > 0,
  );
  if (isOver) return [along(point, normal, dot(minus(a, point), normal) / dot(normal, normal))];
  return corners.map((from, at) => onSegment(point, from, corners[(at + 1) % 3]));
}

/** The points that may be the nearest of a face, which is taken as a fan about its centre. */
function onFace({ faces, points, faceCentres }: PolyMesh, face: number, point: Vector): Vector[] {
  const corners = Array.from(faces.values.subarray(faces.offsets[face], faces.offsets[face + 1]), (at) =>
    vectorAt(points, at),
  );
  const centre = vectorAt(faceCentres, face);
  return corners.flatMap((from, at) => onTriangle(point, [from, corners[(at + 1) % corners.length], centre]));
}

function radiiOf({ faces: { offsets, values }, points, faceCentres }: PolyMesh, faces: Int32Array): Float64Array {
  const radii = new Float64Array(faces.length);
  for (let at = 0; at < faces.length; at++) {
    for (let corner = offsets[faces[at]]; corner < offsets[faces[at] + 1]; corner++) {
      let square = 0;
      for (let axis = 0; axis < 3; axis++)
        square += (points[3 * values[corner] + axis] - faceCentres[3 * faces[at] + axis]) ** 2;
      radii[at] = Math.max(radii[at], Math.sqrt(square));
    }
  }
  return radii;
}

/** For each point, the nearest on the `faces` of all ranks, if one is within `reach`. Every rank must call it. */
export function nearestOnFaces(
  mesh: FvMesh,
  faces: Int32Array,
  points: readonly Vector[],
  reach = Infinity,
): (Nearest | undefined)[] {
  const { poly, runtime } = mesh;
  const { faceCentres } = poly;
  const radii = radiiOf(poly, faces);
  const gaps = new Float64Array(faces.length);
  const own = points.map((point) => {
    // No face is nearer than the sphere around it, and the nearest is no further than any centre.
    let limit = reach;
    for (let at = 0; at < faces.length; at++) {
      let square = 0;
      for (let axis = 0; axis < 3; axis++) square += (point[axis] - faceCentres[3 * faces[at] + axis]) ** 2;
      limit = Math.min(limit, Math.sqrt(square));
      gaps[at] = Math.sqrt(square) - radii[at];
    }
    let best = { point, face: -1, distance: Infinity };
    for (let at = 0; at < faces.length; at++) {
      if (gaps[at] > limit) continue;
      for (const near of onFace(poly, faces[at], point)) {
        const distance = length(minus(near, point));
        if (distance < best.distance && distance <= reach) best = { point: near, face: faces[at], distance };
      }
    }
    return best;
  });
  const all = runtime.communicator.allGatherValues(own);
  return own.map((mine, at) => {
    const rank = all.reduce((best, each, other) => (each[at].distance < all[best][at].distance ? other : best), 0);
    const { point, face } = all[rank][at];
    return face < 0 ? undefined : { point, face: rank === runtime.communicator.rank ? mine.face : -1 };
  });
}
