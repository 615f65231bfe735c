import { SpumeError } from "@spume/dictionary";

/** How a value's components are stored, and how they turn with the axes. */
export class Shape<out Name extends string = string> {
  static readonly scalar = new Shape("scalar", undefined, 0);
  static readonly vector = new Shape("vector", ["x", "y", "z"], 1);
  static readonly sphericalTensor = new Shape("sphericalTensor", ["ii"], 2);
  static readonly symmTensor = new Shape("symmTensor", ["xx", "xy", "xz", "yy", "yz", "zz"], 2);
  static readonly tensor = new Shape("tensor", ["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"], 2);

  readonly name: Name;
  /** How many numbers one value has. */
  readonly width: number;
  readonly rank: number;
  /** Read and written as labels, though stored as doubles like the rest. */
  readonly integer: boolean;
  /** `["x", "y", "z"]`; `[""]` for a bare number. */
  readonly components: readonly string[];
  /** Written as a number, not in brackets. */
  readonly bare: boolean;
  /** The Cartesian indices of each stored component: `[[0], [1], [2]]`. A component that does not turn has `[]`. */
  readonly axes: readonly (readonly number[])[];

  private constructor(name: Name, components: readonly string[] | undefined, rank: number, integer = false) {
    this.name = name;
    this.components = components ? [...components] : [""];
    this.width = this.components.length;
    this.rank = rank;
    this.integer = integer;
    this.bare = components === undefined;
    const turns = rank > 0 && this.width > 1;
    this.axes = this.components.map((letters) => (turns ? [...letters].map((axis) => "xyz".indexOf(axis)) : []));
  }

  /** A shape whose components do not rotate. Without `components` it is a bare number. */
  static of<const Name extends string>(shape: {
    name: Name;
    components?: readonly string[];
    integer?: boolean;
  }): Shape<Name> {
    const { name, components, integer } = shape;
    const refuse = (message: string, fix: string): never => {
      throw new SpumeError({ code: "bad-shape", message, fix });
    };
    if (!/^[A-Za-z_][\w-]*$/.test(name)) refuse(`"${name}" cannot name a shape.`, "Use letters, digits, _ and -.");
    if (Object.keys(Shape).includes(name)) {
      refuse(`The shape "${name}" is built in.`, `Use Shape.${name}, or choose another name.`);
    }
    if (components && (components.length === 0 || new Set(components).size < components.length)) {
      refuse(`The shape "${name}" needs components with different names.`, "Leave them out for a bare number.");
    }
    return new Shape(name, components, 0, integer);
  }

  /** Two packages may each declare the same shape, so compare with this and not with `===`. */
  equals(other: Shape): boolean {
    return this === other || (this.name === other.name && this.width === other.width && this.integer === other.integer);
  }

  /** The shape one rank up. */
  gradient(): Shape {
    if (this.equals(Shape.scalar)) return Shape.vector;
    if (this.equals(Shape.vector)) return Shape.tensor;
    throw new SpumeError({
      code: "shape-mismatch",
      message: `A ${this.name} has no gradient; only a scalar or a vector has.`,
      fix: "Take the gradient of each component.",
    });
  }

  /** The shape one rank down. */
  divergence(): Shape {
    if (this.rank > 0) return this.rank === 1 ? Shape.scalar : Shape.vector;
    throw new SpumeError({
      code: "shape-mismatch",
      message: `A ${this.name} has no divergence; only a vector or a tensor has.`,
    });
  }
}
