import type { Kernel } from "./component-kernels.js";

// Tensors are stored by rows: xx xy xz yx yy yz zx zy zz. Symmetric ones keep xx xy xz yy yz zz.

/** a_i b_i */
export const vectorDotVector: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o++, i += aStep, j += bStep) {
    out[o] = a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
  }
};

/** e_ijk a_j b_k */
export const vectorCrossVector: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o += 3, i += aStep, j += bStep) {
    out[o] = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
    out[o + 1] = a[i + 2] * b[j] - a[i] * b[j + 2];
    out[o + 2] = a[i] * b[j + 1] - a[i + 1] * b[j];
  }
};

/** a_i b_j */
export const vectorTimesVector: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o += 9, i += aStep, j += bStep) {
    const x = b[j];
    const y = b[j + 1];
    const z = b[j + 2];
    for (let row = 0; row < 3; row++) {
      const factor = a[i + row];
      const at = o + 3 * row;
      out[at] = factor * x;
      out[at + 1] = factor * y;
      out[at + 2] = factor * z;
    }
  }
};

/** a_i b_ij */
export const vectorDotTensor: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o += 3, i += aStep, j += bStep) {
    const x = a[i];
    const y = a[i + 1];
    const z = a[i + 2];
    out[o] = x * b[j] + y * b[j + 3] + z * b[j + 6];
    out[o + 1] = x * b[j + 1] + y * b[j + 4] + z * b[j + 7];
    out[o + 2] = x * b[j + 2] + y * b[j + 5] + z * b[j + 8];
  }
};

/** a_ij b_j */
export const tensorDotVector: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o += 3, i += aStep, j += bStep) {
    const x = b[j];
    const y = b[j + 1];
    const z = b[j + 2];
    out[o] = a[i] * x + a[i + 1] * y + a[i + 2] * z;
    out[o + 1] = a[i + 3] * x + a[i + 4] * y + a[i + 5] * z;
    out[o + 2] = a[i + 6] * x + a[i + 7] * y + a[i + 8] * z;
  }
};

/** a_ij b_j for a symmetric a. */
export const symmTensorDotVector: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o += 3, i += aStep, j += bStep) {
    const x = b[j];
    const y = b[j + 1];
    const z = b[j + 2];
    out[o] = a[i] * x + a[i + 1] * y + a[i + 2] * z;
    out[o + 1] = a[i + 1] * x + a[i + 3] * y + a[i + 4] * z;
    out[o + 2] = a[i + 2] * x + a[i + 4] * y + a[i + 5] * z;
  }
};

/** a_ik b_kj */
export const tensorDotTensor: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o += 9, i += aStep, j += bStep) {
    for (let row = 0; row < 9; row += 3) {
      const x = a[i + row];
      const y = a[i + row + 1];
      const z = a[i + row + 2];
      out[o + row] = x * b[j] + y * b[j + 3] + z * b[j + 6];
      out[o + row + 1] = x * b[j + 1] + y * b[j + 4] + z * b[j + 7];
      out[o + row + 2] = x * b[j + 2] + y * b[j + 5] + z * b[j + 8];
    }
  }
};

/** a_ij b_ij */
export const tensorDoubleDotTensor: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o++, i += aStep, j += bStep) {
    let sum = 0;
    for (let c = 0; c < 9; c++) sum += a[i + c] * b[j + c];
    out[o] = sum;
  }
};

/** a_ij b_ij for a symmetric b. */
export const tensorDoubleDotSymmTensor: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o++, i += aStep, j += bStep) {
    const diagonal = a[i] * b[j] + a[i + 4] * b[j + 3] + a[i + 8] * b[j + 5];
    out[o] =
      diagonal + (a[i + 1] + a[i + 3]) * b[j + 1] + (a[i + 2] + a[i + 6]) * b[j + 2] + (a[i + 5] + a[i + 7]) * b[j + 4];
  }
};

/** a_ij b_ij where both are symmetric. */
export const symmTensorDoubleDotSymmTensor: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o++, i += aStep, j += bStep) {
    const diagonal = a[i] * b[j] + a[i + 3] * b[j + 3] + a[i + 5] * b[j + 5];
    out[o] = diagonal + 2 * (a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2] + a[i + 4] * b[j + 4]);
  }
};
