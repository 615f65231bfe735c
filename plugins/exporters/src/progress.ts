import type { CommandContext } from "@spume/core";
import type { Snapshot } from "./export-job.js";

/** Shows how far an export has come. */
export interface Progress {
  begin(time: string, snapshots: readonly Snapshot[]): void;
  advance(): void;
  stop(): void;
}

const nothing = (): void => undefined;

/** A bar on a terminal, and otherwise a line for each time. */
export async function startProgress(context: CommandContext, total: number, verbose: boolean): Promise<Progress> {
  const { log, ownsProcess, env } = context;
  if (verbose || !ownsProcess || !process.stdout.isTTY || env.TERM === "dumb") {
    const begin: Progress["begin"] = (time, snapshots) => {
      log.info(`Time = ${time}`);
      if (!verbose) return;
      for (const { mesh, fields } of snapshots)
        log.info(`    ${mesh.region}: ${fields.map(({ name }) => name).join(" ")}`);
    };
    return { begin, advance: nothing, stop: nothing };
  }
  const { default: bars } = await import("cli-progress");
  // With `linewrap` the terminal's settings are left alone, so that Ctrl-C has nothing to undo.
  const format = "{bar} {value}/{total}  Time = {time}  {duration_formatted}";
  const bar = new bars.SingleBar({ format, stream: process.stdout, linewrap: true }, bars.Presets.shades_classic);
  bar.start(total, 0, { time: "" });
  return { begin: (time) => bar.update({ time }), advance: () => bar.increment(), stop: () => bar.stop() };
}
