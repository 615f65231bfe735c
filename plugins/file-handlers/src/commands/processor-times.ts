import type { FileHandler } from "@spume/core";

/** The times that any of some directories has, in order. */
export function timesWithin(files: FileHandler, directories: readonly string[]): { name: string; value: number }[] {
  const times = directories.flatMap((directory) => files.times(directory));
  return [...new Map(times.map((time) => [time.name, time])).values()].sort((a, b) => a.value - b.value);
}
