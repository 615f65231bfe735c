/** For each target, three points to take values from, with their weights. */
export interface Stencils {
  readonly points: Int32Array;
  readonly weights: Float64Array;
}

export function blankStencils(count: number): Stencils {
  return { points: new Int32Array(3 * count), weights: new Float64Array(3 * count) };
}

/** The values at the targets, from those at the points. */
export function interpolate({ points, weights }: Stencils, values: Float64Array, width: number): Float64Array {
  const result = new Float64Array((points.length / 3) * width);
  for (let at = 0; at < points.length; at++) {
    const [from, to] = [points[at] * width, Math.floor(at / 3) * width];
    for (let component = 0; component < width; component++) {
      result[to + component] += weights[at] * values[from + component];
    }
  }
  return result;
}

/** The axis along which the points reach furthest. */
function longestAxis(points: Float64Array): number {
  const extents = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < points.length; at += 3)
      [low, high] = [Math.min(low, points[at]), Math.max(high, points[at])];
    return high - low;
  });
  return extents.indexOf(Math.max(...extents));
}

/** Each target takes its nearest point. The search goes outwards along one axis, until no point can be nearer. */
export function nearestStencils(points: Float64Array, targets: Float64Array): Stencils {
  const axis = longestAxis(points);
  const order = Int32Array.from({ length: points.length / 3 }, (_, point) => point);
  order.sort((a, b) => points[3 * a + axis] - points[3 * b + axis]);
  const radius = (point: number): number => Math.hypot(...points.subarray(3 * point, 3 * point + 3));
  const stencils = blankStencils(targets.length / 3);
  for (let target = 0; target < targets.length; target += 3) {
    let [start, end] = [0, order.length];
    while (start < end) {
      const middle = (start + end) >> 1;
      if (points[3 * order[middle] + axis] < targets[target + axis]) start = middle + 1;
      else end = middle;
    }
    let least = Infinity;
    for (let step = -1; step <= 1; step += 2) {
      for (let rank = step < 0 ? start - 1 : start; rank >= 0 && rank < order.length; rank += step) {
        const point = 3 * order[rank];
        if ((points[point + axis] - targets[target + axis]) ** 2 > least) break;
        let squared = 0;
        for (let at = 0; at < 3; at++) squared += (points[point + at] - targets[target + at]) ** 2;
        // Of two that are as near, OpenFOAM takes the one nearer the origin.
        if (squared > least || (squared === least && radius(order[rank]) >= radius(stencils.points[target]))) continue;
        least = squared;
        stencils.points[target] = order[rank];
      }
    }
    stencils.weights[target] = 1;
  }
  return stencils;
}
