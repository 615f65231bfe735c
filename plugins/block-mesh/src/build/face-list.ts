import type { MeshParts } from "@spume/mesh";
import { cornerPositions, directionBetween, sideCorners } from "../hexahedron.js";
import { type CellFaces, facesOfCell } from "./cell-shapes.js";
import { countFaces, type Lattice, sheetOf } from "./lattice.js";
import type { MergedPoints } from "./merge-points.js";
import type { Join, Side } from "./topology.js";

/** The cell across a join from cell (i, j, k) is `origin` plus the dot product of (i, j, k) and `steps`. */
interface Crossing {
  readonly side: number;
  readonly direction: number;
  /** The index, in that direction, of the cells that touch the join. */
  readonly layer: number;
  readonly origin: number;
  readonly steps: readonly number[];
}

/** For the sides across each direction: the direction of the outer loop over their faces, and of the inner. */
// prettier-ignore
const patchOrder = [[2, 1], [0, 2], [0, 1]];

/** Faces in a piece, give or take a row of cells: few enough to stay in the processor's cache until they are written. */
const pieceSize = 2 ** 13;

export type Faces = Pick<MeshParts, "faces" | "owner" | "neighbour">;

/** Collects the faces of the mesh: first the internal ones, block by block, and then the sides in patches. */
export class FaceList {
  #size = 0;
  #nInternal = 0;
  readonly #offsets: Int32Array;
  readonly #values: Int32Array;
  readonly #owner: Int32Array;
  readonly #neighbour: Int32Array;
  readonly #blocks: readonly Lattice[];
  readonly #joins: readonly Join[];
  readonly #merged: MergedPoints;
  readonly #sink: ((piece: Faces) => void) | undefined;

  // The block and the cell in hand.
  #collapsed = false;
  readonly #cornerSteps = new Int32Array(8);
  readonly #corners = new Int32Array(8);
  #faces: CellFaces = sideCorners;

  /** A `sink` is given the faces piece by piece, in arrays that are then reused. */
  constructor(blocks: readonly Lattice[], joins: readonly Join[], merged: MergedPoints, sink?: (piece: Faces) => void) {
    const area = ({ block, index }: Side): number => block.cells.size / block.counts[index >> 1];
    const shared = joins.reduce((sum, { side }) => sum + area(side), 0);
    const nFaces = blocks.reduce((sum, block) => sum + countFaces(block), -shared);
    const nCells = blocks.reduce((sum, block) => sum + block.cells.size, 0);
    const longestRow = blocks.reduce((most, { counts }) => Math.max(most, ...counts), 0);
    const room = sink ? Math.min(nFaces, pieceSize + 6 * longestRow) : nFaces;
    this.#offsets = new Int32Array(room + 1);
    this.#values = new Int32Array(4 * room);
    this.#owner = new Int32Array(room);
    this.#neighbour = new Int32Array(Math.min(room, 6 * nCells - nFaces));
    this.#blocks = blocks;
    this.#joins = joins;
    this.#merged = merged;
    this.#sink = sink;
  }

  get size(): number {
    return this.#size;
  }

