// The algorithms as books give them, cell by cell in the mesh's order, to compare iterates with.
import { rowsOf } from "./systems.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const dot = (a, b) => sum(a.map((value, index) => value * b[index]));
const plus = (a, factor, b) => a.map((value, index) => value + factor * b[index]);
const repeat = (step, x, count) => (count === 0 ? x : repeat(step, step(x), count - 1));

/** Its couplings must be the two halves of one cyclic patch. */
function transpose(system) {
  const couplings = system.couplings.map((half, index, halves) => ({
    ...half,
    coefficients: halves[1 - index].coefficients,
  }));
  return { ...system, upper: system.lower, lower: system.upper, couplings };
}

export function textbook(system) {
  const { diagonal, source } = system;
  const rows = rowsOf(system);
  const cells = [...rows.keys()];
  const terms = (row, x, wanted) => sum(rows[row].filter(wanted).map(({ column, value }) => value * x[column]));
  const below = (row) => (term) => !term.coupled && term.column < row;
  const above = (row) => (term) => !term.coupled && term.column > row;
  const times = (x) => x.map((value, row) => diagonal[row] * value + terms(row, x, () => true));
  const residual = (x) => plus(source, -1, times(x));

  const pivots = diagonal.slice();
  for (const row of cells) {
    for (const { column, value } of rows[row].filter(below(row))) {
      pivots[row] -= (value * rows[column].find((term) => !term.coupled && term.column === row).value) / pivots[column];
    }
  }
  const factors = (r) => {
    const z = r.slice();
    for (const row of cells) z[row] = (r[row] - terms(row, z, below(row))) / pivots[row];
    for (const row of cells.toReversed()) z[row] -= terms(row, z, above(row)) / pivots[row];
    return z;
  };
  const relax = (order) => (old) => {
    const x = old.slice();
    for (const row of order) {
      const others = terms(row, x, (term) => !term.coupled) + terms(row, old, (term) => term.coupled);
      x[row] = (source[row] - others) / diagonal[row];
    }
    return x;
  };
  const preconditioners = {
    DIC: factors,
    FDIC: factors,
    DILU: factors,
    diagonal: (r) => r.map((value, row) => value / diagonal[row]),
    none: (r) => r,
  };
  const smoothers = {
    GaussSeidel: relax(cells),
    symGaussSeidel: relax([...cells, ...cells.toReversed()]),
    DIC: (x) => plus(x, 1, factors(residual(x))),
    DILU: (x) => plus(x, 1, factors(residual(x))),
  };
  const factorsThenRelax = (x, sweeps) => repeat(smoothers.GaussSeidel, repeat(smoothers.DIC, x, sweeps), sweeps);

  const first = system.solution.slice();
  const mean = sum(first) / first.length;
  const uniform = times(first.map(() => mean));
  const norm = (r) => sum(r.map(Math.abs));
  const normFactor = norm(plus(times(first), -1, uniform)) + norm(plus(source, -1, uniform));

  return {
    normalisedResidual: (x) => norm(residual(x)) / normFactor,
    times,
    preconditioners,
    /** `sweeps` are made between looks at the residual. */
    smoothSolver(smoother, iterations, sweeps = 1) {
      if (smoother in smoothers) return repeat(smoothers[smoother], first, iterations);
      return repeat((x) => factorsThenRelax(x, sweeps), first, iterations / sweeps);
    },
    PBiCG(preconditioner, iterations) {
      const shadow = textbook(transpose(system));
      let [x, shadowR] = [first, plus(source, -1, shadow.times(first))];
      let [p, shadowP, previousRho] = [first, first, Infinity];
      for (let iteration = 0; iteration < iterations; iteration++) {
        const z = preconditioners[preconditioner](residual(x));
        const rho = dot(z, shadowR);
        p = plus(z, rho / previousRho, p);
        shadowP = plus(shadow.preconditioners[preconditioner](shadowR), rho / previousRho, shadowP);
        const alpha = rho / dot(shadowP, times(p));
        x = plus(x, alpha, p);
        shadowR = plus(shadowR, -alpha, shadow.times(shadowP));
        previousRho = rho;
      }
      return x;
    },
    PCG(preconditioner, iterations) {
      let [x, p, previousRho] = [first, undefined, undefined];
      for (let iteration = 0; iteration < iterations; iteration++) {
        const r = residual(x);
        const z = preconditioners[preconditioner](r);
        const rho = dot(r, z);
        p = p ? plus(z, rho / previousRho, p) : z;
        x = plus(x, rho / dot(p, times(p)), p);
        previousRho = rho;
      }
      return x;
    },
    PBiCGStab(preconditioner, iterations) {
      const shadow = residual(first);
      let [x, p] = [first, shadow];
      for (let iteration = 0; iteration < iterations; iteration++) {
        const rho = dot(shadow, residual(x));
        const y = preconditioners[preconditioner](p);
        const alpha = rho / dot(shadow, times(y));
        const s = residual(plus(x, alpha, y));
        const z = preconditioners[preconditioner](s);
        const omega = dot(times(z), s) / dot(times(z), times(z));
        x = plus(plus(x, alpha, y), omega, z);
        const r = residual(x);
        p = plus(r, (dot(shadow, r) / rho) * (alpha / omega), plus(p, -omega, times(y)));
      }
      return x;
    },
  };
}
