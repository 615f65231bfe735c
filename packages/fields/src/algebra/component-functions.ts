import type { FieldOfEither, Like, Operand, Quantity, ShapeOf } from "../quantity.js";
import { Shape } from "../shape.js";
import { clipInto } from "./in-place.js";
import { allocate, checkShape, resultLike, termOf } from "./operands.js";
import { combine, componentOperators } from "./operators.js";
import { symmTensorDoubleDotSymmTensor } from "./product-kernels.js";

type Square<S extends string> = string extends S ? string : S extends "vector" ? "symmTensor" : S;

/** How often each stored component occurs in the whole value, which is its weight in a magnitude. */
export function multiplicities(shape: Shape): readonly number[] {
  if (shape === Shape.symmTensor) return [1, 2, 2, 1, 2, 1];
  return shape.components.map(() => (shape === Shape.sphericalTensor ? 3 : 1));
}

function squaredMagnitudes(quantity: Quantity): Float64Array {
  const { shape, data } = quantity;
  const out = allocate(quantity, Shape.scalar);
  if (shape === Shape.vector) {
    for (let o = 0, i = 0; o < out.length; o++, i += 3) {
      out[o] = data[i] * data[i] + data[i + 1] * data[i + 1] + data[i + 2] * data[i + 2];
    }
    return out;
  }
  if (shape === Shape.symmTensor) {
    symmTensorDoubleDotSymmTensor(out, data, 6, data, 6, 1);
    return out;
  }
  const weights = new Float64Array(multiplicities(shape));
  for (let o = 0, i = 0; o < out.length; o++) {
    let sum = 0;
    for (let c = 0; c < weights.length; c++, i++) sum += weights[c] * data[i] * data[i];
    out[o] = sum;
  }
  return out;
}

function absoluteValues(quantity: Quantity): Float64Array {
  const { data } = quantity;
  const out = allocate(quantity, quantity.shape);
  for (let i = 0; i < out.length; i++) out[i] = Math.abs(data[i]);
  return out;
}

function magnitudes(quantity: Quantity): Float64Array {
  if (quantity.shape.bare) return absoluteValues(quantity);
  const out = squaredMagnitudes(quantity);
  for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(out[i]);
  return out;
}

/** The magnitude of any shape; for a tensor, the Frobenius norm. */
export function mag<Q extends Quantity>(quantity: Q): Like<Q, "scalar"> {
  return resultLike(quantity, `mag(${quantity.name})`, Shape.scalar, quantity.dimensions, magnitudes(quantity));
}

/** The square of the magnitude. */
export function magSqr<Q extends Quantity>(quantity: Q): Like<Q, "scalar"> {
  const { name, dimensions } = quantity;
  return resultLike(quantity, `magSqr(${name})`, Shape.scalar, dimensions.pow(2), squaredMagnitudes(quantity));
}

/** The square of a scalar, or the outer product of a vector with itself. */
export function sqr<Q extends Quantity>(quantity: Q): Like<Q, Square<ShapeOf<Q>>> {
  const { name, shape, dimensions, data } = quantity;
  checkShape("sqr", quantity, shape === Shape.scalar || shape === Shape.vector, "a scalar or a vector");
  const result = shape === Shape.scalar ? Shape.scalar : Shape.symmTensor;
  const out = allocate(quantity, result);
  if (shape === Shape.scalar) {
    for (let i = 0; i < out.length; i++) out[i] = data[i] * data[i];
  } else {
    for (let o = 0, i = 0; o < out.length; i += 3) {
      for (let row = 0; row < 3; row++) {
        for (let column = row; column < 3; column++) out[o++] = data[i + row] * data[i + column];
      }
    }
  }
  return resultLike(quantity, `sqr(${name})`, result, dimensions.pow(2), out);
}

/** The lesser of each pair of components. For the least value of one field, see `minMax`. */
export function min<A extends Quantity, B extends Operand>(a: A, b: B): Like<FieldOfEither<A, B>, ShapeOf<A>> {
  return combine(componentOperators.min, a, b);
}

/** The greater of each pair of components. For the greatest value of one field, see `minMax`. */
export function max<A extends Quantity, B extends Operand>(a: A, b: B): Like<FieldOfEither<A, B>, ShapeOf<A>> {
  return combine(componentOperators.max, a, b);
}

/** A copy with each component held between two bounds. A scalar bound applies to every component. */
export function clip(value: number, lower: number, upper: number): number;
export function clip<Q extends Quantity>(quantity: Q, lower: Operand, upper: Operand): Like<Q, ShapeOf<Q>>;
export function clip(operand: Operand, lower: Operand, upper: Operand): unknown {
  const term = termOf(operand);
  const out = allocate(term, term.shape);
  clipInto(out, term, termOf(lower), termOf(upper));
  if (typeof operand === "number") return out[0];
  return resultLike(operand, `clip(${term.name})`, term.shape, term.dimensions, out);
}

/** The product of each pair of components. */
export function cmptMultiply<A extends Quantity, B extends Quantity>(
  a: A,
  b: B,
): Like<FieldOfEither<A, B>, ShapeOf<A>> {
  return combine(componentOperators.multiply, a, b);
}

/** The quotient of each pair of components. */
export function cmptDivide<A extends Quantity, B extends Quantity>(a: A, b: B): Like<FieldOfEither<A, B>, ShapeOf<A>> {
  return combine(componentOperators.divide, a, b);
}

/** The absolute value of each component. */
export function cmptMag<Q extends Quantity>(quantity: Q): Like<Q, ShapeOf<Q>> {
  const { name, shape, dimensions } = quantity;
  return resultLike(quantity, `cmptMag(${name})`, shape, dimensions, absoluteValues(quantity));
}

type AcrossComponents = <Q extends Quantity>(quantity: Q) => Like<Q, "scalar">;

function acrossComponents(
  name: string,
  loop: (out: Float64Array, data: Float64Array, width: number) => void,
): AcrossComponents {
  return (quantity) => {
    const out = allocate(quantity, Shape.scalar);
    loop(out, quantity.data, quantity.shape.width);
    return resultLike(quantity, `${name}(${quantity.name})`, Shape.scalar, quantity.dimensions, out);
  };
}

/** The mean of each value's stored components. */
export const cmptAv = acrossComponents("cmptAv", (out, data, width) => {
  for (let o = 0, i = 0; o < out.length; o++) {
    let sum = 0;
    for (let c = 0; c < width; c++) sum += data[i++];
    out[o] = sum / width;
  }
});

/** The least of each value's stored components. */
export const cmptMin = acrossComponents("cmptMin", (out, data, width) => {
  for (let o = 0, i = 0; o < out.length; o++) {
    let least = Infinity;
    for (let c = 0; c < width; c++) least = Math.min(least, data[i++]);
    out[o] = least;
  }
});

/** The greatest of each value's stored components. */
export const cmptMax = acrossComponents("cmptMax", (out, data, width) => {
  for (let o = 0, i = 0; o < out.length; o++) {
    let greatest = -Infinity;
    for (let c = 0; c < width; c++) greatest = Math.max(greatest, data[i++]);
    out[o] = greatest;
  }
});
