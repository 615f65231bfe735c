import { availableParallelism } from "node:os";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";

/** Less is touched in about the time that a thread takes to start. */
const leastWorthPreparing = 2 ** 25;

/**
 * Buffers that another thread has touched, so that the system has mapped their pages, which costs more than filling
 * them. Nothing waits for that thread: what is not ready is simply allocated.
 */
export class PreparedMemory {
  readonly #port: MessagePort | undefined;
  readonly #ready: ArrayBuffer[] = [];

  /** `sizes` are those that will probably be asked for, in that order. */
  constructor(sizes: readonly number[]) {
    if (sizes.reduce((sum, size) => sum + size, 0) < leastWorthPreparing || availableParallelism() < 2) return;
    const { port1, port2 } = new MessageChannel();
    const options = { workerData: { sizes, port: port2 }, transferList: [port2], execArgv: [] };
    new Worker(new URL("./memory-thread.js", import.meta.url), options).on("error", () => undefined).unref();
    this.#port = port1;
  }

  /** At least so many bytes. */
  readonly take = (byteLength: number): ArrayBuffer => {
    for (let sent; this.#port && (sent = receiveMessageOnPort(this.#port));) {
      this.#ready.push(sent.message as ArrayBuffer);
    }
    this.#ready.sort((a, b) => a.byteLength - b.byteLength);
    const at = this.#ready.findIndex(
      (buffer) => buffer.byteLength >= byteLength && buffer.byteLength < 1.25 * byteLength,
    );
    return at < 0 ? new ArrayBuffer(byteLength) : this.#ready.splice(at, 1)[0];
  };

  close(): void {
    this.#port?.close();
    this.#ready.length = 0;
  }
}
