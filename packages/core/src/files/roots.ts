import path from "node:path";
import { expandString, read, SpumeError } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import type { FileHandler } from "./file-handler.js";

function rootsOfCase(runtime: Runtime, files: FileHandler): string[] {
  const settings = files.find("system/decomposeParDict")?.dictionary();
  if (!settings?.find("distributed")?.read(read.boolean)) return [];
  const options = { env: runtime.env, casePath: runtime.directory };
  return settings.get("roots", (tokens) => tokens.list((item) => expandString(item.string(), undefined, options)));
}

/**
 * The case's directory on this rank. With distributed roots, each rank but the master has it below a root of its own;
 * a single root serves them all. `files` reads the master's case.
 */
export function directoryOfRank(runtime: Runtime, files: FileHandler, given: readonly string[] | undefined): string {
  const { communicator, directory } = runtime;
  const { rank, size } = communicator;
  const roots = communicator.broadcast(rank === 0 ? (given ?? rootsOfCase(runtime, files)) : undefined);
  if (roots.length > 1 && roots.length !== size - 1) {
    const message = `There are ${roots.length} roots for a run on ${size} ranks.`;
    throw new SpumeError({ code: "distributed-roots", message, fix: `Give ${size - 1}: one for each but the master.` });
  }
  const root = rank === 0 ? undefined : (roots.at(rank - 1) ?? roots.at(0));
  return root === undefined ? directory : path.resolve(directory, root, path.basename(directory));
}
