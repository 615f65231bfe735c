import { Agglomerator, Smoother } from "@spume/linear-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Heap } from "../src/matrix/heap.js";
import { select, solve } from "./select.js";
import { addressingOf, block, denseSolution, largestDifference, pressureOn, systemOn, tangle } from "./systems.js";
import { textbook } from "./textbook.js";

const algebraic = "agglomerator algebraicPair;";
const gamg = (more = "") => `solver GAMG; smoother GaussSeidel; ${algebraic} ${more}`;
const preconditioned = (solver, more = "") =>
  `solver ${solver}; preconditioner { preconditioner GAMG; smoother GaussSeidel; ${algebraic} ${more} }`;

/** A smoother that notes each level's matrix, and each sweep by the number of its level's faces. */
function spy() {
  const [matrices, sweeps] = [[], []];
  class Spy extends Smoother.define({ typeName: "spy", description: "Damped Jacobi, from the faces." }) {
    prepare(matrix) {
      matrices.unshift(matrix);
      const { owner, neighbour, upper, lower, diagonal } = matrix;
      return {
        sweep(x, source) {
          sweeps.push(matrices.indexOf(matrix));
          const rest = Float64Array.from(source);
          owner.forEach((row, face) => {
            rest[row] -= upper[face] * x[neighbour[face]];
            rest[neighbour[face]] -= lower[face] * x[row];
          });
          rest.forEach((value, row) => (x[row] += 0.7 * (value / diagonal[row] - x[row])));
        },
      };
    }
  }
  const run = (more, system) => solve(`solver GAMG; smoother spy; ${algebraic} ${more}`, system, { models: [Spy] });
  return { matrices, sweeps, run };
}

describe.each([true, false])("symmetric: %s", (symmetric) => {
  const factors = symmetric ? "DIC" : "DILU";

  test.each([
    gamg(),
    gamg("nCellsInCoarsestLevel 1;"),
    gamg("mergeLevels 3; nCellsInCoarsestLevel 2;"),
    gamg("nPreSweeps 2; nPostSweeps 0;"),
    gamg("interpolateCorrection yes;"),
    gamg(`scaleCorrection ${!symmetric};`),
    gamg("directSolveCoarsest no;"),
    gamg("directSolveCoarsest yes; nCellsInCoarsestLevel 200;"),
    ...["symGaussSeidel", factors, `${factors}GaussSeidel`].map(
      (name) => `solver GAMG; smoother ${name}; ${algebraic}`,
    ),
    preconditioned("PBiCGStab", "nVcycles 1;"),
    preconditioned(symmetric ? "PCG" : "PBiCGStab", "tolerance 1e-5; relTol 0;"),
  ])("%s reaches 1e-13 and the dense solution of random coupled systems", (entry) => {
    const side = fc.integer({ min: 1, max: 6 });
    const addressing = fc.oneof(
      fc.tuple(side, side, side).map((sides) => block(...sides)),
      fc.tuple(fc.integer({ min: 1, max: 150 }), fc.nat(), fc.nat(6)).map((args) => tangle(...args)),
    );
    const options = fc.record({ seed: fc.nat(), coupled: fc.nat(12), sign: fc.constantFrom(1, -1) });
    const property = fc.property(addressing, options, (mesh, chosen) => {
      const system = systemOn(mesh, { ...chosen, symmetric });
      const { normalisedResidual } = textbook(system);
      expect(solve(`${entry} tolerance 1e-13; maxIter 60;`, system).converged).toBe(true);
      expect(normalisedResidual(system.solution)).toBeLessThan(2e-13);
      expect(largestDifference(system.solution, denseSolution(system))).toBeLessThan(1e-10);
    });
    fc.assert(property, { seed: 3, numRuns: 20 });
  });

  test("every level keeps the sum of the coefficients, and has the matrix's symmetry", () => {
    const { matrices, run } = spy();
    const system = systemOn(tangle(500, 4), { symmetric });
    expect(run("nCellsInCoarsestLevel 2;", system).converged).toBe(true);
    expect(matrices.length).toBeGreaterThan(1);
    for (const matrix of matrices) {
      const [ones, rowSums] = [matrix.vector(new Float64Array(500).fill(1)), matrix.vector()];
      matrix.multiply(rowSums, ones);
      expect(rowSums.reduce((sum, value) => sum + value)).toBeCloseTo(500 * 0.2, 9);
      expect(matrix.upper === matrix.lower).toBe(symmetric);
    }
  });

  test("one cycle is exact if the mesh is its own coarsest level", () => {
    const system = systemOn(block(6, 5), { symmetric, coupled: 5 });
    expect(solve(gamg("nCellsInCoarsestLevel 30; tolerance 1e-13;"), system).iterations).toBe(1);
  });

  test("is not affected by the systems that went before, even a diverged one", () => {
    const [fresh, used] = [block(31, 23), block(31, 23)];
    const mesh = { nInternalFaces: used.owner.length, magAreas: { data: new Float64Array(used.owner.length).fill(1) } };
    const entry = "solver GAMG; smoother GaussSeidel;";
    const spoilt = systemOn(used, { symmetric: !symmetric, seed: 9 });
    spoilt.diagonal.fill(0);
    expect(solve(entry, spoilt, { mesh }).finalResidual).toBeNaN();
    const [first, second] = [used, fresh].map((cells) => solve(entry, systemOn(cells, { symmetric }), { mesh }));
    expect(first).toEqual({ ...second, solver: "GAMG", converged: true });
  });

  test("survives minIter on 0 = 0", () => {
    const zero = systemOn(block(9, 8), { symmetric });
    zero.source.fill(0);
    zero.solution.fill(0);
    expect(solve(gamg("minIter 2;"), zero).finalResidual).toBe(0);
    expect(zero.solution.every((value) => value === 0)).toBe(true);
  });
});

