import type { Abridgement } from "./abridged-source.js";

/** A file that can be read in pieces, so that the text of its long lists is never held whole. */
export interface FileReader {
  readonly size: number;
  /** Fills `into` from a position in the file, and returns how many bytes there were. */
  readonly read: (into: Uint8Array, position: number) => number;
  /** Called when the file has been read. A message that needs a line number may read it again, and then closes it again. */
  readonly close?: () => void;
  /** What `abridgeFile` made of it, if another thread has done that work. */
  readonly abridged?: () => Abridgement | undefined;
}

/** Whatever a file can be parsed from. */
export type Input = Uint8Array | string | FileReader;

export function readWhole(file: FileReader): Uint8Array {
  const bytes = new Uint8Array(file.size);
  return bytes.subarray(0, file.read(bytes, 0));
}
