import path from "node:path";
import { setImmediate as yieldToEvents } from "node:timers/promises";
import { selectRegions, selectTimes, SpumeError, type Runtime, type TimeSelection } from "@spume/core";
import { Snapshots } from "./case/snapshots.js";
import type { Exporter } from "./exporter.js";
import { regionFolder } from "./names.js";
import { OutputFolder } from "./output-folder.js";
import { startProgress } from "./progress.js";

function chosenTimes({ files }: Runtime, selection: TimeSelection): string[] {
  const all = files.times();
  const chosen = selectTimes(all, selection);
  if (chosen.length > 0) return chosen;
  // So that a mesh can be looked at before the case has fields.
  if (all.length === 0) return ["constant"];
  const fix = `The case has ${all.length}, from ${all[0].name} to ${all[all.length - 1].name}.`;
  throw new SpumeError({ code: "no-times", message: "No time is selected.", fix });
}

/** Takes a format's writer through the selected times, and resolves to the exit status. */
export async function runExport(exporter: Exporter, runtime: Runtime): Promise<number> {
  const { params, context } = exporter;
  const { folder: usual = exporter.typeName, extensions } = (exporter.constructor as typeof Exporter).traits;
  const regions = selectRegions(runtime.files, params);
  const times = chosenTimes(runtime, params);
  runtime.files.readAhead?.(`constant/${regionFolder(regions[0])}polyMesh/faces`);
  const snapshots = new Snapshots(runtime, params);
  const output = new OutputFolder(runtime.files, params.name ?? usual);
  if (exporter.replaces && output.name !== usual) output.requireExport(extensions);
  const progress = await startProgress(context, times.length, params.verbose);
  try {
    const writer = await exporter.open({
      runtime,
      caseName: path.basename(runtime.directory),
      regions,
      times,
      write: (file, chunks) => output.write(file, chunks),
      staged: (file) => output.staged(file),
      kept: (file) => (exporter.replaces ? undefined : `${output.name}/${file}`),
    });
    for (const name of times) {
      runtime.visit(name);
      const taken = regions.map((region) => snapshots.take(region));
      progress.begin(name, taken);
      writer.write(taken);
      progress.advance();
      await yieldToEvents();
      if (context.signal?.aborted) return 130;
    }
    progress.stop();
    writer.finish();
    snapshots.warnOfUnmatched();
    output.commit(exporter.replaces ? regions.map(regionFolder) : undefined);
  } finally {
    progress.stop();
    output.discard();
  }
  runtime.log.info(`Wrote ${output.name}\nEnd`);
  return 0;
}
