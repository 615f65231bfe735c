// One rank of parallel.test.ts: solves its part of each system, talking to the others through shared memory.
import { parentPort, workerData } from "node:worker_threads";
import { select } from "./select.js";

const { rank, ranks, barrier, partials, mail, jobs } = workerData;

function meet() {
  const round = Atomics.load(barrier, 1);
  if (Atomics.add(barrier, 0, 1) + 1 < ranks) {
    while (Atomics.load(barrier, 1) === round) {
      if (Atomics.wait(barrier, 1, round, 60_000) === "timed-out") throw new Error(`Rank ${rank} waited in vain.`);
    }
    return;
  }
  Atomics.store(barrier, 0, 0);
  Atomics.add(barrier, 1, 1);
  Atomics.notify(barrier, 1);
}

const communicator = {
  rank,
  size: ranks,
  allReduce(values) {
    partials[rank].set(values);
    meet();
    values.forEach((_, index) => (values[index] = partials.reduce((sum, partial) => sum + partial[index], 0)));
    meet();
  },
};

// Ranks 0 and 1 exchange, and neither can get more than one message ahead; so two boxes each are enough.
let messages = 0;
const link = {
  send(own) {
    mail.boxes[rank][++messages % 2].set(own);
    Atomics.store(mail.counts, rank, messages);
    Atomics.notify(mail.counts, rank);
  },
  receive(out) {
    while (Atomics.load(mail.counts, 1 - rank) < messages) Atomics.wait(mail.counts, 1 - rank, messages - 1);
    out.set(mail.boxes[1 - rank][messages % 2].subarray(0, out.length));
  },
};

parentPort.postMessage(
  jobs.map(({ entry, symmetric, part }) => {
    const system = { ...part, couplings: part.couplings.map((coupling) => ({ ...coupling, link })) };
    const performance = select(entry, symmetric ? "symmetric" : "asymmetric", { communicator }).solve(system);
    return { performance, solution: system.solution };
  }),
);
