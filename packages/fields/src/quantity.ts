import type { Dimensions } from "./dimensions/dimensions.js";
import type { Shape } from "./shape.js";

/** What a result is made from. */
export interface Parts<S extends string = string> {
  readonly name: string;
  readonly shape: Shape<S>;
  readonly dimensions: Dimensions;
  readonly data: Float64Array;
}

/** A function from shape to class, at the level of types: `field` is written in terms of `this["shape"]`. */
export interface Kind {
  readonly shape: string;
  readonly field: unknown;
}

/** The same kind of thing as `Q` (a Field, one of its subclasses, or a Dimensioned), with the shape `R`. */
export type Like<Q extends { readonly kind: Kind }, R extends string> = (Q["kind"] & { readonly shape: R })["field"];

/** A Field or a Dimensioned. */
export interface Quantity<out S extends string = string> extends Parts<S> {
  readonly kind: Kind;
  /** A field's number of values. A Dimensioned has none, and goes with a field of any size. */
  readonly size?: number;
  readonly domain?: unknown;
  derive(parts: Parts): unknown;
}

/** What an operation takes. A plain number is a dimensionless scalar. */
export type Operand<S extends string = string> = Quantity<S> | number;

/** The name of a quantity's shape. */
export type ShapeOf<Q extends Quantity> = Q["shape"]["name"];

type RankTwo = "sphericalTensor" | "symmTensor" | "tensor";

/** The shape of a sum or difference. */
export type Sum<A extends string, B extends string> = string extends A | B
  ? string
  : A extends B
    ? A
    : A | B extends RankTwo
      ? "tensor" extends A | B
        ? "tensor"
        : "symmTensor"
      : never;

/** The shape of a scaling or an outer product. */
export type Outer<A extends string, B extends string> = A extends "scalar"
  ? B
  : B extends "scalar"
    ? A
    : string extends A | B
      ? string
      : A | B extends "vector"
        ? "tensor"
        : never;

/** The shape of an inner product. */
export type Inner<A extends string, B extends string> = string extends A | B
  ? string
  : A | B extends "vector"
    ? "scalar"
    : A | B extends "vector" | RankTwo
      ? "vector" extends A | B
        ? "vector"
        : A extends "sphericalTensor"
          ? B
          : B extends "sphericalTensor"
            ? A
            : "tensor"
      : never;

/** Which of two operands a result is like: the field, if only the second is one. */
export type FieldOfEither<A extends Quantity, B> = A extends { readonly size: number }
  ? A
  : B extends Quantity & { readonly size: number }
    ? B
    : A;
