import { SpumeError } from "@spume/core";
import type { Addressing } from "@spume/finite-volume";
import type { Heap } from "./heap.js";

/** Where each cell's equation lies among the rows of a matrix. */
export interface RowOrder {
  /** The number of rows, padding included. Always even. */
  readonly size: number;
  readonly rowOfCell: Uint32Array;
  /** Rows that belong to no cell. Each completes a slice, and holds the equation 1 x = 0. */
  readonly padding: Int32Array;
}

/** Cells are reordered only within runs of this many, so that the locality of the mesh's numbering survives. */
const windowCells = 16384;
/** Rows with more entries than this in a triangle count as equally long. */
const longestRow = 15;

function checkAddressing({ size, owner, neighbour }: Addressing): void {
  for (let face = 0, previous = 0; face < neighbour.length; previous = owner[face++]) {
    if (previous <= owner[face] && owner[face] < neighbour[face] && neighbour[face] < size) continue;
    throw new SpumeError({
      code: "bad-addressing",
      message: `Face ${face}, between cells ${owner[face]} and ${neighbour[face]}, is not in upper-triangular order.`,
      fix: "Renumber the mesh: faces must be sorted by owner, and each owner must be below its neighbour.",
    });
  }
}

/** A level for each cell, above those of all its lower-numbered neighbours. */
function levelsOf({ size, owner, neighbour }: Addressing): Int32Array {
  const levels = new Int32Array(size);
  for (let cell = 0; cell < size; cell++) levels[cell] = cell - (cell % windowCells);
  for (let face = 0; face < neighbour.length; face++) {
    levels[neighbour[face]] = Math.max(levels[neighbour[face]], levels[owner[face]] + 1);
  }
  return levels;
}

/** A number for each cell that is the same for rows with the same counts of lower and upper entries. */
function shapesOf({ size, owner, neighbour }: Addressing): Int32Array {
  const shapes = new Int32Array(size);
  const below = new Int32Array(size);
  for (let face = 0; face < neighbour.length; face++) {
    shapes[owner[face]]++;
    below[neighbour[face]]++;
  }
  for (let cell = 0; cell < size; cell++) {
    shapes[cell] = Math.min(below[cell], longestRow) * (longestRow + 1) + Math.min(shapes[cell], longestRow);
  }
  return shapes;
}

/** A stable counting sort, for keys below `limit`. */
function sortBy(cells: Int32Array, keys: Int32Array, limit: number): Int32Array {
  const starts = new Int32Array(limit + 1);
  for (let cell = 0; cell < keys.length; cell++) starts[keys[cell] + 1]++;
  for (let key = 0; key < limit; key++) starts[key + 1] += starts[key];
  const sorted = new Int32Array(cells.length);
  for (let index = 0; index < cells.length; index++) sorted[starts[keys[cells[index]]]++] = cells[index];
  return sorted;
}

/**
 * Level scheduling. Neighbours keep their relative order, so a sweep gives what it would in the mesh's order; but rows
 * of one level do not wait for each other, and go two to a slice. Like rows adjoin, which keeps branches predictable.
 */
export function orderRows(addressing: Addressing, heap: Heap): RowOrder {
  checkAddressing(addressing);
  const { size } = addressing;
  const levels = levelsOf(addressing);
  const natural = new Int32Array(size);
  for (let cell = 0; cell < size; cell++) natural[cell] = cell;
  const cells = sortBy(sortBy(natural, shapesOf(addressing), (longestRow + 1) ** 2), levels, size);

  const rowOfCell = heap.integers(size);
  const padding: number[] = [];
  let row = 0;
  for (let index = 0; index < size; index++) {
    rowOfCell[cells[index]] = row++;
    const endsLevel = index + 1 === size || levels[cells[index + 1]] !== levels[cells[index]];
    if (endsLevel && row % 2 === 1) padding.push(row++);
  }
  return { size: row, rowOfCell, padding: Int32Array.from(padding) };
}
