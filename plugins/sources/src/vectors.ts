// Single vectors and tensors, for setting up. A tensor is nine numbers, row by row.

export type Vector = ArrayLike<number>;

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The direction of a vector, unless it is too short to have one. */
export function unit(vector: Vector, shortest = 1e-150): number[] | undefined {
  const length = Math.sqrt(dot(vector, vector));
  return length > shortest ? Array.from(vector, (part) => part / length) : undefined;
}

/** The direction of the part of `vector` that is square to the unit vector `axis`, if there is such a part. */
export function unitAcross(vector: Vector, axis: Vector): number[] | undefined {
  const along = dot(vector, axis);
  const across = Array.from(vector, (part, index) => part - along * axis[index]);
  return unit(across, 1e-15 * Math.sqrt(dot(vector, vector)));
}

export function fromColumns(columns: readonly Vector[]): Float64Array {
  return Float64Array.from({ length: 9 }, (_, at) => columns[at % 3][Math.floor(at / 3)]);
}

export const column = (tensor: Float64Array, index: number): number[] => [0, 3, 6].map((row) => tensor[row + index]);

export function product(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((_, at) => dot(a.subarray(at - (at % 3)), column(b, at % 3)));
}

/** A turn about a unit vector by the right-hand rule, in radians: Rodrigues' formula. */
export function turn(axis: Vector, angle: number): Float64Array {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return fromColumns(
    globalAxes.map((vector, index) =>
      cross(axis, vector).map(
        (part, row) => cosine * vector[row] + sine * part + (1 - cosine) * axis[index] * axis[row],
      ),
    ),
  );
}

export const globalAxes: readonly (readonly number[])[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
