/** x, y and z. For the few vertices and curves of a description; the points of a mesh stay in flat arrays. */
export type Vector = readonly number[];

export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const magnitude = (a: Vector): number => Math.sqrt(dot(a, a));
export const distance = (a: Vector, b: Vector): number => magnitude(minus(a, b));
export const unit = (a: Vector): Vector => times(a, 1 / magnitude(a));
export const between = (a: Vector, b: Vector, fraction: number): Vector => plus(a, times(minus(b, a), fraction));
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Point `index` of a flat array. */
export const pointOf = (points: Float64Array, index: number): Vector => [
  points[3 * index],
  points[3 * index + 1],
  points[3 * index + 2],
];

/** How far along a chain of points each one lies, from 0 to 1. */
export function lengthFractions(chain: readonly Vector[]): number[] {
  const lengths = [0];
  for (let i = 1; i < chain.length; i++) lengths.push(lengths[i - 1] + distance(chain[i], chain[i - 1]));
  const total = lengths[lengths.length - 1];
  return lengths.map((length, i) => (total > 0 ? length / total : i / (chain.length - 1)));
}

/** The interval of ascending `marks` that holds `value`, and how far through it the value is. */
export function locate(marks: readonly number[], value: number): { interval: number; fraction: number } {
  let [low, high] = [0, marks.length - 2];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (marks[middle + 1] < value) low = middle + 1;
    else high = middle;
  }
  const width = marks[low + 1] - marks[low];
  return { interval: low, fraction: width > 0 ? (value - marks[low]) / width : 0 };
}
