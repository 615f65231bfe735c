import { firstEqual } from "./matching.js";

/** The corner after this one in its triangle. Side `i` of a surface runs from corner `i` to the next. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

export const triangleOf = (corner: number): number => (corner / 3) | 0;

/**
 * The edges of some triangles, numbered as OpenFOAM numbers them: shared edges by their first triangle and then their
 * second, followed by the open edges in the order of the sides.
 */
export class Edges {
  /** The first side that lies on each edge. */
  readonly firstSide: Int32Array;
  /** For each side, the next on its edge, or -1. */
  readonly nextSide: Int32Array;
  readonly edgeOfSide: Int32Array;
  /** The number of shared edges, and so the first open one. */
  readonly nShared: number;
  readonly #triangles: Int32Array;

  constructor(triangles: Int32Array) {
    const nSides = triangles.length;
    const first = firstEqual(sideKeys(triangles), 2);
    const next = new Int32Array(nSides).fill(-1);
    // Backwards, so that each chain ends up in ascending order.
    for (let side = nSides - 1; side >= 0; side--) {
      if (first[side] === side) continue;
      next[side] = next[first[side]];
      next[first[side]] = side;
    }
    const firstSide = new Int32Array(nSides);
    let count = 0;
    for (let side = 0; side < nSides; side++) {
      if (first[side] !== side || next[side] < 0) continue;
      let at = count++;
      for (
        ;
        at > 0 && triangleOf(firstSide[at - 1]) === triangleOf(side) && next[firstSide[at - 1]] > next[side];
        at--
      ) {
        firstSide[at] = firstSide[at - 1];
      }
      firstSide[at] = side;
    }
    this.nShared = count;
    for (let side = 0; side < nSides; side++) if (first[side] === side && next[side] < 0) firstSide[count++] = side;

    this.#triangles = triangles;
    this.firstSide = firstSide.slice(0, count);
    this.nextSide = next;
    this.edgeOfSide = new Int32Array(nSides);
    for (let edge = 0; edge < count; edge++) {
      for (let side = firstSide[edge]; side >= 0; side = next[side]) this.edgeOfSide[side] = edge;
    }
  }

  get count(): number {
    return this.firstSide.length;
  }

  start(edge: number): number {
    return this.#triangles[this.firstSide[edge]];
  }

  end(edge: number): number {
    return this.#triangles[nextCorner(this.firstSide[edge])];
  }

  /** The number of triangles that meet at an edge. */
  valence(edge: number): number {
    let count = 0;
    for (let side = this.firstSide[edge]; side >= 0; side = this.nextSide[side]) count++;
    return count;
  }

  /** The two points of each of some edges. */
  endsOf(edges: ArrayLike<number>): Int32Array {
    const ends = new Int32Array(2 * edges.length);
    for (let i = 0; i < edges.length; i++) {
      ends[2 * i] = this.start(edges[i]);
      ends[2 * i + 1] = this.end(edges[i]);
    }
    return ends;
  }
}

function sideKeys(triangles: Int32Array): Int32Array {
  const keys = new Int32Array(2 * triangles.length);
  for (let side = 0; side < triangles.length; side++) {
    keys[2 * side] = Math.min(triangles[side], triangles[nextCorner(side)]);
    keys[2 * side + 1] = Math.max(triangles[side], triangles[nextCorner(side)]);
  }
  return keys;
}
