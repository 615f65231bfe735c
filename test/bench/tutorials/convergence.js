// Runs pitzDaily and backwardFacingStep2D with their own settings to their own ends, in OpenFOAM and in Spume.
// Usage: node test/bench/tutorials/convergence.js [folder]. Runs that the folder already holds are not repeated.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { useDefaultPlugins } from "@spume/cli";
import { Runtime } from "@spume/core";
import { wallDistance } from "@spume/finite-volume";
import { cached, control, copyTutorial, duplicate, openFoam, readValues, row, spume, times } from "./support.js";

const folder = path.resolve(process.argv[2] ?? fs.mkdtempSync(path.join(os.tmpdir(), "spume-convergence-")));
const stepHeight = 0.0127;

const solvers = {
  OpenFOAM: (directory) => openFoam("simpleFoam", directory),
  Spume(directory) {
    const { status, stderr } = spume("simpleFoam", directory);
    if (status !== 0) throw new Error(stderr);
  },
};

/** The finished case of each program. */
const runBoth = (name) =>
  Object.entries(solvers).map(([program, solve]) =>
    cached(path.join(folder, `${name}-${program}`), (directory) => {
      control(copyTutorial(`incompressible/simpleFoam/${name}`, directory), "#remove functions");
      openFoam("blockMesh", directory);
      solve(directory);
    }),
  );

/** In step heights: the last place on the floor where the cells' velocity turns from upstream to downstream. */
function reattachment({ centres, faceCells }, directory) {
  const U = readValues(path.join(directory, times(directory).at(-1), "U")).internalField.values;
  const floor = Array.from(faceCells, (cell, face) => ({ position: centres.at(face), u: U[3 * cell] }))
    .filter(({ position }) => Math.abs(position[1]) < 1e-9 * stepHeight)
    .map(({ position, u }) => ({ x: position[0], u }))
    .sort((a, b) => a.x - b.x);
  const last = floor.findLastIndex(({ u }) => u < 0);
  const [before, after] = [floor[last], floor[last + 1]];
  return (before.x + ((after.x - before.x) * before.u) / (before.u - after.u)) / stepHeight;
}

/** In each cell, how far Spume's meshWave distance is from OpenFOAM's, relatively. */
function distanceGaps(mesh, theirCase) {
  const directory = duplicate(theirCase, path.join(folder, "distance"));
  control(directory, "writePrecision 15;");
  openFoam("checkMesh -latestTime -writeFields '(wallDistance)'", directory);
  const theirs = readValues(path.join(directory, times(directory).at(-1), "wallDistance")).internalField.values;
  const ours = wallDistance(mesh).data;
  return theirs.map((distance, cell) => Math.abs(ours[cell] / distance - 1));
}

function compare(title, [theirs, ours], digits) {
  row(title, theirs.toFixed(digits), ours.toFixed(digits), `${(100 * (ours / theirs - 1)).toFixed(2)}%`);
}

const iterations = (cases) => cases.map((directory) => Number(times(directory).at(-1)));

row("Quantity", ...Object.keys(solvers), "Difference");
row("-", "-", "-", "-");
compare("pitzDaily: iterations to convergence", iterations(runBoth("pitzDaily")), 0);
const steps = runBoth("backwardFacingStep2D");
compare("backwardFacingStep2D: iterations", iterations(steps), 0);

useDefaultPlugins();
const runtime = new Runtime({ case: steps[1], env: {} });
const lengths = steps.map((directory) => reattachment(runtime.mesh.patch("lowerWall"), directory));
compare("backwardFacingStep2D: reattachment, x / h", lengths, 4);
const gaps = distanceGaps(runtime.mesh, steps[0]);
const over = (limit) => gaps.filter((gap) => gap > limit).length;
console.log(`\nmeshWave differs in ${over(1e-9)} of ${gaps.length} cells, and by over 1% in ${over(0.01)}.`);
runtime.dispose();
if (!(Math.abs(lengths[1] / lengths[0] - 1) <= 0.02)) process.exitCode = 1;
