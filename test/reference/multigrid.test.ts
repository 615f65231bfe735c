// GAMG makes iterates of its own, so it is held to OpenFOAM's answers, and to no more than OpenFOAM's cycles.
import fs from "node:fs";
import path from "node:path";
import { parseDictionary } from "@spume/dictionary";
import { expect, test } from "vitest";
import { select } from "../../plugins/linear-solvers/test/select.js";
import { copyTutorial, openFoam, tutorialCases, tutorials } from "../support/reference.js";
import { mismatches } from "../support/results.js";
import { scratch, spume } from "../support/scratch.js";

/** Runs a tutorial of simpleFoam's in both programs, after giving some of its entries new values. */
function runBoth(name, { controlDict = "", fvSchemes = "", fvSolution = "" } = {}) {
  const [theirs, ours] = [copyTutorial(`incompressible/simpleFoam/${name}`, scratch()), scratch()];
  fs.appendFileSync(path.join(theirs, "system/controlDict"), `\n#remove functions\n${controlDict}\n`);
  fs.appendFileSync(path.join(theirs, "system/fvSchemes"), `\n${fvSchemes}\n`);
  fs.appendFileSync(path.join(theirs, "system/fvSolution"), `\n${fvSolution}\n`);
  if (fs.existsSync(path.join(theirs, "system/blockMeshDict"))) openFoam("blockMesh", theirs);
  fs.cpSync(theirs, ours, { recursive: true });
  const { status, stdout, stderr } = spume(["simpleFoam"], ours);
  expect(status, stderr).toBe(0);
  return { theirs, ours, theirLog: openFoam("simpleFoam", theirs), ourLog: stdout };
}

/** The cycles of all the solves for each field. */
function cycles(log) {
  const totals = {};
  for (const [, field, count] of log.matchAll(/^GAMG\w*: +Solving for (\w+),.* (\d+)$/gm)) {
    totals[field] = (totals[field] ?? 0) + Number(count);
  }
  return totals;
}

function expectNoMoreCycles({ ourLog, theirLog }, fields) {
  const [ours, theirs] = [cycles(ourLog), cycles(theirLog)];
  for (const field of fields) expect(ours[field], field).toBeLessThanOrEqual(theirs[field]);
}

test("pitzDaily converges in as many iterations, with its own settings", () => {
  const runs = runBoth("pitzDaily");
  const [ours, theirs] = [runs.ourLog, runs.theirLog].map((log) => Number(/converged in (\d+)/.exec(log)[1]));
  expect(Math.abs(ours / theirs - 1)).toBeLessThan(0.15);
  expectNoMoreCycles(runs, ["p"]);
});

const gamg = (smoother) => `solver GAMG; smoother ${smoother};`;
const krylov = (solver, smoother) => `solver ${solver}; preconditioner { preconditioner GAMG; smoother ${smoother}; }`;

test.each([
  ["pitzDaily", gamg("GaussSeidel"), gamg("GaussSeidel")],
  ["airFoil2D", gamg("DICGaussSeidel"), gamg("DILU")],
  ["airFoil2D", krylov("PCG", "DIC"), gamg("symGaussSeidel")],
])("%s with p { %s } and the rest { %s }", (name, pressure, others) => {
  const runs = runBoth(name, {
    controlDict: "endTime 3; writeInterval 3; writePrecision 14;",
    // On a uniform first field, a limiter is decided by round-off.
    fvSchemes: "divSchemes { div(phi,k) bounded Gauss upwind; div(phi,epsilon) bounded Gauss upwind; }",
    fvSolution: `#remove solvers\nsolvers { p { ${pressure} tolerance 1e-10; } ".*" { ${others} tolerance 1e-13; } }`,
  });
  expect(mismatches(runs.theirs, runs.ours, 1e-7)).toEqual([]);
  expectNoMoreCycles(runs, ["p", "Ux", "Uy"]);
});

test("every segregated solver of the incompressible tutorials is accepted without a warning", () => {
  const refusals = [];
  let accepted = 0;
  for (const name of tutorialCases().filter((name) => name.startsWith("incompressible/"))) {
    const file = path.join(tutorials, name, "system/fvSolution");
    const text = fs.existsSync(file) ? /^solvers\s*\{[^]*?^\}/m.exec(fs.readFileSync(file, "utf8"))?.[0] : undefined;
    for (const { keyword, dictionary } of text ? parseDictionary(text).subDict("solvers") : []) {
      if (!dictionary?.has("solver") || dictionary.has("type")) continue;
      const errors = ["symmetric", "asymmetric"].flatMap((matrix) => {
        try {
          select(String(dictionary).trim().slice(1, -1), matrix);
          return [];
        } catch (error) {
          return [error.message];
        }
      });
      if (errors.length < 2) accepted++;
      else refusals.push([name, keyword, ...errors]);
    }
  }
  expect(refusals).toEqual([]);
  expect(accepted).toBeGreaterThan(200);
});
