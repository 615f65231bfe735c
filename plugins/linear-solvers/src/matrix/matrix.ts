import type { Addressing, LinearSystem } from "@spume/finite-volume";
import { Couplings } from "./couplings.js";
import type { Address, Kernels } from "./kernels.js";
import { Layout, type Triangles } from "./layout.js";

/** What a matrix needs of a communicator. */
export interface Reducer {
  readonly rank: number;
  readonly size: number;
  allReduce(values: Float64Array, operation: "sum"): void;
}

type Coefficients = Pick<LinearSystem, "addressing" | "diagonal" | "upper" | "lower" | "couplings"> & {
  /** `diagonal` is in the heap, and in the order of the rows. */
  readonly isOrdered?: boolean;
};

/** What most kernels take: the length of a vector, and the addresses of L, D and U. */
export interface Stored {
  readonly bytes: number;
  readonly lower: Address;
  readonly diagonal: Address;
  readonly upper: Address;
}

/** The part of a matrix that the components of an equation share. */
class OffDiagonal {
  readonly addressing: Addressing;
  readonly layout: Layout;
  readonly upper: Float64Array;
  readonly lower: Float64Array;
  private mirrorOffset: number | undefined;
  private transposedTriangles: Triangles | undefined;

  constructor({ addressing, upper, lower }: Coefficients) {
    this.addressing = addressing;
    this.layout = Layout.of(addressing);
    this.upper = upper ?? lower ?? new Float64Array(addressing.neighbour.length);
    this.lower = lower ?? this.upper;
    this.layout.upper.load(this.upper, this.upper === this.lower ? this.layout.lower : undefined);
    this.layout.lower.load(this.lower);
  }

  get mirror(): number {
    return (this.mirrorOffset ??= this.lower === this.upper ? 0 : this.layout.lower.loadMirror(this.upper));
  }

  get transposed(): Triangles {
    if (this.lower === this.upper) return this.layout;
    if (!this.transposedTriangles) {
      this.transposedTriangles = this.layout.transposed;
      this.transposedTriangles.upper.load(this.lower);
      this.transposedTriangles.lower.load(this.upper);
    }
    return this.transposedTriangles;
  }

  holds({ addressing, upper, lower }: Coefficients): boolean {
    return addressing === this.addressing && upper === this.upper && lower === this.lower;
  }
}

/**
 * A matrix during one solve. Its rows are the cells in an order that suits the kernels, with a few rows 1 x = 0 between
 * them. Faces keep the mesh's order, so a sweep over faces or rows gives what it would on the mesh.
 */
export class Matrix {
  /** The number of rows on this rank. */
  readonly size: number;
  readonly diagonal: Float64Array;
  /** @internal */
  readonly couplings: Couplings;
  /** @internal */
  readonly layout: Layout;
  /** @internal */
  readonly kernels: Kernels;
  /** @internal */
  readonly stored: Stored;
  /** @internal */
  readonly reducer: Reducer;
  private readonly offDiagonal: OffDiagonal;

  /**
   * @internal Copies a matrix in, which ends the life of the last one with its addressing. If `sibling` is that one, and
   * has the same upper and lower arrays, they are not copied again.
   */
  constructor(coefficients: Coefficients, reducer: Reducer, sibling?: Matrix) {
    this.offDiagonal = sibling?.offDiagonal.holds(coefficients) ? sibling.offDiagonal : new OffDiagonal(coefficients);
    const { layout } = this.offDiagonal;
    layout.releaseVectors();
    this.layout = layout;
    this.kernels = layout.heap.kernels;
    this.reducer = reducer;
    this.size = layout.order.size;
    this.diagonal = coefficients.isOrdered ? coefficients.diagonal : this.vector(coefficients.diagonal);
    const { padding } = layout.order;
    for (let index = 0; index < padding.length; index++) this.diagonal[padding[index]] = 1;
    this.couplings = new Couplings(layout, coefficients.couplings);
    const { bytes, lower, upper } = layout;
    this.stored = { bytes, lower: lower.address, diagonal: this.diagonal.byteOffset, upper: upper.address };
  }

  /** For each face, the earlier of its two rows. */
  get owner(): Int32Array {
    return this.layout.faces.owner;
  }

  /** For each face, the later of its two rows. */
  get neighbour(): Int32Array {
    return this.layout.faces.neighbour;
  }

  /** For each face, the coefficient in row `owner` and column `neighbour`. */
  get upper(): Float64Array {
    return this.offDiagonal.upper;
  }

  /** For each face, the coefficient in row `neighbour` and column `owner`. The same array as `upper` if symmetric. */
  get lower(): Float64Array {
    return this.offDiagonal.lower;
  }

  /** @internal How many bytes after each coefficient of L its transpose in U can be read. */
  get mirror(): number {
    return this.offDiagonal.mirror;
  }

  /** @internal */
  get isSymmetric(): boolean {
    return this.upper === this.lower;
  }

  /** @internal The transpose, without its couplings. */
  get transposed(): Stored {
    const { lower, upper } = this.offDiagonal.transposed;
    return { ...this.stored, lower: lower.address, upper: upper.address };
  }

  /** A vector that lasts until the solve ends: zeros, or a value for each cell put in the order of the rows. */
  vector(cellValues?: Float64Array): Float64Array {
    const vector = this.layout.takeVector();
    if (cellValues) this.layout.heap.scatter(vector, this.layout.order.rowOfCell, cellValues);
    return vector;
  }

  /** Puts a vector back in the order of the cells. */
  toCells(cellValues: Float64Array, vector: Float64Array): void {
    const { rowOfCell } = this.layout.order;
    for (let cell = 0; cell < rowOfCell.length; cell++) cellValues[cell] = vector[rowOfCell[cell]];
  }

  /** out = A x, couplings included, so all ranks must call it together. */
  multiply(out: Float64Array, x: Float64Array): void {
    const { bytes, lower, diagonal, upper } = this.stored;
    this.couplings.exchange(x);
    this.kernels.multiply(bytes, lower, diagonal, upper, this.at(out), this.at(x));
    this.couplings.addProduct(out, 1);
  }

  /** out = source - A x, couplings included, so all ranks must call it together. */
  residual(out: Float64Array, x: Float64Array, source: Float64Array): void {
    const { bytes, lower, diagonal, upper } = this.stored;
    this.couplings.exchange(x);
    this.kernels.residual(bytes, lower, diagonal, upper, this.at(out), this.at(x), this.at(source));
    this.couplings.addProduct(out, -1);
  }

  /** out = a x + b y */
  combine(out: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array): void {
    this.kernels.combine(this.stored.bytes, this.at(out), a, this.at(x), b, this.at(y));
  }

  /** @internal out = x */
  copy(out: Float64Array, x: Float64Array): void {
    this.kernels.copy(this.stored.bytes, this.at(out), this.at(x));
  }

  /** @internal This rank's part of x · y. */
  dot(x: Float64Array, y: Float64Array): number {
    return this.kernels.dot(this.stored.bytes, this.at(x), this.at(y));
  }

  /** @internal This rank's part of Σ |x|. */
  sumMagnitudes(x: Float64Array): number {
    return this.kernels.sumMagnitudes(this.stored.bytes, this.at(x));
  }

  /** @internal Sums each of `parts` over the ranks, in one reduction. */
  total(...parts: number[]): Float64Array {
    const totals = new Float64Array(parts);
    this.reducer.allReduce(totals, "sum");
    return totals;
  }

  /** @internal The address of a vector, for a kernel. */
  at(vector: Float64Array): Address {
    return vector === this.diagonal ? vector.byteOffset : this.layout.addressOf(vector);
  }
}
