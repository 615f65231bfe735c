import path from "node:path";
import { FileHandler, type FileStatus } from "@spume/core";

/** Keeps a case's files in a map. A directory exists for as long as it holds a file. */
export class MemoryFiles extends FileHandler.define({
  typeName: "memory",
  description: "Keeps every file in memory, for tests.",
}) {
  readonly contents = new Map<string, Uint8Array>();
  readonly #versions = new WeakMap<Uint8Array, number>();
  #writes = 0;

  stat(file: string): FileStatus | undefined {
    const bytes = this.readBytes(file);
    if (bytes) return { isDirectory: false, modified: this.#versions.get(bytes) ?? 0 };
    return this.list(file) && { isDirectory: true, modified: 0 };
  }

  list(directory: string): string[] | undefined {
    const key = this.#key(directory);
    const prefix = key && `${key}/`;
    const inside = [...this.contents.keys()].filter((name) => name.startsWith(prefix));
    return inside.length > 0 ? [...new Set(inside.map((name) => name.slice(prefix.length).split("/")[0]))] : undefined;
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.contents.get(this.#key(file));
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    const bytes = new Uint8Array(Buffer.concat(chunks));
    this.#versions.set(bytes, ++this.#writes);
    this.contents.set(this.#key(file), bytes);
  }

  rename(from: string, to: string): void {
    for (const [rest, bytes] of this.#take(from)) this.contents.set(this.#key(to) + rest, bytes);
  }

  remove(file: string): void {
    this.#take(file);
  }

  /** Removes whatever is at or below a path, and returns it by the rest of its name. */
  #take(file: string): [string, Uint8Array][] {
    const key = this.#key(file);
    const taken = [...this.contents].filter(([name]) => name === key || name.startsWith(`${key}/`));
    for (const [name] of taken) this.contents.delete(name);
    return taken.map(([name, bytes]) => [name.slice(key.length), bytes]);
  }

  #key(file: string): string {
    const { directory } = this.context.runtime;
    return path.relative(directory, path.resolve(directory, file)).replaceAll(path.sep, "/");
  }
}
