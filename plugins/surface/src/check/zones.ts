import { triangleOf, type Edges } from "../geometry/edges.js";

/** A division of a surface's triangles. */
export interface Zoning {
  readonly count: number;
  /** The zone of each triangle. Zones are numbered in the order of their first triangles. */
  readonly zones: Int32Array;
}

/** The sets of triangles that are joined by edges, other than the `borders`. */
export function findZones(edges: Edges, borders: readonly number[]): Zoning {
  const { firstSide, nextSide, edgeOfSide } = edges;
  const zones = new Int32Array(edgeOfSide.length / 3).fill(-1);
  const isClosed = new Uint8Array(edges.count);
  for (const edge of borders) isClosed[edge] = 1;
  const waiting = new Int32Array(zones.length);
  let count = 0;
  for (let seed = 0; seed < zones.length; seed++) {
    if (zones[seed] >= 0) continue;
    zones[seed] = count;
    waiting[0] = seed;
    for (let top = 1; top > 0;) {
      const triangle = waiting[--top];
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const edge = edgeOfSide[corner];
        if (isClosed[edge]) continue;
        isClosed[edge] = 1;
        for (let side = firstSide[edge]; side >= 0; side = nextSide[side]) {
          if (zones[triangleOf(side)] >= 0) continue;
          zones[triangleOf(side)] = count;
          waiting[top++] = triangleOf(side);
        }
      }
    }
    count++;
  }
  return { count, zones };
}
