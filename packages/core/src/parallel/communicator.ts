import { hostname } from "node:os";
import { deserialize, serialize } from "node:v8";
import { SpumeError } from "@spume/dictionary";
import { defineFamily } from "../selection/model.js";
import { broadcastDownTree, reduceInPairs, type Reduction } from "./collectives.js";
import { outOfStep, runRank, type Job } from "./job.js";

export type { Reduction };

/** Models may use the tags below this one, which is the collective operations' own. */
const collectiveTag = 0xffff;

/**
 * The ranks of a run. Every global quantity goes through it, so models need no parallel code of their own. A
 * communicator implements `send`, `receive` and `abort`. All ranks must call each other operation in the same order.
 */
export abstract class Communicator extends defineFamily({
  name: "communicator",
  description: "Carries data between the ranks of a run.",
  tables: ["word"],
}) {
  static override readonly traits: {
    /** The command that starts its ranks as processes, less their number and the program, if `launch` does not. */
    readonly launcher: readonly string[];
  } = { launcher: [] };

  /** Runs a job and resolves to the master's result. Here this process is one rank; override it to start them all. */
  static async launch(job: Job): Promise<unknown> {
    const communicator = new (this as unknown as typeof SerialCommunicator)({}, {});
    try {
      return await runRank(job, communicator);
    } finally {
      communicator.close();
    }
  }

  abstract readonly rank: number;
  abstract readonly size: number;
  readonly hostName: string = hostname();
  /** How many ranks share this process, and so its processor time. */
  readonly ranksInProcess: number = 1;

  /** Sends a copy of the bytes, and never waits for the receiver. A model's tag is from 0 to 65534. */
  abstract send(rank: number, tag: number, bytes: Uint8Array): void;
  /** Waits for the oldest message from that rank with that tag. */
  abstract receive(rank: number, tag: number): Uint8Array;
  /** Tells the other ranks that this one has failed, so that none waits for it. Only the first call counts. */
  abstract abort(error: unknown): void;

  /** Called when the job has ended, well or not. */
  close(): void {
    // Only a communicator that holds something outside the process has work here.
  }

  get isMaster(): boolean {
    return this.rank === 0;
  }

  /** Like `receive`, for a message that must fill `out`. Override it to save a copy. */
  receiveInto(rank: number, tag: number, out: Uint8Array): void {
    const bytes = this.receive(rank, tag);
    if (bytes.length === out.length) return out.set(bytes);
    throw outOfStep(`Rank ${this.rank} expected ${out.length} bytes from rank ${rank}, which sent ${bytes.length}.`);
  }

  /** Sends to each neighbour in the map, and returns what each of them sent to this rank. */
  exchange(outgoing: ReadonlyMap<number, Uint8Array>): Map<number, Uint8Array> {
    for (const [rank, bytes] of outgoing) this.send(rank, collectiveTag, bytes);
    return new Map([...outgoing.keys()].map((rank) => [rank, this.receive(rank, collectiveTag)]));
  }

  /** Replaces each value by its reduction over all ranks, in a fixed order: every rank and rerun gets the same bits. */
  allReduce(values: Float64Array, reduction: Reduction): void {
    if (this.size > 1) reduceInPairs(this, collectiveTag, values, reduction);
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

  /** Waits until every rank has come this far. */
  barrier(): void {
    this.max(0);
  }

  /** The master's value, on every rank. It may be anything that `structuredClone` copies. */
  broadcast<T>(value: T | undefined): T {
    if (this.size === 1) return value as T;
    const bytes = broadcastDownTree(this, collectiveTag, this.isMaster ? serialize(value) : undefined);
    return (this.isMaster ? value : deserialize(bytes)) as T;
  }

  /** Every rank's bytes, in order, on the master. The other ranks get an empty list. */
  gatherBytes(bytes: Uint8Array): Uint8Array[] {
    if (this.isMaster) {
      return Array.from({ length: this.size }, (_, rank) => (rank === 0 ? bytes : this.receive(rank, collectiveTag)));
    }
    this.send(0, collectiveTag, bytes);
    return [];
  }

  /** This rank's item of the master's list, which has one for each rank. */
  scatterBytes(parts: readonly Uint8Array[] = []): Uint8Array {
    if (!this.isMaster) return this.receive(0, collectiveTag);
    if (parts.length !== this.size) {
      const message = `A list of ${parts.length} items cannot be scattered over ${this.size} ranks.`;
      throw new SpumeError({ code: "bad-scatter", message, fix: "Give the master one item for each rank." });
    }
    for (let rank = 1; rank < this.size; rank++) this.send(rank, collectiveTag, parts[rank]);
    return parts[0];
  }

  /** Every rank's value, in order, on the master. The other ranks get an empty list. */
  listGatherValues<T>(value: T): T[] {
    const parts = this.gatherBytes(this.isMaster ? new Uint8Array() : serialize(value));
    return parts.map((bytes, rank) => (rank === 0 ? value : (deserialize(bytes) as T)));
  }

  /** This rank's item of the master's list, which has one for each rank. */
  listScatterValues<T>(values: readonly T[] = []): T {
    if (!this.isMaster) return deserialize(this.scatterBytes()) as T;
    this.scatterBytes(values.map((value, rank) => (rank === 0 ? new Uint8Array() : serialize(value))));
    return values[0];
  }

  /** Every rank's value, in order, on every rank. */
  allGatherValues<T>(value: T): T[] {
    return this.broadcast(this.listGatherValues(value));
  }

  /** A communicator of these ranks, numbered as listed, or undefined if this is not one. Only they need call it. */
  subset(ranks: readonly number[]): Communicator | undefined {
    const isRank = (rank: number): boolean => Number.isInteger(rank) && rank >= 0 && rank < this.size;
    if (!ranks.every(isRank) || new Set(ranks).size < ranks.length) {
      const message = `(${ranks.join(" ")}) is not a list of different ranks from 0 to ${this.size - 1}.`;
      throw new SpumeError({ code: "bad-ranks", message });
    }
    return ranks.includes(this.rank) ? new Subset(this, [...ranks]) : undefined;
  }

  readonly #single = new Float64Array(1);

  #reduce(value: number, reduction: Reduction): number {
    this.#single[0] = value;
    this.allReduce(this.#single, reduction);
    return this.#single[0];
  }
}

class Subset extends Communicator {
  readonly rank: number;
  readonly size: number;
  readonly #parent: Communicator;
  readonly #ranks: readonly number[];
  /** Mixed into the high bits of tags, to keep its messages apart from those of other communicators. */
  readonly #label: number;

  constructor(parent: Communicator, ranks: readonly number[]) {
    super({}, parent.context);
    this.#parent = parent;
    this.#ranks = ranks;
    this.rank = ranks.indexOf(parent.rank);
    this.size = ranks.length;
    this.#label = (1 + ranks.reduce((hash, rank) => (hash * 251 + rank + 1) % 32749, 0)) << 16;
  }

  send(rank: number, tag: number, bytes: Uint8Array): void {
    this.#parent.send(this.#ranks[rank], (tag + this.#label) & 0x7fffffff, bytes);
  }

  receive(rank: number, tag: number): Uint8Array {
    return this.#parent.receive(this.#ranks[rank], (tag + this.#label) & 0x7fffffff);
  }

  abort(error: unknown): void {
    this.#parent.abort(error);
  }
}

/** The communicator of a run that is not parallel. */
export class SerialCommunicator extends Communicator.define({
  typeName: "serial",
  description: "One rank, which holds the whole mesh.",
}) {
  readonly rank = 0;
  readonly size = 1;
  readonly #messages: { readonly tag: number; readonly bytes: Uint8Array }[] = [];

  send(rank: number, tag: number, bytes: Uint8Array): void {
    if (rank !== 0) throw new SpumeError({ code: "bad-ranks", message: `A serial run has no rank ${rank}.` });
    this.#messages.push({ tag, bytes: new Uint8Array(bytes) });
  }

  receive(rank: number, tag: number): Uint8Array {
    const at = rank === 0 ? this.#messages.findIndex((message) => message.tag === tag) : -1;
    if (at < 0) throw outOfStep(`The only rank waits for a message from rank ${rank}, which was never sent.`);
    return this.#messages.splice(at, 1)[0].bytes;
  }

  abort(): void {
    // There is nobody to tell.
  }
}
