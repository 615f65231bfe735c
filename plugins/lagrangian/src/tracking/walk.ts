import type { Vector } from "../vectors.js";
import type { Location, Tetrahedra } from "./tetrahedra.js";
import { findRates, normalise, row } from "./weights.js";

/** A path this nearly parallel to a side does not cross it. */
const parallel = 1e-14;
/** No straight line meets as many tetrahedra of one cell, so a walk this long is going round an edge. */
const longestWalk = 256;

/** Moves locations along straight lines, from one tetrahedron of a cell to the next. */
export class Walker {
  /** Whether the last walk ended on the face of its tetrahedron. */
  isOnFace = false;
  readonly #tets: Tetrahedra;
  readonly #rates = new Float64Array(4);

  constructor(tets: Tetrahedra) {
    this.#tets = tets;
  }

  /**
   * Moves by `step`, or as far as the cell reaches, and returns the share of it that was made. A tetrahedron that is
   * inside out is crossed backwards, so the share can be negative in a badly warped cell.
   */
  walk(location: Location, step: Vector): number {
    const { weights } = location;
    const rates = this.#rates;
    const { table } = this.#tets;
    this.isOnFace = false;
    if (step[0] === 0 && step[1] === 0 && step[2] === 0) return 1;
    let done = 0;
    for (let count = 0; count < longestWalk; count++) {
      const at = location.tet * row.size;
      const volume = findRates(this.#tets, location.tet, step, rates);
      const least = -parallel * (Math.abs(rates[1]) + Math.abs(rates[2]) + Math.abs(rates[3]));
      let reach = volume > 0 ? (1 - done) / volume : Infinity;
      let side = -1;
      for (let i = 0; i < 4; i++) {
        if (rates[i] >= least || weights[i] >= -rates[i] * reach) continue;
        reach = -weights[i] / rates[i];
        side = i;
      }
      if (reach === Infinity) break;
      for (let i = 0; i < 4; i++) weights[i] = i === side ? 0 : weights[i] + reach * rates[i];
      normalise(weights);
      if (side < 0) return 1;
      done += reach * volume;
      if (side === 0) {
        this.isOnFace = true;
        break;
      }
      const next = table[at + row.beyond + side - 1];
      if (next < 0) break;
      const [first, second, third] = [weights[1], weights[2], weights[3]];
      for (let i = 0; i < 3; i++) {
        const point = table[next * row.size + i];
        weights[i + 1] =
          point === table[at] ? first : point === table[at + 1] ? second : point === table[at + 2] ? third : 0;
      }
      location.tet = next;
    }
    return done;
  }
}

/** Moves a location a share of the way to the middle of its tetrahedron, off whichever edge it is caught on. */
export function nudge({ weights }: Location, share: number): void {
  // Unequal weights keep it off the planes of symmetry of a regular cell.
  for (let i = 0; i < 4; i++) weights[i] += share * (inside[i] - weights[i]);
}

const inside = [0.47, 0.19, 0.11, 0.23];
