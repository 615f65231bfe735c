// Arithmetic on single points, for setting up. Hot loops spell it out instead.
export type Vector = readonly number[];

export const vectorAt = (data: Float64Array, at: number): number[] => [
  data[3 * at],
  data[3 * at + 1],
  data[3 * at + 2],
];
export const minus = (a: Vector, b: Vector): number[] => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const unit = (a: Vector): number[] => a.map((part) => part / length(a));
export const cross = (a: Vector, b: Vector): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** `from` + `amount` × `direction`. */
export const along = (from: Vector, direction: Vector, amount: number): number[] =>
  from.map((part, axis) => part + amount * direction[axis]);
