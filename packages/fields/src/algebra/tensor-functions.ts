import { pool } from "../pool.js";
import type { Like, Quantity, ShapeOf } from "../quantity.js";
import { Shape } from "../shape.js";
import { convertInto, widened } from "./convert.js";
import { allocate, checkShape, resultLike } from "./operands.js";
import * as kernels from "./tensor-kernels.js";

type Loop = (out: Float64Array, data: Float64Array, shape: Shape) => void;
type Giving<R extends string> = <Q extends Quantity>(quantity: Q) => Like<Q, R>;
type KeepingShape = <Q extends Quantity>(quantity: Q) => Like<Q, ShapeOf<Q>>;

const { scalar, sphericalTensor, symmTensor, tensor } = Shape;

/** A function of any kind of tensor. `power` is that of the dimensions. */
function tensorFunction(
  name: string,
  result: Shape | "same",
  power: number,
  loop: Loop,
): (quantity: Quantity) => never {
  return (quantity) => {
    checkShape(name, quantity, quantity.shape.rank === 2, "a tensor, symmTensor or sphericalTensor");
    const shape = result === "same" ? quantity.shape : result;
    const out = allocate(quantity, shape);
    loop(out, quantity.data, quantity.shape);
    return resultLike(quantity, `${name}(${quantity.name})`, shape, quantity.dimensions.pow(power), out);
  };
}

/** Runs a kernel for full tensors on any kind. */
function widening(kernel: (out: Float64Array, data: Float64Array) => void): Loop {
  return (out, data, shape) => pool.scope(() => kernel(out, widened(data, shape, tensor)));
}

/** The same, for a kernel whose result is as symmetric as its argument and so goes back into that shape. */
function wideningAndBack(kernel: (out: Float64Array, data: Float64Array) => void): Loop {
  return (out, data, shape) => {
    if (shape === tensor) return kernel(out, data);
    pool.scope(() => {
      const wide = widened(data, shape, tensor);
      const result = pool.take(wide.length);
      kernel(result, wide);
      convertInto(out, shape, result, tensor);
    });
  };
}

/** T_ji, named `T(...)` as in OpenFOAM. */
export const transpose: KeepingShape = tensorFunction("T", "same", 1, wideningAndBack(kernels.transposed));

/** The symmetric part, (T + Tᵀ) / 2. */
export const symm: Giving<"symmTensor"> = tensorFunction(
  "symm",
  symmTensor,
  1,
  widening((out, data) => kernels.plusTransposed(out, data, 0.5)),
);

/** T + Tᵀ */
export const twoSymm: Giving<"symmTensor"> = tensorFunction(
  "twoSymm",
  symmTensor,
  1,
  widening((out, data) => kernels.plusTransposed(out, data, 1)),
);

/** The antisymmetric part, (T - Tᵀ) / 2. */
export const skew: Giving<"tensor"> = tensorFunction("skew", tensor, 1, widening(kernels.skewPart));

/** The deviatoric part, T - tr(T) I / 3. */
export const dev: KeepingShape = tensorFunction("dev", "same", 1, (out, data, { width }) =>
  kernels.lessTrace(out, data, width, 1 / 3),
);

/** T - 2 tr(T) I / 3 */
export const dev2: KeepingShape = tensorFunction("dev2", "same", 1, (out, data, { width }) =>
  kernels.lessTrace(out, data, width, 2 / 3),
);

/** The spherical part, tr(T) I / 3. */
export const sph: Giving<"sphericalTensor"> = tensorFunction("sph", sphericalTensor, 1, (out, data, { width }) =>
  kernels.trace(out, data, width, 1 / 3),
);

/** The trace. */
export const tr: Giving<"scalar"> = tensorFunction("tr", scalar, 1, (out, data, { width }) =>
  kernels.trace(out, data, width, 1),
);

/** The determinant. */
export const det: Giving<"scalar"> = tensorFunction("det", scalar, 3, widening(kernels.determinants));

/** The tensor of cofactors. */
export const cof: KeepingShape = tensorFunction("cof", "same", 2, wideningAndBack(kernels.cofactors));

/** The inverse. An axis whose row and column vanish, as in a 2-D case, is left out and stays zero. */
export const inv: KeepingShape = tensorFunction("inv", "same", -1, wideningAndBack(kernels.inverses));
