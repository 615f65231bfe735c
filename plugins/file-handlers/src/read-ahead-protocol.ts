import type { MessagePort } from "node:worker_threads";
import type { Abridgement } from "@spume/dictionary";

export const ReadState = { waiting: 0, reading: 1, over: 2 } as const;

/** What the reading thread is started with. */
export interface ReaderData {
  readonly directory: string;
  readonly file: string;
  /** Takes back its result. */
  readonly port: MessagePort;
  /** A `ReadState`. */
  readonly state: Int32Array;
}

export interface ReaderResult {
  /** Which version of the file was read. */
  readonly version: string;
  readonly abridgement: Abridgement;
}
