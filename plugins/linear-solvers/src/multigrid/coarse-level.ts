import type { Coupling } from "@spume/finite-volume";
import { swapAcross } from "../matrix/couplings.js";
import type { Heap } from "../matrix/heap.js";
import { Layout } from "../matrix/layout.js";
import { Matrix } from "../matrix/matrix.js";
import type { Contraction, Grouping } from "./graph.js";

/** A coupled patch between groups. */
interface CoarsePatch {
  readonly cells: Int32Array;
  readonly coefficients: Float64Array;
  /** For each face of the finer patch, the face that it is part of. */
  readonly coarseFaces: Int32Array;
}

/** Merges faces that join the same two groups. Both sides number them as they first meet them, and so agree. */
function coarsenPatches(couplings: readonly Coupling[], { count, groupOfCell }: Grouping): CoarsePatch[] {
  const ownGroups = couplings.map(({ cells }) => Float64Array.from(cells, (cell) => groupOfCell[cell]));
  return swapAcross(couplings, ownGroups).map((far, patch) => {
    const own = ownGroups[patch];
    const faceOfPair = new Map<number, number>();
    const cells: number[] = [];
    const coarseFaces = new Int32Array(own.length);
    for (let face = 0; face < own.length; face++) {
      const pair = far[face] * count + own[face];
      coarseFaces[face] = faceOfPair.get(pair) ?? cells.push(own[face]) - 1;
      faceOfPair.set(pair, coarseFaces[face]);
    }
    return { cells: Int32Array.from(cells), coefficients: new Float64Array(cells.length), coarseFaces };
  });
}

/** A level whose cells are groups of a finer level's. With P the matrix that copies a group's value to its cells, it holds Pᵀ A P. */
export class CoarseLevel {
  readonly layout: Layout;
  /** For each row of the finer level, its row here. Padding goes to the zero that follows every vector. */
  private readonly coarseRows: Uint32Array;
  /** The diagonal by rows and the slice after it, then `upper`, then `lower`. */
  private readonly coefficients: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly upper: Float64Array;
  private readonly lower: Float64Array;
  /** Where in `coefficients` a finer face's upper coefficient is added, if the matrix is symmetric. */
  private readonly slots: Uint32Array;
  /** One for each finer face whose owner is in the later of its two groups. */
  private readonly isFlipped: Uint8Array;
  private asymmetricSlots: { upper: Uint32Array; lower: Uint32Array } | undefined;
  private readonly patches: readonly CoarsePatch[];

  /** All ranks must make it together. */
  constructor(fine: Matrix, grouping: Grouping, { graph, coarseFaces }: Contraction, heap: Heap) {
    const { groupOfCell } = grouping;
    this.layout = Layout.of({ size: graph.size, owner: graph.owner, neighbour: graph.neighbour }, heap);
    const { size, rowOfCell } = this.layout.order;
    const fineRows = fine.layout.order.rowOfCell;
    const coarseRows = (this.coarseRows = heap.integers(fine.size).fill(size));
    for (let cell = 0; cell < fineRows.length; cell++) coarseRows[fineRows[cell]] = rowOfCell[groupOfCell[cell]];

    const [firstFace, faces] = [size + 2, graph.owner.length];
    this.coefficients = heap.floats(firstFace + 2 * faces);
    this.diagonal = this.coefficients.subarray(0, size);
    this.upper = this.coefficients.subarray(firstFace, firstFace + faces);
    this.lower = this.coefficients.subarray(firstFace + faces);

    const { owner, neighbour } = fine.layout.addressing;
    const slots = (this.slots = heap.integers(owner.length));
    const isFlipped = (this.isFlipped = new Uint8Array(owner.length));
    for (let face = 0; face < owner.length; face++) {
      const group = groupOfCell[owner[face]];
      slots[face] = coarseFaces[face] < 0 ? rowOfCell[group] : firstFace + coarseFaces[face];
      isFlipped[face] = group > groupOfCell[neighbour[face]] ? 1 : 0;
    }
    this.patches = coarsenPatches(fine.couplings.patches, grouping);
  }

  /** Pᵀ A P, which ends the life of this level's last matrix. */
  restrictMatrix(fine: Matrix): Matrix {
    const { coefficients, diagonal, upper } = this;
    const { heap, bytes, addressing } = this.layout;
    const lower = fine.isSymmetric ? upper : this.lower;
    const start = coefficients.byteOffset;
    // The kernel may go half a slice too far, into the spare line after the block.
    heap.kernels.fill(lower.byteOffset + lower.byteLength - start, start, 0);
    if (fine.isSymmetric) {
      heap.accumulate(coefficients, this.slots, fine.upper);
      // A face inside a group has two coefficients.
      heap.kernels.combine(bytes, start, 1, start, 1, start);
    } else {
      this.asymmetricSlots ??= { upper: this.slotsFor(1), lower: this.slotsFor(0) };
      heap.accumulate(coefficients, this.asymmetricSlots.upper, fine.upper);
      heap.accumulate(coefficients, this.asymmetricSlots.lower, fine.lower);
    }
    heap.accumulate(coefficients, this.coarseRows, fine.diagonal);
    const couplings = fine.couplings.patches.map((coupling, patch) => this.restrictCoupling(coupling, patch));
    return new Matrix({ addressing, diagonal, upper, lower, couplings, isOrdered: true }, fine.reducer);
  }

  /** coarse = Pᵀ fine */
  restrict(coarse: Float64Array, fine: Float64Array): void {
    const { heap, bytes } = this.layout;
    heap.kernels.fill(bytes, coarse.byteOffset, 0);
    heap.kernels.accumulate(fine.length, this.coarseRows.byteOffset, fine.byteOffset, coarse.byteOffset);
  }

  /** fine = scale P coarse */
  prolong(fine: Float64Array, coarse: Float64Array, scale: number): void {
    const { kernels } = this.layout.heap;
    kernels.prolong(fine.byteLength, fine.byteOffset, this.coarseRows.byteOffset, coarse.byteOffset, scale);
  }

  /** `slots`, but with those of the faces between groups whose `isFlipped` is `flip` moved to `lower`. */
  private slotsFor(flip: number): Uint32Array {
    const { slots, isFlipped, diagonal, upper } = this;
    const moved = this.layout.heap.integers(slots.length);
    for (let face = 0; face < slots.length; face++) {
      moved[face] = slots[face] + (slots[face] >= diagonal.length && isFlipped[face] === flip ? upper.length : 0);
    }
    return moved;
  }

  private restrictCoupling(fine: Coupling, patch: number): Coupling {
    const { cells, coefficients, coarseFaces } = this.patches[patch];
    coefficients.fill(0);
    for (let face = 0; face < coarseFaces.length; face++) coefficients[coarseFaces[face]] += fine.coefficients[face];
    return { cells, coefficients, link: fine.link };
  }
}
