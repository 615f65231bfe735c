import path from "node:path";
import { gzipSync } from "node:zlib";
import { didYouMean, FoamWriter, parseFile, SpumeError, type FoamFile } from "@spume/dictionary";
import type { RuntimeContext } from "../runtime/runtime.js";
import { defineFamily } from "../selection/model.js";
import { gunzip } from "./gunzip.js";

export interface FileStatus {
  readonly isDirectory: boolean;
  /** Any number that changes when the file does. */
  readonly modified: number;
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

const timeName = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;

/**
 * All of a case's input and output. A handler implements six operations on bytes and inherits the rest. Paths have
 * forward slashes and start from the case's directory; only included files may have absolute ones.
 */
export abstract class FileHandler extends defineFamily({
  name: "fileHandler",
  description: "Stores and retrieves the files of a case.",
  tables: ["word"],
})<RuntimeContext> {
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

  /** Adds to the end of a file. Override it if the store can do better than rewriting. */
  appendBytes(file: string, bytes: Uint8Array): void {
    this.writeBytes(file, [this.readBytes(file) ?? new Uint8Array(), bytes]);
  }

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
  find(file: string): FoamFile | undefined {
    const bytes = this.readIncluded(file);
    return bytes && parseFile(bytes, this.context.runtime.readOptions(file, this));
  }

  /** Like `find`, but absence is an error. `purpose` is a sentence on what needs the file. */
  read(file: string, purpose?: string): FoamFile {
    const found = this.find(file);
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

  /** @internal The uncompressed bytes of a file or of its `.gz` twin. */
  readIncluded(file: string): Uint8Array | undefined {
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
    const out = new FoamWriter({ format, precision });
    body(out.header({ className: options.className, note: options.note, location, object }));
    const [name, twin] = compress ? [`${file}.gz`, file] : [file, `${file}.gz`];
    this.#put(name, compress ? [gzipSync(out.bytes())] : out.chunks());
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
    const { dir, base } = path.posix.parse(directory);
    const stage = path.posix.join(dir, `.${base}.partial`);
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

  /** The time directories, in order. */
  times(): Instant[] {
    return (this.list("") ?? [])
      .filter((name) => timeName.test(name) && this.stat(name)?.isDirectory)
      .map((name) => ({ name, value: Number(name) }))
      .sort((a, b) => a.value - b.value);
  }

  /** The latest time directory up to the current time that holds `file`, or else "constant" if that does. */
  findInstance(file: string): string | undefined {
    const { value } = this.context.runtime.time;
    const earlier = this.times().filter((time) => time.value <= value);
    return [...earlier.map(({ name }) => name).reverse(), "constant"].find((name) => this.exists(`${name}/${file}`));
  }

  #put(file: string, chunks: readonly Uint8Array[] | undefined): void {
    if (this.#holding) return void this.#held.set(file, chunks && Buffer.concat(chunks));
    const staging = this.#staging;
    const staged = staging && file.startsWith(`${staging.directory}/`);
    const target = staged ? staging.stage + file.slice(staging.directory.length) : file;
    if (chunks) this.writeBytes(target, chunks);
    else if (this.stat(target)) this.remove(target);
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
