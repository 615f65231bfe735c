import { param } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { gather, groupByKey, identity, once, row } from "../arrays.js";
import { DecompositionMethod } from "./method.js";
import { sortAround } from "./partial-sort.js";

/** The base of the methods that slice the mesh along the axes. */
abstract class Geometric extends DecompositionMethod.withParams({
  n: param.list(param.integer({ min: 1 }), { description: "The number of slices along x, y and z." }),
  delta: param.scalar({ default: 0.001, description: "A small turn of the axes, which settles ties between cells." }),
}) {
  /** The number of slices along each axis. */
  protected readonly slices = this.#checkedSlices();
  readonly #centres = once(() => this.context.mesh.findCellCentres());

  /** The cell centres' coordinates along one of the turned axes. */
  protected coordinates(axis: number): Float64Array {
    // A turn by delta about each axis, with its sine and cosine to second order.
    const sine = this.params.delta;
    const cosine = 1 - 0.5 * sine * sine;
    const [sine2, cosine2] = [sine * sine, cosine * cosine];
    const [x, y, z] = [
      [cosine2, -sine * cosine, sine],
      [sine * cosine - sine2 * cosine, sine * sine2 + cosine2, -2 * sine * cosine],
      [sine * cosine2 + sine2, sine * cosine - sine2 * cosine, cosine2 - sine2],
    ][axis];
    const cellCentres = this.#centres();
    const { nCells } = this.context.mesh;
    const along = new Float64Array(nCells);
    for (let cell = 0; cell < nCells; cell++) {
      along[cell] = x * cellCentres[3 * cell] + y * cellCentres[3 * cell + 1] + z * cellCentres[3 * cell + 2];
    }
    return along;
  }

  #checkedSlices(): readonly number[] {
    const { n } = this.params;
    const { count } = this.context;
    const product = n.reduce((total, each) => total * each, 1);
    if (n.length === 3 && product === count) return n;
    throw new SpumeError({
      code: "bad-model-input",
      message:
        n.length === 3
          ? `n (${n.join(" ")}) makes ${product} parts, but numberOfSubdomains is ${count}.`
          : `"n" needs three numbers, but has ${n.length}.`,
      fix: `Give three whose product is ${count}, as in "n (${count} 1 1);".`,
      place: this.dictionary?.find("n")?.place ?? this.place,
    });
  }
}

/** Adds `step` times its slice's number to each cell's rank. Slice `i` starts at the `start(i)`th lowest coordinate. */
function slice(
  cells: Int32Array,
  coordinates: Float64Array,
  { count, start, step }: { count: number; start: (slice: number) => number; step: number },
  ranks: Int32Array,
): void {
  const starts = Int32Array.from({ length: count }, (_, index) => start(index));
  const sorted = gather(coordinates, cells);
  sortAround(sorted, starts);
  // Cells with equal coordinates take their places in the order of their labels.
  const taken = new Int32Array(cells.length);
  const bounds = Float64Array.from(starts, (at) => sorted[at] ?? Infinity);
  for (let i = 0; i < cells.length; i++) {
    const value = coordinates[cells[i]];
    let index = countBelow(bounds, value);
    if (index < count && bounds[index] === value) {
      const first = countBelow(sorted, value);
      const place = first + taken[first]++;
      while (index < count && starts[index] <= place) index++;
    }
    ranks[cells[i]] += step * (index - 1);
  }
}

function countBelow(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Simple extends Geometric.define({
  typeName: "simple",
  description: "Slices the whole mesh along each axis, with the same number of cells in each slice.",
  example: "n (2 2 1);",
}) {
  assign(): Int32Array {
    const { nCells } = this.context.mesh;
    const cells = identity(nCells);
    const ranks = new Int32Array(nCells);
    let step = 1;
    this.slices.forEach((count, axis) => {
      // The first slices take the cells that are left over.
      const start = (index: number): number => index * Math.floor(nCells / count) + Math.min(index, nCells % count);
      if (count > 1) slice(cells, this.coordinates(axis), { count, start, step }, ranks);
      step *= count;
    });
    return ranks;
  }
}

export class Hierarchical extends Geometric.define({
  typeName: "hierarchical",
  description: "Slices the mesh along one axis, then each slice along the next, so that all parts are equal.",
  params: {
    order: param.choice(["xyz", "xzy", "yxz", "yzx", "zxy", "zyx"], {
      default: "xyz",
      description: "The order of the axes.",
    }),
  },
  example: "n (2 2 1);",
}) {
  assign(): Int32Array {
    const ranks = new Int32Array(this.context.mesh.nCells);
    let step = 1;
    for (const letter of this.params.order) {
      const axis = "xyz".indexOf(letter);
      const count = this.slices[axis];
      if (count === 1) continue;
      const coordinates = this.coordinates(axis);
      const pieces = groupByKey(ranks, step);
      for (let piece = 0; piece < step; piece++) {
        const cells = row(pieces, piece);
        // The last slice takes the cells that are left over.
        slice(cells, coordinates, { count, start: (index) => index * Math.floor(cells.length / count), step }, ranks);
      }
      step *= count;
    }
    return ranks;
  }
}
