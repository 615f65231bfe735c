import type { LinearSolverContext } from "@spume/finite-volume";

/** The kinds of matrix that a model suits. */
export type MatrixKinds = readonly ("symmetric" | "asymmetric")[];

export const anyMatrix: MatrixKinds = ["symmetric", "asymmetric"];

/** Why a model cannot serve for a context's matrix. Whatever suits either kind suits a diagonal one. */
export function objectionTo(suits: MatrixKinds, { matrix }: LinearSolverContext): string | undefined {
  if (matrix === "diagonal" || suits.includes(matrix)) return undefined;
  return `is for ${suits[0] ?? "diagonal"} matrices, but this equation's is ${matrix}`;
}
