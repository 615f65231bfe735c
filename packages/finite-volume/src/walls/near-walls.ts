import type { FvMesh, Patch } from "@spume/core";
import { faceDistanceSqr } from "./face-distance.js";
import { farWallsOf } from "./far-walls.js";

/** Whether a patch's type makes it a solid wall. */
export function isWall(patch: Patch): boolean {
  return (patch.constructor as typeof Patch).traits.group === "wall";
}

/** Some cells, each with its nearest face among those of a patch that lie around it, counted from the patch's start. */
export interface NearCells {
  readonly cells: Int32Array;
  readonly faces: Int32Array;
  readonly distances: Float64Array;
}

function measure(
  { mesh, context }: Patch,
  cells: Int32Array,
  candidates: (index: number) => Iterable<number>,
): NearCells {
  const faces = new Int32Array(cells.length);
  const distances = Float64Array.from(cells, (cell, index) => {
    let least = Infinity;
    for (const face of candidates(index)) {
      const distanceSqr = faceDistanceSqr(mesh, cell, context.poly.start + face);
      if (distanceSqr >= least) continue;
      least = distanceSqr;
      faces[index] = face;
    }
    return Math.sqrt(least);
  });
  return { cells, faces, distances };
}

/** The exact distances of the cells that touch a patch. */
class NearWall {
  readonly #patch: Patch;
  readonly #facesAt = new Map<number, number[]>();
  #touching: NearCells | undefined;
  /** The cell behind each face, measured to that face and to those that share a point with it. */
  readonly behind: NearCells;

  constructor(patch: Patch) {
    this.#patch = patch;
    const { offsets, values } = patch.mesh.poly.faces;
    const { start } = patch.context.poly;
    const pointsOf = (face: number): number[] => [...values.subarray(offsets[start + face], offsets[start + face + 1])];
    for (let face = 0; face < patch.size; face++) {
      for (let at = offsets[start + face]; at < offsets[start + face + 1]; at++) {
        if (!this.#facesAt.get(values[at])?.push(face)) this.#facesAt.set(values[at], [face]);
      }
    }
    const lastSeenBy = new Int32Array(patch.size).fill(-1);
    const candidates = (face: number): number[] => {
      const found = [face];
      lastSeenBy[face] = face;
      for (let at = offsets[start + face]; at < offsets[start + face + 1]; at++) {
        for (const other of this.#around(values[at])) {
          if (lastSeenBy[other] !== face) found.push(other);
          lastSeenBy[other] = face;
        }
      }
      return found;
    };
    this.behind = measure(patch, patch.faceCells, candidates);
    const far = farWallsOf(patch.mesh);
    const { distances, cells } = this.behind;
    for (let face = 0; far && face < patch.size; face++) {
      for (const point of pointsOf(face)) {
        distances[face] = Math.min(distances[face], far.distance(cells[face], point, [patch]));
      }
    }
  }

  /** Every cell with a point on the patch, measured to the faces around the first such point in the patch's order. */
  get touching(): NearCells {
    return (this.#touching ??= this.#measureTouching());
  }

  #around(point: number): number[] {
    return this.#facesAt.get(point) ?? [];
  }

  #measureTouching(): NearCells {
    const { faces, owner, neighbour, nFaces, nInternalFaces, nPoints } = this.#patch.mesh.poly;
    const points = [...this.#facesAt.keys()];
    const ranks = new Int32Array(nPoints).fill(-1);
    points.forEach((point, rank) => (ranks[point] = rank));
    const firstRanks = new Map<number, number>();
    const note = (cell: number, rank: number): unknown =>
      firstRanks.set(cell, Math.min(rank, firstRanks.get(cell) ?? rank));
    for (let face = 0; face < nFaces; face++) {
      for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++) {
        const rank = ranks[faces.values[at]];
        if (rank < 0) continue;
        note(owner[face], rank);
        if (face < nInternalFaces) note(neighbour[face], rank);
      }
    }
    const found = [...firstRanks.values()];
    return measure(this.#patch, Int32Array.from(firstRanks.keys()), (index) => this.#around(points[found[index]]));
  }
}

const knownIn: (mesh: FvMesh) => Map<Patch, NearWall> = () => new Map();

/** The exact distances of the cells that touch a patch, worked out once. Every rank must call it. */
export function nearWalls(patch: Patch): NearWall {
  const known = patch.mesh.cached(knownIn);
  const found = known.get(patch) ?? new NearWall(patch);
  known.set(patch, found);
  return found;
}

/** Lowers the distance of each cell that touches a wall to the exact one, over all the wall faces that it touches. */
export function correctNearWalls(mesh: FvMesh, walls: readonly Patch[], distances: Float64Array): void {
  const { faces, owner, neighbour, nFaces, nInternalFaces, nPoints } = mesh.poly;
  const wallFacesAt = new Array<number[] | undefined>(nPoints).fill(undefined);
  for (const { context, size } of walls) {
    for (let face = context.poly.start, end = face + size; face < end; face++) {
      for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++) {
        (wallFacesAt[faces.values[at]] ??= []).push(face);
      }
    }
  }
  const far = farWallsOf(mesh);
  const touched = new Map<number, Set<number>>();
  const note = (cell: number, wallFaces: readonly number[]): void => {
    const known = touched.get(cell) ?? new Set();
    for (const face of wallFaces) known.add(face);
    touched.set(cell, known);
  };
  for (let face = 0; face < nFaces; face++) {
    for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++) {
      const point = faces.values[at];
      if (far?.touches(point)) {
        for (const cell of face < nInternalFaces ? [owner[face], neighbour[face]] : [owner[face]]) {
          distances[cell] = Math.min(distances[cell], far.distance(cell, point, walls));
        }
      }
      const wallFaces = wallFacesAt[point];
      if (!wallFaces) continue;
      note(owner[face], wallFaces);
      if (face < nInternalFaces) note(neighbour[face], wallFaces);
    }
  }
  for (const [cell, wallFaces] of touched) {
    for (const face of wallFaces) {
      distances[cell] = Math.min(distances[cell], Math.sqrt(faceDistanceSqr(mesh, cell, face)));
    }
  }
}

/** How far the cell behind each face of a wall is from it, as wall functions measure. Every rank must call it. */
export function wallCellDistances(patch: Patch): Float64Array {
  return nearWalls(patch).behind.distances;
}
