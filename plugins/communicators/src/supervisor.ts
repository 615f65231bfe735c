import { Worker } from "node:worker_threads";
import { UsageError } from "@spume/core/command";
import { packFailure, unpackFailure, type Job, type RankFailure } from "@spume/core/parallel";
import { Board } from "./board.js";
import type { Orders, Report } from "./messages.js";
import { wire, type Wiring } from "./wiring.js";

/** Every pair of ranks has a channel, so their cost grows as the square. */
const mostRanks = 256;
/** Milliseconds that the other ranks get, after a failure, to unwind and finish writes that are under way. */
const grace = 3000;

function crash(rank: number, message: string, fix: string): RankFailure {
  return { rank, message, diagnostics: [{ severity: "error", code: "rank-crashed", message, fix }] };
}

function failureOf(error: unknown, rank: number): RankFailure {
  if ((error as { code?: string } | undefined)?.code !== "ERR_WORKER_OUT_OF_MEMORY") return packFailure(error, rank);
  return crash(rank, "The run ran out of memory.", "Raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES.");
}

/** Ranks fall out of step when one of them fails, and then that failure is the one to report. */
const vagueness = ({ diagnostics }: RankFailure): number => Number(diagnostics?.[0].code === "ranks-out-of-step");

function start({ module, data, log, signal }: Job, wiring: Wiring): Worker {
  const orders: Orders = { module, data, wiring, strict: log.strict, interrupted: signal?.aborted ?? false };
  // A thread inherits Node's options, and refuses a file if they were those of `node --input-type=module --eval`.
  const source = `import(${JSON.stringify(new URL("./rank.js", import.meta.url).href)})`;
  const transferList = wiring.ports.filter((port) => port !== undefined);
  // A solver makes little garbage, and the usual room for it would outweigh a small case.
  const resourceLimits = { maxYoungGenerationSizeMb: 6 };
  return new Worker(source, { eval: true, workerData: orders, transferList, resourceLimits });
}

/** Starts a thread for each rank, passes on their log, and resolves to the master's result once all have ended. */
export async function supervise(job: Job): Promise<unknown> {
  const { size = 1, log, signal } = job;
  if (!Number.isInteger(size) || size < 1 || size > mostRanks) {
    throw new UsageError(`A run can have from 1 to ${mostRanks} threads, not ${size}.`, "Use MPI for more ranks.");
  }
  const wirings = wire(size);
  const board = new Board(wirings[0].board);
  const workers = wirings.map((wiring) => start(job, wiring));
  const failures: RankFailure[] = [];
  const results = new Map<number, unknown>();
  let deadline: NodeJS.Timeout | undefined;

  function fail(failure: RankFailure): void {
    failures.push(failure);
    board.fail();
    deadline ??= setTimeout(() => workers.forEach((worker) => void worker.terminate()), grace);
  }

  function hear(report: Report, rank: number): void {
    try {
      if ("line" in report) log.info(report.line);
      else if ("diagnostic" in report) log.report(report.diagnostic);
      else if ("failure" in report) fail(report.failure);
      else results.set(rank, report.result);
    } catch (error) {
      fail(packFailure(error, 0));
    }
  }

  const watch = (worker: Worker, rank: number): Promise<void> =>
    new Promise((resolve) => {
      worker.on("message", (report: Report) => {
        hear(report, rank);
        // A timer or socket that a plugin left open must not keep the run from ending.
        if ("result" in report) setTimeout(() => void worker.terminate(), grace).unref();
      });
      worker.on("error", (error) => fail(failureOf(error, rank)));
      worker.on("exit", (status) => {
        if (!results.has(rank) && !board.hasFailed) {
          const fix = "A plugin may have called process.exit.";
          fail(crash(rank, `The thread ended in the middle of the run, with status ${status}.`, fix));
        }
        resolve();
      });
    });

  const interrupt = (): void => workers.forEach((worker) => worker.postMessage("finish"));
  signal?.addEventListener("abort", interrupt);
  await Promise.all(workers.map(watch));
  signal?.removeEventListener("abort", interrupt);
  clearTimeout(deadline);
  // Where several ranks fail alike, as on a mistake in a shared file, the lowest speaks for them.
  if (failures.length > 0)
    throw unpackFailure(failures.sort((a, b) => vagueness(a) - vagueness(b) || a.rank - b.rank)[0]);
  return results.get(0);
}
