import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { combinations, select, solve } from "./select.js";
import { block, denseSolution, largestDifference, systemOn, tangle } from "./systems.js";
import { textbook } from "./textbook.js";

const meshes = {
  "a line": block(31),
  "a sheet, stored as stencils of two": block(30, 23),
  "a block, stored as stencils of three": block(24, 22, 20),
  "a tangle": tangle(301, 5),
  "a tangle of several windows": tangle(17_000, 6, 1),
};

describe.each(combinations)("$entry symmetric: $symmetric", ({ solver, helper, entry, symmetric }) => {
  test("reaches 1e-13 and the dense solution of random coupled systems", () => {
    const side = fc.integer({ min: 1, max: 5 });
    const addressing = fc.oneof(
      fc.tuple(side, side, side).map((sides) => block(...sides)),
      fc.tuple(fc.integer({ min: 1, max: 60 }), fc.nat(), fc.nat(6)).map((args) => tangle(...args)),
    );
    const options = fc.record({ seed: fc.nat(), coupled: fc.nat(4), sign: fc.constantFrom(1, -1) });
    const property = fc.property(addressing, options, (mesh, chosen) => {
      const system = systemOn(mesh, { ...chosen, symmetric, dominance: 1 });
      const { normalisedResidual } = textbook(system);
      expect(solve(`${entry} tolerance 1e-13;`, system).converged).toBe(true);
      expect(normalisedResidual(system.solution)).toBeLessThan(2e-13);
      expect(largestDifference(system.solution, denseSolution(system))).toBeLessThan(1e-10);
    });
    fc.assert(property, { seed: 2, numRuns: 25 });
  });

  test.each(Object.keys(meshes))("makes the textbook's iterates on %s", (mesh) => {
    const system = systemOn(meshes[mesh], { symmetric, coupled: 7, sign: -1 });
    const book = textbook(system);
    const initialResidual = book.normalisedResidual(system.solution);
    const expected = book[solver](helper, 2);
    const performance = solve(`${entry} tolerance 0; maxIter 2;`, system);
    expect(largestDifference(system.solution, expected)).toBeLessThan(1e-11);
    expect(performance).toMatchObject({ name: "T", iterations: 2, converged: false });
    expect(performance.initialResidual).toBeCloseTo(initialResidual, 12);
    expect(performance.finalResidual).toBeCloseTo(book.normalisedResidual(expected), 12);
  });

  test("solves components together as it does apart", () => {
    const shared = systemOn(block(30, 23), { symmetric, coupled: 3 });
    const components = () =>
      [1, 2, 3].map((factor) => ({
        ...shared,
        diagonal: shared.diagonal.map((value) => factor * value),
        solution: shared.solution.map((value) => value / factor),
      }));
    const [together, apart] = [components(), components()];
    const model = select(entry, symmetric ? "symmetric" : "asymmetric");
    expect(model.solveAll(together)).toEqual(apart.map((system) => model.solve(system)));
    expect(together.map(({ solution }) => solution)).toEqual(apart.map(({ solution }) => solution));
  });

  test("is not affected by the systems that went before, even a diverged one", () => {
    const [fresh, used] = [block(30, 23), block(30, 23)];
    const spoilt = systemOn(used, { symmetric: !symmetric, seed: 9 });
    spoilt.upper.fill(NaN);
    solve("solver smoothSolver; smoother symGaussSeidel; nSweeps -2;", spoilt);
    expect(solve(entry, systemOn(used, { symmetric }))).toEqual(solve(entry, systemOn(fresh, { symmetric })));
  });
});

test("PCG's residual stays true down to 1e-13 on a nearly singular pressure equation", () => {
  const system = systemOn(block(24, 22, 20), { sign: -1, dominance: 0 });
  system.diagonal[0] *= 2;
  const mean = system.source.reduce((sum, value) => sum + value) / system.source.length;
  system.source = system.source.map((value) => value - mean);
  const { normalisedResidual } = textbook(system);
  expect(solve("solver PCG; preconditioner DIC; tolerance 1e-13;", system).converged).toBe(true);
  expect(normalisedResidual(system.solution)).toBeLessThan(2e-13);
});
