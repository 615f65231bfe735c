// What each rank runs in the communicators' suite. Any failed assertion fails the job.
import assert from "node:assert/strict";
import type { Communicator, Rank } from "@spume/core/parallel";

const ranksOf = ({ size }: Communicator): number[] => Array.from({ length: size }, (_, rank) => rank);

function patterned(length: number, seed: number): Uint8Array {
  return Buffer.alloc(
    length,
    Uint8Array.from({ length: 251 }, (_, at) => at + seed),
  );
}

/** Every rank sends all before any receives, and then takes the tags in another order. */
function passMessages(communicator: Communicator): void {
  const { rank, size } = communicator;
  const [next, previous] = [(rank + 1) % size, (rank + size - 1) % size];
  const lengths = [0, 1, 17, 2 ** 24 + 5, 8, ...Array.from({ length: 200 }, (_, at) => 37 * at)];
  lengths.forEach((length, at) => {
    const bytes = patterned(length, rank + at);
    communicator.send(next, at % 2, bytes);
    bytes.fill(0);
  });
  for (const tag of [1, 0]) {
    lengths.forEach((length, at) => {
      if (at % 2 !== tag) return;
      const bytes = at % 3 ? communicator.receive(previous, tag) : new Uint8Array(length);
      if (at % 3 === 0) communicator.receiveInto(previous, tag, bytes);
      assert.ok(Buffer.compare(bytes, patterned(length, previous + at)) === 0, `Message ${at} arrived changed.`);
    });
  }
  // Enough of them, one at a time, to go round any buffer.
  for (let round = 0; round < 100; round++) {
    const received = communicator.exchange(new Map([next, previous].map((to) => [to, patterned(9001, rank + round)])));
    for (const [from, bytes] of received) assert.ok(Buffer.compare(bytes, patterned(9001, from + round)) === 0);
  }
}

function reduce(communicator: Communicator): void {
  const { rank, size } = communicator;
  const found = [communicator.sum(rank + 1), communicator.min(rank + 1), communicator.max(rank + 1)];
  assert.deepEqual(found, [(size * (size + 1)) / 2, 1, size], "The sum, least and greatest are wrong.");
  assert.ok(communicator.any(rank === size - 1) && !communicator.any(false), "any is wrong.");
  // These sums depend on the order of their terms.
  const sums = [0, 1].map(() => {
    const values = Float64Array.from({ length: 100 }, (_, at) => Math.sin(at + 7 * rank) * 10 ** ((at * rank) % 9));
    communicator.allReduce(values, "sum");
    return [...values];
  });
  assert.deepEqual(sums[1], communicator.broadcast(sums[0]), "A sum's bits differ between ranks or calls.");
}

function gather(communicator: Communicator): void {
  const { rank, isMaster } = communicator;
  const names = ranksOf(communicator).map((each) => ({ name: `rank ${each}` }));
  assert.deepEqual(communicator.listGatherValues(names[rank]), isMaster ? names : []);
  assert.deepEqual(communicator.listScatterValues(isMaster ? names : []), names[rank]);
  assert.deepEqual(communicator.broadcast(isMaster ? names : undefined), names);
  assert.ok(communicator.hostName, "It has no host name.");
  communicator.barrier();
}

export default function exercise(task: "work" | "fail", { communicator, log }: Rank): number {
  const { rank, size } = communicator;
  if (task === "fail") {
    if (rank === size - 1) throw new Error("The last rank gave up.");
    communicator.receive(size - 1, 0);
  }
  for (const part of [passMessages, reduce, gather]) part(communicator);
  const members = ranksOf(communicator).reverse().slice(0, 2);
  const subset = communicator.subset(members);
  assert.equal(subset?.rank ?? -1, members.indexOf(rank));
  if (subset) for (const part of [reduce, gather]) part(subset);
  log.info(`Progress on ${size} ranks`);
  log.warn({ code: "trial", message: "A warning from all." });
  if (rank === size - 1) log.warn({ code: "trial", message: "A warning from the last." });
  return size;
}