describe("pressure equations", () => {
  test.each([
    ["a small sheet", block(20, 20), 0],
    ["a large sheet", block(160, 160), 0],
    ["a block", block(24, 22, 20), 0],
    ["a block with cyclic patches", block(24, 22, 20), 300],
  ])("on %s, with one reference cell, reach a true residual of 1e-13 in few cycles", (_, addressing, coupled) => {
    const system = pressureOn(addressing, { coupled });
    const { normalisedResidual } = textbook(system);
    expect(solve(gamg("tolerance 1e-13; maxIter 45;"), system).converged).toBe(true);
    expect(normalisedResidual(system.solution)).toBeLessThan(1.5e-13);
  });

  test.each(["", "nCellsInCoarsestLevel 1;", "directSolveCoarsest no;"])("need no reference cell { %s }", (more) => {
    const system = pressureOn(block(40, 30), { reference: false });
    expect(solve(gamg(`tolerance 1e-12; maxIter 45; ${more}`), system).converged).toBe(true);
  });

  test.each([0, 1e-17])("end at round-off, with an honest report, if the tolerance is %f", (tolerance) => {
    const system = pressureOn(block(40, 30));
    const { normalisedResidual } = textbook(system);
    const { iterations, finalResidual, ...rest } = solve(gamg(`tolerance ${tolerance};`), system);
    expect(rest).toMatchObject({ converged: false, singular: false });
    expect(iterations).toBeLessThan(150);
    expect(finalResidual).toBeLessThan(1e-14);
    expect(finalResidual / normalisedResidual(system.solution)).toBeCloseTo(1, 0);
    expect(solve(gamg(`tolerance ${tolerance}; minIter 200;`), system).iterations).toBe(200);
  });

  test("take fewer iterations of PCG with more cycles in each", () => {
    const run = (cycles) => solve(preconditioned("PCG", `nVcycles ${cycles};`), pressureOn(block(60, 60)));
    expect(run(3).iterations).toBeLessThan(run(1).iterations);
    expect(run(1)).toEqual({ ...solve(gamg(), pressureOn(block(60, 60))), solver: "GAMGPCG" });
  });

  test("converge faster with scaleCorrection, and differently with interpolateCorrection", () => {
    const run = (more) => solve(gamg(`tolerance 1e-10; ${more}`), pressureOn(block(90, 90)));
    expect(run("").iterations).toBeLessThan(run("scaleCorrection no;").iterations);
    expect(run("interpolateCorrection yes;").finalResidual).not.toBe(run("").finalResidual);
  });
});

