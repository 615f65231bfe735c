// Single vectors, for geometry that is worked out once.

export type Vector = readonly [number, number, number];

export const vectorAt = (data: ArrayLike<number>, index: number): Vector => [
  data[3 * index],
  data[3 * index + 1],
  data[3 * index + 2],
];
export const plus = (a: Vector, b: Vector, factor = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const minus = (a: Vector, b: Vector): Vector => plus(a, b, -1);
export const scaled = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const unit = (a: Vector): Vector => scaled(a, 1 / (length(a) || 1));
/** The part of `a` across a unit vector. */
export const across = (a: Vector, normal: Vector): Vector => plus(a, normal, -dot(a, normal));

/** The same on every rank that has the point, whatever its label there. */
export const pointKey = (points: Float64Array, point: number): string => vectorAt(points, point).join(" ");
