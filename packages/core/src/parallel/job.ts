import { SpumeError } from "@spume/dictionary";
import type { Logger } from "../logger.js";
import type { Communicator } from "./communicator.js";
import { RankLogger } from "./rank-logger.js";

/** A program for every rank to run. */
export interface Job {
  /** The URL of a module whose default export is `(data, rank: Rank) => result`. */
  readonly module: string;
  /** It may cross threads, as may the result, so `structuredClone` must be able to copy it. */
  readonly data?: unknown;
  /** The number of ranks wanted. Default: as many as were started from outside, or else one. */
  readonly size?: number;
  readonly log: Logger;
  /** Asks the program to finish early. */
  readonly signal?: AbortSignal;
}

/** What a job's program is given on each rank. */
export interface Rank {
  readonly communicator: Communicator;
  /** Progress is the master's alone. A warning appears once, whichever ranks give it. */
  readonly log: Logger;
  readonly signal?: AbortSignal;
}

/** The error for ranks that do not take part in the same operations. */
export function outOfStep(message: string): SpumeError {
  const fix =
    "A model reduces or exchanges on some ranks only. Every rank must make the same calls, even one with no faces on a patch.";
  return new SpumeError({ code: "ranks-out-of-step", message, fix });
}

export function isOutOfStep(error: unknown): boolean {
  return error instanceof SpumeError && error.diagnostics[0].code === "ranks-out-of-step";
}

/** Runs one rank's share of a job, and aborts the others if it fails. */
export async function runRank(job: Job, communicator: Communicator): Promise<unknown> {
  try {
    const { size, typeName } = communicator;
    if (job.size !== undefined && job.size !== size) {
      const message = `${job.size} ranks were asked for, but the communicator "${typeName}" has ${size}.`;
      throw new SpumeError({ code: "wrong-rank-count", message, fix: "Leave out --np, or make the numbers agree." });
    }
    const program = (await import(job.module)) as { default(data: unknown, rank: Rank): unknown };
    const log = new RankLogger(job.log, communicator);
    const result = await program.default(job.data, { communicator, log, signal: job.signal });
    log.collect();
    return result;
  } catch (error) {
    communicator.abort(error);
    throw error;
  }
}
