import type { PolyPatch } from "@spume/mesh";

/** Where a list of values lies. */
export type ValueLocation = "cells" | "internalFaces" | Pick<PolyPatch, "name">;

/** Lets `spume check` see past a mistake, and build a case's models on a small stand-in for its mesh. */
export interface Recovery {
  /** What `work` gives or, if it fails, what `substitute` gives. The failure is recorded. */
  attempt<T>(work: () => T, substitute: () => T): T;
  /** The size of a part of the case's own mesh, if that is known yet. */
  realSize(part: ValueLocation): number | undefined;
}
