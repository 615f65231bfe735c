import type { FvMesh, Patch } from "@spume/core";
import { faceDistanceSqr, type Polygons } from "./face-distance.js";

interface SharedFace {
  readonly patch: string;
  readonly corners: readonly number[][];
  readonly centre: readonly number[];
}

const itemOf = (vectors: Float64Array, index: number): number[] => [...vectors.subarray(3 * index, 3 * index + 3)];

/** The points of a patch's faces, face by face. */
function pointsOf({ mesh, context: { poly }, size }: Patch): Int32Array[] {
  const { offsets, values } = mesh.poly.faces;
  return Array.from({ length: size }, (_, at) =>
    values.subarray(offsets[poly.start + at], offsets[poly.start + at + 1]),
  );
}

/** Other ranks' boundary faces that touch this rank's points. Ranks hold exact copies of the points that they share. */
class FarWalls {
  readonly #mesh: FvMesh;
  readonly #facesAt = new Map<number, number[]>();
  readonly #faces: readonly SharedFace[];
  readonly #polygons: Polygons;

  constructor(mesh: FvMesh) {
    this.#mesh = mesh;
    const { points, faceCentres } = mesh.poly;
    const { communicator } = mesh.runtime;
    const shared = new Set(mesh.coupledPatches.flatMap(pointsOf).flatMap((face) => [...face]));
    const own = mesh.uncoupledPatches.flatMap((patch) =>
      pointsOf(patch).flatMap((face, at): SharedFace[] => {
        if (!face.some((point) => shared.has(point))) return [];
        const corners = Array.from(face, (point) => itemOf(points, point));
        return [{ patch: patch.name, corners, centre: itemOf(faceCentres, patch.context.poly.start + at) }];
      }),
    );
    const byPosition = new Map([...shared].map((point) => [itemOf(points, point).join(), point]));
    this.#faces = communicator
      .allGatherValues(own)
      .flatMap((faces, rank) => (rank === communicator.rank ? [] : faces))
      .filter(({ corners }) => corners.some((corner) => byPosition.has(corner.join())));

    const offsets = new Int32Array(this.#faces.length + 1);
    this.#faces.forEach(({ corners }, face) => {
      offsets[face + 1] = offsets[face] + corners.length;
      for (const point of corners.flatMap((corner) => byPosition.get(corner.join()) ?? [])) {
        this.#facesAt.set(point, [...(this.#facesAt.get(point) ?? []), face]);
      }
    });
    this.#polygons = {
      points: Float64Array.from(this.#faces.flatMap(({ corners }) => corners.flat())),
      faceCentres: Float64Array.from(this.#faces.flatMap(({ centre }) => centre)),
      faces: { offsets, values: Int32Array.from({ length: offsets[this.#faces.length] }, (_, point) => point) },
    };
  }

  touches(point: number): boolean {
    return this.#facesAt.has(point);
  }

  /** From a cell's centre to the nearest face of these patches around a point; infinite if there is none. */
  distance(cell: number, point: number, patches: readonly Patch[]): number {
    let least = Infinity;
    for (const face of this.#facesAt.get(point) ?? []) {
      if (!patches.some(({ name }) => name === this.#faces[face].patch)) continue;
      least = Math.min(least, faceDistanceSqr(this.#mesh, cell, face, this.#polygons));
    }
    return Math.sqrt(least);
  }
}

const farWalls = (mesh: FvMesh): FarWalls | undefined => mesh.wholeMeshCells && new FarWalls(mesh);

/**
 * What a rank needs to measure as a serial run does, if the case is undecomposed. A decomposed one keeps to OpenFOAM,
 * where a rank measures to its own faces only. Every rank must call it.
 */
export function farWallsOf(mesh: FvMesh): FarWalls | undefined {
  return mesh.cached(farWalls);
}
