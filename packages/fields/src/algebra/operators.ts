import { SpumeError } from "@spume/dictionary";
import type { Dimensions } from "../dimensions/dimensions.js";
import { pool } from "../pool.js";
import type { Operand, Quantity } from "../quantity.js";
import { Shape } from "../shape.js";
import * as components from "./component-kernels.js";
import type { Kernel } from "./component-kernels.js";
import { widened } from "./convert.js";
import { allocate, checkDimensions, checkDomains, refuse, resultLike, stepOf, termOf, type Term } from "./operands.js";
import * as products from "./product-kernels.js";

/** The result's shape, and the kernel that makes it. */
type Plan = readonly [Shape, Kernel];

/** An operation on two operands. */
export interface Operator {
  /** Completes "Cannot ... a and b". */
  readonly action: string;
  /** Which shapes it takes, for messages. */
  readonly takes: string;
  name(a: string, b: string): string;
  dimensions(a: Term, b: Term, action: string): Dimensions;
  plan(a: Shape, b: Shape): Plan | undefined;
}

const { scalar, vector, sphericalTensor, symmTensor, tensor } = Shape;

function swapped(kernel: Kernel): Kernel {
  return (out, a, aStep, b, bStep, width) => kernel(out, b, bStep, a, aStep, width);
}

/** The general case for tensors of mixed kinds: the kernel runs on operands widened to `common`. */
function throughWider(kernel: Kernel, left: Shape, right: Shape, common: Shape, result: Shape): Plan {
  const general: Kernel = (out, a, aStep, b, bStep, width) => {
    pool.scope(() => {
      const [wideA, wideB] = [widened(a, left, common), widened(b, right, common)];
      kernel(out, wideA, aStep && common.width, wideB, bStep && common.width, width);
    });
  };
  return [result, general];
}

function sumPlan(kernel: Kernel): Operator["plan"] {
  return (a, b) => {
    if (a.equals(b)) return [a, kernel];
    if (a.rank !== 2 || b.rank !== 2) return undefined;
    const wider = a.width > b.width ? a : b;
    return throughWider(kernel, a, b, wider, wider);
  };
}

function sameDimensions(a: Term, b: Term, action: string): Dimensions {
  checkDimensions(action, a, b);
  return a.dimensions;
}

const productDimensions = (a: Term, b: Term): Dimensions => a.dimensions.times(b.dimensions);
const quotientDimensions = (a: Term, b: Term): Dimensions => a.dimensions.dividedBy(b.dimensions);
const scalarTimes = swapped(components.timesScalar);
const sameRank = "values of one shape, or two tensors of any kind";

/** a + b */
export const plus: Operator = {
  action: "add",
  takes: sameRank,
  name: (a, b) => `(${a}+${b})`,
  dimensions: sameDimensions,
  plan: sumPlan(components.add),
};

/** a - b */
export const minus: Operator = {
  action: "subtract",
  takes: sameRank,
  name: (a, b) => `(${a}-${b})`,
  dimensions: sameDimensions,
  plan: sumPlan(components.subtract),
};

/** Scaling, or the outer product. */
export const times: Operator = {
  action: "multiply",
  takes: "a scalar and anything, or two vectors; for an inner product use dot",
  name: (a, b) => `(${a}*${b})`,
  dimensions: productDimensions,
  plan(a, b) {
    if (b === scalar) return [a, components.timesScalar];
    if (a === scalar) return [b, scalarTimes];
    return a === vector && b === vector ? [tensor, products.vectorTimesVector] : undefined;
  },
};

/** Division by a scalar. It is named with `|`, because a keyword cannot hold `/`. */
export const dividedBy: Operator = {
  action: "divide",
  takes: "a scalar divisor; see also cmptDivide and inv",
  name: (a, b) => `(${a}|${b})`,
  dimensions: quotientDimensions,
  plan: (a, b) => (b === scalar ? [a, components.overScalar] : undefined),
};

const innerWithVector = new Map<Shape, readonly [vectorOnLeft: Kernel, vectorOnRight: Kernel]>([
  [sphericalTensor, [components.timesScalar, scalarTimes]],
  [symmTensor, [swapped(products.symmTensorDotVector), products.symmTensorDotVector]],
  [tensor, [products.vectorDotTensor, products.tensorDotVector]],
]);

