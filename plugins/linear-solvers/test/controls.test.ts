import { describe, expect, test } from "vitest";
import { combinations, select, solve } from "./select.js";
import { addressingOf, block, largestDifference, systemOn } from "./systems.js";
import { textbook } from "./textbook.js";

const mesh = block(9, 8);

describe.each(combinations)("$entry symmetric: $symmetric", ({ solver, helper, entry, symmetric }) => {
  const system = () => systemOn(mesh, { symmetric });
  const run = (controls) => solve(`${entry} ${controls}`, system());

  test("has OpenFOAM's name in the log", () => {
    expect(run("").solver).toBe(solver === "smoothSolver" ? solver : helper + solver);
  });

  test("stops at the first iteration below tolerance or relTol", () => {
    const { iterations, initialResidual, finalResidual } = run("tolerance 0; relTol 1e-3;");
    expect(finalResidual).toBeLessThan(1e-3 * initialResidual);
    expect(run(`tolerance ${1e-3 * initialResidual};`).iterations).toBe(iterations);
    expect(run(`tolerance 0; relTol 1e-3; maxIter ${iterations - 1};`).converged).toBe(false);
  });

  test("leaves a converged system alone, unless minIter insists", () => {
    const converged = system();
    expect(solve(`${entry} tolerance 10;`, converged)).toMatchObject({ iterations: 0, converged: true });
    expect(converged.solution).toEqual(system().solution);
    expect(run("tolerance 10; minIter 3;").iterations).toBe(3);
    expect(run("minIter 4; maxIter 2;").iterations).toBe(4);
  });

  test("survives minIter on 0 = 0", () => {
    const zero = system();
    zero.source.fill(0);
    zero.solution.fill(0);
    const ending = solver === "smoothSolver" ? { iterations: 2, singular: false } : { iterations: 0, singular: true };
    expect(solve(`${entry} minIter 2;`, zero)).toMatchObject({ initialResidual: 0, finalResidual: 0, ...ending });
    expect(zero.solution.every((value) => value === 0)).toBe(true);
  });

  test("survives minIter on a system that one iteration solves exactly", () => {
    const single = { ...systemOn(block(1), { symmetric }), diagonal: Float64Array.of(2), source: Float64Array.of(6) };
    single.solution.fill(1);
    expect(solve(`${entry} minIter 3;`, single).finalResidual).toBe(0);
    expect([...single.solution]).toEqual([3]);
  });

  test("stops at once at a non-finite first residual", () => {
    const spoilt = system();
    spoilt.source[5] = NaN;
    const ending = { initialResidual: NaN, iterations: 0, converged: false };
    expect(solve(`${entry} minIter 5;`, spoilt)).toMatchObject(ending);
  });

  if (helper !== "none") {
    test("stops at once when a zero pivot makes the residual non-finite", () => {
      const spoilt = system();
      spoilt.diagonal[0] = 0;
      const { finalResidual, iterations } = solve(`${entry} minIter 5;`, spoilt);
      expect([Number.isFinite(finalResidual), iterations]).toEqual([false, 1]);
    });
  }

  if (solver === "smoothSolver") {
    test("looks at the residual only after every nSweeps", () => {
      const smoothed = system();
      const expected = textbook(smoothed).smoothSolver(helper, 6, 3);
      expect(solve(`${entry} tolerance 0; nSweeps 3; maxIter 4;`, smoothed).iterations).toBe(6);
      expect(largestDifference(smoothed.solution, expected)).toBeLessThan(1e-13);
    });

    test("makes a fixed number of sweeps for a negative nSweeps", () => {
      const coupled = systemOn(mesh, { symmetric, coupled: 4 });
      const expected = textbook(coupled).smoothSolver(helper, 3, 3);
      const ending = { initialResidual: 0, finalResidual: 0, iterations: 3 };
      expect(solve(`${entry} nSweeps -3;`, coupled)).toMatchObject(ending);
      expect(largestDifference(coupled.solution, expected)).toBeLessThan(1e-13);
    });
  }
});

describe("diagonal", () => {
  const system = (diagonal) => ({
    name: "rho",
    addressing: block(2),
    diagonal: Float64Array.from(diagonal),
    couplings: [],
    source: Float64Array.of(6, 2),
    solution: new Float64Array(2),
  });

  test("divides, and reports no residual", () => {
    const plain = system([2, -4]);
    const ending = { solver: "diagonal", initialResidual: 0, finalResidual: 0, iterations: 0, converged: true };
    expect(select("solver diagonal;", "diagonal").solve(plain)).toMatchObject(ending);
    expect([...plain.solution]).toEqual([3, -0.5]);
  });

  test("reports a division by zero", () => {
    expect(select("solver diagonal;", "diagonal").solve(system([2, 0])).finalResidual).toBeNaN();
  });

  test("is matched by an iterative solver", () => {
    const plain = system([2, -4]);
    select("solver smoothSolver; smoother GaussSeidel;", "diagonal").solve(plain);
    expect([...plain.solution]).toEqual([3, -0.5]);
  });
});

describe("selection", () => {
  test("takes a preconditioner or smoother from a sub-dictionary", () => {
    expect(solve("solver PCG; preconditioner { preconditioner DIC; }", systemOn(mesh))).toEqual(
      solve("solver PCG; preconditioner DIC;", systemOn(mesh)),
    );
    expect(solve("solver smoothSolver; smoother { smoother DIC; }", systemOn(mesh))).toEqual(
      solve("solver smoothSolver; smoother DIC;", systemOn(mesh)),
    );
  });

  test.each([
    [
      "solver PCG; preconditioner none;",
      "asymmetric",
      /:1:8:.*"PCG" is for symmetric.*GAMG, PBiCG, PBiCGStab, smoothSolver\./s,
    ],
    ["solver diagonal;", "symmetric", /is for diagonal matrices.*PBiCGStab, PCG, smoothSolver\./s],
    ["solver PBiCGStab; preconditioner DIC;", "asymmetric", /:1:34:.*Use one of: DILU, GAMG, diagonal, none\./s],
    ["solver PCG; preconditioner DILU;", "symmetric", /Use one of: DIC, FDIC, GAMG, diagonal, none\./],
    ["solver smoothSolver; smoother DIC;", "asymmetric", /Use one of: DILU, DILUGaussSeidel, GaussSeidel,/],
    ["solver smoothSolver; smoother DILU;", "symmetric", /Use one of: DIC, DICGaussSeidel, FDIC, GaussSeidel,/],
    ["solver smoothSolver; smoother gaussSeidel;", "symmetric", /Did you mean "GaussSeidel"/],
    ["solver smoothSolver; smoother DIC; nSweeps 0;", "symmetric", /"nSweeps" is 0, but must be other than 0/],
    ["solver PCG;", "symmetric", /needs the keyword "preconditioner"/],
  ])("refuses %s for a matrix that is %s", (entry, matrix, message) => {
    expect(() => select(entry, matrix)).toThrow(message);
  });
});

describe("limits", () => {
  const entry = "solver PCG; preconditioner DIC;";

  test("a system too large for WebAssembly is refused with the ranks that it needs", () => {
    const system = { ...systemOn(block(1)), addressing: addressingOf(100e6, []) };
    expect(() => solve(entry, system)).toThrow(/holds 4\.0 GiB.*at least 3 times as many ranks/s);
  });

  test("faces out of order are refused", () => {
    const addressing = { size: 3, owner: Int32Array.of(1, 0), neighbour: Int32Array.of(2, 1) };
    expect(() => solve(entry, systemOn(addressing))).toThrow(/Face 1.*upper-triangular/);
  });
});