  addInternal(): void {
    const joinsOf = this.#blocks.map((): Join[] => []);
    for (const join of this.#joins) joinsOf[join.side.block.index].push(join);
    for (const block of this.#blocks) this.#addBlock(block, joinsOf[block.index]);
  }

  /** Adds, for each cell of a block, its faces to later cells in ascending order of those. `joins` are the block's own. */
  #addBlock(block: Lattice, joins: readonly Join[]): void {
    this.#enterBlock(block);
    const crossings = joins.map(crossingOf);
    const [nI, nJ, nK] = block.counts;
    const position = new Int32Array(3);
    const across = new Float64Array(6);
    const addCell = (i: number, cell: number, point: number): void => {
      position[0] = i;
      this.#enterCell(point + i);
      for (let direction = 0; direction < 3; direction++) {
        if (position[direction] + 1 === block.counts[direction]) continue;
        this.#add(2 * direction + 1, cell + i, cell + i + block.cells.strides[direction]);
      }
      const count = findAcross(crossings, position, across);
      for (let n = 0; n < count; n++) this.#add(across[n] % 8, cell + i, Math.floor(across[n] / 8));
    };
    const touchesRow = ({ direction, layer }: Crossing): boolean => direction > 0 && position[direction] === layer;
    for (let k = 0; k < nK; k++) {
      for (let j = 0; j < nJ; j++) {
        position[1] = j;
        position[2] = k;
        const cell = block.cells.first + nI * (j + nJ * k);
        const point = block.points.first + (nI + 1) * (j + (nJ + 1) * k);
        addCell(0, cell, point);
        if (this.#collapsed || crossings.some(touchesRow)) for (let i = 1; i < nI - 1; i++) addCell(i, cell, point);
        else this.#addRun(block, cell + 1, point + 1, nI - 2, j + 1 < nJ, k + 1 < nK);
        if (nI > 1) addCell(nI - 1, cell, point);
        this.#endRow();
      }
    }
  }

  /** The same faces for most of the mesh, faster: a run of whole hexahedra within a row, which touch no other block. */
  // prettier-ignore
  #addRun(block: Lattice, firstCell: number, firstPoint: number, count: number, hasJ: boolean, hasK: boolean): void {
    const { labels } = this.#merged;
    const offsets = this.#offsets, values = this.#values, owner = this.#owner, neighbour = this.#neighbour;
    const cellJ = block.cells.strides[1], cellK = block.cells.strides[2];
    const pointJ = block.points.strides[1], pointK = block.points.strides[2];
    let face = this.#size, at = offsets[face];
    for (let cell = firstCell, point = firstPoint; cell < firstCell + count; cell++, point++) {
      const c2 = labels[point + pointJ + 1], c5 = labels[point + pointK + 1];
      const c6 = labels[point + pointJ + pointK + 1], c7 = labels[point + pointJ + pointK];
      values[at++] = labels[point + 1]; values[at++] = c2; values[at++] = c6; values[at++] = c5;
      owner[face] = cell; neighbour[face] = cell + 1; offsets[++face] = at;
      if (hasJ) {
        values[at++] = labels[point + pointJ]; values[at++] = c7; values[at++] = c6; values[at++] = c2;
        owner[face] = cell; neighbour[face] = cell + cellJ; offsets[++face] = at;
      }
      if (hasK) {
        values[at++] = labels[point + pointK]; values[at++] = c5; values[at++] = c6; values[at++] = c7;
        owner[face] = cell; neighbour[face] = cell + cellK; offsets[++face] = at;
      }
    }
    this.#size = this.#nInternal = face;
  }

  addBoundary({ block, index }: Side): void {
    this.#enterBlock(block);
    const { cells, points, counts } = block;
    const direction = index >> 1;
    const [outer, inner] = patchOrder[direction];
    const layer = layerOf({ block, index });
    for (let a = 0; a < counts[outer]; a++) {
      const cell = cells.first + layer * cells.strides[direction] + a * cells.strides[outer];
      const point = points.first + layer * points.strides[direction] + a * points.strides[outer];
      for (let b = 0; b < counts[inner]; b++) {
        this.#enterCell(point + b * points.strides[inner]);
        this.#add(index, cell + b * cells.strides[inner], -1);
      }
      this.#endRow();
    }
  }

  /** Collapsed faces leave the arrays longer than they need be. */
  finish(): Faces {
    const size = this.#size;
    return {
      faces: { offsets: this.#offsets.subarray(0, size + 1), values: this.#values.subarray(0, this.#offsets[size]) },
      owner: this.#owner.subarray(0, size),
      neighbour: this.#neighbour.subarray(0, this.#nInternal),
    };
  }

  #endRow(): void {
    if (!this.#sink || this.#size < pieceSize) return;
    this.#sink(this.finish());
    this.#size = this.#nInternal = 0;
  }

  #enterBlock(block: Lattice): void {
    const [, row, layer] = block.points.strides;
    this.#cornerSteps.set(cornerPositions.map(([i, j, k]) => i + j * row + k * layer));
    this.#collapsed = this.#merged.collapsed.has(block);
    this.#faces = sideCorners;
  }

  #enterCell(firstPoint: number): void {
    const { labels } = this.#merged;
    const corners = this.#corners;
    const steps = this.#cornerSteps;
    for (let corner = 0; corner < 8; corner++) corners[corner] = labels[firstPoint + steps[corner]];
    if (this.#collapsed) this.#faces = facesOfCell(corners);
  }

  #add(side: number, owner: number, neighbour: number): void {
    const face = this.#faces[side];
    if (face.length === 0) return;
    const values = this.#values;
    const corners = this.#corners;
    const first = this.#offsets[this.#size];
    for (let i = 0; i < face.length; i++) values[first + i] = corners[face[i]];
    if (neighbour >= 0) this.#neighbour[this.#nInternal++] = neighbour;
    this.#owner[this.#size++] = owner;
    this.#offsets[this.#size] = first + face.length;
  }
}

function layerOf({ block, index }: Side): number {
  return index % 2 === 0 ? 0 : block.counts[index >> 1] - 1;
}

function crossingOf({ side, later, corners }: Join): Crossing {
  const own = sideCorners[side.index];
  const far = sheetOf(later, "cells", corners);
  const steps = [0, 0, 0];
  let { origin } = far;
  for (const [corner, step] of [
    [own[1], far.stepU],
    [own[3], far.stepV],
  ]) {
    const direction = directionBetween(own[0], corner);
    const backwards = cornerPositions[corner][direction] === 0;
    steps[direction] = backwards ? -step : step;
    if (backwards) origin += step * (side.block.counts[direction] - 1);
  }
  return { side: side.index, direction: side.index >> 1, layer: layerOf(side), origin, steps };
}

/** Fills `found`, in ascending order, with `8 * cell + side` for each join that a cell touches; returns how many. */
function findAcross(crossings: readonly Crossing[], position: Int32Array, found: Float64Array): number {
  let count = 0;
  for (let n = 0; n < crossings.length; n++) {
    const { side, direction, layer, origin, steps } = crossings[n];
    if (position[direction] !== layer) continue;
    const key = 8 * (origin + position[0] * steps[0] + position[1] * steps[1] + position[2] * steps[2]) + side;
    let at = count++;
    for (; at > 0 && found[at - 1] > key; at--) found[at] = found[at - 1];
    found[at] = key;
  }
  return count;
}
