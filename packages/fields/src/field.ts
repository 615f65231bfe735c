import { SpumeError } from "@spume/dictionary";
import * as kernels from "./algebra/component-kernels.js";
import * as inPlace from "./algebra/in-place.js";
import { checkDimensions, resultLike, termOf } from "./algebra/operands.js";
import * as operators from "./algebra/operators.js";
import { combine } from "./algebra/operators.js";
import { Dimensions, type Units } from "./dimensions/dimensions.js";
import { checkIndex, checkRange, checkSize, type Range } from "./lists/bounds.js";
import { blockOf, detach, pool, type Block } from "./pool.js";
import type { Inner, Like, Operand, Outer, Parts, Quantity, ShapeOf, Sum } from "./quantity.js";
import { Shape } from "./shape.js";

/** Says which class results have. A subclass declares `interface VolKind extends FieldKind { field: VolField<this["shape"]> }`. */
export interface FieldKind {
  readonly shape: string;
  readonly field: Field<this["shape"]>;
}

interface FieldOptions {
  dimensions?: Units;
  name?: string;
}

/** Values of one shape and dimensions, interleaved in one Float64Array. */
export class Field<out S extends string = string> {
  name: string;
  readonly shape: Shape<S>;
  readonly dimensions: Dimensions;
  /** The number of values, each of `shape.width` components. */
  readonly size: number;
  /** Only a type: see `Like`. */
  declare readonly kind: FieldKind;

  readonly #data: Float64Array;
  readonly #block: Block | undefined;
  readonly #generation: number;

  /** Wraps `data` without copying it. */
  constructor({ shape, data, dimensions, name }: FieldOptions & { shape: Shape<S>; data: Float64Array }) {
    this.name = name ?? "field";
    this.shape = shape;
    this.dimensions = dimensions === undefined ? Dimensions.none : Dimensions.of(dimensions);
    if (data.length % shape.width !== 0) {
      const message = `${data.length} numbers do not make whole values of ${this.name}: a ${shape.name} has ${shape.width}.`;
      throw new SpumeError({ code: "size-mismatch", message });
    }
    this.size = Math.floor(data.length / shape.width);
    this.#data = data;
    this.#block = blockOf(data);
    this.#generation = this.#block && !this.#block.idle ? this.#block.generation : -1;
  }

  /** A field of zeros that is never pooled. */
  static zeros<S extends string>(shape: Shape<S>, size: number, options?: FieldOptions): Field<S> {
    return new Field({ ...options, shape, data: new Float64Array(checkSize(size) * shape.width) });
  }

  /** A pooled field of undefined contents. */
  static temporary<S extends string>(shape: Shape<S>, size: number, options?: FieldOptions): Field<S> {
    return new Field({ ...options, shape, data: pool.take(checkSize(size) * shape.width) });
  }

  /** The components. Each access checks that a temporary is still alive, so read it once before a loop. */
  get data(): Float64Array {
    this.#checkAlive();
    return this.#data;
  }

  /** The same memory as bytes, in the machine's byte order. */
  get bytes(): Uint8Array {
    const { buffer, byteOffset, byteLength } = this.data;
    return new Uint8Array(buffer, byteOffset, byteLength);
  }

  /** What the values lie on; undefined for a plain list. Operands must have the same domain. */
  get domain(): unknown {
    return undefined;
  }

  /** A field of this kind over other data. Every operation builds its result here, and subclasses override it. */
  derive<R extends string>(parts: Parts<R>): Like<this, R> {
    return new Field(parts);
  }

  /** Renames this field. */
  named(name: string): this {
    this.name = name;
    return this;
  }

