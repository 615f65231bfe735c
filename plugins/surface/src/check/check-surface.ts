import { illegalTriangles } from "../geometry/cleaning.js";
import { Edges, triangleOf } from "../geometry/edges.js";
import { nearbyPoints, squaredDistance } from "../geometry/matching.js";
import { qualityOf } from "../geometry/triangle.js";
import type { TriSurface } from "../tri-surface.js";
import { findIntersections, type Intersections } from "./intersections.js";
import { findZones, type Zoning } from "./zones.js";

/** Some edges of a surface. */
export interface EdgeSet {
  /** The two points of each. */
  readonly ends: Int32Array;
  /** The first triangle at each. */
  readonly triangles: readonly number[];
}

/** What `checkSurface` finds. Points and triangles have the surface's own numbers. */
export interface SurfaceReport {
  /** Triangles that use a point twice, or whose three points a later one has too. */
  readonly illegal: readonly number[];
  /** For each triangle, from 0 if it is collapsed to 1 if it is equilateral. */
  readonly quality: Float64Array;
  /** @internal */
  readonly nEdges: number;
  /** @internal The shortest edge and the longest, each with its number and its two points. */
  readonly extremeEdges: readonly { readonly edge: number; readonly ends: Int32Array; readonly length: number }[];
  /** Pairs of points that are nearer than a millionth of the bounding box's diagonal. */
  readonly nearby: readonly (readonly [number, number])[];
  /** Edges of one triangle. */
  readonly open: EdgeSet;
  /** Edges of more than two. */
  readonly nonManifold: EdgeSet;
  /** Edges of two triangles that face opposite ways. */
  readonly flipped: EdgeSet;
  /** @internal The number of triangles at open and non-manifold edges, counted once for each such edge. */
  readonly nConflicts: number;
  /** The unconnected parts. */
  readonly parts: Zoning;
  /** The connected areas whose triangles face the same way. */
  readonly orientations: Zoning;
  /** Only if `selfIntersection` was asked for. */
  readonly intersections?: Intersections;
}

/** Checks a surface's geometry and topology. With `splitNonManifold`, such edges do not connect parts. */
export function checkSurface(
  surface: TriSurface,
  options: { readonly selfIntersection?: boolean; readonly splitNonManifold?: boolean } = {},
): SurfaceReport {
  const { triangles } = surface;
  const edges = new Edges(triangles);
  const [open, nonManifold, flipped]: number[][] = [[], [], []];
  let nConflicts = 0;
  for (let edge = 0; edge < edges.count; edge++) {
    const valence = edges.valence(edge);
    if (valence !== 2) {
      (valence === 1 ? open : nonManifold).push(edge);
      nConflicts += valence;
    } else if (triangles[edges.nextSide[edges.firstSide[edge]]] === edges.start(edge)) flipped.push(edge);
  }
  const setOf = (members: number[]): EdgeSet => ({
    ends: edges.endsOf(members),
    triangles: members.map((edge) => triangleOf(edges.firstSide[edge])),
  });
  const quality = new Float64Array(surface.nTriangles);
  for (let i = 0; i < quality.length; i++) quality[i] = qualityOf(surface, i);
  return {
    illegal: illegalTriangles(surface),
    quality,
    nEdges: edges.count,
    extremeEdges: extremeEdges(surface, edges),
    nearby: nearbyPairs(surface),
    open: setOf(open),
    nonManifold: setOf(nonManifold),
    flipped: setOf(flipped),
    nConflicts,
    parts: findZones(edges, options.splitNonManifold ? nonManifold : []),
    orientations: findZones(edges, nonManifold.concat(flipped)),
    intersections: options.selfIntersection ? findIntersections(surface, edges) : undefined,
  };
}

function extremeEdges({ points }: TriSurface, edges: Edges): SurfaceReport["extremeEdges"] {
  const lengths = new Float64Array(edges.count);
  for (let i = 0; i < lengths.length; i++)
    lengths[i] = Math.sqrt(squaredDistance(points, edges.start(i), points, edges.end(i)));
  return extremesOf(lengths).map((edge) => ({ edge, ends: edges.endsOf([edge]), length: lengths[edge] }));
}

/** Where the least and the greatest value first occur. */
export function extremesOf(values: Float64Array): number[] {
  let least = 0;
  let greatest = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[least]) least = i;
    if (values[i] > values[greatest]) greatest = i;
  }
  return values.length > 0 ? [least, greatest] : [];
}

function nearbyPairs(surface: TriSurface): [number, number][] {
  const { min, max } = surface.bounds;
  const used = surface.compacted();
  const original = new Int32Array(used.nPoints);
  for (let i = 0; i < used.triangles.length; i++) original[used.triangles[i]] = surface.triangles[i];
  const standIn = nearbyPoints(used.points, 1e-6 * Math.sqrt(squaredDistance(min, 0, max, 0)));
  const pairs: [number, number][] = [];
  for (let i = 0; i < standIn.length; i++) if (standIn[i] !== i) pairs.push([original[i], original[standIn[i]]]);
  return pairs;
}
