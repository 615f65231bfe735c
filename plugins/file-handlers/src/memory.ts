import path from "node:path";
import { FileHandler, type FileStatus } from "@spume/core";

const isWithin = (file: string, directory: string): boolean => file === directory || file.startsWith(`${directory}/`);

/** A directory in memory exists for as long as it holds a file. The context's `inner` may replace the disk. */
export class Memory extends FileHandler.define({
  typeName: "memory",
  description: "Keeps every change in memory, over the case on disk, which stays as it is.",
}) {
  readonly #beneath = this.context.inner ?? FileHandler.New("uncollated", this.context);
  readonly #contents = new Map<string, { readonly bytes: Uint8Array; readonly modified: number }>();
  /** What has been removed of the files beneath. */
  readonly #hidden: string[] = [];
  #writes = 0;

  stat(file: string): FileStatus | undefined {
    const own = this.#contents.get(this.#key(file));
    if (own) return { isDirectory: false, modified: own.modified };
    return this.#ownNames(file).length > 0 ? { isDirectory: true, modified: 0 } : this.#showing(file)?.stat(file);
  }

  list(directory: string): string[] | undefined {
    const own = this.#ownNames(directory);
    const names = this.#showing(directory)?.list(directory);
    const shown = names?.filter((name) => this.#showing(path.posix.join(directory, name)));
    return own.length > 0 ? [...new Set([...own, ...(shown ?? [])])] : shown;
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.#contents.get(this.#key(file))?.bytes ?? this.#showing(file)?.readBytes(file);
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    this.#contents.set(this.#key(file), { bytes: new Uint8Array(Buffer.concat(chunks)), modified: ++this.#writes });
  }

  rename(from: string, to: string): void {
    const bytes = this.readBytes(from);
    if (bytes) this.writeBytes(to, [bytes]);
    else for (const name of this.list(from) ?? []) this.rename(`${from}/${name}`, `${to}/${name}`);
    this.remove(from);
  }

  remove(file: string): void {
    const key = this.#key(file);
    for (const name of this.#contents.keys()) if (isWithin(name, key)) this.#contents.delete(name);
    if (this.#showing(file)?.stat(file)) this.#hidden.push(key);
  }

  #ownNames(directory: string): string[] {
    const key = this.#key(directory);
    const prefix = key && `${key}/`;
    const inside = [...this.#contents.keys()].filter((name) => name.startsWith(prefix));
    return inside.map((name) => name.slice(prefix.length).split("/")[0]);
  }

  #showing(file: string): FileHandler | undefined {
    const key = this.#key(file);
    return this.#hidden.some((hidden) => isWithin(key, hidden)) ? undefined : this.#beneath;
  }

  #key(file: string): string {
    const { directory } = this.context.runtime;
    return path.relative(directory, path.resolve(directory, file)).replaceAll(path.sep, "/");
  }
}
