import { SpumeError } from "@spume/core";
import type { Addressing } from "@spume/finite-volume";
import { checkCapacity, Heap } from "./heap.js";
import type { Address } from "./kernels.js";
import { orderRows, type RowOrder } from "./row-order.js";
import { planeSlotsOf, Sparsity } from "./sparsity.js";
import { Triangle } from "./triangle.js";

/** What PBiCGStab with DILU, the hungriest of the built-in solvers, takes on a mesh with no stencils. */
export const bytesFor = (cells: number, faces: number): number => 108 * cells + 44 * faces;
const sliceBytes = 16;

export interface Triangles {
  readonly lower: Triangle;
  readonly upper: Triangle;
}

const layouts = new WeakMap<Addressing, Layout>();

/** The storage of all matrices with one sparsity, which take turns in it. It lives as long as their addressing. */
export class Layout {
  readonly heap: Heap;
  readonly order: RowOrder;
  readonly lower: Triangle;
  readonly upper: Triangle;
  /** The length of a vector. */
  readonly bytes: number;
  /** Where a kernel with several results leaves them. */
  readonly sums: Float64Array;
  readonly addressing: Addressing;
  private readonly vectors: Float64Array[] = [];
  private taken = 0;
  private spare: Triangles | undefined;
  private rowFaces: { owner: Int32Array; neighbour: Int32Array } | undefined;

  /** A new layout takes its arrays from `heap`, if one is given. */
  static of(addressing: Addressing, heap?: Heap): Layout {
    const layout = layouts.get(addressing) ?? new Layout(addressing, heap);
    layouts.set(addressing, layout);
    return layout;
  }

  private constructor(addressing: Addressing, heap: Heap | undefined) {
    const { size, neighbour } = addressing;
    checkCapacity(bytesFor(size, neighbour.length));
    this.addressing = addressing;
    this.heap = heap ?? new Heap();
    this.order = orderRows(addressing, this.heap);
    this.bytes = this.order.size * Float64Array.BYTES_PER_ELEMENT;
    this.sums = this.heap.floats(4);
    ({ lower: this.lower, upper: this.upper } = this.newTriangles());
  }

  /** Room for the transpose of the matrix. */
  get transposed(): Triangles {
    return (this.spare ??= this.newTriangles());
  }

  /** The rows on either side of each face. */
  get faces(): { owner: Int32Array; neighbour: Int32Array } {
    const { owner, neighbour } = this.addressing;
    return (this.rowFaces ??= { owner: this.rowsOf(owner), neighbour: this.rowsOf(neighbour) });
  }

  rowsOf(cells: Int32Array): Int32Array {
    const { rowOfCell } = this.order;
    const rows = new Int32Array(cells.length);
    for (let index = 0; index < cells.length; index++) rows[index] = rowOfCell[cells[index]];
    return rows;
  }

  /** A vector of zeros, lent until `releaseVectors`. */
  takeVector(): Float64Array {
    const { size } = this.order;
    // One slice more, which stays zero: see Triangle.
    if (this.taken === this.vectors.length) this.vectors.push(this.heap.floats(size + 2).subarray(0, size));
    const vector = this.vectors[this.taken++];
    this.heap.kernels.fill(this.bytes + sliceBytes, vector.byteOffset, 0);
    return vector;
  }

  releaseVectors(): void {
    this.taken = 0;
  }

  /** Takes back the vectors that `work` is lent, when it ends. */
  withOwnVectors(work: () => void): void {
    const { taken } = this;
    work();
    this.taken = taken;
  }

  addressOf(vector: Float64Array): Address {
    if (this.vectors.includes(vector)) return vector.byteOffset;
    throw new SpumeError({
      code: "foreign-vector",
      message: "A matrix was given an array that is not one of its vectors.",
      fix: "Make work vectors with matrix.vector(), not with new Float64Array().",
    });
  }

  private newTriangles(): Triangles {
    const { size } = this.order;
    const [earlier, later] = [this.rowsOf(this.addressing.owner), this.rowsOf(this.addressing.neighbour)];
    const planeSlots = planeSlotsOf(size, later);
    return {
      lower: new Triangle(this.heap, new Sparsity(size, later, earlier, planeSlots)),
      upper: new Triangle(this.heap, new Sparsity(size, earlier, later, planeSlots)),
    };
  }
}
