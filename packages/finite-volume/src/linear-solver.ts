import { defineFamily, param, type Link, type MeshContext } from "@spume/core";

/** The sparsity of a mesh's matrices. One object lasts as long as the mesh, so plans can be cached under it. */
export interface Addressing {
  readonly size: number;
  /** For each internal face, its lower-numbered cell. Ascending. */
  readonly owner: Int32Array;
  readonly neighbour: Int32Array;
  /** How large each internal face is, if the matrix is not that of the solver's own mesh. */
  readonly faceSizes?: Float64Array;
}

/** A coupled patch: row `cells[i]` has the further term `coefficients[i]` × (the unknown across face i). */
export interface Coupling {
  readonly cells: Int32Array;
  readonly coefficients: Float64Array;
  /** Send the unknowns at `cells` on every coupling, then receive on every coupling. */
  readonly link: Link;
}

/** One component of an equation, as A x = b. */
export interface LinearSystem {
  /** As in the log: "p", "Ux". */
  readonly name: string;
  readonly addressing: Addressing;
  readonly diagonal: Float64Array;
  /** For each face, the coefficient in its owner's row. Undefined for a diagonal matrix. */
  readonly upper: Float64Array | undefined;
  /** For each face, the coefficient in its neighbour's row. The same array as `upper` if the matrix is symmetric. */
  readonly lower: Float64Array | undefined;
  readonly couplings: readonly Coupling[];
  readonly source: Float64Array;
  /** The first guess, which the solver replaces with the answer. */
  readonly solution: Float64Array;
}

/** How a solve went. Residuals are normalised as in OpenFOAM. */
export interface SolverPerformance {
  /** As in the log: "DICPCG". */
  readonly solver: string;
  readonly name: string;
  readonly initialResidual: number;
  readonly finalResidual: number;
  readonly iterations: number;
  readonly converged: boolean;
  /** The iteration ended because a divisor vanished, as it does when `minIter` forces one on 0 = 0. */
  readonly singular?: boolean;
}

/** What a linear solver receives: the kind of matrix that it will be given. */
export interface LinearSolverContext extends MeshContext {
  readonly matrix: "symmetric" | "asymmetric" | "diagonal";
}

/** Solves the linear system of a discretised equation, as an entry of `solvers` in fvSolution selects it. */
export abstract class LinearSolver extends defineFamily({
  name: "linearSolver",
  description: "Solves the linear system of a discretised equation.",
  keyword: "solver",
  tables: ["dictionary", "word"],
  params: {
    tolerance: param.scalar({ min: 0, default: 1e-6, description: "Stop when the residual is below this." }),
    relTol: param.scalar({ min: 0, default: 0, description: "Stop when the residual has fallen by this factor." }),
    minIter: param.integer({ min: 0, default: 0 }),
    maxIter: param.integer({ min: 0, default: 1000, description: "With 0, the equation is left unsolved." }),
    type: param.choice(["segregated"], { default: "segregated", description: "Components are solved one by one." }),
  },
})<LinearSolverContext> {
  abstract solve(system: LinearSystem): SolverPerformance;

  /** Solves the components of one equation, which share `upper` and `lower`. */
  solveAll(systems: readonly LinearSystem[]): SolverPerformance[] {
    return systems.map((system) => this.solve(system));
  }

  protected hasConverged(initialResidual: number, residual: number): boolean {
    const { tolerance, relTol } = this.params;
    return residual < tolerance || (relTol > 1e-20 && residual < relTol * initialResidual);
  }
}
