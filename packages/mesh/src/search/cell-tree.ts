import type { PolyMesh } from "../poly-mesh.js";

const branches = 8;
const bitsPerAxis = 10;

/** A tree of bounding boxes over the cells, packed along a Z-order curve so that it is built in linear time. */
export class CellTree {
  /** The cell in each box of the lowest level. */
  readonly #cells: Int32Array;
  /** Six numbers for a box: min, then max. Box `i` of a level encloses `branches` boxes of the level below. */
  readonly #levels: Float64Array[];
  readonly #centres: Float64Array;
  readonly #slack: number;

  constructor(mesh: PolyMesh) {
    this.#centres = mesh.cellCentres;
    this.#cells = alongCurve(mesh);
    let level = cellBoxes(mesh, this.#cells);
    this.#levels = [level];
    while (level.length > 6) this.#levels.push((level = enclose(level)));
    // Wider than the round-off of the exact test that follows.
    this.#slack = 1e-13 * Math.max(1, ...level.map(Math.abs));
  }

  /** The cells whose boxes hold a point, in ascending order. */
  candidates(point: ArrayLike<number>): number[] {
    const found: number[] = [];
    const visit = (level: number, box: number): void => {
      if (!(squaredGap(this.#levels[level], box, point) <= this.#slack ** 2)) return;
      if (level === 0) found.push(this.#cells[box]);
      else for (const child of this.#children(level, box)) visit(level - 1, child);
    };
    if (this.#cells.length > 0) visit(this.#levels.length - 1, 0);
    return found.sort((a, b) => a - b);
  }

  /** The cell with the nearest centre; the lowest, of several as near. */
  nearest(point: ArrayLike<number>): number {
    let best = -1;
    let least = Infinity;
    const visit = (level: number, box: number): void => {
      if (level === 0) {
        const cell = this.#cells[box];
        let distance = 0;
        for (let axis = 0; axis < 3; axis++) distance += (this.#centres[3 * cell + axis] - point[axis]) ** 2;
        if (distance < least || (distance === least && cell < best)) [best, least] = [cell, distance];
        return;
      }
      const gaps = this.#children(level, box).map((child) => [
        squaredGap(this.#levels[level - 1], child, point),
        child,
      ]);
      for (const [gap, child] of gaps.sort((a, b) => a[0] - b[0])) if (gap <= least) visit(level - 1, child);
    };
    if (this.#cells.length > 0) visit(this.#levels.length - 1, 0);
    return best;
  }

  #children(level: number, box: number): number[] {
    const end = Math.min((box + 1) * branches, this.#levels[level - 1].length / 6);
    const children: number[] = [];
    for (let child = box * branches; child < end; child++) children.push(child);
    return children;
  }
}

function squaredGap(boxes: Float64Array, box: number, point: ArrayLike<number>): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    sum += Math.max(0, boxes[6 * box + axis] - point[axis], point[axis] - boxes[6 * box + 3 + axis]) ** 2;
  }
  return sum;
}

/** The cells sorted by the interleaved bits of their centres' coordinates. */
function alongCurve({ nCells, cellCentres, bounds }: PolyMesh): Int32Array {
  const bins = 1 << bitsPerAxis;
  const spread = new Int32Array(bins);
  for (let bin = 1; bin < bins; bin++) spread[bin] = (spread[bin >> 1] << 3) | (bin & 1);
  const keys = new Int32Array(nCells);
  for (let axis = 0; axis < 3; axis++) {
    const min = bounds.min[axis];
    const scale = (bins - 1) / (bounds.max[axis] - min);
    for (let cell = 0; cell < nCells; cell++) {
      keys[cell] |= spread[((cellCentres[3 * cell + axis] - min) * scale) & (bins - 1)] << axis;
    }
  }
  let order = new Int32Array(nCells);
  let sorted = new Int32Array(nCells);
  for (let cell = 0; cell < nCells; cell++) order[cell] = cell;
  for (let shift = 0; shift < 3 * bitsPerAxis; shift += bitsPerAxis) {
    const next = new Int32Array(bins + 1);
    for (let cell = 0; cell < nCells; cell++) next[((keys[cell] >> shift) & (bins - 1)) + 1]++;
    for (let bin = 0; bin < bins; bin++) next[bin + 1] += next[bin];
    for (let i = 0; i < nCells; i++) sorted[next[(keys[order[i]] >> shift) & (bins - 1)]++] = order[i];
    [order, sorted] = [sorted, order];
  }
  return order;
}

/** The box around the points and the centre of each of `cells`. */
function cellBoxes({ points, faces, cellFaces, cellCentres }: PolyMesh, cells: Int32Array): Float64Array {
  const boxes = new Float64Array(6 * cells.length);
  for (let box = 0; box < cells.length; box++) {
    const cell = cells[box];
    for (let i = 0; i < 6; i++) boxes[6 * box + i] = cellCentres[3 * cell + (i % 3)];
    for (let i = cellFaces.offsets[cell]; i < cellFaces.offsets[cell + 1]; i++) {
      const face = cellFaces.values[i];
      for (let corner = faces.offsets[face]; corner < faces.offsets[face + 1]; corner++) {
        include(boxes, 6 * box, points, 3 * faces.values[corner]);
      }
    }
  }
  return boxes;
}

function enclose(children: Float64Array): Float64Array {
  const count = children.length / 6;
  const boxes = new Float64Array(6 * Math.ceil(count / branches));
  for (let child = 0; child < count; child++) {
    const at = 6 * Math.floor(child / branches);
    if (child % branches === 0) for (let i = 0; i < 6; i++) boxes[at + i] = children[6 * child + i];
    include(boxes, at, children, 6 * child);
    include(boxes, at, children, 6 * child + 3);
  }
  return boxes;
}

function include(boxes: Float64Array, at: number, points: Float64Array, from: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = points[from + axis];
    if (value < boxes[at + axis]) boxes[at + axis] = value;
    if (value > boxes[at + 3 + axis]) boxes[at + 3 + axis] = value;
  }
}
