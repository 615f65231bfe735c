import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import type { FileChange } from "@spume/core";
import { SpumeError, type Diagnostic } from "@spume/dictionary";

/** What the writing thread is started with. */
export interface WriterData {
  readonly directory: string;
  /** Brings it changes, and takes back its failure. */
  readonly port: MessagePort;
  /** The number of changes that it has dealt with. */
  readonly done: Int32Array;
}

interface Queued {
  readonly paths: readonly string[];
  readonly size: number;
}

const sizeOf = (change: FileChange): number =>
  change.kind === "write" ? change.chunks.reduce((sum, chunk) => sum + chunk.length, 0) : 0;

const isWithin = (file: string, directory: string): boolean => file === directory || file.startsWith(`${directory}/`);

/** Makes changes to a case's files on another thread, in order. After one fails, none of the later ones is made. */
export class BackgroundWriter {
  readonly #done = new Int32Array(new SharedArrayBuffer(4));
  readonly #port: MessagePort;
  readonly #queue: Queued[] = [];
  #finished = 0;
  #queuedBytes = 0;
  #failure: SpumeError | undefined;

  constructor(directory: string) {
    const { port1, port2 } = new MessageChannel();
    const workerData: WriterData = { directory, port: port2, done: this.#done };
    const options = { workerData, transferList: [port2], execArgv: [] };
    new Worker(new URL("./writer-thread.js", import.meta.url), options).unref();
    this.#port = port1;
  }

  /** Waits until the change fits in `limit` bytes beside the others. One that never can is waited for itself. */
  add(change: FileChange, limit: number): void {
    const size = sizeOf(change);
    this.#waitWhile(() => this.#queuedBytes + size > limit);
    this.#queue.push({ paths: change.kind === "rename" ? [change.file, change.to] : [change.file], size });
    this.#queuedBytes += size;
    if (change.kind === "write") {
      // One copy, which the thread then owns.
      const bytes = new Uint8Array(size);
      change.chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
      this.#port.postMessage({ ...change, chunks: [bytes] }, [bytes.buffer]);
    } else this.#port.postMessage(change);
    if (size > limit) this.waitForAll();
  }

  /** Waits for the changes at, above or below a path. */
  waitFor(file: string): void {
    const touches = (other: string): boolean => isWithin(file, other) || isWithin(other, file);
    this.#waitWhile(() => this.#queue.some(({ paths }) => paths.some(touches)));
  }

  waitForAll(): void {
    this.#waitWhile(() => true);
  }

  /** Throws the thread's failure, if it has had one. */
  check(): void {
    this.#waitWhile(() => false);
  }

  /** Lets the thread finish and end. A failure is thrown only if it is news. */
  close(): void {
    try {
      if (!this.#failure) this.waitForAll();
    } finally {
      this.#port.close();
    }
  }

  #waitWhile(condition: () => boolean): void {
    for (;;) {
      const done = Atomics.load(this.#done, 0);
      for (const { size } of this.#queue.splice(0, done - this.#finished)) this.#queuedBytes -= size;
      this.#finished = done;
      const diagnostic = receiveMessageOnPort(this.#port)?.message as Diagnostic | undefined;
      if (diagnostic) this.#failure = new SpumeError(diagnostic);
      if (this.#failure) throw this.#failure;
      if (this.#queue.length === 0 || !condition()) return;
      Atomics.wait(this.#done, 0, done);
    }
  }
}
