type Vector = readonly number[];

const minus = (a: Vector, b: Vector): Vector => a.map((value, at) => value - b[at]);
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const length = (a: Vector): number => Math.sqrt(dot(a, a));
const unit = (a: Vector): Vector => a.map((value) => value / length(a));

/** Coordinates in a plane. */
export interface Plane {
  readonly origin: Vector;
  readonly axes: readonly [Vector, Vector];
}

/** The first of the longest. */
function longest(vectors: readonly Vector[]): Vector {
  return vectors.reduce((best, vector) => (length(vector) > length(best) ? vector : best));
}

/** The plane through the first point, the one furthest from it, and the one furthest from their line; if there is one. */
export function planeThrough(points: Float64Array): Plane | undefined {
  const origin = [...points.subarray(0, 3)];
  const offsets = Array.from({ length: points.length / 3 }, (_, at) =>
    minus([...points.subarray(3 * at, 3 * at + 3)], origin),
  );
  const span = longest(offsets);
  const along = unit(span);
  const sideways = (offset: Vector): Vector => offset.map((value, at) => value - dot(offset, along) * along[at]);
  const breadth = longest(offsets.map(sideways));
  return length(breadth) > 1e-12 * length(span) ? { origin, axes: [along, unit(breadth)] } : undefined;
}

/** Two coordinates for each point. */
export function project(points: Float64Array, { origin, axes }: Plane): Float64Array {
  const projected = new Float64Array((points.length / 3) * 2);
  for (let point = 0, at = 0; point < points.length; point += 3) {
    for (const axis of axes) {
      for (let k = 0; k < 3; k++) projected[at] += (points[point + k] - origin[k]) * axis[k];
      at++;
    }
  }
  return projected;
}

/** Numbers from 0 to 1 as OpenFOAM draws them: each joins the top 31 bits of two steps of POSIX's 48-bit generator. */
function randomNumbers(seed: bigint): () => number {
  let state = (seed << 16n) | 0x330en;
  const bits = (): number => {
    state = BigInt.asUintN(48, 0x5deece66dn * state + 0xbn);
    return Number(state >> 17n);
  };
  return () => (bits() + bits() * 2 ** 31) / 2 ** 62;
}

/**
 * Moves each point at random, by a share of their extent, so that a regular grid has one Delaunay triangulation.
 * The moves change the interpolated values, so they are OpenFOAM's own.
 */
export function jiggle(points: Float64Array, share: number): void {
  const extents = [0, 1].map((axis) => {
    const coordinates = points.filter((_, at) => at % 2 === axis);
    return coordinates.reduce((a, b) => Math.max(a, b)) - coordinates.reduce((a, b) => Math.min(a, b));
  });
  const random = randomNumbers(123456n);
  for (let at = 0; at < points.length; at += 2) {
    points[at] += share * (random() - 0.5) * extents[0];
    points[at + 1] += share * (random() - 0.5) * extents[1];
    // The third would move it out of the plane.
    random();
  }
}
