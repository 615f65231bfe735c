import { defineFamily } from "@spume/core";
import type { LinearSolverContext } from "@spume/finite-volume";
import type { Matrix } from "./matrix/matrix.js";

/** Decides which cells GAMG merges, by weighing the faces between them. */
export abstract class Agglomerator extends defineFamily({
  name: "agglomerator",
  description: "Decides which cells GAMG merges into its coarser levels.",
  keyword: "agglomerator",
  tables: ["word", "dictionary"],
})<LinearSolverContext> {
  /** True if the weights depend only on the mesh. The levels are then made once, and serve every equation. */
  readonly geometric: boolean = false;

  /** A weight of 0 or more for each internal face, in the mesh's order. Cells are paired across heavy faces. */
  abstract faceWeights(matrix: Matrix): Float64Array;
}

export class FaceAreaPair extends Agglomerator.define({
  typeName: "faceAreaPair",
  description: "Pairs cells across their largest faces.",
}) {
  override readonly geometric = true;

  override faceWeights({ layout }: Matrix): Float64Array {
    if (layout.addressing.faceSizes) return layout.addressing.faceSizes;
    const { magAreas, nInternalFaces } = this.context.mesh;
    return magAreas.data.subarray(0, nInternalFaces);
  }
}

export class AlgebraicPair extends Agglomerator.define({
  typeName: "algebraicPair",
  description: "Pairs cells across the faces with the largest coefficients.",
}) {
  override faceWeights({ upper, lower }: Matrix): Float64Array {
    const weights = new Float64Array(upper.length);
    for (let face = 0; face < upper.length; face++) weights[face] = Math.abs(upper[face]) + Math.abs(lower[face]);
    return weights;
  }
}
