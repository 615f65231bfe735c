// Geometry on single vectors and tensors, for setting up patches.
export type Vector = readonly number[];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const scaled = (a: Vector, factor: number): Vector => a.map((component) => factor * component);
export const minus = (a: Vector, b: Vector): Vector => a.map((component, axis) => component - b[axis]);
export const length = (a: Vector): number => Math.hypot(...a);
export const unit = (a: Vector): Vector => scaled(a, 1 / length(a));
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The tensor that turns by an angle, right-handed about a unit axis (Rodrigues's formula). */
export function rotationAbout([x, y, z]: Vector, angle: number): Float64Array {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const along = [x, y, z].flatMap((row) => [x, y, z].map((column) => (1 - cos) * row * column));
  const across = [cos, -sin * z, sin * y, sin * z, cos, -sin * x, -sin * y, sin * x, cos];
  return Float64Array.from(along, (part, at) => part + across[at]);
}

/** The axis and angle of the shortest turn between two directions that are not parallel. */
export function turnBetween(from: Vector, to: Vector): { axis: Vector; angle: number } {
  const normal = cross(from, to);
  return { axis: unit(normal), angle: Math.atan2(length(normal), dot(from, to)) };
}
