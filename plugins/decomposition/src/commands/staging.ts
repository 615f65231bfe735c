import { FileHandler, type FileStatus } from "@spume/core";
import type { ByteSink } from "@spume/dictionary";
import { join } from "../mesh/mesh-files.js";

/** A hidden directory that stands in for the case while a command writes, in the layout of the case's handler. */
class Stage extends FileHandler {
  readonly #files: FileHandler;
  readonly #stage: string;

  constructor(files: FileHandler, stage: string) {
    super({}, files.context);
    this.#files = files;
    this.#stage = stage;
  }

  override get layout(): FileHandler["layout"] {
    return this.#files.layout;
  }

  stat(file: string): FileStatus | undefined {
    return this.#files.stat(join(this.#stage, file));
  }

  list(directory: string): string[] | undefined {
    return this.#files.list(join(this.#stage, directory));
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.#files.readBytes(join(this.#stage, file));
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    this.#files.writeBytes(join(this.#stage, file), chunks);
  }

  override writeStream(file: string, produce: (sink: ByteSink) => void): void {
    this.#files.writeStream(join(this.#stage, file), produce);
  }

  rename(from: string, to: string): void {
    this.#files.rename(join(this.#stage, from), join(this.#stage, to));
  }

  remove(file: string): void {
    this.#files.remove(join(this.#stage, file));
  }
}

/** Moves what is staged at a path into the case. A directory that the case lacks arrives in one step. */
function moveIn(files: FileHandler, stage: string, file: string): void {
  const names = files.list(join(stage, file));
  if (names && (file === "" || files.stat(file)))
    return names.forEach((name) => moveIn(files, stage, join(file, name)));
  files.rename(join(stage, file), file);
  if (!names) files.remove(file.endsWith(".gz") ? file.slice(0, -".gz".length) : `${file}.gz`);
}

/**
 * Lets `work` write as if to the case, which changes only once it has succeeded. The `replaced` directories then go.
 * Commands with different labels can work on one case at once.
 */
export function writeStaged(
  files: FileHandler,
  label: string,
  work: (staged: FileHandler) => void,
  replaced: readonly string[] = [],
): void {
  const stage = `.staged-${label}.partial`;
  files.remove(stage);
  try {
    const staged = new Stage(files, stage);
    work(staged);
    staged.flush();
    for (const directory of replaced) files.removeTogether(directory);
    if (files.stat(stage)) moveIn(files, stage, "");
    files.flush();
  } finally {
    files.remove(stage);
  }
}
