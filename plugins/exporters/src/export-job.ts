// What a format is given, and what it gives back.
import type { FvMesh, Patch, Runtime, SurfaceField, VolField } from "@spume/core";
import type { Field } from "@spume/fields";
import type { FaceZone } from "@spume/mesh";
import type { Dataset } from "./export-source.js";

/** A field of a saved time. Each call of `read` reads its file, so hold one field at once. */
export type ExportField = { readonly name: string } &
  /** `allocate` may give the memory for its values, so that one field after another can have the same. */
  (
    | { readonly location: "vol"; read(allocate?: (byteLength: number) => ArrayBuffer): VolField }
    /** A file with values for cells alone. The boundary is given those of its cells. */
    | { readonly location: "internal"; read(): VolField }
    | { readonly location: "surface"; read(): SurfaceField }
    | { readonly location: "point"; read(): Field }
  );

/** One region at one time, as far as the options select it. */
export interface Snapshot {
  /** The same object as at the time before, unless it has moved or changed. */
  readonly mesh: FvMesh;
  /** Those that have faces. Empty and processor patches are left out. */
  readonly patches: readonly Patch[];
  readonly faceZones: readonly FaceZone[];
  /** In order of name. */
  readonly fields: readonly ExportField[];
  /** What each ExportSource adds. `source` is its name. */
  datasets(): Iterable<Dataset & { readonly source: string }>;
}

/** One run of an export. */
export interface ExportJob {
  readonly runtime: Runtime;
  /** The last part of the case's path. */
  readonly caseName: string;
  readonly regions: readonly string[];
  /** The names of the times to export. */
  readonly times: readonly string[];
  /**
   * Writes a file, by its path from the export's folder. Nothing appears there until the export is whole. Each chunk is
   * done with before the next is asked for, so a generator can use one buffer for all.
   */
  write(file: string, chunks: Iterable<Uint8Array>): void;
  /** @internal Where the case's file handler finds a file that this export has written. */
  staged(file: string): string;
  /** @internal Where it finds a file of an earlier export, if that is being added to. */
  kept(file: string): string | undefined;
}

/** Writes one export. */
export interface ExportWriter {
  /** Called at each time, with a snapshot for each region. `runtime.time` is that time. */
  write(snapshots: readonly Snapshot[]): void;
  /** Called after the last time. */
  finish(): void;
}
