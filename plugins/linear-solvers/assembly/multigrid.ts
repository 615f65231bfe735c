// Transfers between the levels of a multigrid hierarchy.
import { Rows } from "./rows";
import { SLICE, Slice } from "./slices";

/** out[slots[i]] += values[i] */
export function accumulate(count: usize, slots: usize, values: usize, out: usize): void {
  for (let index: usize = 0; index < count; index++) {
    const target = out + (load<u32>(slots + (index << 2)) << 3);
    store<f64>(target, load<f64>(target) + load<f64>(values + (index << 3)));
  }
}

/** out[i] = scale coarse[coarseRows[i]] */
export function prolong(bytes: usize, out: usize, coarseRows: usize, coarse: usize, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const rows = coarseRows + (at >> 1);
    const first = v128.load64_zero(coarse + (load<u32>(rows) << 3));
    v128.store(out + at, f64x2.mul(factor, v128.load64_lane(coarse + (load<u32>(rows, 4) << 3), first, 1)));
  }
}

/** Writes x · b and x · (D + 2 L) x, which for a symmetric matrix is x · A x, to `sums`. */
export function energy(bytes: usize, lower: usize, diagonal: usize, x: usize, b: usize, sums: usize): void {
  let slope = f64x2.splat(0);
  let curvature = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const value = v128.load(x + at);
    const terms = Rows.product(lower, at, x);
    const row = f64x2.add(f64x2.mul(v128.load(diagonal + at), value), f64x2.add(terms, terms));
    slope = f64x2.add(slope, f64x2.mul(value, v128.load(b + at)));
    curvature = f64x2.add(curvature, f64x2.mul(value, row));
  }
  store<f64>(sums, Slice.total(slope));
  store<f64>(sums, Slice.total(curvature), 8);
}
