// Products with A = L + D + U. Couplings are added by the caller.
import { Rows } from "./rows";
import { SLICE, Slice } from "./slices";

/** out = A x */
export function multiply(bytes: usize, lower: usize, diagonal: usize, upper: usize, out: usize, x: usize): void {
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const others = f64x2.add(Rows.product(lower, at, x), Rows.product(upper, at, x));
    v128.store(out + at, f64x2.add(f64x2.mul(v128.load(diagonal + at), v128.load(x + at)), others));
  }
}

/** out = b - A x */
export function residual(
  bytes: usize,
  lower: usize,
  diagonal: usize,
  upper: usize,
  out: usize,
  x: usize,
  b: usize,
): void {
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const others = f64x2.add(Rows.product(lower, at, x), Rows.product(upper, at, x));
    const own = f64x2.mul(v128.load(diagonal + at), v128.load(x + at));
    v128.store(out + at, f64x2.sub(v128.load(b + at), f64x2.add(own, others)));
  }
}

/** Σ |A x - A x̄| + |b - A x̄|, where `product` is A x, and A x̄ is `rowSums` times the mean of x. */
export function normalise(bytes: usize, product: usize, b: usize, rowSums: usize, mean: f64): f64 {
  const level = f64x2.splat(mean);
  let lanes = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const uniform = f64x2.mul(level, v128.load(rowSums + at));
    const left = f64x2.abs(f64x2.sub(v128.load(product + at), uniform));
    const right = f64x2.abs(f64x2.sub(v128.load(b + at), uniform));
    lanes = f64x2.add(lanes, f64x2.add(left, right));
  }
  return Slice.total(lanes);
}

/** out = L x, or U x */
export function multiplyTriangle(bytes: usize, triangle: usize, out: usize, x: usize): void {
  for (let at: usize = 0; at < bytes; at += SLICE) v128.store(out + at, Rows.product(triangle, at, x));
}
