import { constants } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { threadId } from "node:worker_threads";
import type { FileStatus } from "@spume/core";
import type { ByteSink, FileReader } from "@spume/dictionary";

/** One read or write call moves at most this much; Node refuses 2 GiB. */
const largestTransfer = 1 << 30;

function isAbsence(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
}

// Opening a named pipe would otherwise wait for ever.
const forReading = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK;

function fill(descriptor: number, bytes: Uint8Array, start: number): number {
  let filled = 0;
  for (let count = -1; count !== 0 && filled < bytes.length; filled += count) {
    count = fs.readSync(descriptor, bytes, filled, Math.min(bytes.length - filled, largestTransfer), start + filled);
  }
  return filled;
}

const versionOf = ({ ino, size, mtimeMs }: fs.Stats): string => `${ino} ${size} ${mtimeMs}`;

function readFrom(descriptor: number, start: number, length: number): Uint8Array | undefined {
  const status = fs.fstatSync(descriptor);
  if (!status.isFile()) return undefined;
  const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, status.size - start)));
  return new Uint8Array(bytes.buffer, 0, fill(descriptor, bytes, start));
}

function writeWhole(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, Math.min(bytes.length - done, largestTransfer));
  }
}

function withFile<T>(file: string, flags: string | number, work: (descriptor: number) => T): T {
  const descriptor = fs.openSync(file, flags);
  try {
    return work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

type MakeError = (diagnostic: { code: string; message: string; file: string }, options: ErrorOptions) => Error;

/** The files below a directory. Each is replaced whole or not at all. */
export class Disk {
  readonly #directory: string;
  readonly #makeError: MakeError;

  constructor(directory: string, makeError: MakeError) {
    this.#directory = directory;
    this.#makeError = makeError;
  }

  stat(file: string): FileStatus | undefined {
    const status = this.#ifPresent("examine", file, (full) => fs.statSync(full, { throwIfNoEntry: false }));
    return status && { isDirectory: status.isDirectory(), modified: status.mtimeMs + status.size };
  }

  list(directory: string): string[] | undefined {
    return this.#ifPresent("list", directory, (full) => fs.readdirSync(full));
  }

  readPart(file: string, start: number, length: number): Uint8Array | undefined {
    return this.#ifPresent("read", file, (full) =>
      withFile(full, forReading, (descriptor) => readFrom(descriptor, start, length)),
    );
  }

  /** It reads one version of the file. Once closed, it finds nothing in a file that has changed. */
  openReader(file: string): (FileReader & { readonly version: string }) | undefined {
    const open = (): number | undefined => this.#ifPresent("read", file, (full) => fs.openSync(full, forReading));
    let descriptor = open();
    if (descriptor === undefined) return undefined;
    const status = fs.fstatSync(descriptor);
    const close = (): void => {
      if (descriptor !== undefined) fs.closeSync(descriptor);
      descriptor = undefined;
    };
    const read = (into: Uint8Array, position: number): number => {
      if (descriptor === undefined) {
        descriptor = open();
        if (descriptor !== undefined && versionOf(fs.fstatSync(descriptor)) !== versionOf(status)) close();
      }
      const opened = descriptor;
      return opened === undefined ? 0 : this.#attempt("read", file, () => fill(opened, into, position));
    };
    if (status.isFile() && status.size <= constants.MAX_LENGTH)
      return { size: status.size, version: versionOf(status), read, close };
    close();
    return undefined;
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    this.writeStream(file, (sink) => chunks.forEach((chunk) => sink(chunk)));
  }

  /** Nothing is made before the first piece comes, and an error of `produce` stays what it is. */
  writeStream(file: string, produce: (sink: ByteSink) => void): void {
    const { dir, base } = path.parse(this.#resolve(file));
    const temporary = path.join(dir, `.${base}.${process.pid}-${threadId}.tmp`);
    let descriptor: number | undefined;
    const opened = (): number => {
      if (descriptor === undefined) fs.mkdirSync(dir, { recursive: true });
      return (descriptor ??= fs.openSync(temporary, "w"));
    };
    try {
      try {
        produce((bytes) => this.#attempt("write", file, () => writeWhole(opened(), bytes)));
        this.#attempt("write", file, opened);
      } finally {
        this.#attempt("write", file, () => descriptor === undefined || fs.closeSync(descriptor));
      }
      this.#attempt("write", file, (full) => fs.renameSync(temporary, full));
    } catch (error) {
      if (descriptor !== undefined) fs.rmSync(temporary, { force: true });
      throw error;
    }
  }

  appendBytes(file: string, bytes: Uint8Array): void {
    this.#attempt("write", file, (full) => {
      fs.mkdirSync(path.dirname(full), { recursive: true });
      fs.appendFileSync(full, bytes);
    });
  }

  rename(from: string, to: string): void {
    this.#attempt("rename", from, (full) => {
      fs.mkdirSync(path.dirname(this.#resolve(to)), { recursive: true });
      fs.renameSync(full, this.#resolve(to));
    });
  }

  remove(file: string): void {
    this.#ifPresent("remove", file, (full) => fs.rmSync(full, { recursive: true, force: true }));
  }

  #resolve(file: string): string {
    return path.resolve(this.#directory, file);
  }

  #attempt<T>(verb: string, file: string, work: (full: string) => T): T {
    try {
      return work(this.#resolve(file));
    } catch (cause) {
      const [reason] = (cause as Error).message.split(",");
      throw this.#makeError({ code: "file-system", message: `Cannot ${verb} this path: ${reason}.`, file }, { cause });
    }
  }

  #ifPresent<T>(verb: string, file: string, work: (full: string) => T): T | undefined {
    try {
      return this.#attempt(verb, file, work);
    } catch (error) {
      if (isAbsence((error as Error).cause)) return undefined;
      throw error;
    }
  }
}
