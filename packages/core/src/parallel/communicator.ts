import { defineFamily } from "../selection/model.js";

export type Reduction = "sum" | "min" | "max";

/** The ranks of a run. Every global quantity goes through it, so models need no parallel code of their own. */
export abstract class Communicator extends defineFamily({
  name: "communicator",
  description: "Carries data between the ranks of a run.",
  tables: ["word"],
}) {
  abstract readonly rank: number;
  abstract readonly size: number;

  /** Replaces each value by its reduction over all ranks. Every rank must call it. */
  abstract allReduce(values: Float64Array, reduction: Reduction): void;

  get isMaster(): boolean {
    return this.rank === 0;
  }

  sum(value: number): number {
    return this.#reduce(value, "sum");
  }

  min(value: number): number {
    return this.#reduce(value, "min");
  }

  max(value: number): number {
    return this.#reduce(value, "max");
  }

  /** Whether the condition holds on any rank. */
  any(condition: boolean): boolean {
    return this.max(Number(condition)) > 0;
  }

  readonly #single = new Float64Array(1);

  #reduce(value: number, reduction: Reduction): number {
    this.#single[0] = value;
    this.allReduce(this.#single, reduction);
    return this.#single[0];
  }
}

export class SerialCommunicator extends Communicator.define({
  typeName: "serial",
  description: "One rank, which holds the whole mesh.",
}) {
  readonly rank = 0;
  readonly size = 1;

  allReduce(): void {
    // A reduction over one rank is that rank's value.
  }
}
