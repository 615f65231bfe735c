import { Communicator, type Reduction } from "@spume/core";
import { Mailbox } from "@spume/core/parallel";

/**
 * The first of three ranks in a ring that all hold the same, so that one process can try a processor patch: what it
 * sends to one neighbour is what the other sends to it.
 */
export class TwinRanks extends Communicator.define({ typeName: "twins", description: "Three ranks that are alike." }) {
  readonly rank = 0;
  readonly size = 3;
  readonly #arrived = new Mailbox();

  send(rank: number, tag: number, bytes: Uint8Array): void {
    this.#arrived.put(this.size - rank, tag, new Uint8Array(bytes));
  }

  receive(rank: number, tag: number): Uint8Array {
    const bytes = this.#arrived.take(rank, tag);
    if (!bytes) throw new Error(`It would wait for ever for a message from rank ${rank} with the tag ${tag}.`);
    return bytes;
  }

  override allReduce(values: Float64Array, reduction: Reduction): void {
    if (reduction === "sum") values.forEach((value, at) => (values[at] = this.size * value));
  }

  abort(): void {
    // The twins fail with it.
  }
}
