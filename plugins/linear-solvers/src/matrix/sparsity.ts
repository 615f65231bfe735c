/** A hexahedron in a block has this many neighbours on either side of the diagonal. */
export const planeCount = 3;

/**
 * Where each face's coefficient would lie if the k-th lower coefficients of all rows made up one vector, plane k; or -1
 * for a row's further ones. `laterRows` has the later of each face's two rows.
 */
export function planeSlotsOf(size: number, laterRows: Int32Array): Int32Array {
  const counts = new Int32Array(size);
  const slots = new Int32Array(laterRows.length);
  for (let face = 0; face < laterRows.length; face++) {
    const plane = counts[laterRows[face]]++;
    slots[face] = plane < planeCount ? plane * size + laterRows[face] : -1;
  }
  return slots;
}

/** The faces in each row of a triangle. Needed only while the triangle is laid out. */
export class Sparsity {
  /** Row r has the faces from `faces[starts[r]]` up to `faces[starts[r + 1]]`. */
  readonly starts: Int32Array;
  readonly faces: Int32Array;

  /** `rows`, `columns` and `planeSlots` have an element for each face. */
  constructor(
    readonly size: number,
    rows: Int32Array,
    readonly columns: Int32Array,
    readonly planeSlots: Int32Array,
  ) {
    const starts = (this.starts = new Int32Array(size + 1));
    const faces = (this.faces = new Int32Array(rows.length));
    for (let face = 0; face < rows.length; face++) starts[rows[face]]++;
    for (let row = 0; row < size; row++) starts[row + 1] += starts[row];
    for (let face = rows.length - 1; face >= 0; face--) faces[--starts[rows[face]]] = face;
  }

  /** The number of faces in the longer row of the slice that begins at `row`. */
  width(row: number): number {
    const { starts } = this;
    return Math.max(starts[row + 1] - starts[row], starts[row + 2] - starts[row + 1]);
  }

  /** Whether the slice has two or three terms, and each column and coefficient of its second row follows the first's. */
  isStencil(row: number): boolean {
    const { starts, faces, columns, planeSlots } = this;
    const width = starts[row + 1] - starts[row];
    if (width < 2 || width > planeCount || starts[row + 2] - starts[row + 1] !== width) return false;
    for (let index = starts[row]; index < starts[row + 1]; index++) {
      const first = faces[index];
      const second = faces[index + width];
      if (columns[second] !== columns[first] + 1) return false;
      if (planeSlots[first] < 0 || planeSlots[second] !== planeSlots[first] + 1) return false;
    }
    return true;
  }
}
