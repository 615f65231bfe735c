import { availableParallelism } from "node:os";
import { FileHandler, type FileStatus } from "@spume/core";
import { SpumeError, type ByteSink, type FileReader } from "@spume/dictionary";
import { Disk } from "./disk.js";
import { ReadAhead } from "./read-ahead.js";

/** A smaller file is read in less time than a thread takes to start. */
const smallestReadAhead = 2 ** 25;

/** The base of the handlers that keep a case in its directory. They differ only in how ranks share the work. */
export abstract class OnDisk extends FileHandler {
  readonly #disk = new Disk(this.context.runtime.directory, (found, options) => new SpumeError(found, options));
  readonly #ahead = new Map<string, ReadAhead>();

  stat(file: string): FileStatus | undefined {
    return this.diskFor(file).stat(file);
  }

  list(directory: string): string[] | undefined {
    return this.diskFor(directory).list(directory);
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.readPart(file, 0, Infinity);
  }

  override readPart(file: string, start: number, length: number): Uint8Array | undefined {
    return this.diskFor(file).readPart(file, start, length);
  }

  override openReader(file: string): FileReader | undefined {
    // A subclass that changes what is read must not be bypassed.
    const isPlain = this.readBytes === OnDisk.prototype.readBytes && this.readPart === OnDisk.prototype.readPart;
    const reader = isPlain ? this.diskFor(file).openReader(file) : undefined;
    const ahead = this.#ahead.get(file);
    this.#ahead.delete(file);
    if (reader && ahead) return { ...reader, abridged: () => ahead.take(reader.version) };
    ahead?.cancel();
    return reader;
  }

  override readAhead(file: string): boolean {
    if (this.#ahead.has(file)) return true;
    const { directory, communicator } = this.context.runtime;
    const reader = this.openReader(file);
    reader?.close?.();
    if (!reader || reader.size < smallestReadAhead || availableParallelism() <= communicator.size) return false;
    this.#ahead.set(file, new ReadAhead(directory, file));
    return true;
  }

  override dispose(): void {
    for (const ahead of this.#ahead.values()) ahead.cancel();
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    this.diskFor(file).writeBytes(file, chunks);
  }

  override writeStream(file: string, produce: (sink: ByteSink) => void): void {
    // A subclass with a `writeBytes` of its own expects every file there.
    if (this.writeBytes === OnDisk.prototype.writeBytes) this.diskFor(file).writeStream(file, produce);
    else super.writeStream(file, produce);
  }

  override appendBytes(file: string, bytes: Uint8Array): void {
    this.diskFor(file).appendBytes(file, bytes);
  }

  rename(from: string, to: string): void {
    this.diskFor(from, to).rename(from, to);
  }

  remove(file: string): void {
    this.diskFor(file).remove(file);
  }

  /** Waits until nothing else is changing a path. */
  protected settle?(file: string): void;

  private diskFor(...files: string[]): Disk {
    for (const file of files) this.settle?.(file);
    return this.#disk;
  }
}
