import { SpumeError } from "@spume/dictionary";
import { Shape } from "../shape.js";
import { repeat, timesScalar, type Kernel } from "./component-kernels.js";
import { widened } from "./convert.js";
import { checkDimensionless, checkDimensions, checkDomains, refuse, stepOf, type Term } from "./operands.js";

/** A value's components. One number stands for all of them. */
export function componentsOf(shape: Shape, value: number | ArrayLike<number>): ArrayLike<number> {
  if (typeof value === "number") return new Array<number>(shape.width).fill(value);
  if (value.length === shape.width) return value;
  const message = `A ${shape.name} has ${shape.width} component${shape.width > 1 ? "s" : ""}, not ${value.length}.`;
  throw new SpumeError({ code: "shape-mismatch", message });
}

/** The source's values, copied if they are a shifted view of the target's, which a loop would overwrite before reading. */
function apartFrom(target: Float64Array, source: Float64Array): Float64Array {
  if (source.buffer !== target.buffer) return source;
  const shift = source.byteOffset - target.byteOffset;
  const aligned = shift === 0 && source.length === target.length;
  return aligned || shift >= target.byteLength || -shift >= source.byteLength ? source : source.slice();
}

/** The source's values in the target's shape. */
function fitted(action: string, target: Term, source: Term): Float64Array {
  const [to, from] = [target.shape, source.shape];
  if (!to.equals(from) && !(to.rank === 2 && from.rank === 2 && from.width < to.width)) {
    refuse("shape-mismatch", action, target, source, `a ${to.name} cannot hold the result`);
  }
  checkDomains(action, target, source);
  return apartFrom(target.data, widened(source.data, from, to));
}

/** target = kernel(target, source), for operands of the same dimensions. */
export function update(action: string, kernel: Kernel, target: Term, source: Term): void {
  const { data, shape } = target;
  const values = fitted(action, target, source);
  checkDimensions(action, target, source);
  kernel(data, data, shape.width, values, stepOf(source) && shape.width, shape.width);
}

/** target = source */
export function assign(target: Term, source: Term): void {
  const values = fitted("equate", target, source);
  checkDimensions("equate", target, source);
  if (source.size === undefined) repeat(target.data, values);
  else target.data.set(values);
}

/** target = source factor, with no check of dimensions. */
export function assignScaled(target: Term, source: Term, factor: Term): void {
  if (factor.shape !== Shape.scalar) refuse("shape-mismatch", "multiply", source, factor, "the factor is not a scalar");
  checkDomains("multiply", target, factor);
  const { data, shape } = target;
  const values = fitted("equate", target, source);
  timesScalar(data, values, stepOf(source) && shape.width, apartFrom(data, factor.data), stepOf(factor), shape.width);
}

/** target = target factor */
export function scale(target: Term, factor: Term): void {
  checkDimensionless(`scale ${target.name} in place by`, factor, "A field keeps its dimensions. Use times instead.");
  assignScaled(target, target, factor);
}

/** Writes the source into `out` in one pass, with each component held between two bounds. A scalar bounds them all. */
export function clipInto(out: Float64Array, source: Term, lower: Term, upper: Term): void {
  const { data, shape } = source;
  for (const bound of [lower, upper]) {
    if (bound.shape !== Shape.scalar && !bound.shape.equals(shape)) {
      refuse("shape-mismatch", "clip", source, bound, "a bound is a scalar or has the shape of what it bounds");
    }
    if (source.size === undefined && bound.size !== undefined) {
      refuse("size-mismatch", "clip", source, bound, "a field cannot bound a single value");
    }
    checkDomains("clip", source, bound);
    checkDimensions("clip", source, bound);
  }
  const [lows, highs] = [apartFrom(out, lower.data), apartFrom(out, upper.data)];
  const [lowStep, highStep, { width }] = [stepOf(lower), stepOf(upper), shape];
  const [lowNext, highNext] = [Number(lower.shape.width > 1), Number(upper.shape.width > 1)];
  for (let o = 0, i = 0, j = 0; o < out.length; o += width, i += lowStep, j += highStep) {
    for (let c = 0; c < width; c++) {
      const low = lows[i + c * lowNext];
      const high = highs[j + c * highNext];
      if (low > high) refuse("bad-bounds", "clip between", lower, upper, `the lower bound ${low} is above ${high}`);
      const value = data[o + c];
      out[o + c] = value < low ? low : value > high ? high : value;
    }
  }
}
