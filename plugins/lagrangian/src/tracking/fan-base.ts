import type { PolyMesh } from "@spume/mesh";
import { cross, dot, minus, vectorAt, type Vector } from "../vectors.js";

/** OpenFOAM's threshold. A cloud's coordinates mean the same to both programs only if they split each face alike. */
const leastQuality = 1e-30;

/** The signed volume of the tetrahedron with these edges, over that of the regular one in the same sphere. */
function quality(a: Vector, b: Vector, c: Vector): number {
  const [bc, ca, ab] = [cross(b, c), cross(c, a), cross(a, b)];
  const sixVolumes = dot(ab, c);
  if (sixVolumes === 0) return 0;
  const [aa, bb, cc] = [dot(a, a), dot(b, b), dot(c, c)];
  let squared = 0;
  for (let i = 0; i < 3; i++) squared += (aa * bc[i] + bb * ca[i] + cc * ab[i]) ** 2;
  const radius = Math.min(Math.sqrt(squared) / Math.abs(2 * sixVolumes), 1e15);
  return sixVolumes / 6 / ((8 / (9 * Math.sqrt(3))) * radius ** 3);
}

/**
 * The first corner of a face from which a fan of triangles makes sound tetrahedra with the cells on both sides, or
 * else 0. `farCentre` is that of the cell beyond a coupled face.
 */
export function fanBase(mesh: PolyMesh, face: number, farCentre?: Vector): number {
  const first = mesh.faces.offsets[face];
  const count = mesh.faces.offsets[face + 1] - first;
  if (count === 3) return 0;
  const own = vectorAt(mesh.cellCentres, mesh.owner[face]);
  const far = face < mesh.nInternalFaces ? vectorAt(mesh.cellCentres, mesh.neighbour[face]) : farCentre;
  const corner = (at: number): Vector => vectorAt(mesh.points, mesh.faces.values[first + (at % count)]);
  for (let base = 0; base < count; base++) {
    let isSound = true;
    for (let at = 1; isSound && at < count - 1; at++) {
      const [a, b, c] = [corner(base), corner(base + at), corner(base + at + 1)];
      isSound =
        quality(minus(a, own), minus(b, own), minus(c, own)) > leastQuality &&
        (!far || quality(minus(a, far), minus(c, far), minus(b, far)) > leastQuality);
    }
    if (isSound) return base;
  }
  return 0;
}
