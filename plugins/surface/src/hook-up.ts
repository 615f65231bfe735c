import { SpumeError } from "@spume/dictionary";
import { BoxTree } from "./geometry/box-tree.js";
import { Edges, nextCorner, triangleOf } from "./geometry/edges.js";
import { squaredDistance } from "./geometry/matching.js";
import { fractionAlong, pointAlong } from "./geometry/triangle.js";
import type { TriSurface } from "./tri-surface.js";

const mostPasses = 100;

/** The outcome of `hookUp`. */
export interface HookedSurfaces {
  readonly surfaces: TriSurface[];
  /** The number of triangles that each pass split. The last is 0, unless the limit of 100 passes was reached. */
  readonly splits: number[];
}

/**
 * Closes gaps narrower than `tolerance`. Where a point of an open edge lies beside another open edge, of any of the
 * surfaces, that edge's triangle is split in two at the point. No point moves, and the surfaces stay separate.
 */
export function hookUp(given: readonly TriSurface[], tolerance: number): HookedSurfaces {
  if (!(tolerance > 0 && tolerance < Infinity)) {
    throw new SpumeError({ code: "bad-tolerance", message: `The tolerance must be above 0, and is ${tolerance}.` });
  }
  let rims = given.map((surface) => new Rim(surface));
  const splits: number[] = [];
  while (splits.at(-1) !== 0 && splits.length < mostPasses) {
    for (const rim of rims) rim.hookTo(rims, tolerance);
    splits.push(rims.reduce((sum, rim) => sum + rim.splits.size, 0));
    rims = rims.map((rim) => (rim.splits.size > 0 ? new Rim(rim.afterSplits()) : rim));
  }
  return { surfaces: rims.map(({ surface }) => surface), splits };
}

/** A surface's open edges, and the splits that one pass makes in them. */
class Rim {
  readonly surface: TriSurface;
  /** By triangle, since each is split at most once in a pass. */
  readonly splits = new Map<number, { side: number; from: Rim; point: number }>();
  readonly #edges: Edges;
  /** The two points of each open edge. */
  readonly #ends: Int32Array;
  readonly #tree: BoxTree;
  /** The points of the open edges in ascending order, each with all the edges that touch it. */
  readonly #touching: Map<number, Set<number>>;

  constructor(surface: TriSurface) {
    this.surface = surface.compacted();
    const edges = (this.#edges = new Edges(this.surface.triangles));
    this.#ends = edges.endsOf(new Int32Array(edges.count - edges.nShared).map((_, i) => edges.nShared + i));
    this.#tree = new BoxTree(this.surface.points, this.#ends, 2);
    this.#touching = new Map(Array.from(this.#ends.toSorted(), (point) => [point, new Set<number>()]));
    for (let edge = 0; edge < edges.count; edge++) {
      this.#touching.get(edges.start(edge))?.add(edge);
      this.#touching.get(edges.end(edge))?.add(edge);
    }
  }

  hookTo(rims: readonly Rim[], tolerance: number): void {
    for (const [point, touching] of this.#touching) {
      const position = this.surface.points.subarray(3 * point, 3 * point + 3);
      let least = tolerance * tolerance;
      let target: Rim | undefined;
      let edge = -1;
      for (const rim of rims) {
        // As in OpenFOAM, edges with the numbers of those that touch the point are left out on every surface.
        const found = rim.#nearestEdge(position, least, touching);
        if (found >= 0) [target, edge, least] = [rim, found, rim.#tree.least];
      }
      if (target) target.#split(edge, this, point, Math.max(1e-6 * tolerance, 1e-15));
    }
  }

  afterSplits(): TriSurface {
    const { surface, splits } = this;
    const points = new Float64Array(surface.points.length + 3 * splits.size);
    const triangles = new Int32Array(surface.triangles.length + 3 * splits.size);
    const regions = new Int32Array(surface.nTriangles + splits.size);
    points.set(surface.points);
    triangles.set(surface.triangles);
    regions.set(surface.regions);
    let { nPoints, nTriangles, singlePrecision } = surface;
    for (const [triangle, { side, from, point }] of splits) {
      const middle = from === this ? point : nPoints++;
      points.set(from.surface.points.subarray(3 * point, 3 * point + 3), 3 * middle);
      singlePrecision &&= from.surface.singlePrecision;
      const [start, end, apex] = [side, nextCorner(side), nextCorner(nextCorner(side))].map((i) => triangles[i]);
      triangles.set([start, middle, apex], 3 * triangle);
      triangles.set([middle, end, apex], 3 * nTriangles);
      regions[nTriangles++] = regions[triangle];
    }
    return surface.with({ points, triangles, regions, singlePrecision, origins: undefined });
  }

  /** Among the open edges that a position projects into. */
  #nearestEdge(position: Float64Array, limit: number, excluded: ReadonlySet<number>): number {
    const { points } = this.surface;
    const ends = this.#ends;
    const foot = new Float64Array(3);
    return this.#tree.nearest(position[0], position[1], position[2], limit, (edge) => {
      const part = fractionAlong(points, ends[2 * edge], ends[2 * edge + 1], position);
      if (part <= 0 || part >= 1 || excluded.has(this.#edges.nShared + edge)) return Infinity;
      pointAlong(points, ends[2 * edge], ends[2 * edge + 1], part, foot);
      return squaredDistance(foot, 0, position, 0);
    });
  }

  #split(edge: number, from: Rim, point: number, leastSquaredDistance: number): void {
    const side = this.#edges.firstSide[this.#edges.nShared + edge];
    const isAt = (end: number): boolean =>
      squaredDistance(from.surface.points, point, this.surface.points, this.#ends[end]) < leastSquaredDistance;
    if (this.splits.has(triangleOf(side)) || isAt(2 * edge) || isAt(2 * edge + 1)) return;
    this.splits.set(triangleOf(side), { side, from, point });
  }
}
