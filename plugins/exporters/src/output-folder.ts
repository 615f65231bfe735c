import path from "node:path";
import { filesWithin, SpumeError, UsageError, type FileHandler } from "@spume/core";

const { posix } = path;

function checkedName(given: string): string {
  const name = posix.normalize(given).replace(/(.)\/$/, "$1");
  const [top] = name.split("/");
  const isOfCase = /^(constant|system|postProcessing|plugins|processors?\d.*)$/i.test(top);
  const isTime = !Number.isNaN(Number(top.replace(/\.orig$/, "")));
  if (!isOfCase && !isTime && !/^\.\.?$/.test(top) && !name.includes("\\")) return name;
  const fix = "Give the name of a folder within the case that the case itself does not use.";
  throw new UsageError(`An export cannot be written into "${given}".`, fix);
}

/** An export's folder. Files are gathered in a hidden one beside it until the export is whole. */
export class OutputFolder {
  readonly name: string;
  readonly #files: FileHandler;
  readonly #stage: string;
  readonly #replaced: string;
  /** Files pass through this, since fresh memory for a whole file costs more than filling it. */
  readonly #buffer = new Uint8Array(2 ** 20);

  constructor(files: FileHandler, name: string) {
    this.#files = files;
    this.name = checkedName(name);
    const { dir, base } = posix.parse(this.name);
    this.#stage = posix.join(dir, `.${base}.partial`);
    this.#replaced = posix.join(dir, `.${base}.replaced.partial`);
    if (files.stat(this.name)?.isDirectory === false) {
      throw new UsageError(`"${this.name}" is a file, not a folder.`, "Move it, or choose another folder with --name.");
    }
    this.discard();
  }

  /** Refuses a folder that holds files, unless one of them shows it to be an earlier export. */
  requireExport(extensions: readonly string[]): void {
    let isEmpty = true;
    for (const file of filesWithin(this.#files, this.name)) {
      // A region's files lie one level down. Any deeper ones may be an export that is kept among other things.
      if (file.split("/").length <= 2 && extensions.some((ending) => file.endsWith(ending))) return;
      isEmpty = false;
    }
    if (isEmpty) return;
    throw new SpumeError({
      code: "not-an-export",
      message: `The folder "${this.name}" would be replaced, but it does not hold an earlier export.`,
      fix: "Choose another folder with --name, or remove this one.",
    });
  }

  staged(file: string): string {
    const full = posix.join(this.#stage, file);
    if (full.startsWith(`${this.#stage}/`)) return full;
    throw new SpumeError({ code: "bad-name", message: `"${file}" is not a path within the export's folder.` });
  }

  write(file: string, chunks: Iterable<Uint8Array>): void {
    const target = this.staged(file);
    const buffer = this.#buffer;
    let filled = 0;
    let isStarted = false;
    const flush = (): void => {
      if (isStarted) this.#files.appendBytes(target, buffer.subarray(0, filled));
      else this.#files.writeBytes(target, [buffer.slice(0, filled)]);
      isStarted = true;
      filled = 0;
    };
    for (const chunk of chunks) {
      for (let from = 0; from < chunk.length;) {
        if (filled === buffer.length) flush();
        const piece = chunk.subarray(from, from + buffer.length - filled);
        buffer.set(piece, filled);
        filled += piece.length;
        from += piece.length;
      }
    }
    flush();
  }

  /** Puts the new files in place. The folders in `replaced`, of which "" is the whole, lose what they had. */
  commit(replaced: readonly string[] = []): void {
    const files = this.#files;
    const moves = (replaced.includes("") ? [""] : replaced)
      .map((folder) => [this.name, this.#replaced].map((top) => posix.resolve("/", top, folder).slice(1)))
      .filter(([old]) => files.stat(old));
    try {
      for (const [old, aside] of moves) files.rename(old, aside);
      this.#merge(this.#stage, this.name);
    } catch (error) {
      for (const [old, aside] of moves) if (files.stat(aside) && !files.stat(old)) files.rename(aside, old);
      throw error;
    }
    files.flush();
  }

  /** Removes what is hidden, which an export that was cut short may have left too. */
  discard(): void {
    for (const hidden of [this.#stage, this.#replaced]) this.#files.remove(hidden);
  }

  #merge(from: string, to: string): void {
    const files = this.#files;
    const isFolder = files.stat(from)?.isDirectory;
    if (isFolder === undefined) return;
    if (!isFolder || !files.stat(to)) return files.rename(from, to);
    // Folders first, so that no file that lists others comes before them.
    const isIndex = (name: string): number => Number(!files.stat(`${from}/${name}`)?.isDirectory);
    const entries = (files.list(from) ?? []).sort().map((name) => ({ name, rank: isIndex(name) }));
    for (const { name } of entries.sort((a, b) => a.rank - b.rank)) this.#merge(`${from}/${name}`, `${to}/${name}`);
  }
}
