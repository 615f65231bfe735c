// Files named on the command line, which need not belong to a case and are only ever treated as data.
import fs from "node:fs";
import path from "node:path";
import { didYouMean, SpumeError } from "@spume/dictionary";

const causes = new Map([
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENOENT", "it does not exist, or is a broken link"],
]);

/** Does some work on a file, and turns a failure of the system into a diagnostic. */
export function accessing<T>(name: string, verb: "read" | "written", work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof SpumeError || !(error instanceof Error && "code" in error)) throw error;
    const message = `It cannot be ${verb}: ${causes.get(String(error.code)) ?? error.message}.`;
    throw new SpumeError({ code: "file-access", message, file: name }, { cause: error });
  }
}

function statusOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statusOf(file)?.isFile() ?? false;
export const isDirectory = (file: string): boolean => statusOf(file)?.isDirectory() ?? false;

/** The names in a directory, or undefined if it is none. */
export function listDirectory(directory: string): string[] | undefined {
  return isDirectory(directory) ? accessing(directory, "read", () => fs.readdirSync(directory)) : undefined;
}

/** The bytes of a regular file. A device or a pipe counts as absent, for reading one might never end. */
export function readIfFile(file: string): Uint8Array | undefined {
  return isFile(file) ? accessing(file, "read", () => fs.readFileSync(file)) : undefined;
}

/** The file, or else its gzipped form. */
export function plainOrGzipped(file: string): string | undefined {
  return [file, `${file}.gz`].find(isFile);
}

/** The error for a path that names no file. */
export function noSuchFile(given: string, absolute: string): SpumeError {
  if (isDirectory(absolute)) {
    return new SpumeError({
      code: "missing-file",
      message: "It is a directory.",
      fix: "Name a file in it.",
      file: given,
    });
  }
  const fix = didYouMean(path.basename(absolute), listDirectory(path.dirname(absolute)) ?? []);
  const message = statusOf(absolute) ? "It is not a regular file." : "There is no such file.";
  return new SpumeError({ code: "missing-file", message, fix, file: given });
}

/** The nearest directory above a file that has a `system` directory. */
export function caseOf(file: string): string | undefined {
  const parent = path.dirname(file);
  if (parent === file) return undefined;
  // Unix systems have directories of that name too, but never with a controlDict or beside a `constant`.
  const isCase =
    isDirectory(path.join(parent, "system")) &&
    (isDirectory(path.join(parent, "constant")) || plainOrGzipped(path.join(parent, "system/controlDict")));
  return isCase || path.relative(parent, file) === "system" ? parent : caseOf(parent);
}

/** Replaces the file that a path leads to, so that a reader sees all of the old or all of the new. Its mode is kept. */
export function replaceFile(file: string, bytes: Uint8Array): void {
  const target = fs.realpathSync(file);
  // A rename would get past the protection of a read-only file.
  fs.accessSync(target, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(target);
  const temporary = path.join(path.dirname(target), `.spume-${crypto.randomUUID()}`);
  const descriptor = fs.openSync(temporary, "wx", 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    keepOwner(descriptor, uid, gid);
    fs.fchmodSync(descriptor, mode);
    fs.fsyncSync(descriptor);
    fs.renameSync(temporary, target);
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(temporary, { force: true });
  }
}

function keepOwner(descriptor: number, uid: number, gid: number): void {
  try {
    fs.fchownSync(descriptor, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // A user who is not in the file's group cannot keep it.
  }
}
