import { SpumeError } from "@spume/dictionary";
import { Shape } from "../shape.js";
import { cartesianLayout } from "./convert.js";
import { tensorDotVector } from "./product-kernels.js";

const turnedOnce = new Float64Array(9);

/** R_ik T_kl R_jl, for a full or a symmetric tensor. */
function rotateTensors(
  shape: Shape,
  data: Float64Array,
  rotation: Float64Array,
  step: number,
  out: Float64Array,
): void {
  const { width, axes } = shape;
  const layout = cartesianLayout[width];
  for (let i = 0, r = 0; i < data.length; i += width, r += step) {
    for (let column = 0; column < 3; column++) {
      const x = data[i + layout[column]];
      const y = data[i + layout[3 + column]];
      const z = data[i + layout[6 + column]];
      for (let row = 0; row < 9; row += 3) {
        turnedOnce[row + column] = rotation[r + row] * x + rotation[r + row + 1] * y + rotation[r + row + 2] * z;
      }
    }
    for (let c = 0; c < width; c++) {
      const row = 3 * axes[c][0];
      const at = r + 3 * axes[c][1];
      out[i + c] =
        turnedOnce[row] * rotation[at] +
        turnedOnce[row + 1] * rotation[at + 1] +
        turnedOnce[row + 2] * rotation[at + 2];
    }
  }
}

/** Turns values by one rotation tensor, or by one for each value. In place without `out`. */
export function rotate(shape: Shape, data: Float64Array, rotation: Float64Array, out: Float64Array = data): void {
  const size = data.length / shape.width;
  if (
    !Number.isInteger(size) ||
    out.length !== data.length ||
    (rotation.length !== 9 && rotation.length !== 9 * size)
  ) {
    throw new SpumeError({
      code: "size-mismatch",
      message: `Cannot rotate ${size} ${shape.name} values into ${out.length / shape.width} with ${rotation.length / 9} rotations.`,
      fix: "Give one rotation tensor or one for each value, and a result as long as the data.",
    });
  }
  const step = rotation.length === 9 ? 0 : 9;
  if (shape === Shape.vector) tensorDotVector(out, rotation, step, data, 3, 3);
  else if (shape.axes[0].length === 2) rotateTensors(shape, data, rotation, step, out);
  else if (out !== data) out.set(data);
}
