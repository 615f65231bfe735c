import { SpumeError } from "@spume/dictionary";
import type { Bounds } from "@spume/mesh";

/** What a surface is made of. The arrays are kept, not copied. */
export interface TriSurfaceParts {
  /** x, y and z of each point. */
  readonly points: Float64Array;
  /** Three points for each triangle, anticlockwise as seen from the side that its normal points to. */
  readonly triangles: Int32Array;
  /** The region of each triangle. Default: the first. */
  readonly regions?: Int32Array;
  /** Default: one region, `patch0`. */
  readonly regionNames?: readonly string[];
  /** @internal Whether the points were stored in 32 bits, so that text need not show more digits than that. */
  readonly singlePrecision?: boolean;
  /** @internal For messages: where each triangle starts in the file that it came from, in bytes. */
  readonly origins?: Float64Array;
}

/** A triangulated surface with named regions. Its methods leave it as it is. */
export class TriSurface implements TriSurfaceParts {
  readonly points: Float64Array;
  readonly triangles: Int32Array;
  readonly regions: Int32Array;
  readonly regionNames: readonly string[];
  /** @internal */
  readonly singlePrecision: boolean;
  /** @internal */
  readonly origins: Float64Array | undefined;

  constructor(parts: TriSurfaceParts) {
    this.points = parts.points;
    this.triangles = parts.triangles;
    this.regions = parts.regions ?? new Int32Array(Math.floor(parts.triangles.length / 3));
    this.regionNames = parts.regionNames ?? ["patch0"];
    this.singlePrecision = parts.singlePrecision ?? false;
    this.origins = parts.origins;
    const message = faultOf(this);
    if (message) throw new SpumeError({ code: "bad-surface", message });
  }

  get nPoints(): number {
    return this.points.length / 3;
  }

  get nTriangles(): number {
    return this.triangles.length / 3;
  }

  /** The box around the triangles. Points that none uses do not count. */
  get bounds(): Bounds {
    const { points, triangles } = this;
    const min = [Infinity, Infinity, Infinity];
    const max = [-Infinity, -Infinity, -Infinity];
    for (let corner = 0; corner < triangles.length; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = points[3 * triangles[corner] + axis];
        if (value < min[axis]) min[axis] = value;
        if (value > max[axis]) max[axis] = value;
      }
    }
    return { min, max };
  }

  /** The number of triangles in each region. */
  get regionSizes(): Int32Array {
    const sizes = new Int32Array(this.regionNames.length);
    for (let i = 0; i < this.regions.length; i++) sizes[this.regions[i]]++;
    return sizes;
  }

  /** A surface with some parts replaced. */
  with(changes: Partial<TriSurfaceParts>): TriSurface {
    return new TriSurface({ ...(this as TriSurfaceParts), ...changes });
  }

  /** With every coordinate multiplied by a factor. */
  scaled(factor: number): TriSurface {
    return factor === 1 ? this : this.with({ points: this.points.map((value) => value * factor) });
  }

  /** Some of the triangles, in the order given, with all the points and regions. */
  select(chosen: ArrayLike<number>): TriSurface {
    const triangles = new Int32Array(3 * chosen.length);
    const regions = new Int32Array(chosen.length);
    const origins = this.origins && new Float64Array(chosen.length);
    for (let i = 0; i < chosen.length; i++) {
      for (let corner = 0; corner < 3; corner++) triangles[3 * i + corner] = this.triangles[3 * chosen[i] + corner];
      regions[i] = this.regions[chosen[i]];
      if (origins && this.origins) origins[i] = this.origins[chosen[i]];
    }
    return this.with({ triangles, regions, origins });
  }

  /** @internal The triangles of each region together, and otherwise in the same order. */
  grouped(): TriSurface {
    const { regions, regionSizes } = this;
    const next = new Int32Array(regionSizes.length);
    for (let region = 1; region < next.length; region++) next[region] = next[region - 1] + regionSizes[region - 1];
    const order = new Int32Array(regions.length);
    for (let i = 0; i < regions.length; i++) order[next[regions[i]]++] = i;
    return this.select(order);
  }

  /** @internal Only the points that are used, in the order of their first use. */
  compacted(): TriSurface {
    const renumbered = new Int32Array(this.nPoints).fill(-1);
    const points = new Float64Array(this.points.length);
    const triangles = new Int32Array(this.triangles.length);
    let count = 0;
    for (let corner = 0; corner < triangles.length; corner++) {
      const point = this.triangles[corner];
      if (renumbered[point] < 0) {
        for (let axis = 0; axis < 3; axis++) points[3 * count + axis] = this.points[3 * point + axis];
        renumbered[point] = count++;
      }
      triangles[corner] = renumbered[point];
    }
    return this.with({ points: points.slice(0, 3 * count), triangles });
  }
}

function faultOf({ points, triangles, regions, regionNames, nPoints }: TriSurface): string | undefined {
  if (points.length % 3 !== 0 || triangles.length !== 3 * regions.length) {
    return "A surface needs three numbers for each point, and three points and a region for each triangle.";
  }
  for (let i = 0; i < points.length; i++) {
    if (!Number.isFinite(points[i]))
      return `Point ${Math.floor(i / 3)} of the surface has the coordinate ${points[i]}.`;
  }
  for (let i = 0; i < triangles.length; i++) {
    if (triangles[i] >= 0 && triangles[i] < nPoints) continue;
    return `Triangle ${Math.floor(i / 3)} uses point ${triangles[i]}, but the surface has ${nPoints} points.`;
  }
  for (let i = 0; i < regions.length; i++) {
    if (regions[i] >= 0 && regions[i] < regionNames.length) continue;
    return `Triangle ${i} is in region ${regions[i]}, but the surface has ${regionNames.length} regions.`;
  }
  return undefined;
}
