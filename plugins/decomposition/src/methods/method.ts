import { defineFamily, type RuntimeContext } from "@spume/core";
import type { PolyMesh } from "@spume/mesh";

/** What a decomposition method receives. */
export interface DecompositionContext extends RuntimeContext {
  readonly mesh: PolyMesh;
  /** The number of ranks. */
  readonly count: number;
  /** The directory that holds the mesh's `polyMesh`, from the case's. */
  readonly directory: string;
  /** If there are constraints: for each cell, the lowest of the cells that it must stay with. They get that one's rank. */
  readonly leaders?: Int32Array;
}

/** A way to share cells among ranks. Its parameters come from `NAMECoeffs` or `coeffs` in decomposeParDict. */
export abstract class DecompositionMethod extends defineFamily({
  name: "decompositionMethod",
  description: "Shares the cells of a mesh among ranks.",
  keyword: "method",
  // One `coeffs` often serves whichever method is tried.
  toleratedKeywords: ["n", "delta", "order", "dataFile"],
})<DecompositionContext> {
  /** Each cell's rank, from 0 to `count` - 1. The same input must give the same result. */
  abstract assign(): Int32Array;
}
