// Reads a slice's two rows of a triangle, which src/matrix/triangle.ts describes. `at` is the slice's byte offset in a
// vector. These are methods because only methods take `@inline` in syntax that TypeScript's tools accept.

/** Bytes of an entry in a list. */
export const ENTRY: usize = 24;

export class Rows {
  /** The address of the slice's stencil plus its width, or the address of its list. */
  @inline static record(triangle: usize, at: usize): usize {
    return load<u32>(triangle + (at >> 2), 4);
  }

  @inline static hasStencil(record: usize, width: usize): bool {
    return (record & 3) == width;
  }

  /** Stencil rows times `x`. With `paired`, each coefficient is first multiplied by the one `mirror` bytes after it. */
  @inline static stencil(
    triangle: usize,
    at: usize,
    record: usize,
    width: usize,
    x: usize,
    paired: bool = false,
    mirror: usize = 0,
  ): v128 {
    const offsets = record - width;
    const planes = at + load<u32>(triangle);
    const own = x + at;
    const first = Rows.coefficients(planes + load<u32>(offsets, 0), paired, mirror);
    const second = Rows.coefficients(planes + load<u32>(offsets, 8), paired, mirror);
    const sum = f64x2.add(
      f64x2.mul(first, v128.load(own + load<u32>(offsets, 4))),
      f64x2.mul(second, v128.load(own + load<u32>(offsets, 12))),
    );
    if (width == 2) return sum;
    const third = Rows.coefficients(planes + load<u32>(offsets, 16), paired, mirror);
    return f64x2.add(sum, f64x2.mul(third, v128.load(own + load<u32>(offsets, 20))));
  }

  @inline static coefficients(address: usize, paired: bool, mirror: usize): v128 {
    return paired ? f64x2.mul(v128.load(address), v128.load(address + mirror)) : v128.load(address);
  }

  @inline static firstEntry(record: usize): usize {
    return record + 8;
  }

  @inline static endOfList(record: usize): usize {
    return load<u32>(record);
  }

  /** The values of `x` in the columns of a list's entry. */
  @inline static gather(entry: usize, x: usize): v128 {
    return v128.load64_lane(x + load<u32>(entry, 20), v128.load64_zero(x + load<u32>(entry, 16)), 1);
  }

  /** The rows times `x`, however they are stored. */
  @inline static product(triangle: usize, at: usize, x: usize, paired: bool = false, mirror: usize = 0): v128 {
    const record = Rows.record(triangle, at);
    if (Rows.hasStencil(record, 3)) return Rows.stencil(triangle, at, record, 3, x, paired, mirror);
    if (Rows.hasStencil(record, 2)) return Rows.stencil(triangle, at, record, 2, x, paired, mirror);
    let sum = f64x2.splat(0);
    for (let entry = Rows.firstEntry(record), end = Rows.endOfList(record); entry < end; entry += ENTRY) {
      sum = f64x2.add(sum, f64x2.mul(Rows.coefficients(entry, paired, mirror), Rows.gather(entry, x)));
    }
    return sum;
  }

  /** The rows times `x`. The sums of their coefficients are added to the vector `rowSums`. */
  @inline static productAndSum(triangle: usize, at: usize, x: usize, rowSums: usize): v128 {
    const record = Rows.record(triangle, at);
    let sum = v128.load(rowSums + at);
    let product = f64x2.splat(0);
    if (Rows.hasStencil(record, 0)) {
      for (let entry = Rows.firstEntry(record), end = Rows.endOfList(record); entry < end; entry += ENTRY) {
        sum = f64x2.add(sum, v128.load(entry));
        product = f64x2.add(product, f64x2.mul(v128.load(entry), Rows.gather(entry, x)));
      }
    } else {
      const planes = at + load<u32>(triangle);
      for (let term = record & ~3, end = term + ((record & 3) << 3); term < end; term += 8) {
        const coefficients = v128.load(planes + load<u32>(term));
        sum = f64x2.add(sum, coefficients);
        product = f64x2.add(product, f64x2.mul(coefficients, v128.load(x + at + load<u32>(term, 4))));
      }
    }
    v128.store(rowSums + at, sum);
    return product;
  }
}
