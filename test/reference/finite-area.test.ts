import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { surfactantCase } from "../../plugins/finite-area/test/cases.ts";
import { copyTutorial, openFoam } from "../support/reference.ts";
import { fieldError, mismatches, runIn } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";

/** A file's tokens, after its header. */
const contents = (directory, name) =>
  fs
    .readFileSync(path.join(directory, "constant/faMesh", name), "utf8")
    .replace(/^[^}]*}|\/\/.*/g, "")
    .match(/[\w<>-]+|\S/g);

test.each([
  ["surfactantFoam/planeTransport", "surfactantFoam"],
  ["sphereSurfactantFoam/sphereTransport", "sphereSurfactantFoam"],
  ["liquidFilmFoam/cylinder", undefined],
])("%s has OpenFOAM's area mesh, and its results", async (name, solver) => {
  const [theirs, ours] = [scratch(), scratch()].map((directory) => copyTutorial(`finiteArea/${name}`, directory));
  for (const directory of [theirs, ours])
    fs.appendFileSync(path.join(directory, "system/controlDict"), "writePrecision 14; endTime 2; writeInterval 2;");
  const meshes = fs.existsSync(path.join(ours, "system/blockMeshDict"));
  openFoam(`${meshes ? "blockMesh;" : ""} makeFaMesh; ${solver ?? ""}`, theirs);
  if (meshes) await runIn(ours, "mesh");
  await runIn(ours, "makeFaMesh");
  for (const file of ["faceLabels", "faBoundary"]) expect(contents(ours, file)).toEqual(contents(theirs, file));
  if (!solver) return;
  await runIn(ours);
  expect(mismatches(theirs, ours, 1e-10)).toEqual([]);
});

test.each([
  {},
  { ddt: "backward", div: "upwind", lnGrad: "limited 0.5" },
  { div: "linearUpwind" },
  { div: "Gamma 0.5" },
  { div: "blended 0.7" },
])("surfactantFoam agrees on a curved, skewed surface with %j", async (schemes) => {
  const [theirs, ours] = [scratch(surfactantCase(schemes)), scratch(surfactantCase(schemes))];
  openFoam("blockMesh; makeFaMesh; surfactantFoam", theirs);
  await runIn(ours);
  expect(fieldError(path.join(theirs, "0.4/Cs"), path.join(ours, "0.4/Cs"))).toBeLessThan(1e-9);
});
