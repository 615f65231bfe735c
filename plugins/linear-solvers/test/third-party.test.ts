import { param } from "@spume/core";
import { Preconditioner, Smoother } from "@spume/linear-solvers";
import { expect, test } from "vitest";
import { select, solve } from "./select.js";
import { block, denseSolution, largestDifference, systemOn, tangle } from "./systems.js";

class FaceLoops extends Preconditioner.define({ typeName: "faceLoops", description: "DILU, face by face." }) {
  prepare({ size, diagonal, owner, neighbour, upper, lower }) {
    const pivots = diagonal.slice();
    const faces = [...owner.keys()];
    for (const face of faces) pivots[neighbour[face]] -= (upper[face] * lower[face]) / pivots[owner[face]];
    return {
      apply(z, r) {
        for (let row = 0; row < size; row++) z[row] = r[row] / pivots[row];
        for (const face of faces) z[neighbour[face]] -= (lower[face] * z[owner[face]]) / pivots[neighbour[face]];
        for (const face of faces.toReversed())
          z[owner[face]] -= (upper[face] * z[neighbour[face]]) / pivots[owner[face]];
      },
    };
  }
}

class Ssor extends Preconditioner.define({
  typeName: "SSOR",
  description: "Factors whose pivots are the diagonal.",
  suits: ["symmetric"],
  params: { fused: param.boolean() },
}) {
  prepare(matrix) {
    const { diagonal, owner, neighbour, upper } = matrix;
    const inverse = matrix.vector();
    diagonal.forEach((value, row) => (inverse[row] = 1 / value));
    const faces = [...owner.keys()];
    const apply = (z, r) => {
      r.forEach((value, row) => (z[row] = value * inverse[row]));
      for (const face of faces) z[neighbour[face]] -= upper[face] * z[owner[face]] * inverse[neighbour[face]];
      for (const face of faces.toReversed()) z[owner[face]] -= upper[face] * z[neighbour[face]] * inverse[owner[face]];
    };
    return { apply, inversePivots: this.params.fused ? inverse : undefined };
  }
}

class Jacobi extends Smoother.define({ typeName: "Jacobi", description: "Every row at once." }) {
  prepare(matrix) {
    const residual = matrix.vector();
    return {
      sweep(solution, source) {
        matrix.residual(residual, solution, source);
        for (let row = 0; row < matrix.size; row++) solution[row] += residual[row] / matrix.diagonal[row];
      },
    };
  }
}

class Careless extends Smoother.define({ typeName: "careless", description: "Brings its own vector." }) {
  prepare(matrix) {
    return { sweep: (solution, source) => matrix.residual(new Float64Array(matrix.size), solution, source) };
  }
}

const models = [FaceLoops, Ssor, Jacobi, Careless];

function expectSameIterates(entries, symmetric) {
  for (const addressing of [block(30, 23), tangle(200, 3)]) {
    const [first, second] = entries.map((entry) => {
      const system = systemOn(addressing, { symmetric, coupled: 5 });
      expect(solve(`${entry} maxIter 3;`, system, { models }).iterations).toBe(3);
      return system.solution;
    });
    expect(largestDifference(first, second)).toBeLessThan(1e-12);
  }
}

test("a preconditioner written as face loops makes the built-in one's iterates", () => {
  expectSameIterates(["solver PCG; preconditioner faceLoops;", "solver PCG; preconditioner DIC;"], true);
  expectSameIterates(["solver PBiCGStab; preconditioner faceLoops;", "solver PBiCGStab; preconditioner DILU;"], false);
});

test("a preconditioner that gives its pivots makes the same iterates on PCG's fused path", () => {
  const entry = (fused) => `solver PCG; preconditioner { preconditioner SSOR; fused ${fused}; }`;
  expectSameIterates([entry(true), entry(false)], true);
});

test("a preconditioner is refused for a matrix that it does not suit", () => {
  expect(() => select("solver PBiCGStab; preconditioner SSOR;", "asymmetric", { models })).toThrow(/faceLoops/);
});

test("a smoother solves a coupled system", () => {
  const system = systemOn(tangle(50, 1), { symmetric: false, coupled: 4, dominance: 2 });
  solve("solver smoothSolver; smoother Jacobi; tolerance 1e-13;", system, { models });
  expect(largestDifference(system.solution, denseSolution(system))).toBeLessThan(1e-11);
});

test("an array that is not the matrix's is refused with the fix", () => {
  const entry = "solver smoothSolver; smoother careless;";
  expect(() => solve(entry, systemOn(block(4)), { models })).toThrow(/matrix\.vector\(\)/);
});
