// The factors of DIC and DILU: M = (E + L) E⁻¹ (E + U), with E diagonal. `inverse` holds E⁻¹.
import { Rows } from "./rows";
import { SLICE, Slice } from "./slices";

/** E[i] = D[i] - Σ L[i,j] U[j,i] / E[j]. Each U[j,i] lies `mirror` bytes after its L[i,j]. */
export function factorise(bytes: usize, lower: usize, diagonal: usize, mirror: usize, inverse: usize): void {
  const one = f64x2.splat(1);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const pivot = f64x2.sub(v128.load(diagonal + at), Rows.product(lower, at, inverse, true, mirror));
    v128.store(inverse + at, f64x2.div(one, pivot));
  }
}

/** y = (E + L)⁻¹ r. Returns y · E y, which for a symmetric matrix is r · M⁻¹ r. */
export function substituteForward(bytes: usize, lower: usize, inverse: usize, y: usize, r: usize): f64 {
  let lanes = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const remainder = f64x2.sub(v128.load(r + at), Rows.product(lower, at, y));
    const value = f64x2.mul(v128.load(inverse + at), remainder);
    v128.store(y + at, value);
    lanes = f64x2.add(lanes, f64x2.mul(value, remainder));
  }
  return Slice.total(lanes);
}

/** y = (E + U)⁻¹ E y */
export function substituteBackward(bytes: usize, upper: usize, inverse: usize, y: usize): void {
  for (let at = bytes; at > 0;) {
    at -= SLICE;
    const correction = f64x2.mul(Rows.product(upper, at, y), v128.load(inverse + at));
    v128.store(y + at, f64x2.sub(v128.load(y + at), correction));
  }
}
