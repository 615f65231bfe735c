import { openCollated, type CollatedFile } from "@spume/dictionary";
import type { FileStatus, FileStore } from "./file-store.js";
import { gunzip } from "./gunzip.js";
import type { ProcessorDirectory } from "./processor-paths.js";

/** Reads one rank's objects from a processor directory of either layout. Of a collated file it reads only one block. */
export class ProcessorReader {
  readonly #store: FileStore;
  readonly #opened = new Map<string, { readonly modified: number; readonly blocks: CollatedFile | undefined }>();

  constructor(store: FileStore) {
    this.#store = store;
  }

  stat(directory: ProcessorDirectory, rank: number, file: string): FileStatus | undefined {
    const full = `${directory.name}/${file}`;
    if (!directory.nProcs) return this.#store.stat(full);
    const status = file.endsWith(".gz") ? undefined : (this.#store.stat(full) ?? this.#store.stat(`${full}.gz`));
    // Only a cloud's files are ever missing on some ranks, and finding out costs a read.
    const isEmpty = status?.isDirectory === false && file.includes("/lagrangian/") && !this.read(directory, rank, file);
    return isEmpty ? undefined : status;
  }

  list(directory: ProcessorDirectory, rank: number, folder: string): string[] | undefined {
    const names = this.#store.list(`${directory.name}/${folder}`);
    if (!directory.nProcs) return names;
    const plain = names?.map((name) => name.replace(/\.gz$/, ""));
    return folder.includes("/lagrangian/")
      ? plain?.filter((name) => this.stat(directory, rank, `${folder}/${name}`))
      : plain;
  }

  /** A collated file shows under its plain name even if it is compressed, since its blocks are not. */
  read(directory: ProcessorDirectory, rank: number, file: string): Uint8Array | undefined {
    const store = this.#store;
    const full = `${directory.name}/${file}`;
    if (!directory.nProcs) return store.readBytes(full);
    if (file.endsWith(".gz")) return undefined;
    const status = store.stat(full);
    if (status?.isDirectory) return undefined;
    const packed = status ? undefined : store.readBytes(`${full}.gz`);
    const whole = packed && gunzip(packed, `${full}.gz`);
    const blocks = whole ? openCollated(whole, full) : status && this.#blocksOf(full, status.modified);
    return blocks ? blocks.block(rank - directory.first) : (whole ?? store.readBytes(full));
  }

  /** Call it after writing, as a file may change within one tick of the clock. */
  forget(): void {
    this.#opened.clear();
  }

  #blocksOf(full: string, modified: number): CollatedFile | undefined {
    const known = this.#opened.get(full);
    if (known?.modified === modified) return known.blocks;
    const blocks = openCollated((start, length) => this.#store.readPart(full, start, length) ?? new Uint8Array(), full);
    this.#opened.set(full, { modified, blocks });
    return blocks;
  }
}
