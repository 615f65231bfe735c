// The "ahead" sweeps put their result in `next` and leave x alone. That lets each return Σ |b - A x| for the sweep
// before it, from coefficients that it reads anyway, and be thrown away if x turns out to have converged.
import { ENTRY, Rows } from "./rows";
import { SLICE, Slice } from "./slices";

/** A Gauss-Seidel sweep from the first row. Leaves b - L x in `remainder`, which may be `b`. */
export function relaxForward(
  bytes: usize,
  lower: usize,
  diagonal: usize,
  upper: usize,
  x: usize,
  b: usize,
  remainder: usize,
): void {
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const rest = f64x2.sub(v128.load(b + at), Rows.product(lower, at, x));
    v128.store(remainder + at, rest);
    v128.store(x + at, f64x2.div(f64x2.sub(rest, Rows.product(upper, at, x)), v128.load(diagonal + at)));
  }
}

/** The sweep back from the last row, given the `remainder` that the sweep forward left. */
export function relaxBackward(bytes: usize, diagonal: usize, upper: usize, x: usize, remainder: usize): void {
  for (let at = bytes; at > 0;) {
    at -= SLICE;
    const others = Rows.product(upper, at, x);
    v128.store(x + at, f64x2.div(f64x2.sub(v128.load(remainder + at), others), v128.load(diagonal + at)));
  }
}

/** A sweep forward. `lowerTerms` holds L x, and is left holding L next. */
export function relaxAhead(
  bytes: usize,
  lower: usize,
  diagonal: usize,
  upper: usize,
  x: usize,
  b: usize,
  lowerTerms: usize,
  next: usize,
): f64 {
  let norm = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    const rest = f64x2.sub(v128.load(b + at), Rows.product(upper, at, x));
    const terms = Rows.product(lower, at, next);
    const d = v128.load(diagonal + at);
    const others = f64x2.add(v128.load(lowerTerms + at), f64x2.mul(d, v128.load(x + at)));
    norm = f64x2.add(norm, f64x2.abs(f64x2.sub(rest, others)));
    v128.store(lowerTerms + at, terms);
    v128.store(next + at, f64x2.div(f64x2.sub(rest, terms), d));
  }
  return Slice.total(norm);
}

/** The forward half of a symmetric sweep. `upperTerms` holds U x. */
export function relaxHalfAhead(
  bytes: usize,
  lower: usize,
  diagonal: usize,
  x: usize,
  b: usize,
  upperTerms: usize,
  next: usize,
): f64 {
  let norm = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    // L x and L next, reading the rows once.
    const record = Rows.record(lower, at);
    let oldTerms = f64x2.splat(0);
    let newTerms = f64x2.splat(0);
    if (Rows.hasStencil(record, 3)) {
      oldTerms = Rows.stencil(lower, at, record, 3, x);
      newTerms = Rows.stencil(lower, at, record, 3, next);
    } else if (Rows.hasStencil(record, 2)) {
      oldTerms = Rows.stencil(lower, at, record, 2, x);
      newTerms = Rows.stencil(lower, at, record, 2, next);
    } else {
      for (let entry = Rows.firstEntry(record), end = Rows.endOfList(record); entry < end; entry += ENTRY) {
        oldTerms = f64x2.add(oldTerms, f64x2.mul(v128.load(entry), Rows.gather(entry, x)));
        newTerms = f64x2.add(newTerms, f64x2.mul(v128.load(entry), Rows.gather(entry, next)));
      }
    }
    const rest = f64x2.sub(v128.load(b + at), v128.load(upperTerms + at));
    const d = v128.load(diagonal + at);
    norm = f64x2.add(norm, f64x2.abs(f64x2.sub(rest, f64x2.add(oldTerms, f64x2.mul(d, v128.load(x + at))))));
    v128.store(next + at, f64x2.div(f64x2.sub(rest, newTerms), d));
  }
  return Slice.total(norm);
}

/** The backward half, which writes x and brings `upperTerms` up to date. */
export function relaxHalfBack(
  bytes: usize,
  diagonal: usize,
  upper: usize,
  x: usize,
  upperTerms: usize,
  next: usize,
): void {
  for (let at = bytes; at > 0;) {
    at -= SLICE;
    const terms = Rows.product(upper, at, x);
    const change = f64x2.div(f64x2.sub(v128.load(upperTerms + at), terms), v128.load(diagonal + at));
    v128.store(x + at, f64x2.add(v128.load(next + at), change));
    v128.store(upperTerms + at, terms);
  }
}
