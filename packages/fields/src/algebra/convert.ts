import { pool } from "../pool.js";
import type { Shape } from "../shape.js";

/** Where each rank-two shape, by its width, stores xx xy xz yx yy yz zx zy zz. -1 stands for zero. */
export const cartesianLayout: Readonly<Record<number, readonly number[]>> = {
  1: [0, -1, -1, -1, 0, -1, -1, -1, 0],
  6: [0, 1, 2, 1, 3, 4, 2, 4, 5],
  9: [0, 1, 2, 3, 4, 5, 6, 7, 8],
};

/** Stores rank-two values in another rank-two shape. Narrowing assumes that they fit it. */
export function convertInto(out: Float64Array, to: Shape, data: Float64Array, from: Shape): Float64Array {
  const [outStep, step] = [to.width, from.width];
  for (let c = 0; c < outStep; c++) {
    const source = cartesianLayout[step][cartesianLayout[outStep].indexOf(c)];
    if (source < 0) for (let o = c; o < out.length; o += outStep) out[o] = 0;
    else for (let o = c, i = source; o < out.length; o += outStep, i += step) out[o] = data[i];
  }
  return out;
}

/** The values in a shape at least as wide: the same array if the shapes agree, else a temporary. */
export function widened(data: Float64Array, from: Shape, to: Shape): Float64Array {
  if (from.width === to.width) return data;
  return convertInto(pool.take((data.length / from.width) * to.width), to, data, from);
}
