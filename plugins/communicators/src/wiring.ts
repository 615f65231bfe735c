import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { Board } from "./board.js";
import { Channel, channelBytes } from "./channel.js";

/** What joins one thread to the others. */
export interface Wiring {
  readonly rank: number;
  readonly board: SharedArrayBuffer;
  /** For each receiver, its channels from all senders. */
  readonly inboxes: readonly SharedArrayBuffer[];
  readonly capacity: number;
  /** By the rank at the other end. A rank's messages to itself need no port. */
  readonly ports: readonly (MessagePort | undefined)[];
  /** Whether there is a core for each rank, so that waiting busily holds nobody up. */
  readonly maySpin: boolean;
}

/** A ring should stay in the cache, and all of them together within this many bytes. */
const [largestRing, smallestRing, allRings] = [2 ** 18, 2 ** 12, 2 ** 26];

/** The wiring of each of `size` ranks. */
export function wire(size: number): Wiring[] {
  const share = 2 ** Math.floor(Math.log2(allRings / size ** 2));
  const capacity = Math.max(smallestRing, Math.min(largestRing, share));
  const inboxes = Array.from({ length: size }, () => new SharedArrayBuffer(size * channelBytes(capacity)));
  const ports = inboxes.map(() => new Array<MessagePort | undefined>(size).fill(undefined));
  for (let low = 0; low < size; low++) {
    for (let high = low + 1; high < size; high++) {
      ({ port1: ports[low][high], port2: ports[high][low] } = new MessageChannel());
    }
  }
  const shared = { board: Board.memoryFor(size), inboxes, capacity, maySpin: size <= availableParallelism() };
  return ports.map((own, rank) => ({ ...shared, rank, ports: own }));
}

/** A rank's ends of its channels to and from each other rank. */
export function channelsOf({ rank, inboxes, capacity, ports }: Wiring): ({ to: Channel; from: Channel } | undefined)[] {
  return ports.map(
    (port, other) =>
      port && {
        to: new Channel(inboxes[other], rank * channelBytes(capacity), capacity, port),
        from: new Channel(inboxes[rank], other * channelBytes(capacity), capacity, port),
      },
  );
}
