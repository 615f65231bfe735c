import { componentsOf } from "./algebra/in-place.js";
import { nameOfNumber } from "./algebra/operands.js";
import * as operators from "./algebra/operators.js";
import { combine } from "./algebra/operators.js";
import { conversionOf, Dimensions, type Units } from "./dimensions/dimensions.js";
import type { Inner, Like, Operand, Outer, Parts, Quantity, ShapeOf, Sum } from "./quantity.js";
import { Shape } from "./shape.js";

interface DimensionedKind {
  readonly shape: string;
  readonly field: Dimensioned<this["shape"]>;
}

type Value<S extends string> = S extends "scalar" | "label"
  ? number
  : S extends "vector" | "sphericalTensor" | "symmTensor" | "tensor"
    ? number[]
    : number | number[];

/** One named value with dimensions, in SI units. Combined with a field, it gives a field of that kind. */
export class Dimensioned<out S extends string = string> {
  readonly name: string;
  readonly shape: Shape<S>;
  readonly dimensions: Dimensions;
  readonly data: Float64Array;
  /** Only a type: see `Like`. */
  declare readonly kind: DimensionedKind;

  private constructor({ name, shape, dimensions, data }: Parts<S>) {
    this.name = name;
    this.shape = shape;
    this.dimensions = dimensions;
    this.data = data;
  }

  /** A value in any units, converted to SI. Without a name it is called by its value. */
  static of<S extends string>(
    shape: Shape<S>,
    value: number | ArrayLike<number>,
    units: Units = Dimensions.none,
    name?: string,
  ): Dimensioned<S> {
    const { dimensions, factor } = conversionOf(units);
    const components = Array.from(componentsOf(shape, value), (component) => component * factor);
    name ??= shape.bare ? nameOfNumber(components[0]) : `(${components.map(nameOfNumber).join(",")})`;
    return new Dimensioned({ name, shape, dimensions, data: new Float64Array(components) });
  }

  /** A scalar in any units, converted to SI: `Dimensioned.scalar(2, "mm")`. */
  static scalar(value: number, units?: Units, name?: string): Dimensioned<"scalar"> {
    return Dimensioned.of(Shape.scalar, value, units, name);
  }

  /** Zero, named "0". */
  static zero<S extends string>(shape: Shape<S>, units?: Units): Dimensioned<S> {
    return Dimensioned.of(shape, 0, units, "0");
  }

  /** A number for a bare shape, else a copy of the components. */
  get value(): Value<S> {
    return (this.shape.bare ? this.data[0] : [...this.data]) as Value<S>;
  }

  /** Builds the result of an operation. */
  derive<R extends string>(parts: Parts<R>): Dimensioned<R> {
    return new Dimensioned(parts);
  }

  /** The same value under another name. */
  named(name: string): Dimensioned<S> {
    return Dimensioned.of(this.shape, this.data, this.dimensions, name);
  }

  /** One component, by index or name. */
  component(which: number | string): Dimensioned<"scalar"> {
    return operators.component(this, which);
  }

  plus(other: number): Dimensioned<S>;
  plus<Q extends Quantity<S>>(other: Q): Like<Q, S>;
  plus<Q extends Quantity>(other: Q): Like<Q, Sum<S, ShapeOf<Q>>>;
  plus(other: Operand): unknown {
    return combine(operators.plus, this, other);
  }

  minus(other: number): Dimensioned<S>;
  minus<Q extends Quantity<S>>(other: Q): Like<Q, S>;
  minus<Q extends Quantity>(other: Q): Like<Q, Sum<S, ShapeOf<Q>>>;
  minus(other: Operand): unknown {
    return combine(operators.minus, this, other);
  }

  /** Scaling, or the outer product of two vectors. */
  times(other: number): Dimensioned<S>;
  times<Q extends Quantity<"scalar">>(other: Q): Like<Q, S>;
  times<Q extends Quantity>(other: Q): Like<Q, Outer<S, ShapeOf<Q>>>;
  times(other: Operand): unknown {
    return combine(operators.times, this, other);
  }

  /** Division by a scalar. */
  dividedBy(other: number): Dimensioned<S>;
  dividedBy<Q extends Quantity>(other: Q): Like<Q, S>;
  dividedBy(other: Operand): unknown {
    return combine(operators.dividedBy, this, other);
  }

  /** The inner product, OpenFOAM's `&`. */
  dot<Q extends Quantity>(other: Q): Like<Q, Inner<S, ShapeOf<Q>>> {
    return combine(operators.dot, this, other);
  }

  /** a_ij b_ij, OpenFOAM's `&&`. */
  doubleDot<Q extends Quantity>(other: Q): Like<Q, "scalar"> {
    return combine(operators.doubleDot, this, other);
  }

  /** The cross product, OpenFOAM's `^`. */
  cross<Q extends Quantity>(other: Q): Like<Q, "vector"> {
    return combine(operators.cross, this, other);
  }

  negated(): Dimensioned<S> {
    return operators.negate(this);
  }

  /** One over a scalar. */
  reciprocal(): Dimensioned<"scalar"> {
    return combine(operators.dividedBy, 1, this);
  }

  /** As OpenFOAM prints it: `nu [0 2 -1 0 0 0 0] 0.01`. */
  toString(): string {
    const value = this.shape.bare ? String(this.data[0]) : `(${this.data.join(" ")})`;
    return `${this.name} ${this.dimensions.toString()} ${value}`;
  }
}
