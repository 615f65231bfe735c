/** What the user is told on the first Ctrl-C. */
export const interruptNotice = "The run will finish this step, write it and stop. Press Ctrl-C again to stop at once.";

/** Calls `work` with a signal that Ctrl-C aborts. A second Ctrl-C finds no handler, and so ends the process. */
export async function withInterrupts<T>(
  work: (signal: AbortSignal) => Promise<T>,
  further: readonly NodeJS.Signals[] = [],
): Promise<T> {
  const names = ["SIGINT", "SIGUSR2", ...further];
  const controller = new AbortController();
  const release = (): void => names.forEach((name) => process.off(name, interrupt));
  function interrupt(): void {
    release();
    controller.abort();
  }
  for (const name of names) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    release();
  }
}
