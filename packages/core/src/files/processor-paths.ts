import { SpumeError } from "@spume/dictionary";
import type { FileStore } from "./file-store.js";

/** A directory that holds the objects of the ranks from `first` to `last`. */
export interface ProcessorDirectory {
  readonly name: string;
  readonly first: number;
  readonly last: number;
  /** The number of ranks in all. Only the name of a collated directory tells it. */
  readonly nProcs: number | undefined;
}

/** What `processor3`, `processors8` or `processors8_4-7` stands for. Any other name gives undefined. */
export function processorDirectory(name: string): ProcessorDirectory | undefined {
  const [matched, rank, count, first, last] = /^processor(?:(\d+)|s(\d+)(?:_(\d+)-(\d+))?)$/.exec(name) ?? [];
  if (!matched) return undefined;
  if (rank) return { name, first: Number(rank), last: Number(rank), nProcs: undefined };
  const found = { name, first: Number(first ?? 0), last: Number(last ?? Number(count) - 1), nProcs: Number(count) };
  return found.first <= found.last && found.last < found.nProcs ? found : undefined;
}

/** The collated directory of some of the ranks. */
export function collatedDirectory(nProcs: number, first: number, last: number): ProcessorDirectory {
  return { name: `processors${nProcs}${last - first + 1 === nProcs ? "" : `_${first}-${last}`}`, first, last, nProcs };
}

/** Splits a path at its last processor directory, if it has one. */
export function splitProcessorPath(
  file: string,
): { readonly before: string; readonly directory: ProcessorDirectory; readonly after: string } | undefined {
  const steps = file.split("/");
  const at = steps.findLastIndex((step) => processorDirectory(step));
  const directory = at < 0 ? undefined : processorDirectory(steps[at]);
  return directory && { before: steps.slice(0, at).join("/"), directory, after: steps.slice(at + 1).join("/") };
}

/** A case's processor directories. With `nProcs`, only those that can belong to a run on that many ranks. */
export function processorDirectories(store: FileStore, nProcs?: number): ProcessorDirectory[] {
  return (store.list("") ?? [])
    .flatMap((name) => processorDirectory(name) ?? [])
    .filter((found) => nProcs === undefined || (found.nProcs ? found.nProcs === nProcs : found.first < nProcs))
    .sort((a, b) => a.first - b.first || b.last - a.last);
}

/** The numbers of ranks that a case is decomposed for, in rising order. */
export function rankCounts(store: FileStore): number[] {
  const found = processorDirectories(store);
  const collated = found.flatMap(({ nProcs }) => nProcs ?? []);
  const separate = (found.findLast(({ nProcs }) => !nProcs)?.last ?? -1) + 1;
  const hasMesh = store.stat("processor0/constant") !== undefined;
  // A few processorK beside a collated directory are what a run or a conversion in that layout had begun.
  const standsAlone = separate > 0 && (hasMesh || !collated.some((count) => count >= separate));
  return [...new Set(standsAlone ? [...collated, separate] : collated)].sort((a, b) => a - b);
}

/** The one number of ranks that a case is decomposed for. `wanted` settles a choice between several. */
export function chooseRankCount(store: FileStore, wanted: () => number | undefined): number | undefined {
  const counts = rankCounts(store);
  if (counts.length < 2) return counts.at(0);
  const chosen = wanted();
  if (chosen !== undefined && counts.includes(chosen)) return chosen;
  throw new SpumeError({
    code: "several-decompositions",
    message: `The case has processor directories for ${counts.join(" and ")} ranks.`,
    fix: 'Remove the stale ones, or give "numberOfSubdomains" in system/decomposeParDict.',
  });
}
