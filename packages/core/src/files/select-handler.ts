import { SpumeError } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import { FileHandler } from "./file-handler.js";
import { isTimeName } from "./file-store.js";
import { ParallelFiles } from "./parallel-files.js";
import { processorDirectories, rankCounts } from "./processor-paths.js";

/** The file handler of a case that names none. */
export const defaultFileHandler = "uncollated";

/** As in OpenFOAM, controlDict beats the option, which beats FOAM_FILEHANDLER. */
function selectFileHandler(runtime: Runtime, option: string | undefined): FileHandler {
  const entry = runtime.controlDict.findDict("OptimisationSwitches")?.find("fileHandler");
  if (!entry) return FileHandler.New(option ?? (runtime.env.FOAM_FILEHANDLER || defaultFileHandler), { runtime });
  const handler = entry.read((tokens) => FileHandler.New(tokens, { runtime }));
  if (option !== undefined && option !== handler.typeName) {
    runtime.log.warn({
      code: "option-overridden",
      message: `controlDict selects the file handler "${handler.typeName}", so the option "${option}" has no effect.`,
      fix: "Remove one of the two.",
      place: entry.place,
    });
  }
  return handler;
}

/** A handler for this rank's part of a decomposed case. Every rank must call it; those not in `ranks` get undefined. */
export function rankFiles(runtime: Runtime, name: string, ranks?: readonly number[]): FileHandler | undefined {
  return ParallelFiles.open(FileHandler.New(name, { runtime }), ranks);
}

/** Whether the mesh, or all results, are only in processor directories. */
function needsJoining(files: FileHandler): boolean {
  const first = processorDirectories(files).at(0)?.name;
  if (first === undefined) return false;
  const hasResults = (directory: string): boolean =>
    (files.list(directory) ?? []).some((name) => isTimeName(name) && Number(name) !== 0);
  return !files.exists("constant/polyMesh/faces") || (hasResults(first) && !hasResults(""));
}

function checkRankCount(selected: FileHandler, counts: readonly number[]): void {
  const { communicator, directory } = selected.context.runtime;
  const { size, rank } = communicator;
  const isDistributed = new Set(communicator.allGatherValues(directory)).size > 1;
  const hasOwn = processorDirectories(selected, size).some(({ first, last }) => first <= rank && rank <= last);
  // The master's disk may have only some ranks' directories, so it can show too many ranks, but not too few.
  const hasTooMany = !isDistributed && !counts.includes(size) && Math.max(...counts) > size;
  if (!communicator.any(!hasOwn) && !hasTooMany) return;
  throw new SpumeError({
    code: "wrong-rank-count",
    message: counts.includes(size)
      ? `The case is decomposed for ${size} ranks, but not every rank can see its processor directory.`
      : `The case is decomposed for ${counts.join(" and ")} ranks, but this run has ${size}.`,
    fix: counts.includes(size) ? "Decompose it again." : `Run it on ${counts[0]} ranks, or decompose it again.`,
  });
}

/** The files of a Runtime: the selected handler, seen as one rank's part or as a whole case where that is needed. */
export function openFiles(
  runtime: Runtime,
  options: { readonly fileHandler?: string; readonly decomposed?: boolean | "ifNeeded" },
): FileHandler {
  const inner = selectFileHandler(runtime, options.fileHandler);
  const { communicator } = runtime;
  if (communicator.size === 1) {
    const joins = options.decomposed === "ifNeeded" ? needsJoining(inner) : options.decomposed;
    return joins ? FileHandler.New("joining", { runtime, inner }) : inner;
  }
  const counts = communicator.broadcast(communicator.isMaster ? rankCounts(inner) : undefined);
  if (counts.length === 0) return FileHandler.New("distributing", { runtime, inner });
  checkRankCount(inner, counts);
  return ParallelFiles.open(inner) ?? inner;
}
