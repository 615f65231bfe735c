// Work on files that any handler can do, built on its operations on bytes.
import path from "node:path";
import { readHeader, SpumeError } from "@spume/dictionary";
import type { Communicator } from "../parallel/communicator.js";
import type { FileHandler } from "./file-handler.js";
import { isTimeName } from "./file-store.js";

const lastBackup = 99;

/** The files at or below a path, with their paths from it. Those still being written are left out. */
export function* filesWithin(files: FileHandler, top: string, rest = ""): Generator<string> {
  const here = path.posix.join(top, rest);
  const names = files.list(here);
  if (!names && files.stat(here)) yield rest;
  for (const name of names?.sort() ?? []) {
    if (!/^\..*\.(partial|tmp)$/.test(name)) yield* filesWithin(files, top, path.posix.join(rest, name));
  }
}

/** Renames to the first free name of `f.bak`, `f.bak01` to `f.bak99`, and returns it. The last is overwritten. */
export function moveToBackup(files: FileHandler, file: string, extension = "bak"): string | undefined {
  if (file === "" || extension === "" || !files.stat(file)) return undefined;
  for (let count = 0; ; count++) {
    const backup = `${file}.${extension}${count === 0 ? "" : String(count).padStart(2, "0")}`;
    if (files.stat(backup) && count < lastBackup) continue;
    files.remove(backup);
    files.rename(file, backup);
    return backup;
  }
}

/** Copies the master's file or directory `from` to each rank's `to`. Every rank calls it; one with no `to` gets none. */
export function broadcastCopy(files: FileHandler, ranks: Communicator, from: string, to: string | undefined): void {
  for (const rest of ranks.broadcast(ranks.isMaster ? [...filesWithin(files, from)] : undefined)) {
    const bytes = ranks.broadcast(ranks.isMaster ? files.readBytes(path.posix.join(from, rest)) : undefined);
    if (to !== undefined && bytes) files.writeBytes(path.posix.join(to, rest), [bytes]);
  }
}

/** The path that an object is stored at, with any `.gz`. With `search`, "0.10/U" will do for "0.1/U". */
export function locateFile(files: FileHandler, file: string, { search = true } = {}): string | undefined {
  const found = [file, `${file}.gz`].find((name) => files.stat(name));
  const [instance] = file.split("/");
  if (found !== undefined || !search || !isTimeName(instance)) return found;
  return files
    .times()
    .filter(({ value }) => value === Number(instance))
    .map(({ name }) => locateFile(files, name + file.slice(instance.length), { search: false }))
    .find((other) => other !== undefined);
}

/** The names in a directory, without any `.gz`, sorted. Backups and hidden files are left out. */
export function objectNames(files: FileHandler, directory: string): string[] {
  const entries = files.list(directory)?.filter((entry) => !/^\.|~$|\.(bak\d*|old|orig|save)$/.test(entry)) ?? [];
  return [...new Set(entries.map((entry) => entry.replace(/\.gz$/, "")))].sort();
}

/** The class in a file's header, if it has one. */
export function classOfObject(files: FileHandler, directory: string, name: string): string | undefined {
  const headOf = (entry: string): Uint8Array | undefined => files.readPart(`${directory}/${entry}`, 0, 2 ** 16);
  const start = headOf(name) ?? headOf(`${name}.gz`);
  try {
    return start && readHeader(start)?.className;
  } catch (error) {
    if (error instanceof SpumeError) return undefined;
    throw error;
  }
}

/**
 * The objects in a directory, by name, with their classes. Backups and files without a header are left out, and a file
 * that is not `wanted` is not opened.
 */
export function readObjects(
  files: FileHandler,
  directory: string,
  wanted: (name: string) => boolean = () => true,
): Map<string, string> {
  const found = locateFile(files, directory) ?? directory;
  const objects = new Map<string, string>();
  for (const name of objectNames(files, found).filter(wanted)) {
    const className = classOfObject(files, found, name);
    if (className !== undefined) objects.set(name, className);
  }
  return objects;
}
