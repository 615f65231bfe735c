import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import type { Abridgement } from "@spume/dictionary";
import { ReadState, type ReaderData, type ReaderResult } from "./read-ahead-protocol.js";

/** Reads one file's long lists on another thread. Whatever goes wrong there, the caller just reads the file itself. */
export class ReadAhead {
  readonly #state = new Int32Array(new SharedArrayBuffer(4));
  readonly #port: MessagePort;

  constructor(directory: string, file: string) {
    const { port1, port2 } = new MessageChannel();
    const workerData: ReaderData = { directory, file, port: port2, state: this.#state };
    const options = { workerData, transferList: [port2], execArgv: [] };
    new Worker(new URL("./reader-thread.js", import.meta.url), options).on("error", () => undefined).unref();
    this.#port = port1;
  }

  /** Waits for the thread only if it has begun, so one that cannot start delays nothing. */
  take(version: string): Abridgement | undefined {
    Atomics.compareExchange(this.#state, 0, ReadState.waiting, ReadState.over);
    Atomics.wait(this.#state, 0, ReadState.reading);
    const result = receiveMessageOnPort(this.#port)?.message as ReaderResult | undefined;
    this.cancel();
    return result?.version === version ? result.abridgement : undefined;
  }

  cancel(): void {
    Atomics.store(this.#state, 0, ReadState.over);
    this.#port.close();
  }
}
