import path from "node:path";
import type { ByteSink, FileReader } from "@spume/dictionary";

/** What `FileHandler.stat` knows of a file or a directory. */
export interface FileStatus {
  readonly isDirectory: boolean;
  /** Any number that changes when the file does. */
  readonly modified: number;
}

/** One step of a batch of writing. */
export type FileChange =
  | { readonly kind: "write"; readonly file: string; readonly chunks: readonly Uint8Array[] }
  | { readonly kind: "rename"; readonly file: string; readonly to: string }
  | { readonly kind: "remove"; readonly file: string };

/** The operations on bytes that everything else is built from. `FileHandler` describes each. */
export interface FileStore {
  stat(file: string): FileStatus | undefined;
  list(directory: string): string[] | undefined;
  readBytes(file: string): Uint8Array | undefined;
  readPart(file: string, start: number, length: number): Uint8Array | undefined;
  openReader?(file: string): FileReader | undefined;
  writeBytes(file: string, chunks: readonly Uint8Array[]): void;
  writeStream(file: string, produce: (sink: ByteSink) => void): void;
  appendBytes(file: string, bytes: Uint8Array): void;
  rename(from: string, to: string): void;
  remove(file: string): void;
  commit(changes: readonly FileChange[]): void;
}

/** Copies of the pieces that `produce` gives its sink. */
export function collect(produce: (sink: ByteSink) => void): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  produce((bytes) => void chunks.push(new Uint8Array(bytes)));
  return chunks;
}

export const isTimeName = (name: string): boolean => /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/.test(name);

/** Whether a path is a directory itself or lies below it. */
export const isWithin = (file: string, directory: string): boolean =>
  directory === "" || file === directory || file.startsWith(`${directory}/`);

/** The hidden name that a directory has until it is complete. */
export function stageOf(directory: string): string {
  const { dir, base } = path.posix.parse(directory);
  return path.posix.join(dir, `.${base}.partial`);
}

/** Removes a directory so that no reader sees a part of it. What an interruption leaves goes with the next removal. */
export function wholeRemoval(directory: string): FileChange[] {
  const hidden = stageOf(path.posix.join(path.posix.dirname(directory), "removed"));
  return [
    { kind: "remove", file: hidden },
    { kind: "rename", file: directory, to: hidden },
    { kind: "remove", file: hidden },
  ];
}
