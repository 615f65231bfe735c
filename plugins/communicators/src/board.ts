// Each rank has a cache line of its own, after the first, which holds what concerns them all.
const lineWords = 32;
const failedSlot = 0;
const [bellSlot, stateSlot, stalledAtSlot, awaitedSlot] = [0, 1, 2, 3];

const [busy, asleep, stalled, finished] = [0, 1, 2, 3];

/** How long a rank sleeps, in milliseconds, before it asks whether anyone is left to wake it. */
const patience = 500;

/** What the ranks know of each other: who sleeps, who has finished, and whether the run has failed. */
export class Board {
  readonly #words: Int32Array;
  readonly #size: number;

  static memoryFor(size: number): SharedArrayBuffer {
    return new SharedArrayBuffer(4 * lineWords * (size + 1));
  }

  constructor(memory: SharedArrayBuffer) {
    this.#words = new Int32Array(memory);
    this.#size = this.#words.length / lineWords - 1;
  }

  get hasFailed(): boolean {
    return Atomics.load(this.#words, failedSlot) !== 0;
  }

  fail(): void {
    Atomics.store(this.#words, failedSlot, 1);
    for (let rank = 0; rank < this.#size; rank++) this.wake(rank);
  }

  finish(rank: number): void {
    Atomics.store(this.#words, slotOf(rank, stateSlot), finished);
  }

  /** Call it after giving a rank something to do. It costs one load unless that rank sleeps. */
  wake(rank: number): void {
    if (Atomics.load(this.#words, slotOf(rank, stateSlot)) === busy) return;
    Atomics.add(this.#words, slotOf(rank, bellSlot), 1);
    Atomics.notify(this.#words, slotOf(rank, bellSlot));
  }

  /** Sleeps until there is a message from `awaited` or the run fails. False if every rank waits, so none will come. */
  sleep(rank: number, awaited: number, source: { readonly hasMessage: boolean }): boolean {
    const words = this.#words;
    for (let state = asleep; ;) {
      // The state is set before looking, so a sender that comes too late to be seen will ring.
      Atomics.store(words, slotOf(rank, stateSlot), state);
      const bell = Atomics.load(words, slotOf(rank, bellSlot));
      if (source.hasMessage || this.hasFailed) break;
      state = Atomics.wait(words, slotOf(rank, bellSlot), bell, patience) === "timed-out" ? stalled : asleep;
      if (state === asleep) continue;
      Atomics.store(words, slotOf(rank, awaitedSlot), awaited);
      Atomics.store(words, slotOf(rank, stalledAtSlot), bell);
      Atomics.store(words, slotOf(rank, stateSlot), stalled);
      // Two looks that agree show one moment, even if this thread was held up in the middle of either.
      const first = this.#standstill();
      if (first !== undefined && first === this.#standstill()) return false;
    }
    Atomics.store(words, slotOf(rank, stateSlot), busy);
    return true;
  }

  /** What each rank is doing at a standstill. */
  describe(): string {
    const doing = (rank: number): string =>
      Atomics.load(this.#words, slotOf(rank, stateSlot)) === finished
        ? `rank ${rank} has finished`
        : `rank ${rank} waits for ${Atomics.load(this.#words, slotOf(rank, awaitedSlot))}`;
    return Array.from({ length: this.#size }, (_, rank) => doing(rank)).join(", ");
  }

  /** The count of all bells, if each rank has finished or has not been rung since it stalled. */
  #standstill(): number | undefined {
    let bells = 0;
    for (let rank = 0; rank < this.#size; rank++) {
      const [state, stalledAt, bell] = [stateSlot, stalledAtSlot, bellSlot].map((slot) =>
        Atomics.load(this.#words, slotOf(rank, slot)),
      );
      if (state !== finished && (state !== stalled || stalledAt !== bell)) return undefined;
      bells += bell;
    }
    return bells;
  }
}

const slotOf = (rank: number, slot: number): number => (rank + 1) * lineWords + slot;
