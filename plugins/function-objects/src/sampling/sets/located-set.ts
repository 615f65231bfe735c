import type { Communicator } from "@spume/core";
import type { Sampler } from "@spume/finite-volume";
import { joined } from "../joined.js";
import { noValue } from "../statistics.js";
import type { Site } from "./sampled-set.js";

/** A set's sites on this rank, and on the master the order in which all ranks' are written. */
export class LocatedSet {
  /** The number of points on all ranks. */
  readonly size: number;
  /** On the master, every point and its distance, in order. */
  readonly points: Float64Array;
  readonly distances: Float64Array;
  readonly #sites: readonly Site[];
  readonly #communicator: Communicator;
  /** For each row, its place among the ranks' samples laid end to end. */
  readonly #order: readonly number[];

  constructor(sites: readonly Site[], communicator: Communicator) {
    this.#sites = sites;
    this.#communicator = communicator;
    this.size = communicator.sum(sites.length);
    const all = communicator.listGatherValues(sites).flat();
    this.#order = [...all.keys()].sort((a, b) => all[a].distance - all[b].distance);
    this.points = Float64Array.from(this.#order.flatMap((at) => all[at].point));
    this.distances = Float64Array.from(this.#order, (at) => all[at].distance);
  }

  /** The components at this rank's sites. */
  sample(sampler: Sampler, width: number): Float64Array {
    const values = new Float64Array(this.#sites.length * width).fill(noValue);
    const [position, value] = [new Float64Array(3), new Float64Array(width)];
    for (const [at, { point, cell, face = -1 }] of this.#sites.entries()) {
      if (cell < 0) continue;
      position.set(point);
      sampler(position, cell, face, value);
      values.set(value, at * width);
    }
    return values;
  }

  /** On the master, all ranks' samples in order. */
  merge(values: Float64Array, width: number): Float64Array {
    const all = joined(this.#communicator.listGatherValues(values));
    const merged = new Float64Array(all.length);
    for (let row = 0; row < this.#order.length; row++) {
      for (let i = 0; i < width; i++) merged[row * width + i] = all[this.#order[row] * width + i];
    }
    return merged;
  }
}
