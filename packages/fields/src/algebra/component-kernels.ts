/**
 * Fills `out`, whose values have `width` components, from two operands. A step is the operand's width, or 0 if it is
 * one value for all. The kernels of this file may write over an operand of the result's shape.
 */
export type Kernel = (
  out: Float64Array,
  a: Float64Array,
  aStep: number,
  b: Float64Array,
  bStep: number,
  width: number,
) => void;

// Each operator has loops of its own, because a shared loop would call a function for every element.

/** a + b */
export const add: Kernel = (out, a, aStep, b, bStep, width) => {
  const { length } = out;
  if (aStep !== 0 && bStep !== 0) {
    for (let i = 0; i < length; i++) out[i] = a[i] + b[i];
    return;
  }
  for (let c = 0; c < width; c++) {
    for (let o = c, i = c, j = c; o < length; o += width, i += aStep, j += bStep) out[o] = a[i] + b[j];
  }
};

/** a - b */
export const subtract: Kernel = (out, a, aStep, b, bStep, width) => {
  const { length } = out;
  if (aStep !== 0 && bStep !== 0) {
    for (let i = 0; i < length; i++) out[i] = a[i] - b[i];
    return;
  }
  for (let c = 0; c < width; c++) {
    for (let o = c, i = c, j = c; o < length; o += width, i += aStep, j += bStep) out[o] = a[i] - b[j];
  }
};

/** a b, component by component. */
export const multiply: Kernel = (out, a, aStep, b, bStep, width) => {
  const { length } = out;
  if (aStep !== 0 && bStep !== 0) {
    let i = 0;
    // The engine checks each array afresh in every pass of a loop, so a pass does four elements.
    for (; i < length - 3; i += 4) {
      out[i] = a[i] * b[i];
      out[i + 1] = a[i + 1] * b[i + 1];
      out[i + 2] = a[i + 2] * b[i + 2];
      out[i + 3] = a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) out[i] = a[i] * b[i];
    return;
  }
  for (let c = 0; c < width; c++) {
    for (let o = c, i = c, j = c; o < length; o += width, i += aStep, j += bStep) out[o] = a[i] * b[j];
  }
};

/** a / b, component by component. */
export const divide: Kernel = (out, a, aStep, b, bStep, width) => {
  const { length } = out;
  if (aStep !== 0 && bStep !== 0) {
    for (let i = 0; i < length; i++) out[i] = a[i] / b[i];
    return;
  }
  for (let c = 0; c < width; c++) {
    for (let o = c, i = c, j = c; o < length; o += width, i += aStep, j += bStep) out[o] = a[i] / b[j];
  }
};

/** The lesser of each pair of components. A NaN spreads, so that it is not hidden. */
export const lesser: Kernel = (out, a, aStep, b, bStep, width) => {
  const { length } = out;
  if (aStep !== 0 && bStep !== 0) {
    for (let i = 0; i < length; i++) out[i] = Math.min(a[i], b[i]);
    return;
  }
  for (let c = 0; c < width; c++) {
    for (let o = c, i = c, j = c; o < length; o += width, i += aStep, j += bStep) out[o] = Math.min(a[i], b[j]);
  }
};

/** The greater of each pair of components. */
export const greater: Kernel = (out, a, aStep, b, bStep, width) => {
  const { length } = out;
  if (aStep !== 0 && bStep !== 0) {
    for (let i = 0; i < length; i++) out[i] = Math.max(a[i], b[i]);
    return;
  }
  for (let c = 0; c < width; c++) {
    for (let o = c, i = c, j = c; o < length; o += width, i += aStep, j += bStep) out[o] = Math.max(a[i], b[j]);
  }
};

/** Any shape times a scalar. */
export const timesScalar: Kernel = (out, a, aStep, b, bStep, width) => {
  const { length } = out;
  if (aStep !== 0 && bStep === 0) {
    const scalar = b[0];
    for (let i = 0; i < length; i++) out[i] = a[i] * scalar;
  } else if (aStep === 1 && bStep === 1) {
    multiply(out, a, aStep, b, bStep, width);
  } else if (width === 1) {
    for (let o = 0, i = 0, j = 0; o < length; o++, i += aStep, j += bStep) out[o] = a[i] * b[j];
  } else if (width === 3) {
    for (let o = 0, i = 0, j = 0; o < length; o += 3, i += aStep, j += bStep) {
      const scalar = b[j];
      out[o] = a[i] * scalar;
      out[o + 1] = a[i + 1] * scalar;
      out[o + 2] = a[i + 2] * scalar;
    }
  } else if (width === 6 || width === 9) {
    for (let o = 0, i = 0, j = 0; o < length; o += width, i += aStep, j += bStep) {
      const scalar = b[j];
      out[o] = a[i] * scalar;
      out[o + 1] = a[i + 1] * scalar;
      out[o + 2] = a[i + 2] * scalar;
      out[o + 3] = a[i + 3] * scalar;
      out[o + 4] = a[i + 4] * scalar;
      out[o + 5] = a[i + 5] * scalar;
      if (width === 6) continue;
      out[o + 6] = a[i + 6] * scalar;
      out[o + 7] = a[i + 7] * scalar;
      out[o + 8] = a[i + 8] * scalar;
    }
  } else {
    for (let o = 0, i = 0, j = 0; o < length; o += width, i += aStep, j += bStep) {
      const scalar = b[j];
      for (let c = 0; c < width; c++) out[o + c] = a[i + c] * scalar;
    }
  }
};

/** Any shape divided by a scalar. */
export const overScalar: Kernel = (out, a, aStep, b, bStep, width) => {
  const { length } = out;
  if (aStep !== 0 && bStep === 0) {
    const scalar = b[0];
    for (let i = 0; i < length; i++) out[i] = a[i] / scalar;
  } else if (width === 1) {
    for (let o = 0, i = 0, j = 0; o < length; o++, i += aStep, j += bStep) out[o] = a[i] / b[j];
  } else if (width === 3) {
    for (let o = 0, i = 0, j = 0; o < length; o += 3, i += aStep, j += bStep) {
      const scalar = b[j];
      out[o] = a[i] / scalar;
      out[o + 1] = a[i + 1] / scalar;
      out[o + 2] = a[i + 2] / scalar;
    }
  } else {
    for (let o = 0, i = 0, j = 0; o < length; o += width, i += aStep, j += bStep) {
      const scalar = b[j];
      for (let c = 0; c < width; c++) out[o + c] = a[i + c] / scalar;
    }
  }
};

/** Writes one value into every element. */
export function repeat(out: Float64Array, value: ArrayLike<number>): void {
  const width = value.length;
  if (width === 1) return void out.fill(value[0]);
  // A stretch that stays in the processor's cache, and then copies of it.
  const stretch = Math.min(out.length, 512 * width);
  for (let c = 0; c < width; c++) {
    const component = value[c];
    for (let i = c; i < stretch; i += width) out[i] = component;
  }
  for (let at = stretch; at < out.length; at += stretch) out.copyWithin(at, 0, stretch);
}
