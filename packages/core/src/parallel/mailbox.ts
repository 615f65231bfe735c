/** Messages that arrived before they were asked for, in order for each sender and tag. */
export class Mailbox {
  readonly #queues = new Map<number, Uint8Array[]>();

  put(rank: number, tag: number, bytes: Uint8Array): void {
    const queue = this.#queues.get(keyOf(rank, tag));
    if (queue) queue.push(bytes);
    else this.#queues.set(keyOf(rank, tag), [bytes]);
  }

  has(rank: number, tag: number): boolean {
    return this.#queues.size > 0 && this.#queues.has(keyOf(rank, tag));
  }

  /** Removes and returns the oldest, if there is one. */
  take(rank: number, tag: number): Uint8Array | undefined {
    if (this.#queues.size === 0) return undefined;
    const queue = this.#queues.get(keyOf(rank, tag));
    if (queue?.length === 1) this.#queues.delete(keyOf(rank, tag));
    return queue?.shift();
  }
}

const keyOf = (rank: number, tag: number): number => rank * 2 ** 32 + tag;
