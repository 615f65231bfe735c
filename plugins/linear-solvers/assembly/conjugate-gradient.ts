// An iteration of conjugate gradients with M = (E + L) E⁻¹ (E + U), in one pass over each triangle.
// As in Eisenstat's form, the substitutions supply the product A p; unlike it, the true residual is kept.
//   p: direction    h = (D + U) p    r: residual    y = (E + L)⁻¹ r
import { ENTRY, Rows } from "./rows";
import { SLICE, Slice } from "./slices";

/** p = M⁻¹ r + β p, by solving (E + U) p = E y + β (E + U) p. Returns p · A p, which is p · (D + 2 U) p. */
export function redirect(
  bytes: usize,
  diagonal: usize,
  upper: usize,
  inverse: usize,
  p: usize,
  h: usize,
  y: usize,
  beta: f64,
): f64 {
  const kept = f64x2.splat(beta);
  let curvature = f64x2.splat(0);
  for (let at = bytes; at > 0;) {
    at -= SLICE;
    const upperTerms = Rows.product(upper, at, p);
    const d = v128.load(diagonal + at);
    const old = v128.load(p + at);
    const oldUpperTerms = f64x2.sub(v128.load(h + at), f64x2.mul(d, old));
    const change = f64x2.mul(v128.load(inverse + at), f64x2.sub(f64x2.mul(kept, oldUpperTerms), upperTerms));
    const direction = f64x2.add(f64x2.add(v128.load(y + at), f64x2.mul(kept, old)), change);
    const half = f64x2.add(f64x2.mul(d, direction), upperTerms);
    v128.store(p + at, direction);
    v128.store(h + at, half);
    curvature = f64x2.add(curvature, f64x2.mul(direction, f64x2.add(half, upperTerms)));
  }
  return Slice.total(curvature);
}

/** x += α p, r -= α (L p + h), y = (E + L)⁻¹ r. Writes Σ |r| and r · M⁻¹ r to `sums`. */
export function advance(
  bytes: usize,
  lower: usize,
  inverse: usize,
  p: usize,
  h: usize,
  y: usize,
  r: usize,
  x: usize,
  alpha: f64,
  sums: usize,
): void {
  const step = f64x2.splat(alpha);
  let norm = f64x2.splat(0);
  let rho = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += SLICE) {
    // L p and L y, reading the rows once.
    const record = Rows.record(lower, at);
    let Lp = f64x2.splat(0);
    let Ly = f64x2.splat(0);
    if (Rows.hasStencil(record, 3)) {
      Lp = Rows.stencil(lower, at, record, 3, p);
      Ly = Rows.stencil(lower, at, record, 3, y);
    } else if (Rows.hasStencil(record, 2)) {
      Lp = Rows.stencil(lower, at, record, 2, p);
      Ly = Rows.stencil(lower, at, record, 2, y);
    } else {
      for (let entry = Rows.firstEntry(record), end = Rows.endOfList(record); entry < end; entry += ENTRY) {
        Lp = f64x2.add(Lp, f64x2.mul(v128.load(entry), Rows.gather(entry, p)));
        Ly = f64x2.add(Ly, f64x2.mul(v128.load(entry), Rows.gather(entry, y)));
      }
    }
    const product = f64x2.add(v128.load(h + at), Lp);
    const residual = f64x2.sub(v128.load(r + at), f64x2.mul(step, product));
    const remainder = f64x2.sub(residual, Ly);
    const value = f64x2.mul(v128.load(inverse + at), remainder);
    v128.store(y + at, value);
    v128.store(r + at, residual);
    v128.store(x + at, f64x2.add(v128.load(x + at), f64x2.mul(step, v128.load(p + at))));
    norm = f64x2.add(norm, f64x2.abs(residual));
    rho = f64x2.add(rho, f64x2.mul(value, remainder));
  }
  store<f64>(sums, Slice.total(norm));
  store<f64>(sums, Slice.total(rho), 8);
}
