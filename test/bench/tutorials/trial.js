// Prepares one tutorial with OpenFOAM, runs it in Spume as it is, and compares the two on converged steps.
import fs from "node:fs";
import path from "node:path";
import { cached, control, copyTutorial, duplicate, fieldError, openFoam, rewrite, spume } from "./support.js";
import { readValues, times, tutorials, useExactDistance } from "./support.js";

const [steps, spinUpSteps] = [3, 10];
const solvedFields = ["U", "p", "phi", "T", "k", "epsilon", "omega", "nut", "nuTilda"];

const controlEntry = (directory, keyword) =>
  new RegExp(`^${keyword}\\s+([^;]+);`, "m").exec(
    fs.readFileSync(path.join(directory, "system/controlDict"), "utf8"),
  )[1];

function limit(directory, count, { deltaT = controlEntry(directory, "deltaT") }) {
  const endTime = (count * Number(deltaT)).toPrecision(12);
  control(
    directory,
    `startFrom startTime; startTime 0; stopAt endTime; endTime ${endTime}; writeControl timeStep; writeInterval ${count};`,
  );
}

function prepare(name, recipe, directory) {
  copyTutorial(recipe.from ?? name, directory);
  openFoam(`TUTORIALS=${tutorials}; ${recipe.prepare}`, directory);
}

/** On uniform fields limiters flip on round-off, so the comparison starts from some steps of OpenFOAM's. */
function develop(directory, solver, recipe) {
  limit(directory, spinUpSteps, recipe);
  openFoam(solver, directory);
  const developed = path.join(directory, times(directory).at(-1));
  for (const field of fs.readdirSync(developed)) {
    const start = path.join(directory, "0", field);
    if (fs.existsSync(start) && field !== "uniform") fs.copyFileSync(path.join(developed, field), start);
  }
  fs.rmSync(developed, { recursive: true });
}

function makeComparable(directory, solver, recipe) {
  control(
    directory,
    "#remove functions\nadjustTimeStep no; writeFormat ascii; writePrecision 15; writeCompression off;",
  );
  useExactDistance(directory);
  if (/^(simple|piso|pimple)Foam/.test(solver)) develop(directory, solver, recipe);
  limit(directory, steps, recipe);
  rewrite(directory, "system/fvSolution", (text) =>
    text
      .replace(/\b(relTol|maxIter)\s+[^;]+;/g, "")
      .replace(/\btolerance\s+[^;]+;/g, "tolerance 1e-13; relTol 0; maxIter 3000;"),
  );
}

/** Such as the pressure of a parallel flow, which is zero. */
const isRoundOff = (file) => readValues(file).internalField.values.every((value) => Math.abs(value) < 1e-12);

/** Gives `{ refusal }`, or the number of cells and the worst field with its error. Spume's messages go to `folder`. */
export function trial(name, recipe, folder) {
  const at = (part) => path.join(folder, part);
  const prepared = cached(at("prepared"), (directory) => prepare(name, recipe, directory));
  const solver = recipe.solver ?? controlEntry(prepared, "application");

  limit(duplicate(prepared, at("shipped")), steps, recipe);
  const shipped = spume(solver, at("shipped"));
  fs.writeFileSync(at("messages"), shipped.stderr);
  if (/error: .*\[(not-provided|unsupported.*)\]/.test(shipped.stderr)) return { refusal: shipped.stderr };
  if (shipped.status !== 0) throw new Error(shipped.stderr);

  const start = cached(at("start"), (directory) => makeComparable(duplicate(prepared, directory), solver, recipe));
  const expected = cached(at("expected"), (directory) => openFoam(solver, duplicate(start, directory)));
  const converged = spume(solver, duplicate(start, at("actual")));
  if (converged.status !== 0) throw new Error(converged.stderr);

  const time = times(expected).at(-1);
  const [error, field] = (recipe.fields ?? solvedFields)
    .filter((field) => fs.existsSync(path.join(expected, time, field)))
    .filter((field) => !isRoundOff(path.join(expected, time, field)))
    .map((field) => [fieldError(path.join(expected, time, field), path.join(at("actual"), time, field)), field])
    .reduce((worst, next) => (next[0] <= worst[0] ? worst : next));
  const scalar = ["p", "T"].map((field) => path.join(expected, time, field)).find(fs.existsSync);
  return { cells: readValues(scalar).internalField.values.length, error: error.toExponential(0), field };
}