  /** Takes a temporary out of the pool, with all that shares its buffer, so that it outlives its scope. */
  keep(): this {
    this.#checkAlive();
    if (this.#block) detach(this.#block);
    return this;
  }

  /** A copy that is never pooled. */
  copy(): Like<this, S> {
    return resultLike(this, this.name, this.shape, this.dimensions, this.data.slice());
  }

  /** A plain view of `size` values from `start`; by default, of all the rest. */
  slice(start: number, size?: number): Field<S>;
  slice(range: Range): Field<S>;
  slice(from: number | Range, count?: number): Field<S> {
    const start = typeof from === "number" ? from : from.start;
    const size = typeof from === "number" ? (count ?? this.size - start) : from.size;
    checkRange(start, size, this.size, this.name);
    return this.#plain(this.data.subarray(start * this.shape.width, (start + size) * this.shape.width));
  }

  /** A plain field of another size, to be overwritten: it reuses this storage if that is large enough, and copies nothing. */
  resizedNoCopy(size: number): Field<S> {
    return checkSize(size) <= this.size ? this.slice(0, size) : this.#plain(new Float64Array(size * this.shape.width));
  }

  /** The values at some indices, as a plain temporary. */
  gather(indices: Int32Array): Field<S> {
    const { data, size } = this;
    const { width } = this.shape;
    const out = pool.take(indices.length * width);
    for (let i = 0, o = 0; i < indices.length; i++) {
      const index = indices[i];
      if (index < 0 || index >= size) checkIndex(index, size, this.name);
      for (let from = index * width, end = from + width; from < end; from++) out[o++] = data[from];
    }
    return this.#plain(out);
  }

  /** The reverse of `gather`: writes `values` at some indices. */
  scatter(indices: Int32Array, values: Field<S>): this {
    const { data, size } = this;
    const { width } = this.shape;
    const source = pool.take(indices.length * width);
    this.#plain(source).assign(values.slice(0));
    for (let i = 0; i < indices.length; i++) checkIndex(indices[i], size, this.name);
    for (let i = 0, from = 0; i < indices.length; i++) {
      for (let to = indices[i] * width, end = to + width; to < end; to++) data[to] = source[from++];
    }
    return this;
  }

  /** A copy of one value's components. */
  at(index: number): number[] {
    const { data, shape } = this;
    const start = checkIndex(index, this.size, this.name) * shape.width;
    return shape.components.map((_, c) => data[start + c]);
  }

  /** Sets one value, in SI units. One number stands for every component. */
  set(index: number, value: number | ArrayLike<number>): void {
    this.data.set(inPlace.componentsOf(this.shape, value), checkIndex(index, this.size, this.name) * this.shape.width);
  }

  /** One component, by index or name, as a temporary. */
  component(which: number | string): Like<this, "scalar"> {
    return operators.component(this, which);
  }

  /** Overwrites one component, by index or name. */
  setComponent(which: number | string, values: Operand<"scalar">): this {
    const { data, shape } = this;
    const first = operators.componentIndex(this, which);
    const column = pool.take(this.size);
    const { name, dimensions, size, domain } = this;
    inPlace.assign({ name, dimensions, size, domain, shape: Shape.scalar, data: column }, termOf(values));
    for (let i = 0, o = first; i < size; i++, o += shape.width) data[o] = column[i];
    return this;
  }

  // Where the shape of a result is worked out, it comes from `this: F` and not from S, which keeps S covariant.
  plus(other: Operand<S>): Like<this, S>;
  plus<F extends Quantity, T extends string>(this: F, other: Operand<T>): Like<F, Sum<ShapeOf<F>, T>>;
  plus(other: Operand): unknown {
    return combine(operators.plus, this, other);
  }

  minus(other: Operand<S>): Like<this, S>;
  minus<F extends Quantity, T extends string>(this: F, other: Operand<T>): Like<F, Sum<ShapeOf<F>, T>>;
  minus(other: Operand): unknown {
    return combine(operators.minus, this, other);
  }

  /** Scaling, or the outer product of two vectors. */
  times(other: Operand<"scalar">): Like<this, S>;
  times<F extends Quantity, T extends string>(this: F, other: Operand<T>): Like<F, Outer<ShapeOf<F>, T>>;
  times(other: Operand): unknown {
    return combine(operators.times, this, other);
  }

  /** Division by a scalar. */
  dividedBy(other: Operand): Like<this, S> {
    return combine(operators.dividedBy, this, other);
  }

  /** The inner product, OpenFOAM's `&`. */
  dot<F extends Quantity, T extends string>(this: F, other: Quantity<T>): Like<F, Inner<ShapeOf<F>, T>> {
    return combine(operators.dot, this, other);
  }

  /** a_ij b_ij, OpenFOAM's `&&`. */
  doubleDot(other: Quantity): Like<this, "scalar"> {
    return combine(operators.doubleDot, this, other);
  }

  /** The cross product, OpenFOAM's `^`. */
  cross(other: Quantity): Like<this, "vector"> {
    return combine(operators.cross, this, other);
  }

  negated(): Like<this, S> {
    return operators.negate(this);
  }

  /** One over a scalar field. */
  reciprocal(): Like<this, "scalar"> {
    return combine(operators.dividedBy, 1, this);
  }

  /** Overwrites the values with others of the same dimensions. */
  assign(other: Operand): this {
    inPlace.assign(this, termOf(other));
    return this;
  }

  /** Adds in place. */
  add(other: Operand): this {
    inPlace.update("add", kernels.add, this, termOf(other));
    return this;
  }

  /** Subtracts in place. */
  subtract(other: Operand): this {
    inPlace.update("subtract", kernels.subtract, this, termOf(other));
    return this;
  }

  /** Multiplies in place by a dimensionless scalar. */
  scale(factor: Operand): this {
    inPlace.scale(this, termOf(factor));
    return this;
  }

  /** Limits each component in place. */
  clip(lower: Operand, upper: Operand): this {
    inPlace.clipInto(this.data, this, termOf(lower), termOf(upper));
    return this;
  }

  /** Gives every element one value, in SI units. One number stands for every component. */
  fill(value: number | ArrayLike<number>): this {
    if (typeof value === "number") this.data.fill(value);
    else kernels.repeat(this.data, Array.from(inPlace.componentsOf(this.shape, value)));
    return this;
  }

  /** Overwrites the values with `source` times `factor`. A plain number is taken to have the dimensions that fit. */
  assignScaled(source: Quantity, factor: Operand<"scalar">): this {
    if (typeof factor !== "number") {
      const { name, shape, data, size } = source;
      const dimensions = source.dimensions.times(factor.dimensions);
      checkDimensions("equate", this, { name: `(${name}*${factor.name})`, shape, dimensions, data, size });
    }
    inPlace.assignScaled(this, source, termOf(factor));
    return this;
  }

  #plain(data: Float64Array): Field<S> {
    return new Field({ shape: this.shape, data, dimensions: this.dimensions, name: this.name });
  }

  #checkAlive(): void {
    if (this.#block === undefined || this.#block.generation === this.#generation) return;
    throw new SpumeError({
      code: "released-temporary",
      message: `The temporary field ${this.name} was used after its scope had closed.`,
      fix: "Call keep() on it where it is made, or assign it to a field of your own.",
    });
  }
}
