import { defineFamily } from "@spume/core/selection";
import type { TriSurface } from "../tri-surface.js";

/** A file's contents, already unpacked, and its name for messages. */
export interface SurfaceSource {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** How to write a surface. */
export interface SurfaceWriteOptions {
  /** Significant digits in text. Default: as many as give the same points when read. */
  readonly precision?: number;
}

/** A format of surface files. A model's name is its extension, in lower case. */
export abstract class TriSurfaceFormat extends defineFamily({
  name: "triSurfaceFormat",
  description: "A file format for triangulated surfaces, selected by a file's extension.",
  tables: ["word"],
}) {
  static override readonly traits: {
    /** Whether regions have the same names after writing and reading. */
    readonly keepsNames: boolean;
  } = { keepsNames: true };

  /** Bad input must give a SpumeError. A format that can only be written leaves this out. */
  read?(source: SurfaceSource): TriSurface;

  /** The bytes of a file, in pieces. */
  abstract write(surface: TriSurface, options: SurfaceWriteOptions): Uint8Array[];
}
