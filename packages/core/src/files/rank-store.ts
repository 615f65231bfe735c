import path from "node:path";
import type { ByteSink, FileReader } from "@spume/dictionary";
import { collect, isTimeName, type FileStatus, type FileStore } from "./file-store.js";
import { gunzip } from "./gunzip.js";
import { Outbox } from "./outbox.js";
import type { ProcessorDirectory } from "./processor-paths.js";
import type { ProcessorReader } from "./processor-reader.js";

/** Where one rank's objects are. */
export interface RankPlace {
  readonly rank: number;
  /** The case's absolute path. */
  readonly root: string;
  /** The directories to read from. The first is the one to write to. */
  readonly directories: readonly ProcessorDirectory[];
  /** Whether the rank writes its files itself, at once. */
  readonly direct: boolean;
}

/** Times and `constant`, also while they are staged, are a rank's own. The rest of a case is shared. */
function isOwn(file: string): boolean {
  const [top] = file.split("/");
  return isTimeName(top) || top === "constant" || top === "0.orig" || /^\..*\.partial$/.test(top);
}

/** In `constant`, anything but a mesh may be found in the undecomposed case. */
const mayBeShared = (file: string): boolean =>
  !isOwn(file) || (/^constant(\/|$)/.test(file) && !/\/(polyMesh|faMesh)(\/(?!faMeshDefinition)|$)/.test(file));

/** One rank's part of a decomposed case, under the paths of a serial one. */
export class RankStore {
  readonly place: RankPlace;
  readonly outbox = new Outbox();
  readonly #store: FileStore;
  readonly #reader: ProcessorReader;

  constructor(store: FileStore, reader: ProcessorReader, place: RankPlace) {
    this.#store = store;
    this.#reader = reader;
    this.place = place;
  }

  get isCollated(): boolean {
    return this.place.directories[0].nProcs !== undefined;
  }

  stat(given: string): FileStatus | undefined {
    const file = this.#relative(given);
    const own = isOwn(file) ? (this.outbox.stat(file) ?? this.#storedStatus(file)) : undefined;
    return own ?? (mayBeShared(given) ? this.#store.stat(given) : undefined);
  }

  list(given: string): string[] | undefined {
    const folder = this.#relative(given);
    const shared = mayBeShared(given) ? this.#store.list(given) : undefined;
    if (folder !== "" && !isOwn(folder)) return shared;
    const full = (name: string): string => path.posix.join(folder, name);
    const stored = this.#directoriesFor(folder).map((each) => this.#reader.list(each, this.place.rank, folder));
    const lists = [
      this.outbox.list(folder),
      ...stored.map((names) => names?.filter((name) => !this.outbox.hides(full(name)))),
      shared?.filter((name) => mayBeShared(full(name))),
    ].filter((names) => names !== undefined);
    return lists.length > 0 ? [...new Set(lists.flat())] : undefined;
  }

  readBytes(given: string): Uint8Array | undefined {
    const file = this.#relative(given);
    if (isOwn(file)) {
      const waiting = this.outbox.read(file);
      if (waiting) return waiting;
      for (const directory of this.#directoriesFor(file)) {
        const bytes = this.#reader.read(directory, this.place.rank, file);
        // A compressed file here is newer than a plain one further down the list.
        if (bytes || this.#reader.stat(directory, this.place.rank, `${file}.gz`)) return bytes;
      }
    }
    return mayBeShared(given) ? this.#store.readBytes(given) : undefined;
  }

  /** Only for the plain case: a file in this rank's own directory, with no change waiting. */
  openReader(given: string): FileReader | undefined {
    const file = this.#relative(given);
    const first = isOwn(file) && !this.outbox.stat(file) ? this.#directoriesFor(file).at(0) : undefined;
    return first && !first.nProcs ? this.#store.openReader?.(`${first.name}/${file}`) : undefined;
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    if (this.#isDirect(file)) return this.#store.writeBytes(this.#target(file), chunks);
    const bytes = Buffer.concat(chunks);
    if (this.isCollated && file.endsWith(".gz")) this.outbox.write(file.slice(0, -3), gunzip(bytes, file));
    else this.outbox.write(file, bytes);
  }

  writeStream(file: string, produce: (sink: ByteSink) => void): void {
    if (this.#isDirect(file)) this.#store.writeStream(this.#target(file), produce);
    else this.writeBytes(file, collect(produce));
  }

  appendBytes(file: string, bytes: Uint8Array): void {
    if (this.#isDirect(file)) this.#store.appendBytes(this.#target(file), bytes);
    else this.writeBytes(file, [this.readBytes(file) ?? new Uint8Array(), bytes]);
  }

  rename(from: string, to: string): void {
    if (this.#isDirect(from) && this.#isDirect(to) && this.#store.stat(this.#target(from))) {
      return this.#store.rename(this.#target(from), this.#target(to));
    }
    const copy = (rest: string): void => {
      const bytes = this.readBytes(from + rest);
      if (bytes) this.writeBytes(to + rest, [bytes]);
      else for (const name of this.list(from + rest) ?? []) copy(`${rest}/${name}`);
    };
    copy("");
    this.remove(from);
  }

  remove(file: string): void {
    if (this.#isDirect(file)) this.#store.remove(this.#target(file));
    else this.outbox.remove(file, this.#storedStatus(file) !== undefined);
  }

  /** The names of the times that this rank has. */
  timeNames(): string[] {
    return (this.list("") ?? []).filter(isTimeName);
  }

  /** An included file has an absolute path, and may lie beside the rank's file or in the undecomposed case. */
  #relative(file: string): string {
    return path.isAbsolute(file) ? path.relative(this.place.root, file).replaceAll(path.sep, "/") : file;
  }

  #isDirect(file: string): boolean {
    return this.place.direct || !isOwn(file);
  }

  #target(file: string): string {
    return isOwn(file) ? `${this.place.directories[0].name}/${file}` : file;
  }

  #directoriesFor(file: string): readonly ProcessorDirectory[] {
    return this.outbox.hides(file) ? [] : this.place.directories;
  }

  #storedStatus(file: string): FileStatus | undefined {
    for (const directory of this.#directoriesFor(file)) {
      const status = this.#reader.stat(directory, this.place.rank, file);
      if (status) return status;
    }
    return undefined;
  }
}
