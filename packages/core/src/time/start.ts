import { read, type Dictionary } from "@spume/dictionary";
import type { FileHandler } from "../files/file-handler.js";
import type { TimeControls } from "./controls.js";

/** Where a run begins. */
export interface Start {
  readonly value: number;
  /** The directory that holds the initial fields, if there is one. */
  readonly directory: string | undefined;
  readonly index: number;
  readonly deltaT: number;
  readonly deltaT0: number;
}

const pristineZero = "0.orig";

function storedClock(files: FileHandler, directory: string): Dictionary | undefined {
  return files.find(`${directory}/uniform/time`)?.dictionary();
}

/** The clock as it stood when a time was saved. Without a record of that, the step is `usual`'s. */
export function findSaved(files: FileHandler, directory: string, usual: Pick<Start, "index" | "deltaT">): Start {
  const stored = storedClock(files, directory);
  const deltaT = stored?.find("deltaT")?.read(read.scalar) ?? usual.deltaT;
  return {
    value: directory === "constant" ? 0 : Number(directory),
    directory,
    index: stored?.find("index")?.read(read.label) ?? usual.index,
    deltaT,
    deltaT0: stored?.find("deltaT0")?.read(read.scalar) ?? deltaT,
  };
}

/** The start that controlDict asks for, with the step count and sizes that an earlier run stored there. */
export function findStart(files: FileHandler, controls: TimeControls): Start {
  const times = files.times();
  if (!times.some(({ value }) => value === 0) && files.stat(pristineZero)?.isDirectory) {
    times.push({ name: pristineZero, value: 0 });
    times.sort((a, b) => a.value - b.value);
  }
  const wanted = { startTime: controls.startTime, firstTime: times.at(0)?.value, latestTime: times.at(-1)?.value };
  const value = wanted[controls.startFrom] ?? 0;
  const directory = times.find((time) => Math.abs(time.value - value) <= 1e-15 * Math.abs(value))?.name;

  const stored = directory === undefined ? undefined : storedClock(files, directory);
  const storedDeltaT = controls.adjustTimeStep ? stored?.find("deltaT")?.read(read.scalar) : undefined;
  const deltaT = storedDeltaT ?? controls.deltaT;
  return {
    value,
    directory,
    index: stored?.find("index")?.read(read.label) ?? 0,
    deltaT,
    deltaT0: stored?.find("deltaT0")?.read(read.scalar) ?? deltaT,
  };
}
