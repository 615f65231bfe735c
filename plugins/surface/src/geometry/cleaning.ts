import type { TriSurface } from "../tri-surface.js";
import { firstTwins, nearbyPoints } from "./matching.js";

/** The surface with points within `tolerance` of each other made one, and with none unused. */
export function mergePoints(surface: TriSurface, tolerance: number): TriSurface {
  const standIn = nearbyPoints(surface.points, tolerance);
  return surface.with({ triangles: surface.triangles.map((point) => standIn[point]) }).compacted();
}

/** The triangles that use a point twice, or whose three points a later triangle has too. */
export function illegalTriangles({ triangles, nTriangles }: TriSurface): number[] {
  const twins = firstTwins(triangles);
  const lastTwin = new Int32Array(nTriangles);
  for (let i = 0; i < nTriangles; i++) lastTwin[twins[i]] = i;
  const illegal: number[] = [];
  for (let i = 0; i < nTriangles; i++) if (lastTwin[twins[i]] > i || repeatsPoint(triangles, i)) illegal.push(i);
  return illegal;
}

export function repeatsPoint(triangles: Int32Array, triangle: number): boolean {
  const at = 3 * triangle;
  const a = triangles[at];
  return a === triangles[at + 1] || a === triangles[at + 2] || triangles[at + 1] === triangles[at + 2];
}

/** Merges points that coincide, and then removes illegal triangles and unused points. */
export function cleanSurface(surface: TriSurface): TriSurface {
  const merged = mergePoints(surface, 1e-15);
  const illegal = new Set(illegalTriangles(merged));
  const kept: number[] = [];
  for (let i = 0; i < merged.nTriangles; i++) if (!illegal.has(i)) kept.push(i);
  return merged.select(kept).compacted();
}
