import path from "node:path";
import { gzipSync } from "node:zlib";
import { didYouMean, FoamWriter, parseFile, read, SpumeError, type ByteSink, type FoamFile } from "@spume/dictionary";
import type { FileReader, ReadOptions } from "@spume/dictionary";
import type { RuntimeContext } from "../runtime/runtime.js";
import { defineFamily } from "../selection/model.js";
import { DecomposedCase, incompleteTimes, type Layout } from "./decomposed-case.js";
import { collect, isTimeName, stageOf, wholeRemoval, type FileChange, type FileStatus } from "./file-store.js";
import { gunzip } from "./gunzip.js";
import { chooseRankCount } from "./processor-paths.js";
import type { RankStore } from "./rank-store.js";

export type { FileChange, FileStatus };

/** What a file handler receives. */
export interface FileHandlerContext extends RuntimeContext {
  /** For a view, such as `joining`: the selected handler, which has the files. */
  readonly inner?: FileHandler;
}

/** A time directory. */
export interface Instant {
  readonly name: string;
  readonly value: number;
}

/** The header of a file to write, and any departures from controlDict's format. */
export interface WriteOptions {
  readonly className: string;
  readonly note?: string;
  readonly format?: "ascii" | "binary";
  readonly precision?: number;
  readonly compress?: boolean;
}

/** How far `findInstance` looks. */
export interface InstanceSearch {
  /** The time to go back from. Default: the current one. */
  readonly from?: number;
  /** The last instance to try. If the search gets there in vain, it is also the result. */
  readonly stop?: string;
  /** Whether a search that finds nothing gives "constant". */
  readonly constantFallback?: boolean;
}

/**
 * All of a case's input and output. A handler implements six operations on bytes and inherits the rest. Paths have
 * forward slashes and start from the case's directory; only included files may have absolute ones.
 */
