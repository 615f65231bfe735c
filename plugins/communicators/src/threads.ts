import { Communicator, Mailbox, outOfStep, packFailure, type Job, type RankFailure } from "@spume/core/parallel";
import type { ModelContext, ModelInput } from "@spume/core/selection";
import { Board } from "./board.js";
import type { Channel } from "./channel.js";
import { supervise } from "./supervisor.js";
import { channelsOf, wire, type Wiring } from "./wiring.js";

interface ThreadContext extends ModelContext {
  /** Without it, the communicator has one rank. */
  readonly wiring?: Wiring;
  readonly onFailure?: (failure: RankFailure) => void;
}

/** Unwinds a rank because another has failed, whose error is the one to report. */
class Aborted extends Error {}

const isConsequence = (error: unknown): boolean =>
  error instanceof Aborted || (error instanceof Error && isConsequence(error.cause));

/** Bounds on the looks at a channel before sleeping: from about the cost of a wake-up to about a millisecond. */
const [fewestSpins, mostSpins] = [2 ** 10, 2 ** 17];

/** Ranks as worker threads, which pass messages through shared memory. */
export class ThreadCommunicator extends Communicator.define({
  typeName: "threads",
  description: "Ranks as threads of one process, which share memory. --np selects it.",
}) {
  static override launch(job: Job): Promise<unknown> {
    return supervise(job);
  }

  readonly rank: number;
  readonly size: number;
  override readonly ranksInProcess: number;
  readonly #board: Board;
  readonly #channels: ReturnType<typeof channelsOf>;
  readonly #early = new Mailbox();
  readonly #maySpin: boolean;
  #onFailure: ThreadContext["onFailure"];
  #spins = mostSpins;

  constructor(input: ModelInput, context: ThreadContext) {
    super(input, context);
    const wiring = context.wiring ?? wire(1)[0];
    this.rank = wiring.rank;
    this.size = this.ranksInProcess = wiring.ports.length;
    this.#board = new Board(wiring.board);
    this.#channels = channelsOf(wiring);
    this.#maySpin = wiring.maySpin;
    this.#onFailure = context.onFailure;
  }

  send(rank: number, tag: number, bytes: Uint8Array): void {
    if (rank === this.rank) return this.#early.put(rank, tag, new Uint8Array(bytes));
    this.#channelsWith(rank).to.send(tag, bytes);
    this.#board.wake(rank);
  }

  receive(rank: number, tag: number): Uint8Array {
    return this.#early.take(rank, tag) ?? this.#await(rank, tag).take();
  }

  override receiveInto(rank: number, tag: number, out: Uint8Array): void {
    if (!this.#early.has(rank, tag)) {
      const channel = this.#await(rank, tag);
      if (channel.length === out.length) return void channel.take(out);
    }
    super.receiveInto(rank, tag, out);
  }

  abort(error: unknown): void {
    if (!isConsequence(error)) this.#onFailure?.(packFailure(error, this.rank));
    this.#onFailure = undefined;
    this.#board.fail();
  }

  override close(): void {
    this.#board.finish(this.rank);
  }

  #channelsWith(rank: number): { to: Channel; from: Channel } {
    const channels = this.#channels[rank];
    if (channels) return channels;
    throw outOfStep(`Rank ${this.rank} of ${this.size} has no partner ${rank} to send to or wait for.`);
  }

  /** The channel from a rank, once its next message has this tag. */
  #await(rank: number, tag: number): Channel {
    const channel = this.#channelsWith(rank).from;
    for (;;) {
      if (!channel.hasMessage && !this.#spin(channel) && !this.#board.sleep(this.rank, rank, channel)) {
        throw outOfStep(`The ranks wait for each other for ever: ${this.#board.describe()}.`);
      }
      if (this.#board.hasFailed) throw new Aborted("Another rank has failed.");
      const next = channel.peek();
      if (next === tag) return channel;
      this.#early.put(rank, next, channel.take());
    }
  }

  /** Waits busily, and the less long the less that has paid, as when other programs have taken the cores. */
  #spin(channel: Channel): boolean {
    if (!this.#maySpin) return false;
    for (let left = this.#spins; left > 0; left--) {
      if (!channel.hasMessage) continue;
      this.#spins = Math.min(mostSpins, 2 * this.#spins);
      return true;
    }
    this.#spins = Math.max(fewestSpins, this.#spins / 2);
    return false;
  }
}
