import { isWithin, type FileStatus } from "./file-store.js";

/** What a rank hands to the rank that writes for it. */
export interface Parcel {
  readonly written: ReadonlyMap<string, Uint8Array>;
  /** Paths whose stored contents are gone. What is in `written` came later. */
  readonly removed: ReadonlySet<string>;
}

/** A rank's changes, until it next meets the rank that writes for it. */
export class Outbox {
  #written = new Map<string, Uint8Array>();
  #removed = new Set<string>();
  #version = 0;

  get isEmpty(): boolean {
    return this.#written.size === 0 && this.#removed.size === 0;
  }

  /** Whether what is stored at a path is to be removed. */
  hides(file: string): boolean {
    return [...this.#removed].some((removed) => isWithin(file, removed));
  }

  stat(file: string): FileStatus | undefined {
    const isFile = this.#written.has(file);
    return isFile || this.list(file) ? { isDirectory: !isFile, modified: this.#version } : undefined;
  }

  list(directory: string): string[] | undefined {
    const prefix = directory && `${directory}/`;
    const inside = [...this.#written.keys()].filter((file) => file.startsWith(prefix));
    return inside.length > 0 ? inside.map((file) => file.slice(prefix.length).split("/")[0]) : undefined;
  }

  read(file: string): Uint8Array | undefined {
    return this.#written.get(file);
  }

  write(file: string, bytes: Uint8Array): void {
    this.#written.set(file, bytes);
    this.#version++;
  }

  remove(file: string, isStored: boolean): void {
    for (const name of this.#written.keys()) if (isWithin(name, file)) this.#written.delete(name);
    if (isStored) this.#removed.add(file);
  }

  take(): Parcel {
    const parcel = { written: this.#written, removed: this.#removed };
    this.#written = new Map();
    this.#removed = new Set();
    return parcel;
  }
}
