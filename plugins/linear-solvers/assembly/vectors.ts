import { SLICE, Slice } from "./slices";

/** out = a x + b y */
export function combine(bytes: usize, out: usize, a: f64, x: usize, b: f64, y: usize): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    v128.store(out + at, f64x2.add(f64x2.mul(first, v128.load(x + at)), f64x2.mul(second, v128.load(y + at))));
  }
}

/** out[i] = x[i] y[i] */
export function multiplyElements(bytes: usize, out: usize, x: usize, y: usize): void {
  for (let at: usize = 0; at < bytes; at += SLICE)
    v128.store(out + at, f64x2.mul(v128.load(x + at), v128.load(y + at)));
}

/** out[i] = 1 / x[i] */
export function invert(bytes: usize, out: usize, x: usize): void {
  const one = f64x2.splat(1);
  for (let at: usize = 0; at < bytes; at += SLICE) v128.store(out + at, f64x2.div(one, v128.load(x + at)));
}

/** Σ x[i] y[i] */
export function dot(bytes: usize, x: usize, y: usize): f64 {
  let lanes = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    lanes = f64x2.add(lanes, f64x2.mul(v128.load(x + at), v128.load(y + at)));
  }
  return Slice.total(lanes);
}

/** Σ x[i] */
export function sum(bytes: usize, x: usize): f64 {
  let lanes = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) lanes = f64x2.add(lanes, v128.load(x + at));
  return Slice.total(lanes);
}

/** Σ |x[i]| */
export function sumMagnitudes(bytes: usize, x: usize): f64 {
  let lanes = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) lanes = f64x2.add(lanes, f64x2.abs(v128.load(x + at)));
  return Slice.total(lanes);
}

/** out = x */
export function copy(bytes: usize, out: usize, x: usize): void {
  for (let at: usize = 0; at < bytes; at += SLICE) v128.store(out + at, v128.load(x + at));
}

/** out[i] = value */
export function fill(bytes: usize, out: usize, value: f64): void {
  for (let at: usize = 0; at < bytes; at += SLICE) v128.store(out + at, f64x2.splat(value));
}

/** out[slots[i]] = values[i], where `out` is `low` for slots below `split`, and `high` for the rest. */
export function scatter(count: usize, slots: usize, values: usize, split: usize, low: usize, high: usize): void {
  for (let index: usize = 0; index < count; index++) {
    const slot: usize = load<u32>(slots + (index << 2));
    store<f64>(select(low, high, slot < split) + (slot << 3), load<f64>(values + (index << 3)));
  }
}
