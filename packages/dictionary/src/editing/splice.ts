import type { Extent } from "../syntax/nodes.js";
import { concatenate } from "../writing/output.js";

/** A stretch of a file, and what replaces it. */
export interface Splice extends Extent {
  readonly bytes: Uint8Array;
}

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

export function splice(start: number, end: number, ...parts: readonly (string | Uint8Array)[]): Splice {
  return { start, end, bytes: concatenate(parts.map((part) => (typeof part === "string" ? encode(part) : part))) };
}

/** New bytes, with splices that do not overlap applied. */
export function spliced(bytes: Uint8Array, splices: readonly Splice[]): Uint8Array {
  const parts: Uint8Array[] = [];
  let from = 0;
  for (const { start, end, bytes: replacement } of splices.toSorted((a, b) => a.start - b.start)) {
    parts.push(bytes.subarray(from, start), replacement);
    from = end;
  }
  return concatenate([...parts, bytes.subarray(from)]);
}

/** By how many bytes splices lengthen a file. */
export function growth(splices: readonly Splice[]): number {
  return splices.reduce((sum, { start, end, bytes }) => sum + bytes.length - (end - start), 0);
}
