// The vector work of an iteration of flexible conjugate gradients, in two passes.
import { SLICE, Slice } from "./slices";

/** Writes z · r, z · A z, z · A p and Σ |r - A z| to `sums`. */
export function project(bytes: usize, z: usize, Az: usize, r: usize, Ap: usize, sums: usize): void {
  let slope = f64x2.splat(0);
  let curvature = f64x2.splat(0);
  let overlap = f64x2.splat(0);
  let norm = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const value = v128.load(z + at);
    slope = f64x2.add(slope, f64x2.mul(value, v128.load(r + at)));
    curvature = f64x2.add(curvature, f64x2.mul(value, v128.load(Az + at)));
    overlap = f64x2.add(overlap, f64x2.mul(value, v128.load(Ap + at)));
    norm = f64x2.add(norm, f64x2.abs(f64x2.sub(v128.load(r + at), v128.load(Az + at))));
  }
  store<f64>(sums, Slice.total(slope));
  store<f64>(sums, Slice.total(curvature), 8);
  store<f64>(sums, Slice.total(overlap), 16);
  store<f64>(sums, Slice.total(norm), 24);
}

/** p = z + β p, and A p likewise; x += α p, r -= α A p. Returns Σ |r|. */
export function descend(
  bytes: usize,
  z: usize,
  Az: usize,
  p: usize,
  Ap: usize,
  r: usize,
  x: usize,
  beta: f64,
  alpha: f64,
): f64 {
  const kept = f64x2.splat(beta);
  const step = f64x2.splat(alpha);
  let norm = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const direction = f64x2.add(v128.load(z + at), f64x2.mul(kept, v128.load(p + at)));
    const product = f64x2.add(v128.load(Az + at), f64x2.mul(kept, v128.load(Ap + at)));
    const residual = f64x2.sub(v128.load(r + at), f64x2.mul(step, product));
    v128.store(p + at, direction);
    v128.store(Ap + at, product);
    v128.store(r + at, residual);
    v128.store(x + at, f64x2.add(v128.load(x + at), f64x2.mul(step, direction)));
    norm = f64x2.add(norm, f64x2.abs(residual));
  }
  return Slice.total(norm);
}
