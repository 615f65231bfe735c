import { Dimensions } from "../dimensions/dimensions.js";
import type { FieldOfEither, Like, Operand, Quantity } from "../quantity.js";
import { Shape } from "../shape.js";
import type { Kernel } from "./component-kernels.js";
import { allocate, checkDimensionless, checkDimensions, checkShape, resultLike, termOf } from "./operands.js";
import { combine, type Operator } from "./operators.js";

/** A function of a number, a dimensioned scalar or a scalar field, which gives back the same kind. */
interface ScalarFunction {
  (value: number): number;
  <Q extends Quantity>(quantity: Q): Like<Q, "scalar">;
}

/** The power to which a function raises dimensions, or that it takes only dimensionless values. */
type DimensionRule = number | "dimensionless";

// Each function has a loop of its own, because a shared loop would call a function for every element.
function scalarFunction(
  name: string,
  rule: DimensionRule,
  loop: (out: Float64Array, x: Float64Array) => void,
): ScalarFunction {
  return ((operand: Operand): unknown => {
    const term = termOf(operand);
    checkShape(name, term, term.shape === Shape.scalar, "a scalar");
    if (rule === "dimensionless") checkDimensionless(`take ${name} of`, term);
    const out = allocate(term, Shape.scalar);
    loop(out, term.data);
    if (typeof operand === "number") return out[0];
    const dimensions = rule === "dimensionless" ? Dimensions.none : term.dimensions.pow(rule);
    return resultLike(operand, `${name}(${term.name})`, Shape.scalar, dimensions, out);
  }) as ScalarFunction;
}

/** The square root. */
export const sqrt = scalarFunction("sqrt", 1 / 2, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(x[i]);
});

/** The cube root. */
export const cbrt = scalarFunction("cbrt", 1 / 3, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.cbrt(x[i]);
});

/** 1 where x >= 0, else -1. */
export const sign = scalarFunction("sign", 0, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = x[i] >= 0 ? 1 : -1;
});

/** 1 where x > 0, else 0. */
export const pos = scalarFunction("pos", 0, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = x[i] > 0 ? 1 : 0;
});

/** 1 where x >= 0, else 0. */
export const pos0 = scalarFunction("pos0", 0, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = x[i] >= 0 ? 1 : 0;
});

/** 1 where x < 0, else 0. */
export const neg = scalarFunction("neg", 0, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = x[i] < 0 ? 1 : 0;
});

/** 1 where x <= 0, else 0. */
export const neg0 = scalarFunction("neg0", 0, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = x[i] <= 0 ? 1 : 0;
});

/** x where it is positive, else 0. */
export const posPart = scalarFunction("posPart", 1, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.max(x[i], 0);
});

/** x where it is negative, else 0. */
export const negPart = scalarFunction("negPart", 1, (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.min(x[i], 0);
});

/** The exponential of a dimensionless scalar. */
export const exp = scalarFunction("exp", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.exp(x[i]);
});

/** The natural logarithm of a dimensionless scalar. */
export const log = scalarFunction("log", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.log(x[i]);
});

/** The common logarithm of a dimensionless scalar. */
export const log10 = scalarFunction("log10", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.log10(x[i]);
});

/** The sine of a dimensionless scalar. */
export const sin = scalarFunction("sin", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.sin(x[i]);
});

/** The cosine of a dimensionless scalar. */
export const cos = scalarFunction("cos", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.cos(x[i]);
});

/** The tangent of a dimensionless scalar. */
export const tan = scalarFunction("tan", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.tan(x[i]);
});

/** The inverse sine of a dimensionless scalar. */
export const asin = scalarFunction("asin", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.asin(x[i]);
});

/** The inverse cosine of a dimensionless scalar. */
export const acos = scalarFunction("acos", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.acos(x[i]);
});

/** The inverse tangent of a dimensionless scalar. */
export const atan = scalarFunction("atan", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.atan(x[i]);
});

/** The hyperbolic sine of a dimensionless scalar. */
export const sinh = scalarFunction("sinh", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.sinh(x[i]);
});

/** The hyperbolic cosine of a dimensionless scalar. */
export const cosh = scalarFunction("cosh", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.cosh(x[i]);
});

/** The hyperbolic tangent of a dimensionless scalar. */
export const tanh = scalarFunction("tanh", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.tanh(x[i]);
});

/** The inverse hyperbolic sine of a dimensionless scalar. */
export const asinh = scalarFunction("asinh", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.asinh(x[i]);
});

/** The inverse hyperbolic cosine of a dimensionless scalar. */
export const acosh = scalarFunction("acosh", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.acosh(x[i]);
});

/** The inverse hyperbolic tangent of a dimensionless scalar. */
export const atanh = scalarFunction("atanh", "dimensionless", (out, x) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.atanh(x[i]);
});

const raise: Kernel = (out, a, aStep, b, bStep) => {
  // Math.pow is slow, and the cube and fourth power are common in turbulence models.
  if (bStep === 0 && b[0] === 3) for (let i = 0; i < out.length; i++) out[i] = a[i] * a[i] * a[i];
  else if (bStep === 0 && b[0] === 4) for (let i = 0; i < out.length; i++) out[i] = a[i] * a[i] * (a[i] * a[i]);
  else for (let o = 0, i = 0, j = 0; o < out.length; o++, i += aStep, j += bStep) out[o] = a[i] ** b[j];
};

const angle: Kernel = (out, a, aStep, b, bStep) => {
  for (let o = 0, i = 0, j = 0; o < out.length; o++, i += aStep, j += bStep) out[o] = Math.atan2(a[i], b[j]);
};

function ofTwoScalars(name: string, kernel: Kernel, dimensions: Operator["dimensions"]): Operator {
  return {
    action: `take ${name} of`,
    takes: "two scalars",
    name: (a, b) => `${name}(${a},${b})`,
    dimensions,
    plan: (a, b) => (a === Shape.scalar && b === Shape.scalar ? [a, kernel] : undefined),
  };
}

const power = ofTwoScalars("pow", raise, (base, exponent) => {
  checkDimensionless("raise to the power", exponent);
  if (exponent.size === undefined) return base.dimensions.pow(exponent.data[0]);
  checkDimensionless("take varying powers of", base);
  return Dimensions.none;
});

const angleOf = ofTwoScalars("atan2", angle, (y, x, action) => {
  checkDimensions(action, y, x);
  return Dimensions.none;
});

/** A scalar to a dimensionless power. If the power is a field, the base must be dimensionless too. */
export function pow<A extends Quantity, B extends Operand>(base: A, exponent: B): Like<FieldOfEither<A, B>, "scalar"> {
  return combine(power, base, exponent);
}

/** The angle of the point (x, y), in radians. */
export function atan2<A extends Quantity, B extends Operand>(y: A, x: B): Like<FieldOfEither<A, B>, "scalar"> {
  return combine(angleOf, y, x);
}
