import { cartesianLayout } from "./convert.js";

// Tensors are stored by rows: xx xy xz yx yy yz zx zy zz. Symmetric ones keep xx xy xz yy yz zz.

/** Where xx, yy and zz are in a rank-two value of this width. */
function diagonalOf(width: number): [number, number, number] {
  const layout = cartesianLayout[width];
  return [layout[0], layout[4], layout[8]];
}

/** factor tr(T), for any rank-two width. */
export function trace(out: Float64Array, data: Float64Array, width: number, factor: number): void {
  const [, yy, zz] = diagonalOf(width);
  for (let o = 0, i = 0; o < out.length; o++, i += width) out[o] = factor * (data[i] + data[i + yy] + data[i + zz]);
}

/** T - fraction tr(T) I, for any rank-two width. */
export function lessTrace(out: Float64Array, data: Float64Array, width: number, fraction: number): void {
  const [, yy, zz] = diagonalOf(width);
  out.set(data);
  for (let i = 0; i < out.length; i += width) {
    const part = fraction * (data[i] + data[i + yy] + data[i + zz]);
    out[i] = data[i] - part;
    out[i + yy] = data[i + yy] - part;
    out[i + zz] = data[i + zz] - part;
  }
}

/** T_ji of a full tensor. */
export function transposed(out: Float64Array, data: Float64Array): void {
  for (let i = 0; i < out.length; i += 9) {
    out[i] = data[i];
    out[i + 1] = data[i + 3];
    out[i + 2] = data[i + 6];
    out[i + 3] = data[i + 1];
    out[i + 4] = data[i + 4];
    out[i + 5] = data[i + 7];
    out[i + 6] = data[i + 2];
    out[i + 7] = data[i + 5];
    out[i + 8] = data[i + 8];
  }
}

/** factor (T_ij + T_ji) of a full tensor, as a symmetric one. */
export function plusTransposed(out: Float64Array, data: Float64Array, factor: number): void {
  for (let o = 0, i = 0; o < out.length; o += 6, i += 9) {
    out[o] = 2 * factor * data[i];
    out[o + 1] = factor * (data[i + 1] + data[i + 3]);
    out[o + 2] = factor * (data[i + 2] + data[i + 6]);
    out[o + 3] = 2 * factor * data[i + 4];
    out[o + 4] = factor * (data[i + 5] + data[i + 7]);
    out[o + 5] = 2 * factor * data[i + 8];
  }
}

/** (T_ij - T_ji) / 2 of a full tensor. */
export function skewPart(out: Float64Array, data: Float64Array): void {
  transposed(out, data);
  for (let i = 0; i < out.length; i++) out[i] = 0.5 * (data[i] - out[i]);
}

function determinantAt(t: Float64Array, i: number): number {
  return (
    t[i] * (t[i + 4] * t[i + 8] - t[i + 5] * t[i + 7]) +
    t[i + 1] * (t[i + 5] * t[i + 6] - t[i + 3] * t[i + 8]) +
    t[i + 2] * (t[i + 3] * t[i + 7] - t[i + 4] * t[i + 6])
  );
}

/** The determinant of a full tensor. */
export function determinants(out: Float64Array, data: Float64Array): void {
  for (let o = 0; o < out.length; o++) out[o] = determinantAt(data, 9 * o);
}

/** Each row of cofactors is the cross product of the next two rows. */
function cofactorsAt(out: Float64Array, t: Float64Array, i: number): void {
  for (let row = 0; row < 9; row += 3) {
    const a = i + ((row + 3) % 9);
    const b = i + ((row + 6) % 9);
    out[i + row] = t[a + 1] * t[b + 2] - t[a + 2] * t[b + 1];
    out[i + row + 1] = t[a + 2] * t[b] - t[a] * t[b + 2];
    out[i + row + 2] = t[a] * t[b + 1] - t[a + 1] * t[b];
  }
}

/** The cofactors of a full tensor. */
export function cofactors(out: Float64Array, data: Float64Array): void {
  for (let i = 0; i < out.length; i += 9) cofactorsAt(out, data, i);
}

// The share of a tensor's norm below which a row and column are round-off.
const negligible = 1e-15;
const padded = new Float64Array(9);
const minors = new Float64Array(9);

/** The inverse of a full tensor. An axis whose row and column vanish, as in a 2-D case, is left out and stays zero. */
export function inverses(out: Float64Array, data: Float64Array): void {
  for (let i = 0; i < out.length; i += 9) {
    let norm = 0;
    for (let c = 0; c < 9; c++) norm += Math.abs((padded[c] = data[i + c]));
    let emptyAxes = 0;
    for (let axis = 0; axis < 3; axis++) {
      let along = 0;
      for (let k = 0; k < 3; k++) along += Math.abs(data[i + 3 * axis + k]) + Math.abs(data[i + 3 * k + axis]);
      if (!(along < negligible * norm)) continue;
      emptyAxes |= 1 << axis;
      for (let k = 0; k < 3; k++) padded[3 * axis + k] = padded[3 * k + axis] = k === axis ? 1 : 0;
    }
    cofactorsAt(minors, padded, 0);
    const determinant = determinantAt(padded, 0);
    for (let row = 0; row < 3; row++) {
      const empty = (emptyAxes >> row) & 1;
      for (let k = 0; k < 3; k++) out[i + 3 * row + k] = empty ? 0 : minors[3 * k + row] / determinant;
    }
  }
}
