// Solvers for the coarsest level.
import { SpumeError } from "@spume/core";
import { conjugateGradient } from "../algorithms/conjugate-gradient.js";
import { incompleteFactors, type Preconditioning } from "../algorithms/factors.js";
import { Progress } from "../algorithms/progress.js";
import { stabilisedBiconjugateGradient } from "../algorithms/stabilised-biconjugate-gradient.js";
import { swapAcross } from "../matrix/couplings.js";
import type { Matrix } from "../matrix/matrix.js";

/** Up to this many cells, elimination is the cheaper way. */
const smallCells = 100;
const mostDirectCells = 2000;
/** A pivot that has shrunk to this share of its row's diagonal is the round-off of a singular matrix. */
const singularShare = 1e-12;
const iterativeReduction = 1e-3;

/** The whole matrix by rows, on every rank. This rank's cells are numbered from `first`. */
function gatherDense(matrix: Matrix, first: number, size: number): Float64Array {
  const { upper, lower, diagonal } = matrix;
  const { owner, neighbour } = matrix.layout.addressing;
  const { patches } = matrix.couplings;
  const dense = new Float64Array(size * size);
  const corner = first * (size + 1);
  matrix.layout.order.rowOfCell.forEach((row, cell) => (dense[corner + cell * (size + 1)] = diagonal[row]));
  for (let face = 0; face < owner.length; face++) {
    dense[corner + owner[face] * size + neighbour[face]] += upper[face];
    dense[corner + neighbour[face] * size + owner[face]] += lower[face];
  }
  const rows = patches.map(({ cells }) => Float64Array.from(cells, (cell) => first + cell));
  swapAcross(patches, rows).forEach((columns, patch) => {
    const { coefficients } = patches[patch];
    columns.forEach((column, face) => (dense[rows[patch][face] * size + column] += coefficients[face]));
  });
  matrix.reducer.allReduce(dense, "sum");
  return dense;
}

/**
 * LU factors in place, with the inverse pivots on the diagonal. Finite-volume matrices are near enough to dominant to
 * need no pivoting. An unknown that the matrix leaves free is held at zero.
 */
function eliminate(dense: Float64Array, size: number): void {
  const least = Float64Array.from({ length: size }, (_, row) => singularShare * Math.abs(dense[row * (size + 1)]));
  for (let pivot = 0; pivot < size; pivot++) {
    const top = pivot * size;
    const inverse = Math.abs(dense[top + pivot]) <= least[pivot] ? 0 : 1 / dense[top + pivot];
    dense[top + pivot] = inverse;
    for (let row = top + size; row < dense.length; row += size) {
      const factor = (dense[row + pivot] *= inverse);
      if (factor === 0) continue;
      for (let column = pivot + 1; column < size; column++) dense[row + column] -= factor * dense[top + column];
    }
  }
}

function substitute(factors: Float64Array, x: Float64Array): void {
  const size = x.length;
  for (let row = 0; row < size; row++) {
    let rest = x[row];
    for (let column = 0; column < row; column++) rest -= factors[row * size + column] * x[column];
    x[row] = rest;
  }
  for (let row = size - 1; row >= 0; row--) {
    let rest = x[row];
    for (let column = row + 1; column < size; column++) rest -= factors[row * size + column] * x[column];
    x[row] = rest * factors[row * size + row];
  }
}

/** Every rank solves the whole system, which takes one reduction. */
function directSolver(matrix: Matrix, first: number, size: number): Preconditioning {
  const { rowOfCell } = matrix.layout.order;
  const factors = gatherDense(matrix, first, size);
  eliminate(factors, size);
  const whole = new Float64Array(size);
  return {
    apply(solution, source) {
      whole.fill(0);
      for (let cell = 0; cell < rowOfCell.length; cell++) whole[first + cell] = source[rowOfCell[cell]];
      matrix.reducer.allReduce(whole, "sum");
      substitute(factors, whole);
      solution.fill(0);
      for (let cell = 0; cell < rowOfCell.length; cell++) solution[rowOfCell[cell]] = whole[first + cell];
    },
  };
}

function iterativeSolver(matrix: Matrix, size: number): Preconditioning {
  const factors = incompleteFactors(matrix);
  const residual = matrix.vector();
  const iterate = matrix.isSymmetric ? conjugateGradient : stabilisedBiconjugateGradient;
  const controls = {
    minIter: 0,
    maxIter: Math.min(2 * size, 1000),
    hasConverged: (_: number, share: number) => share < iterativeReduction,
  };
  return {
    apply(solution, source) {
      solution.fill(0);
      matrix.copy(residual, source);
      const [norm] = matrix.total(matrix.sumMagnitudes(residual));
      if (norm === 0) return;
      const progress = new Progress(controls, norm, norm);
      matrix.layout.withOwnVectors(() => iterate({ matrix, solution, source, residual }, factors, progress));
    },
  };
}

/** Solves by elimination if `direct`, by a Krylov method if not, and by the cheaper if it is undefined. */
export function coarsestSolver(matrix: Matrix, direct: boolean | undefined): Preconditioning {
  const { reducer } = matrix;
  const counts = new Float64Array(reducer.size);
  counts[reducer.rank] = matrix.layout.addressing.size;
  reducer.allReduce(counts, "sum");
  const cellsBefore = (rank: number): number => counts.subarray(0, rank).reduce((sum, count) => sum + count, 0);
  const size = cellsBefore(reducer.size);
  if (!(direct ?? size <= smallCells)) return iterativeSolver(matrix, size);
  if (size <= mostDirectCells) return directSolver(matrix, cellsBefore(reducer.rank), size);
  throw new SpumeError({
    code: "coarsest-level-too-large",
    message: `GAMG's coarsest level has ${size} cells, but directSolveCoarsest allows at most ${mostDirectCells}.`,
    fix: "Lower nCellsInCoarsestLevel, or remove directSolveCoarsest.",
  });
}
