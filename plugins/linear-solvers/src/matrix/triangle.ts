// The coefficients on one side of the diagonal, as assembly/rows.ts reads them. Sweeps are bound by memory, so the aim is
// to be small. A table holds the address of the planes (see planeSlotsOf), then that of each slice's record, which is
//  - a list: the address of its end, then entries of two coefficients and the byte offsets of their two columns; or
//  - a stencil: for each term, how far its coefficients (in the planes) and its columns lie from the slice's own offset.
// Inside a block of hexahedra, long runs of slices share one stencil, and a symmetric matrix's triangles share planes.
import type { Heap } from "./heap.js";
import type { Address } from "./kernels.js";
import { planeCount, type Sparsity } from "./sparsity.js";

const floatBytes = Float64Array.BYTES_PER_ELEMENT;
const wordBytes = Uint32Array.BYTES_PER_ELEMENT;
const headFloats = 1;
const entryFloats = 3;

/** One for each slice to be stored as a stencil. With too few of them, the planes would be mostly holes. */
function chooseStencils(sparsity: Sparsity): Uint8Array {
  const chosen = new Uint8Array(sparsity.size / 2);
  let count = 0;
  for (let slice = 0; slice < chosen.length; slice++) count += chosen[slice] = sparsity.isStencil(2 * slice) ? 1 : 0;
  return 2 * count >= chosen.length ? chosen : chosen.fill(0);
}

function listFloats(sparsity: Sparsity, isStencil: Uint8Array): number {
  let floats = 0;
  for (let slice = 0; slice < isStencil.length; slice++) {
    if (!isStencil[slice]) floats += headFloats + entryFloats * sparsity.width(2 * slice);
  }
  return floats;
}

/** L or U, in a heap. */
export class Triangle {
  /** Of the table. */
  readonly address: Address;
  private readonly heap: Heap;
  private readonly table: Uint32Array;
  /** The planes, then the lists. */
  private readonly values: Float64Array;
  private readonly planeFloats: number;
  private readonly slotOfFace: Uint32Array;
  private mirror: Float64Array | undefined;

  constructor(heap: Heap, sparsity: Sparsity) {
    const isStencil = chooseStencils(sparsity);
    this.heap = heap;
    this.table = heap.integers(1 + isStencil.length);
    this.address = this.table.byteOffset;
    this.planeFloats = isStencil.includes(1) ? planeCount * sparsity.size : 0;
    this.values = heap.floats(this.planeFloats + listFloats(sparsity, isStencil));
    this.slotOfFace = heap.integers(sparsity.faces.length);
    this.writeLists(sparsity, isStencil);
    this.writeStencils(sparsity, isStencil);
  }

  /** Copies in a coefficient for each face. `twin` is the other triangle, if it has the same ones. */
  load(coefficients: Float64Array, twin?: Triangle): void {
    const planes = twin && twin.planeFloats > 0 ? twin.values : this.values;
    this.table[0] = planes.byteOffset;
    this.heap.scatter(this.values, this.slotOfFace, coefficients, this.planeFloats, planes);
  }

  /** Stores a second coefficient for each face, and returns how many bytes after the first each one lies. */
  loadMirror(coefficients: Float64Array): number {
    this.mirror ??= this.heap.floats(this.values.length);
    this.heap.scatter(this.mirror, this.slotOfFace, coefficients);
    return this.mirror.byteOffset - this.values.byteOffset;
  }

  private writeLists(sparsity: Sparsity, isStencil: Uint8Array): void {
    const { size, starts, faces, columns } = sparsity;
    const { table, slotOfFace } = this;
    const { buffer, byteOffset, length } = this.values;
    const words = new Uint32Array(buffer, byteOffset, 2 * length);
    for (let slice = 0, head = this.planeFloats; slice < isStencil.length; slice++) {
      if (isStencil[slice]) continue;
      const end = head + headFloats + entryFloats * sparsity.width(2 * slice);
      table[1 + slice] = byteOffset + head * floatBytes;
      words[2 * head] = byteOffset + end * floatBytes;
      for (let lane = 0, row = 2 * slice; lane < 2; lane++, row++) {
        for (let entry = head + headFloats, index = starts[row]; entry < end; entry += entryFloats, index++) {
          // The shorter row is filled out with zeros, times the zero that follows every vector.
          const isReal = index < starts[row + 1];
          words[2 * (entry + 2) + lane] = (isReal ? columns[faces[index]] : size) * floatBytes;
          if (isReal) slotOfFace[faces[index]] = entry + lane;
        }
      }
      head = end;
    }
  }

  private writeStencils({ starts, faces, columns, planeSlots }: Sparsity, isStencil: Uint8Array): void {
    const { table, slotOfFace } = this;
    const offsets: number[] = [];
    for (let slice = 0, row = 0; slice < isStencil.length; slice++, row += 2) {
      if (!isStencil[slice]) continue;
      const width = starts[row + 1] - starts[row];
      const start = offsets.length;
      let repeats = start >= 2 * width;
      for (let index = starts[row]; index < starts[row + 1]; index++) {
        const face = faces[index];
        slotOfFace[face] = planeSlots[face];
        slotOfFace[faces[index + width]] = planeSlots[face] + 1;
        const count = offsets.push((planeSlots[face] - row) * floatBytes, (columns[face] - row) * floatBytes);
        const previous = count - 2 * width;
        repeats &&= offsets[previous - 2] === offsets[count - 2] && offsets[previous - 1] === offsets[count - 1];
      }
      if (repeats) offsets.length = start;
      // The width goes in the two low bits, which an address leaves free.
      table[1 + slice] = (offsets.length - 2 * width) * wordBytes + width;
    }
    const stencils = this.heap.integers(offsets.length);
    stencils.set(offsets);
    const { byteOffset } = stencils;
    for (let slice = 0; slice < isStencil.length; slice++) if (isStencil[slice]) table[1 + slice] += byteOffset;
  }
}
