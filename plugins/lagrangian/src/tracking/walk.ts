import type { Vector } from "../vectors.js";
import { normalise, row, type Location, type Tetrahedra } from "./tetrahedra.js";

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
      const volume = this.#findRates(at, step);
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

  /** How the step would change each weight, times six volumes of the tetrahedron, which it returns. */
  #findRates(at: number, step: Vector): number {
    const { table, mesh } = this.#tets;
    const { points, cellCentres } = mesh;
    const a = 3 * table[at];
    const b = 3 * table[at + 1];
    const c = 3 * table[at + 2];
    const centre = 3 * table[at + row.cell];
    const ax = points[a] - cellCentres[centre];
    const ay = points[a + 1] - cellCentres[centre + 1];
    const az = points[a + 2] - cellCentres[centre + 2];
    const bx = points[b] - cellCentres[centre];
    const by = points[b + 1] - cellCentres[centre + 1];
    const bz = points[b + 2] - cellCentres[centre + 2];
    const cx = points[c] - cellCentres[centre];
    const cy = points[c + 1] - cellCentres[centre + 1];
    const cz = points[c + 2] - cellCentres[centre + 2];
    const nx = by * cz - bz * cy;
    const ny = bz * cx - bx * cz;
    const nz = bx * cy - by * cx;
    const rates = this.#rates;
    rates[1] = step[0] * nx + step[1] * ny + step[2] * nz;
    rates[2] = step[0] * (cy * az - cz * ay) + step[1] * (cz * ax - cx * az) + step[2] * (cx * ay - cy * ax);
    rates[3] = step[0] * (ay * bz - az * by) + step[1] * (az * bx - ax * bz) + step[2] * (ax * by - ay * bx);
    rates[0] = -(rates[1] + rates[2] + rates[3]);
    return ax * nx + ay * ny + az * nz;
  }
}

/** Moves a location a share of the way to the middle of its tetrahedron, off whichever edge it is caught on. */
export function nudge({ weights }: Location, share: number): void {
  // Unequal weights keep it off the planes of symmetry of a regular cell.
  for (let i = 0; i < 4; i++) weights[i] += share * (inside[i] - weights[i]);
}

const inside = [0.47, 0.19, 0.11, 0.23];
