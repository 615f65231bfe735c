import type { Communicator } from "@spume/core";
import type { CompactList } from "@spume/mesh";
import { joined } from "../joined.js";
import { joinedPieces } from "./pieces.js";
import type { SurfacePiece } from "./sampled-surface.js";

/** All ranks' pieces as one surface on the master, with the points that ranks share made one. Elsewhere it is empty. */
export class MergedSurface {
  readonly points: Float64Array;
  readonly faces: CompactList;
  readonly #communicator: Communicator;
  /** For each point, its place among the ranks' points laid end to end. */
  readonly #sources: readonly number[];

  constructor({ points, faces }: SurfacePiece, communicator: Communicator) {
    this.#communicator = communicator;
    const pieces = communicator.listGatherValues({ points, faces });
    const whole = joinedPieces(pieces);
    const numbers = new Int32Array(whole.points.length / 3);
    const sources: number[] = [];
    const known = new Map<string, number>();
    let point = 0;
    for (const piece of pieces) {
      // A rank's own points stay apart, as the two sides of a baffle must.
      const before = sources.length;
      for (const end = point + piece.points.length / 3; point < end; point++) {
        const key = pieces.length > 1 ? whole.points.subarray(3 * point, 3 * point + 3).join() : "";
        const twin = known.get(key) ?? before;
        numbers[point] = twin < before ? twin : sources.push(point) - 1;
        known.set(key, numbers[point]);
      }
    }
    this.#sources = sources;
    this.points = this.#atPoints(whole.points, 3);
    this.faces = { offsets: whole.faces.offsets, values: whole.faces.values.map((corner) => numbers[corner]) };
  }

  /** All ranks' values for its faces or its points. */
  merge(values: Float64Array, width: number, onPoints: boolean): Float64Array {
    const all = joined(this.#communicator.listGatherValues(values));
    return onPoints ? this.#atPoints(all, width) : all;
  }

  #atPoints(all: Float64Array, width: number): Float64Array {
    const values = new Float64Array(this.#sources.length * width);
    for (let point = 0; point < this.#sources.length; point++) {
      for (let i = 0; i < width; i++) values[point * width + i] = all[this.#sources[point] * width + i];
    }
    return values;
  }
}
