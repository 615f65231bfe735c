// CPU time of each linear solver on a cube of hexahedra: node test/bench/linear-solvers.js [CELLS_A_SIDE]
import { combinations, select } from "../../plugins/linear-solvers/test/select.js";
import { block, systemOn } from "../../plugins/linear-solvers/test/systems.js";

const side = Number(process.argv[2] ?? 64);
const addressing = block(side, side, side);
const systems = [false, true].map((symmetric) => systemOn(addressing, { symmetric, dominance: 1e-3 }));

/** The best of a few solves, in nanoseconds for each cell. */
function cost({ entry, symmetric }, iterations) {
  const solver = select(`${entry} tolerance 0; maxIter ${iterations};`, symmetric ? "symmetric" : "asymmetric");
  const system = systems[Number(symmetric)];
  const times = Array.from({ length: 4 }, () => {
    const fresh = { ...system, solution: system.solution.slice() };
    const start = process.cpuUsage();
    solver.solve(fresh);
    const used = process.cpuUsage(start);
    return (1000 * (used.user + used.system)) / addressing.size;
  });
  return Math.min(...times);
}

const multigrid = [true, false].map((symmetric) => ({
  entry: "solver GAMG; smoother GaussSeidel; agglomerator algebraicPair;",
  symmetric,
}));
const iterations = 20;
console.table(
  [...combinations, ...multigrid].map((combination) => {
    const [many, one] = [cost(combination, iterations + 1), cost(combination, 1)];
    const iteration = (many - one) / iterations;
    return {
      entry: combination.entry,
      symmetric: combination.symmetric,
      "ns a cell, each iteration": Number(iteration.toFixed(1)),
      "ns a cell, each solve": Number((one - iteration).toFixed(1)),
    };
  }),
);
