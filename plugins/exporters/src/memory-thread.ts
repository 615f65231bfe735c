// The thread of a PreparedMemory.
import { workerData, type MessagePort } from "node:worker_threads";

const { sizes, port } = workerData as { sizes: number[]; port: MessagePort };
for (const size of sizes) {
  const { buffer } = new Uint8Array(size).fill(0);
  port.postMessage(buffer, [buffer]);
}
