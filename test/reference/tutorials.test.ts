import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { copyTutorial, openFoam } from "../support/reference.ts";
import { mismatches, runIn } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";

/** Runs five steps with every linear system converged. */
function shorten(directory) {
  const [control, solution] = ["controlDict", "fvSolution"].map((name) => path.join(directory, "system", name));
  const deltaT = Number(/^deltaT\s+([^;]+);/m.exec(fs.readFileSync(control, "utf8"))[1]);
  fs.appendFileSync(
    control,
    `startTime 0; endTime ${5 * deltaT}; writeControl timeStep; writeInterval 5; writePrecision 15;`,
  );
  const text = fs.readFileSync(solution, "utf8");
  fs.writeFileSync(solution, text.replace(/tolerance[^;]+/g, "tolerance 1e-13").replace(/relTol[^;]+/g, "relTol 0"));
}

test.each([
  ["incompressible/icoFoam/cavity/cavity", "blockMesh", "icoFoam"],
  ["incompressible/icoFoam/cavity/cavityGrade", "blockMesh", "icoFoam"],
  ["incompressible/icoFoam/elbow", "fluentMeshToFoam elbow.msh", "icoFoam"],
  ["basic/laplacianFoam/flange", "ansysToFoam flange.ans -scale 0.001", "laplacianFoam"],
  ["basic/scalarTransportFoam/pitzDaily", "blockMesh", "scalarTransportFoam"],
])("%s gives OpenFOAM's values, with no warning", async (tutorial, mesher, solver) => {
  const [theirs, ours] = [copyTutorial(tutorial, scratch()), scratch()];
  shorten(theirs);
  openFoam(mesher, theirs);
  fs.cpSync(theirs, ours, { recursive: true });
  openFoam(solver, theirs);
  expect((await runIn(ours)).err).toBe("");
  expect(mismatches(theirs, ours, 1e-8)).toEqual([]);
});

test("with its own settings, pitzDaily converges within 15% of OpenFOAM's iterations", async () => {
  const [theirs, ours] = [copyTutorial("incompressible/simpleFoam/pitzDaily", scratch()), scratch()];
  fs.appendFileSync(path.join(theirs, "system/controlDict"), "\n#remove functions\n");
  openFoam("blockMesh", theirs);
  fs.cpSync(theirs, ours, { recursive: true });
  const iterations = (log) => Number(/solution converged in (\d+) iterations/.exec(log)?.[1]);
  const expected = iterations(openFoam("simpleFoam", theirs));
  expect(Math.abs(iterations((await runIn(ours)).out) / expected - 1)).toBeLessThanOrEqual(0.15);
}, 300_000);