export abstract class FileHandler extends defineFamily({
  name: "fileHandler",
  description: "Stores and retrieves the files of a case.",
  tables: ["word"],
})<FileHandlerContext> {
  static override readonly traits: Layout & {
    /** Whether what it writes can be read again. */
    readonly keepsFiles: boolean;
  } = { collated: false, writers: "all", keepsFiles: true };

  /** Undefined if there is nothing at the path. */
  abstract stat(file: string): FileStatus | undefined;
  /** The names in a directory, or undefined if it is not one. */
  abstract list(directory: string): string[] | undefined;
  /** Undefined if there is no such file. */
  abstract readBytes(file: string): Uint8Array | undefined;
  /** Makes any missing directories. A failure must leave the file as it was. */
  abstract writeBytes(file: string, chunks: readonly Uint8Array[]): void;
  abstract rename(from: string, to: string): void;
  /** Removes a file, or a directory with its contents, if it is there. */
  abstract remove(file: string): void;

  /** Like `writeBytes`, for the pieces that `produce` gives its sink. Override it if the store need not hold them all. */
  writeStream(file: string, produce: (sink: ByteSink) => void): void {
    this.writeBytes(file, collect(produce));
  }

  /** Adds to the end of a file. Override it if the store can do better than rewriting. */
  appendBytes(file: string, bytes: Uint8Array): void {
    this.writeBytes(file, [this.readBytes(file) ?? new Uint8Array(), bytes]);
  }

  /** Part of a file, or less if it ends first. Override it if the store can do better than reading it all. */
  readPart(file: string, start: number, length: number): Uint8Array | undefined {
    return this.readBytes(file)?.subarray(start, start + length);
  }

  /**
   * A way to read a file in pieces, which spares the memory for a large one's text. It must give what `readBytes` does.
   * Wherever it is missing or gives undefined, that is used instead.
   */
  openReader?(file: string): FileReader | undefined;

  /** A hint that a file will soon be parsed. Says whether work on it has begun, which other work had better precede. */
  readAhead?(file: string): boolean;

  /** Makes changes in order, and keeps their bytes. A handler that does so in the background overrides `flush` too. */
  commit(changes: readonly FileChange[]): void {
    for (const change of changes) {
      if (change.kind === "write") this.writeBytes(change.file, change.chunks);
      else if (change.kind === "rename") this.rename(change.file, change.to);
      else this.remove(change.file);
    }
  }

  /** Passes on what waits for other ranks, and throws any failure of a background write. Every rank must call it. */
  sync(): void {
    // Most handlers write at once.
  }

  /** Returns when everything is written, the collated files of `forRanks` included. Every rank must call it. */
  flush(): void {
    for (const flush of this.#rankFlushes) flush();
  }

  /** Called when its Runtime is disposed of. */
  dispose(): void {
    // Most handlers hold nothing open.
  }

  /** How `forRanks` lays out a decomposed case. A handler that wraps another should give that one's. */
  get layout(): Layout {
    return (this.constructor as typeof FileHandler).traits;
  }

  /** The number of ranks that the case is decomposed for, in either layout, or undefined if it is not. */
  decomposition(): number | undefined {
    const subdomains = (): number | undefined =>
      this.find("system/decomposeParDict")?.dictionary().find("numberOfSubdomains")?.read(read.label);
    return chooseRankCount(this, subdomains);
  }

  /** A handler for each rank's objects. They read either layout and write this one's: call `flush` here when done. */
  forRanks(count: number): FileHandler[] {
    const decomposed = this.#decomposedInto(count);
    const stores = Array.from({ length: count }, (_, rank) => decomposed.open(rank, true));
    const incomplete = incompleteTimes(stores.map((store) => store.timeNames()));
    this.#rankFlushes.push(() => decomposed.flush(stores));
    return stores.map((store) => new RankFiles(this, store, incomplete));
  }

  /** The names of the directories that `forRanks` writes to. */
  directoriesForRanks(count: number): string[] {
    const { groups } = this.#decomposedInto(count);
    return groups.flatMap(({ ranks, directory }) => directory?.name ?? ranks.map((rank) => `processor${rank}`));
  }

  #decomposedInto(count: number): DecomposedCase {
    const { directory, env } = this.context.runtime;
    return new DecomposedCase(this, this.layout, directory, new Array<string>(count).fill(""), env.FOAM_IORANKS);
  }

  readonly #rankFlushes: (() => void)[] = [];
  /** The names that are known to be time directories, since a case may have thousands. */
  readonly #knownTimes = new Set<string>();
  /** Files written but held in memory; undefined stands for a removal. */
  readonly #held = new Map<string, Uint8Array | undefined>();
  #holding = false;
  #staging: { readonly directory: string; readonly stage: string } | undefined;

  /** Whether there is such a file, compressed or not. */
  exists(file: string): boolean {
    return [file, `${file}.gz`].some((name) =>
      this.#held.has(name) ? this.#held.get(name) !== undefined : this.stat(name)?.isDirectory === false,
    );
  }

  /** Parses a file, compressed or not, if it is there. */
  find(file: string, { allocate }: Pick<ReadOptions, "allocate"> = {}): FoamFile | undefined {
    const input = (this.#held.has(file) ? undefined : this.openReader?.(file)) ?? this.readExpanded(file);
    return input && parseFile(input, { ...this.context.runtime.readOptions(file, this), allocate });
  }

  /** Like `find`, but absence is an error. `purpose` is a sentence on what needs the file. */
  read(file: string, purpose?: string, options?: Pick<ReadOptions, "allocate">): FoamFile {
    const found = this.find(file, options);
    if (found) return found;
    const { dir: directory, base } = path.posix.parse(file);
    const siblings = this.list(directory);
    const fix = siblings
      ? didYouMean(base, siblings)?.replace("Did you mean", "Is it the file now named")
      : this.stat("")?.isDirectory
        ? `There is no directory "${directory}" in ${this.context.runtime.directory}.`
        : `There is no case directory ${this.context.runtime.directory}.`;
    const message = ["This file is missing.", purpose].filter(Boolean).join(" ");
    throw new SpumeError({ code: "missing-file", message, fix, file });
  }

  /** The uncompressed bytes of a file or of its `.gz` twin. */
  readExpanded(file: string): Uint8Array | undefined {
    const bytesOf = (name: string): Uint8Array | undefined =>
      this.#held.has(name) ? this.#held.get(name) : this.readBytes(name);
    const plain = bytesOf(file);
    if (plain) return plain;
    const packed = bytesOf(`${file}.gz`);
    return packed && gunzip(packed, `${file}.gz`);
  }

  /** Writes an OpenFOAM file: its header, then whatever `body` writes. */
  write(file: string, options: WriteOptions, body: (out: FoamWriter) => void): void {
    const { format, precision, compress } = { ...this.context.runtime.time.writeFormat, ...options };
    const { dir: location, base: object } = path.posix.parse(file);
    const header = { className: options.className, note: options.note, location, object };
    const produce = (sink: ByteSink): void => {
      const out = new FoamWriter({ format, precision, sink });
      body(out.header(header));
      for (const chunk of out.chunks()) sink(chunk);
    };
    const [name, twin] = compress ? [`${file}.gz`, file] : [file, `${file}.gz`];
    if (compress) this.#put(name, [gzipSync(Buffer.concat(collect(produce)))]);
    else if (this.#holding) this.#put(name, collect(produce));
    else this.writeStream(this.#staged(name), produce);
    this.#put(twin, undefined);
  }

  /** @internal Copies everything below one directory into another. */
  copyDirectory(from: string, to: string): void {
    for (const name of this.list(from) ?? []) {
      if (this.stat(`${from}/${name}`)?.isDirectory) this.copyDirectory(`${from}/${name}`, `${to}/${name}`);
      else this.#put(`${to}/${name}`, [this.readBytes(`${from}/${name}`) ?? new Uint8Array()]);
    }
  }

  /** Removes a file and its `.gz` twin. */
  discard(file: string): void {
    for (const name of [file, `${file}.gz`]) this.#put(name, undefined);
  }

  /** Runs `work`, which writes into `directory`. A new directory appears only when it is complete. */
  writeTogether(directory: string, work: () => void): void {
    if (this.#holding || this.#staging || this.stat(directory)) return work();
    const stage = stageOf(directory);
    this.remove(stage);
    this.#staging = { directory, stage };
    try {
      work();
      if (this.stat(stage)) this.rename(stage, directory);
    } finally {
      this.#staging = undefined;
      this.remove(stage);
    }
  }

  /** Removes a directory, so that an interruption leaves all of it or none. */
  removeTogether(directory: string): void {
    if (this.stat(directory)) this.commit(wholeRemoval(directory));
  }

  /** @internal Keeps what `work` writes in memory, where reads see it, until `release`. */
  hold(work: () => void): void {
    this.#holding = true;
    try {
      work();
    } finally {
      this.#holding = false;
    }
  }

  /** @internal Writes what `hold` kept. */
  release(): void {
    for (const [directory, files] of groupByDirectory(this.#held)) {
      this.writeTogether(directory, () => {
        for (const [file, bytes] of files) this.#put(file, bytes && [bytes]);
      });
    }
    this.#held.clear();
  }

  /** The time directories of the case, or of a directory in it, in order. */
  times(directory = ""): Instant[] {
    const known = this.#knownTimes;
    const isDirectory = (file: string): unknown => known.has(file) || (this.stat(file)?.isDirectory && known.add(file));
    return (this.list(directory) ?? [])
      .filter((name) => isTimeName(name) && isDirectory(path.posix.join(directory, name)))
      .map((name) => ({ name, value: Number(name) }))
      .sort((a, b) => a.value - b.value);
  }

  /** The latest time directory up to the current time that holds `file`, or else "constant". "x/" is a directory. */
  findInstance(file: string, { from, stop, constantFallback }: InstanceSearch = {}): string | undefined {
    const value = from ?? this.context.runtime.time.value;
    const earlier = this.times().filter((time) => time.value <= value);
    const holds = (name: string): boolean =>
      file.endsWith("/") ? this.stat(`${name}/${file.slice(0, -1)}`) !== undefined : this.exists(`${name}/${file}`);
    const instances = [...earlier.map(({ name }) => name).reverse(), "constant"];
    return instances.find((name) => name === stop || holds(name)) ?? (constantFallback ? "constant" : undefined);
  }

  #put(file: string, chunks: readonly Uint8Array[] | undefined): void {
    if (this.#holding) return void this.#held.set(file, chunks && Buffer.concat(chunks));
    const target = this.#staged(file);
    if (chunks) this.writeBytes(target, chunks);
    else if (this.stat(target)) this.remove(target);
  }

  /** Where a file goes for now. */
  #staged(file: string): string {
    const staging = this.#staging;
    return staging && file.startsWith(`${staging.directory}/`)
      ? staging.stage + file.slice(staging.directory.length)
      : file;
  }
}

/** One rank's part of a decomposed case. It is here because the base class makes it. */
export class RankFiles extends FileHandler {
  /** Times that some rank lacks, which therefore do not count. */
  protected readonly incomplete: Set<string>;
  readonly #selected: FileHandler;
  readonly #store: RankStore;

  constructor(selected: FileHandler, store: RankStore, incomplete: Set<string>) {
    super({}, selected.context);
    this.#selected = selected;
    this.#store = store;
    this.incomplete = incomplete;
  }

  override get typeName(): string {
    return this.#selected.typeName;
  }

  stat(file: string): FileStatus | undefined {
    return this.#store.stat(file);
  }

  list(directory: string): string[] | undefined {
    return this.#store.list(directory);
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.#store.readBytes(file);
  }

  override openReader(file: string): FileReader | undefined {
    return this.#store.openReader(file);
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    this.#store.writeBytes(file, chunks);
  }

  override writeStream(file: string, produce: (sink: ByteSink) => void): void {
    this.#store.writeStream(file, produce);
  }

  override appendBytes(file: string, bytes: Uint8Array): void {
    this.#store.appendBytes(file, bytes);
  }

  rename(from: string, to: string): void {
    this.#store.rename(from, to);
  }

  remove(file: string): void {
    this.#store.remove(file);
  }

  override write(file: string, options: WriteOptions, body: (out: FoamWriter) => void): void {
    super.write(file, this.#store.isCollated ? { ...options, compress: false } : options, body);
  }

  // Whoever writes out an outbox stages its directories.
  override writeTogether(directory: string, work: () => void): void {
    if (this.#store.place.direct) super.writeTogether(directory, work);
    else work();
  }

  override removeTogether(directory: string): void {
    if (this.#store.place.direct) super.removeTogether(directory);
    else this.remove(directory);
  }

  override times(directory?: string): Instant[] {
    return super.times(directory).filter(({ name }) => !this.incomplete.has(name));
  }
}

function groupByDirectory<T>(files: ReadonlyMap<string, T>): Map<string, [string, T][]> {
  const groups = new Map<string, [string, T][]>();
  for (const item of files) {
    const directory = path.posix.dirname(item[0]);
    groups.set(directory, [...(groups.get(directory) ?? []), item]);
  }
  return groups;
}
