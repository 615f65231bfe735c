// The same iterates as OpenFOAM: every line "Solving for" of icoFoam's log agrees, for each way of solving.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { copyTutorial, openFoam } from "../support/reference.js";
import { mismatches } from "../support/results.js";
import { scratch, spume } from "../support/scratch.js";

function edit(directory, name, ...replacements) {
  const file = path.join(directory, name);
  let text = fs.readFileSync(file, "utf8");
  for (const [pattern, replacement] of replacements) {
    expect(text).toMatch(pattern);
    text = text.replace(pattern, replacement);
  }
  fs.writeFileSync(file, text);
}

const meshes = {
  "the cavity": () => undefined,
  "a graded cavity whose front and back are cyclic": (directory) => {
    const cyclic = (name, other, face) => `${name} { type cyclic; neighbourPatch ${other}; faces ((${face})); }`;
    edit(
      directory,
      "system/blockMeshDict",
      [/\(20 20 1\) simpleGrading \(1 1 1\)/, "(10 9 4) simpleGrading (2 0.5 3)"],
      [/ 0\.1\)/g, " 1)"],
      [/frontAndBack\s*\{[^}]*\}/, cyclic("back", "front", "0 3 2 1") + cyclic("front", "back", "4 5 6 7")],
    );
    const patches = [/frontAndBack\s*\{[^}]*\}/, '"(front|back)" { type cyclic; }'];
    edit(directory, "0/U", patches, [/\(1 0 0\)/, "(1 0 0.5)"]);
    edit(directory, "0/p", patches);
  },
};

const smooth = (smoother, more = "") => `solver smoothSolver; smoother ${smoother}; ${more}`;
const krylov = (solver, preconditioner, more = "") => `solver ${solver}; preconditioner ${preconditioner}; ${more}`;

// Krylov methods magnify round-off as they go, weakly preconditioned ones most, so those are cut short.
const settings = [
  [krylov("PCG", "DIC", "relTol 0.01;"), smooth("symGaussSeidel")],
  [krylov("PCG", "{ preconditioner DIC; }", "tolerance 1e-5;"), smooth("{ smoother GaussSeidel; }", "nSweeps 2;")],
  [krylov("PCG", "diagonal", "maxIter 15;"), smooth("DILU", "tolerance 1e-7;")],
  [krylov("PCG", "none", "maxIter 2; minIter 12;"), krylov("PBiCGStab", "DILU")],
  [krylov("PBiCGStab", "DIC", "maxIter 6;"), krylov("PBiCGStab", "diagonal", "relTol 0.001;")],
  [krylov("PBiCGStab", "diagonal", "maxIter 6;"), krylov("PBiCGStab", "none", "relTol 0.001;")],
  [krylov("PBiCGStab", "none", "maxIter 6;"), krylov("PBiCGStab", "DILU", "tolerance 0.9; minIter 2;")],
  [smooth("DIC", "relTol 0.05;"), smooth("symGaussSeidel", "nSweeps -3;")],
  [smooth("GaussSeidel", "nSweeps 3; maxIter 50;"), smooth("GaussSeidel", "nSweeps -4;")],
  [smooth("symGaussSeidel", "relTol 0.1;"), smooth("DILU", "tolerance 0.9; minIter 2;")],
  [krylov("PCG", "FDIC", "relTol 0.01;"), krylov("PBiCG", "DILU")],
  [smooth("DICGaussSeidel", "nSweeps 2; relTol 0.05;"), krylov("PBiCG", "diagonal", "relTol 0.001;")],
  [smooth("FDIC", "relTol 0.05;"), smooth("DILUGaussSeidel", "nSweeps 2;")],
  [smooth("nonBlockingGaussSeidel", "maxIter 30;"), krylov("PBiCG", "none", "relTol 0.001;")],
];

/** Each solve's line, with the residuals taken out of its text. */
function solves(log) {
  const residual = /(?<=residual = )[^,]+/g;
  const lines = log.split("\n").filter((line) => line.includes("Solving for"));
  return {
    texts: lines.map((line) => line.replace(residual, "")),
    residuals: lines.flatMap((line) => (line.match(residual) ?? []).map(Number)),
  };
}

describe.each([
  ["the cavity", settings.slice(0, 2)],
  ["a graded cavity whose front and back are cyclic", settings],
])("on %s", (mesh, chosen) => {
  test.each(chosen)("p { %s } U { %s }", (pressure, velocity) => {
    const directory = copyTutorial("incompressible/icoFoam/cavity/cavity", scratch());
    meshes[mesh](directory);
    edit(
      directory,
      "system/controlDict",
      [/^endTime.*/m, "endTime 0.015;"],
      [/^writePrecision.*/m, "writePrecision 12;"],
    );
    edit(directory, "system/fvSolution", [
      /^solvers[^]*^PISO/m,
      `solvers { "p.*" { ${pressure} } U { ${velocity} } } PISO`,
    ]);

    const theirs = solves(openFoam("blockMesh && icoFoam", directory));
    const { status, stdout, stderr } = spume(["icoFoam"], directory);
    expect(status, stderr).toBe(0);
    const ours = solves(stdout);

    expect(theirs.texts.length).toBeGreaterThanOrEqual(12);
    expect(ours.texts).toEqual(theirs.texts);
    theirs.residuals.forEach((residual, index) => {
      expect(Math.abs(ours.residuals[index] - residual)).toBeLessThanOrEqual(1e-6 * residual);
    });
  });
});

test("GAMG, whose iterates are its own, gives the same fields across cyclic patches", () => {
  const [theirs, ours] = [copyTutorial("incompressible/icoFoam/cavity/cavity", scratch()), scratch()];
  meshes["a graded cavity whose front and back are cyclic"](theirs);
  fs.appendFileSync(path.join(theirs, "system/controlDict"), "endTime 0.015; writeInterval 3; writePrecision 14;");
  const solvers = 'solvers { ".*" { solver GAMG; smoother GaussSeidel; tolerance 1e-13; } } PISO';
  edit(theirs, "system/fvSolution", [/^solvers[^]*^PISO/m, solvers]);
  openFoam("blockMesh", theirs);
  fs.cpSync(theirs, ours, { recursive: true });
  openFoam("icoFoam", theirs);
  const { status, stderr } = spume(["icoFoam"], ours);
  expect(status, stderr).toBe(0);
  expect(mismatches(theirs, ours, 1e-9)).toEqual([]);
});