describe("levels", () => {
  const line = () => {
    const system = systemOn(block(256));
    system.upper.fill(-0.5);
    return system;
  };

  test.each([
    ["mergeLevels 1; nCellsInCoarsestLevel 16;", [256, 128, 64, 32]],
    ["mergeLevels 1; nCellsInCoarsestLevel 17;", [256, 128, 64]],
    ["mergeLevels 2; nCellsInCoarsestLevel 4;", [256, 64, 16]],
  ])("%s smooths on levels of %j cells", (entry, sizes) => {
    const { matrices, run } = spy();
    run(entry, line());
    expect(matrices.map(({ owner }) => owner.length + 1)).toEqual(sizes);
  });

  test.each([
    ["nFinestSweeps 3; nPostSweeps 1; postSweepsLevelMultiplier 2; maxPostSweeps 4;", "3333 222 1 000"],
    [
      "nFinestSweeps 1; nPostSweeps 0; maxPostSweeps 0; nPreSweeps 1; preSweepsLevelMultiplier 2; maxPreSweeps 4;",
      "1 222 3333 0",
    ],
  ])("%s sweeps the levels as %s", (entry, order) => {
    const { sweeps, run } = spy();
    run(`mergeLevels 1; nCellsInCoarsestLevel 16; maxIter 1; ${entry}`, line());
    expect(sweeps.join("")).toBe(order.replaceAll(" ", ""));
  });

  test.each([
    [false, "yes", 1],
    [false, "no", 3],
    [true, "no", 1],
  ])("an agglomerator with geometric = %s and cacheAgglomeration %s is asked %i times", (geometric, cache, times) => {
    let asked = 0;
    class Even extends Agglomerator.define({ typeName: "even", description: "Weighs all faces alike." }) {
      geometric = geometric;
      faceWeights({ upper }) {
        asked++;
        return new Float64Array(upper.length).fill(1);
      }
    }
    const entry = `solver GAMG; smoother DIC; agglomerator even; cacheAgglomeration ${cache};`;
    const [solver, addressing] = [select(entry, "symmetric", { models: [Even] }), block(31, 23)];
    const [first, ...others] = [1, 2, 3].map(() => solver.solve(systemOn(addressing, { coupled: 9 })));
    expect(others).toEqual([first, first]);
    expect([asked, first.converged]).toEqual([times, true]);
  });

  test("the memory of levels that are made again is used again, as zeros", () => {
    const host = new Heap();
    const guest = new Heap(host);
    const [first] = [100, 100].map((length) => guest.floats(length).fill(1));
    const kept = host.floats(10).fill(2);
    guest.free();
    const again = new Heap(host).floats(200);
    expect(again.byteOffset).toBe(first.byteOffset);
    expect([new Set(again), new Set(kept)]).toEqual([new Set([0]), new Set([2])]);
  });
});

describe("refusals", () => {
  test("processor agglomeration", () => {
    expect(() => select(gamg("processorAgglomerator procFaces;"), "symmetric")).toThrow(/fewer ranks.*Remove/s);
    expect(select(gamg("processorAgglomerator none;"), "symmetric").typeName).toBe("GAMG");
  });

  test("a direct solve of a large level", () => {
    const system = systemOn(addressingOf(2001, []));
    expect(() => solve(gamg("directSolveCoarsest yes;"), system)).toThrow(/2001 cells.*at most 2000/);
  });

  test("GAMG under PBiCG, which needs a transpose", () => {
    const system = systemOn(block(9, 8), { symmetric: false });
    expect(() => solve(preconditioned("PBiCG"), system)).toThrow(/transpose.*PBiCGStab/s);
  });
});