/** The inner product. */
export const dot: Operator = {
  action: "take the inner product of",
  takes: "vectors and tensors; to scale, use times",
  name: (a, b) => `(${a}&${b})`,
  dimensions: productDimensions,
  plan(a, b) {
    if (a === vector && b === vector) return [scalar, products.vectorDotVector];
    if (a === vector || b === vector) {
      const kernel = a === vector ? innerWithVector.get(b)?.[0] : innerWithVector.get(a)?.[1];
      return kernel && [vector, kernel];
    }
    if (a.rank !== 2 || b.rank !== 2) return undefined;
    if (b === sphericalTensor) return [a, components.timesScalar];
    if (a === sphericalTensor) return [b, scalarTimes];
    return throughWider(products.tensorDotTensor, a, b, tensor, tensor);
  },
};

/** The double inner product. */
export const doubleDot: Operator = {
  action: "take the double inner product of",
  takes: "two tensors of any kind",
  name: (a, b) => `(${a}&&${b})`,
  dimensions: productDimensions,
  plan(a, b) {
    if (a.rank !== 2 || b.rank !== 2) return undefined;
    if (a === tensor && b === symmTensor) return [scalar, products.tensorDoubleDotSymmTensor];
    if (a === symmTensor && b === tensor) return [scalar, swapped(products.tensorDoubleDotSymmTensor)];
    if (a === tensor || b === tensor) return throughWider(products.tensorDoubleDotTensor, a, b, tensor, scalar);
    return throughWider(products.symmTensorDoubleDotSymmTensor, a, b, symmTensor, scalar);
  },
};

/** The cross product. */
export const cross: Operator = {
  action: "take the cross product of",
  takes: "two vectors",
  name: (a, b) => `(${a}^${b})`,
  dimensions: productDimensions,
  plan: (a, b) => (a === vector && b === vector ? [vector, products.vectorCrossVector] : undefined),
};

function componentWise(name: string, kernel: Kernel, dimensions: Operator["dimensions"]): Operator {
  return {
    action: `take ${name} of`,
    takes: "values of one shape",
    name: (a, b) => `${name}(${a},${b})`,
    dimensions,
    plan: (a, b) => (a.equals(b) ? [a, kernel] : undefined),
  };
}

/** Operations on matching components. */
export const componentOperators = {
  min: componentWise("min", components.lesser, sameDimensions),
  max: componentWise("max", components.greater, sameDimensions),
  multiply: componentWise("cmptMultiply", components.multiply, productDimensions),
  divide: componentWise("cmptDivide", components.divide, quotientDimensions),
};

/** Checks shapes, domains and dimensions once, then runs a kernel. The result is a field if either operand is. */
export function combine(operator: Operator, left: Operand, right: Operand): never {
  const { action } = operator;
  const [a, b] = [termOf(left), termOf(right)];
  const [shape, kernel] =
    operator.plan(a.shape, b.shape) ?? refuse("shape-mismatch", action, a, b, `this takes ${operator.takes}`);
  checkDomains(action, a, b);
  const dimensions = operator.dimensions(a, b, action);
  const like = (typeof left === "number" || (a.size === undefined && b.size !== undefined) ? right : left) as Quantity;
  const out = allocate(like, shape);
  kernel(out, a.data, stepOf(a), b.data, stepOf(b), shape.width);
  return resultLike(like, operator.name(a.name, b.name), shape, dimensions, out);
}

/** -a */
export function negate(quantity: Quantity): never {
  const { shape, data } = quantity;
  const out = allocate(quantity, shape);
  for (let i = 0; i < out.length; i++) out[i] = -data[i];
  return resultLike(quantity, `-${quantity.name}`, shape, quantity.dimensions, out);
}

/** The position of a component that is given by position or by name. */
export function componentIndex({ name, shape }: Term, which: number | string): number {
  const index = typeof which === "number" ? which : shape.components.indexOf(which);
  if (Number.isInteger(index) && index >= 0 && index < shape.width) return index;
  const fix = shape.bare ? "Its only component is 0." : `Its components, from 0, are ${shape.components.join(" ")}.`;
  throw new SpumeError({
    code: "unknown-component",
    message: `The ${shape.name} ${name} has no component ${which}.`,
    fix,
  });
}

/** One component, as a scalar. */
export function component(quantity: Quantity, which: number | string): never {
  const { data } = quantity;
  const { width } = quantity.shape;
  const first = componentIndex(quantity, which);
  const out = allocate(quantity, scalar);
  for (let o = 0, i = first; o < out.length; o++, i += width) out[o] = data[i];
  return resultLike(quantity, `${quantity.name}.component(${first})`, scalar, quantity.dimensions, out);
}
