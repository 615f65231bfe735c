import assert from "node:assert/strict";
import { LinearSolver, type LinearSolverContext, type LinearSystem } from "@spume/finite-volume";
import { assertClose } from "../assertions.js";
import { ductMesh } from "../cases/flow-case.js";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";

type SolverTrial = Trial<typeof LinearSolver, LinearSolverContext["matrix"]>;

/** A diagonally dominant system on the solver's mesh, with its answer, and a first guess of zero. */
function systemFor({ context: { mesh, matrix } }: LinearSolver): [LinearSystem, Float64Array] {
  const series = (length: number, mean: number, phase: number): Float64Array =>
    Float64Array.from({ length }, (_, at) => mean + 0.5 * Math.sin(1.7 * at + phase));
  const { nCells: size, nInternalFaces } = mesh;
  const [owner, neighbour] = [mesh.owner.slice(0, nInternalFaces), mesh.neighbour.slice(0, nInternalFaces)];
  const upper = matrix === "diagonal" ? undefined : series(nInternalFaces, -1, 0);
  const lower = matrix === "asymmetric" ? series(nInternalFaces, -1, 2) : upper;
  const [answer, diagonal] = [series(size, 2, 1), series(size, 1, 3)];
  const source = diagonal.map((coefficient, cell) => coefficient * answer[cell]);
  const couple = (row: number, column: number, coefficient: number): void => {
    diagonal[row] -= coefficient;
    source[row] += coefficient * (answer[column] - answer[row]);
  };
  upper?.forEach((coefficient, face) => couple(owner[face], neighbour[face], coefficient));
  lower?.forEach((coefficient, face) => couple(neighbour[face], owner[face], coefficient));
  const [addressing, solution] = [{ size, owner, neighbour }, new Float64Array(size)];
  return [{ name: "f", addressing, diagonal, upper, lower, couplings: [], source, solution }, answer];
}

const withControls = (trial: SolverTrial, controls: string): LinearSolver =>
  trial.create(`${trial.example()}\n${controls}`);

export const linearSolverSuite = defineSuite(LinearSolver, {
  variants({ Model }): Record<string, LinearSolverContext["matrix"]> {
    const suits = (matrix: string): boolean => Model.objection({ matrix } as never) === undefined;
    // Only a solver that suits nothing else is given a diagonal matrix.
    if (!suits("symmetric") && !suits("asymmetric")) return { "a diagonal matrix": "diagonal" };
    return { "a symmetric matrix": "symmetric", "an asymmetric matrix": "asymmetric" };
  },
  create(trial: SolverTrial, settings) {
    const { runtime, mesh } = trial.open({ fields: [], mesh: ductMesh({ cells: [6, 5, 4] }) });
    return trial.select(settings, { runtime, mesh, matrix: trial.variant });
  },
  checks: {
    "it finds the answer, and changes nothing else"(trial) {
      const solver = withControls(trial, "tolerance 1e-12; relTol 0;");
      const [[system, answer], [untouched]] = [systemFor(solver), systemFor(solver)];
      const { converged, finalResidual, name } = solver.solve(system);
      assertClose(system.solution, answer, "The solution", 1e-9);
      assert.ok(converged && finalResidual < 1e-12, `It reports a residual of ${finalResidual}, or no convergence.`);
      assert.equal(name, system.name);
      assert.deepEqual({ ...system, solution: untouched.solution }, untouched, "It changed the system.");
    },

    "it leaves a right first guess alone"(trial) {
      const solver = trial.create();
      const [system, answer] = systemFor(solver);
      system.solution.set(answer);
      assert.equal(solver.solve(system).iterations, 0);
      assertClose(system.solution, answer, "The solution");
    },

    "it stops at maxIter, and claims no more than it has done"(trial) {
      const solver = withControls(trial, "tolerance 1e-12; relTol 0; maxIter 2;");
      const [system, answer] = systemFor(solver);
      const { iterations, converged } = solver.solve(system);
      assert.ok(iterations <= 2, `It made ${iterations} iterations.`);
      if (converged) assertClose(system.solution, answer, "It claims to have converged, yet the solution", 1e-9);
    },
  },
});
