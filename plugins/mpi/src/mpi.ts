import { deserialize, serialize } from "node:v8";
import { Communicator, Mailbox, outOfStep, packFailure, unpackFailure, type RankFailure } from "@spume/core/parallel";
import { OpenMpi } from "./library.js";
import { Transport } from "./transport.js";

/** A rank's failure on its way to the master, and the master's word that it will report one. */
const [failureTag, reportedTag] = [-1, -2];
/** Milliseconds that a failed rank gives the master, which may be in the middle of a long sum, to speak for it. */
const patience = 3000;

const pause = (milliseconds: number): unknown =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** Ranks as processes of Open MPI. Reductions are Spume's own, since MPI leaves their order open. */
export class MpiCommunicator extends Communicator.define({
  typeName: "mpi",
  description: "Ranks as processes that Open MPI's mpirun starts, on one machine or many. -parallel selects it.",
  launcher: ["mpirun", "-np"],
}) {
  readonly #early = new Mailbox();
  #connection: { readonly mpi: OpenMpi; readonly transport: Transport } | undefined;
  #failure: RankFailure | undefined;

  get rank(): number {
    return this.#connected.mpi.rank;
  }

  get size(): number {
    return this.#connected.mpi.size;
  }

  send(rank: number, tag: number, bytes: Uint8Array): void {
    if (rank === this.rank) this.#early.put(rank, tag, new Uint8Array(bytes));
    else this.#connected.transport.send(this.#partner(rank), tag, bytes);
  }

  receive(rank: number, tag: number): Uint8Array {
    return this.#early.take(rank, tag) ?? new Uint8Array(this.#await(rank, tag));
  }

  override receiveInto(rank: number, tag: number, out: Uint8Array): void {
    if (!this.#early.has(rank, tag)) {
      const bytes = this.#await(rank, tag);
      if (bytes.length === out.length) return out.set(bytes);
      this.#early.put(rank, tag, new Uint8Array(bytes));
    }
    super.receiveInto(rank, tag, out);
  }

  abort(error: unknown): void {
    if (this.#failure || !this.#connection) return;
    this.#fail(packFailure(error, this.rank));
    if (!this.isMaster) this.send(0, failureTag, serialize(this.#failure));
  }

  /** After a failure, one rank throws it, for its caller to report; MPI ends the rest as that process exits. */
  override close(): void {
    if (!this.#connection) return;
    const { mpi, transport } = this.#connection;
    if (!this.#failure) {
      while (!transport.reclaim()) if (mpi.poll()) transport.receive();
      return mpi.finalize();
    }
    if (!this.isMaster && this.#masterReports()) {
      pause(10 * patience);
      mpi.abort(1);
    }
    process.once("exit", (status) => mpi.abort(status || 1));
    // Whatever a plugin has left open, the other ranks must not be kept waiting.
    setTimeout(() => process.exit(), patience).unref();
    throw unpackFailure(this.#failure);
  }

  /** MPI starts on first use, so that the model can be listed and explained without it. */
  get #connected(): { readonly mpi: OpenMpi; readonly transport: Transport } {
    if (this.#connection) return this.#connection;
    const mpi = new OpenMpi();
    return (this.#connection = { mpi, transport: new Transport(mpi) });
  }

  #partner(rank: number): number {
    if (rank >= 0 && rank < this.size && rank !== this.rank) return rank;
    throw outOfStep(`Rank ${this.rank} of ${this.size} has no partner ${rank} to send to or wait for.`);
  }

  #await(rank: number, tag: number): Uint8Array {
    this.#partner(rank);
    while (!this.#failure) {
      const message = this.#connected.transport.receive();
      if (message.source === rank && message.tag === tag) return message.bytes;
      if (message.tag === failureTag) this.#fail(deserialize(message.bytes) as RankFailure);
      else this.#early.put(message.source, message.tag, new Uint8Array(message.bytes));
    }
    throw new Error("A rank has failed.");
  }

  #fail(failure: RankFailure): void {
    this.#failure = failure;
    if (this.isMaster) for (let rank = 1; rank < this.size; rank++) this.send(rank, reportedTag, new Uint8Array());
  }

  #masterReports(): boolean {
    const { mpi, transport } = this.#connected;
    if (this.#early.has(0, reportedTag)) return true;
    // Higher ranks wait longer, so that the first to speak has ended them.
    for (const end = performance.now() + patience + 500 * Math.log2(this.rank); performance.now() < end; pause(5)) {
      while (mpi.poll()) if (transport.receive().tag === reportedTag) return true;
    }
    return false;
  }
}
