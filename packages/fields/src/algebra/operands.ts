import { SpumeError } from "@spume/dictionary";
import { Dimensions } from "../dimensions/dimensions.js";
import { pool } from "../pool.js";
import type { Operand, Parts, Quantity } from "../quantity.js";
import { Shape } from "../shape.js";

/** An operand as a kernel's caller sees it. Without a size it is one value for all elements. */
export interface Term extends Parts {
  readonly size?: number;
  readonly domain?: unknown;
}

const longestName = 1000;

/** A number as it appears in the name of a result: to six digits. */
export function nameOfNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

/** Makes a plain number a dimensionless scalar. */
export function termOf(operand: Operand): Term {
  if (typeof operand !== "number") return operand;
  const data = new Float64Array(1);
  data[0] = operand;
  return { name: nameOfNumber(operand), shape: Shape.scalar, dimensions: Dimensions.none, data };
}

/** How far a kernel moves through an operand for each element. */
export function stepOf(term: Term): number {
  return term.size === undefined ? 0 : term.shape.width;
}

/** `U (vector, m/s)`, for messages. */
export function describe({ name, shape, dimensions }: Term): string {
  return `${name} (${shape.name}, ${dimensions.describe()})`;
}

/** Refuses an operation on two operands. `action` completes "Cannot ...". */
export function refuse(code: string, action: string, a: Term, b: Term, cause: string, fix?: string): never {
  throw new SpumeError({ code, message: `Cannot ${action} ${describe(a)} and ${describe(b)}: ${cause}.`, fix });
}

/** Two fields must lie on the same thing. */
export function checkDomains(action: string, a: Term, b: Term): void {
  if (a.size === undefined || b.size === undefined) return;
  if (a.size !== b.size) refuse("size-mismatch", action, a, b, `their sizes are ${a.size} and ${b.size}`);
  if (a.domain !== b.domain) {
    const fix = "Bring both onto the same cells or faces, or take slice(0) of each to treat them as plain lists.";
    refuse("domain-mismatch", action, a, b, "they lie on different domains", fix);
  }
}

/** Two operands must have the same dimensions. */
export function checkDimensions(action: string, a: Term, b: Term): void {
  if (a.dimensions.equals(b.dimensions)) return;
  const fix =
    b.size === undefined && b.dimensions.equals(Dimensions.none)
      ? `A plain number is dimensionless. Give it units: Dimensioned.scalar(${b.data[0]}, "${a.dimensions.describe()}").`
      : `They differ by a factor of ${a.dimensions.dividedBy(b.dimensions).describe()}.`;
  refuse("dimension-mismatch", action, a, b, "their dimensions differ", fix);
}

/** The argument of a transcendental function, or a factor applied in place, must be dimensionless. */
export function checkDimensionless(action: string, term: Term, fix = "Divide it by a reference value first."): void {
  if (term.dimensions.equals(Dimensions.none)) return;
  const message = `Cannot ${action} ${describe(term)}: it is not dimensionless.`;
  throw new SpumeError({ code: "dimension-mismatch", message, fix });
}

/** A function's argument must be of a shape that the function is defined for. */
export function checkShape(functionName: string, term: Term, holds: boolean, wanted: string): void {
  if (holds) return;
  const message = `Cannot take ${functionName} of ${describe(term)}: it needs ${wanted}.`;
  throw new SpumeError({ code: "shape-mismatch", message });
}

/** Room for a result: pooled for a field, and its own for a single value. */
export function allocate(like: Term, shape: Shape): Float64Array {
  return like.size === undefined ? new Float64Array(shape.width) : pool.take(like.size * shape.width);
}

/** A result of the same kind as `like`. Its type is the caller's promise, made in the caller's signature. */
export function resultLike(
  like: Quantity,
  name: string,
  shape: Shape,
  dimensions: Dimensions,
  data: Float64Array,
): never {
  // A loop such as x = x.times(x) would otherwise double the name each time.
  return like.derive({ name: name.length > longestName ? "(...)" : name, shape, dimensions, data }) as never;
}
