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

/** out = A x and rowSums = A 1, while the rows are in the cache. */
export function multiplyAndSum(
  bytes: usize,
  lower: usize,
  diagonal: usize,
  upper: usize,
  out: usize,
  x: usize,
  rowSums: usize,
): void {
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const d = v128.load(diagonal + at);
    v128.store(rowSums + at, d);
    const others = f64x2.add(Rows.productAndSum(lower, at, x, rowSums), Rows.productAndSum(upper, at, x, rowSums));
    v128.store(out + at, f64x2.add(f64x2.mul(d, v128.load(x + at)), others));
  }
}

/**
 * Turns `product` from A x into b - A x. Writes Σ |b - A x| and Σ |A x - A x̄| + |b - A x̄| to `sums`, where A x̄ is
 * `rowSums` times the mean of x.
 */
export function normalise(bytes: usize, product: usize, b: usize, rowSums: usize, mean: f64, sums: usize): void {
  const level = f64x2.splat(mean);
  let norm = f64x2.splat(0);
  let spread = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const uniform = f64x2.mul(level, v128.load(rowSums + at));
    const left = v128.load(product + at);
    const right = v128.load(b + at);
    const difference = f64x2.sub(right, left);
    v128.store(product + at, difference);
    norm = f64x2.add(norm, f64x2.abs(difference));
    spread = f64x2.add(spread, f64x2.add(f64x2.abs(f64x2.sub(left, uniform)), f64x2.abs(f64x2.sub(right, uniform))));
  }
  store<f64>(sums, Slice.total(norm));
  store<f64>(sums, Slice.total(spread), 8);
}

/** out = L x, or U x */
export function multiplyTriangle(bytes: usize, triangle: usize, out: usize, x: usize): void {
  for (let at: usize = 0; at < bytes; at += SLICE) v128.store(out + at, Rows.product(triangle, at, x));
}
