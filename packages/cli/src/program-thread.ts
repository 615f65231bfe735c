// The thread of a serial run: see program.ts.
import { parentPort, workerData } from "node:worker_threads";
import { Logger } from "@spume/core/command";
import { main } from "./main.js";

// A thread's own process.stdout would hold its text back until the step ended.
const sink = (stream: string): { write(text: string): void } => ({
  write: (text) => parentPort?.postMessage([stream, text]),
});

const interruption = new AbortController();
parentPort?.once("message", () => interruption.abort()).unref();
const log = new Logger({ out: sink("stdout"), err: sink("stderr") });
process.exitCode = await main(workerData as string[], { log, signal: interruption.signal });
