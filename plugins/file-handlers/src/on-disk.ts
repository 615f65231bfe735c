import { FileHandler, type FileStatus } from "@spume/core";
import { SpumeError, type ByteSink, type FileReader } from "@spume/dictionary";
import { Disk } from "./disk.js";

/** The base of the handlers that keep a case in its directory. They differ only in how ranks share the work. */
export abstract class OnDisk extends FileHandler {
  readonly #disk = new Disk(this.context.runtime.directory, (found, options) => new SpumeError(found, options));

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
    return isPlain ? this.diskFor(file).openReader(file) : undefined;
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
