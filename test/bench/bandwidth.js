// How close an iteration of DIC-PCG comes to the memory's bandwidth: node test/bench/bandwidth.js [CELLS_A_SIDE]
import { select } from "../../plugins/linear-solvers/test/select.js";
import { block, systemOn } from "../../plugins/linear-solvers/test/systems.js";

// Far larger than any cache.
const side = Number(process.argv[2] ?? 144);
const addressing = block(side, side, side);
const system = systemOn(addressing, { symmetric: true, dominance: 1e-3 });

function leastSeconds(work) {
  const times = Array.from({ length: 3 }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1e3;
  });
  return Math.min(...times);
}

function solving(iterations) {
  const solver = select(`solver PCG; preconditioner DIC; tolerance 0; maxIter ${iterations};`, "symmetric");
  return leastSeconds(() => solver.solve({ ...system, solution: system.solution.slice() }));
}

// Each of the two passes reads a row's three coefficients and half of a table entry. Between them they read 11 vectors
// and write 5: see assembly/conjugate-gradient.ts.
const bytesPerCell = 2 * (3 * 8 + 2) + (11 + 5) * 8;
const iteration = (solving(31) - solving(1)) / 30;
const kernel = (bytesPerCell * addressing.size) / iteration / 1e9;

// Moving a large array onto itself, a little way along, reads and writes each line once, as the kernel's updates do.
const array = new Float64Array((bytesPerCell * addressing.size) / 16).fill(1);
const machine = (2 * array.byteLength) / leastSeconds(() => array.copyWithin(0, 4096)) / 1e9;
const reading = array.byteLength / leastSeconds(() => Buffer.from(array.buffer).indexOf(1)) / 1e9;

console.log(`An iteration: ${((1e9 * iteration) / addressing.size).toFixed(1)} ns and ${bytesPerCell} bytes a cell.`);
console.log(`The kernel moves ${kernel.toFixed(1)} GB/s.`);
console.log(
  `One core reads ${reading.toFixed(1)} GB/s with memchr, and moves ${machine.toFixed(1)} GB/s with memmove.`,
);
console.log(`That is ${((100 * kernel) / Math.max(machine, reading)).toFixed(0)}% of the greater.`);
