export type Vector = ArrayLike<number>;

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const minus = (a: Vector, b: Vector): number[] => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scaled = (a: Vector, factor: number): number[] => [a[0] * factor, a[1] * factor, a[2] * factor];
export const unit = (a: Vector): number[] => scaled(a, 1 / length(a));
export const vectorAt = (data: Vector, at: number): number[] => [data[3 * at], data[3 * at + 1], data[3 * at + 2]];
export const cross = (a: Vector, b: Vector): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export function addScaled(target: Float64Array, added: Vector, factor: number): void {
  for (let i = 0; i < 3; i++) target[i] += factor * added[i];
}

/** Sets `out` to the unit vector at an angle `tilt` from a unit axis, and at `azimuth` around it. */
export function tiltFrom(axis: Vector, tilt: number, azimuth: number, out: Float64Array): void {
  const first = unit(cross(axis, Math.abs(axis[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  out.set(scaled(axis, Math.cos(tilt)));
  addScaled(out, first, Math.sin(tilt) * Math.cos(azimuth));
  addScaled(out, cross(axis, first), Math.sin(tilt) * Math.sin(azimuth));
}
