import { BoxTree } from "../geometry/box-tree.js";
import type { Edges } from "../geometry/edges.js";
import { crossing, pointAlong } from "../geometry/triangle.js";
import type { TriSurface } from "../tri-surface.js";

/** Where edges meet triangles that they share no point with. */
export interface Intersections {
  /** x, y and z of each place. */
  readonly points: Float64Array;
  /** The triangle that is pierced at each. */
  readonly triangles: readonly number[];
}

/** The first such place from each end of each edge. */
export function findIntersections(surface: TriSurface, edges: Edges): Intersections {
  const { points, triangles } = surface;
  const tree = new BoxTree(points, triangles, 3);
  const candidates = new Int32Array(surface.nTriangles);
  const [places, pierced]: number[][] = [[], []];
  const place = new Float64Array(3);
  const note = (edge: number, part: number, triangle: number): void => {
    pointAlong(points, edges.start(edge), edges.end(edge), part, place);
    places.push(...place);
    pierced.push(triangle);
  };
  for (let edge = 0; edge < edges.count; edge++) {
    const from = edges.start(edge);
    const to = edges.end(edge);
    let first = Infinity;
    let last = -1;
    let firstTriangle = -1;
    let lastTriangle = -1;
    for (let i = tree.along(points, from, to, candidates) - 1; i >= 0; i--) {
      const triangle = candidates[i];
      if (hasPoint(triangles, triangle, from) || hasPoint(triangles, triangle, to)) continue;
      const part = crossing(surface, triangle, from, to);
      if (part >= 0 && part < first) [first, firstTriangle] = [part, triangle];
      if (part > last) [last, lastTriangle] = [part, triangle];
    }
    if (last >= 0) note(edge, first, firstTriangle);
    if (last > first + 1e-12) note(edge, last, lastTriangle);
  }
  return { points: Float64Array.from(places), triangles: pierced };
}

const hasPoint = (triangles: Int32Array, triangle: number, point: number): boolean =>
  triangles[3 * triangle] === point || triangles[3 * triangle + 1] === point || triangles[3 * triangle + 2] === point;
