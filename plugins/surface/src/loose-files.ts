import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { FileHandler } from "@spume/core";
import { SpumeError } from "@spume/dictionary";

/** Where surfaces are kept. A case's `runtime.files` is one. */
export type SurfaceStore = Pick<FileHandler, "list" | "readBytes" | "writeBytes">;

const causes: Partial<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EISDIR: "it is a directory",
  ENOTDIR: "a part of its path is not a directory",
  EEXIST: "a part of its path is not a directory",
};

/** Files that belong to no case, by their paths from a directory. */
export class LooseFiles implements SurfaceStore {
  readonly #directory: string;

  constructor(directory = ".") {
    this.#directory = directory;
  }

  list(directory: string): string[] | undefined {
    return this.#access(directory, "read", (at) => (statusOf(at)?.isDirectory() ? fs.readdirSync(at) : undefined));
  }

  /** A device or a pipe counts as absent, for reading one might never end. */
  readBytes(file: string): Uint8Array | undefined {
    return this.#access(file, "read", (at) => (statusOf(at)?.isFile() ? fs.readFileSync(at) : undefined));
  }

  /** A reader sees all of the old file or all of the new. */
  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    this.#access(file, "written", (at) => {
      const before = statusOf(at);
      if (before && !before.isFile()) throw new Error("it is not a regular file");
      // A rename would get past the protection of a read-only file, and would replace a link.
      if (before) fs.accessSync(at, fs.constants.W_OK);
      const target = before ? fs.realpathSync(at) : at;
      fs.mkdirSync(path.dirname(target), { recursive: true });
      const temporary = path.join(path.dirname(target), `.spume-${randomUUID()}`);
      const descriptor = fs.openSync(temporary, "wx", before?.mode);
      try {
        for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
        fs.fsyncSync(descriptor);
        fs.renameSync(temporary, target);
      } finally {
        fs.closeSync(descriptor);
        fs.rmSync(temporary, { force: true });
      }
    });
  }

  #access<T>(file: string, verb: string, work: (absolute: string) => T): T {
    try {
      return work(path.resolve(this.#directory, file));
    } catch (cause) {
      const { code = "", message } = cause as NodeJS.ErrnoException;
      const problem = { code: "file-access", message: `It cannot be ${verb}: ${causes[code] ?? message}.`, file };
      throw new SpumeError(problem, { cause });
    }
  }
}

const statusOf = (file: string): fs.Stats | undefined => fs.statSync(file, { throwIfNoEntry: false });
