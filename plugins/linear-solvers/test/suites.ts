// Conformance suites for the families that this plugin declares. Each model is tried inside a solver.
import assert from "node:assert/strict";
import { parseDictionary } from "@spume/dictionary";
import { Dimensioned } from "@spume/fields";
import { fvm } from "@spume/finite-volume";
import { Agglomerator, Preconditioner, Smoother } from "@spume/linear-solvers";
import { assertClose, defineSuite } from "@spume/testing";

const variants = () => ({ "a symmetric matrix": "symmetric", "an asymmetric matrix": "asymmetric" });

function create(trial, settings) {
  const { runtime, mesh } = trial.open();
  return trial.select(settings, { runtime, mesh, matrix: trial.variant });
}

/** One step of T's equation, with convection if the matrix is to be asymmetric. */
function solved(trial, entries) {
  const flowCase = trial.open({ files: { "system/fvSolution": `solvers { T { tolerance 1e-13; ${entries} } }` } });
  const { T, phi } = flowCase.flow;
  flowCase.advance();
  const diffusion = fvm.ddt(T).minus(fvm.laplacian(Dimensioned.scalar(1, "m^2/s"), T));
  const [performance] = (trial.variant === "symmetric" ? diffusion : diffusion.plus(fvm.div(phi, T))).solve();
  return { T, ...performance };
}

function checksWithin(solver, keyword, more = "") {
  return {
    [`${solver} converges with it, to the same answer as without`](trial) {
      const { T, converged, iterations } = solved(
        trial,
        `solver ${solver}; ${more} ${keyword} ${parseDictionary(trial.example())}`,
      );
      assert.ok(converged, `It has not converged after ${iterations} iterations.`);
      assertClose(T, solved(trial, "solver PBiCGStab; preconditioner none;").T, "T");
    },
  };
}

export default [
  defineSuite(Preconditioner, { variants, create, checks: checksWithin("PBiCGStab", "preconditioner") }),
  defineSuite(Smoother, { variants, create, checks: checksWithin("smoothSolver", "smoother") }),
  defineSuite(Agglomerator, {
    variants,
    create,
    checks: checksWithin("GAMG", "agglomerator", "smoother GaussSeidel; nCellsInCoarsestLevel 2;"),
  }),
];
