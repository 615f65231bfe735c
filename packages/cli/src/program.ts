import { Worker } from "node:worker_threads";
import { interruptNotice, withInterrupts } from "./interrupts.js";

/** Only a shortcut: any other run reaches a thread through its communicator, at the cost of loading Spume twice. */
function isPlainlySerialRun([name, ...options]: readonly string[]): boolean {
  return /^run$|Foam$/.test(name ?? "") && !options.some((option) => /^--?(np|parallel|communicator)/i.test(option));
}

/** A solver makes little garbage, and the usual room for it would outweigh a small case. */
const resourceLimits = { maxYoungGenerationSizeMb: 6 };

/** The main thread stays free, so that it sees a second Ctrl-C in the middle of a step. */
function onThread(args: readonly string[], signal: AbortSignal): Promise<number> {
  const worker = new Worker(new URL("./program-thread.js", import.meta.url), { workerData: args, resourceLimits });
  signal.addEventListener("abort", () => {
    process.stderr.write(`note: ${interruptNotice} [interrupted]\n`);
    worker.postMessage("finish");
  });
  worker.on("message", ([stream, text]: ["stdout" | "stderr", string]) => process[stream].write(text));
  return new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
}

/** `main`, as all that its process does. It loads nothing until it knows which thread will need it. */
export async function program(args: readonly string[]): Promise<number> {
  if (isPlainlySerialRun(args)) return withInterrupts((signal) => onThread(args, signal));
  const { main } = await import("./main.js");
  return main(args, { ownsProcess: true });
}
