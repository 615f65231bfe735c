import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { makeCase, meshes } from "../support/cases.ts";
import { openFoam } from "../support/reference.ts";
import { mismatches, readValues, runIn } from "../support/results.ts";
import scenarios from "../support/scenarios/schemes.ts";
import { scratch } from "../support/scratch.ts";
import { walled } from "../support/turbulent-case.ts";
import { measured, wallCase } from "../support/wall-cases.ts";

test.each(["CrankNicolson 0.6", "CrankNicolson scalar", "CrankNicolson, rotational cyclic", "CrankNicolson, wedge"])(
  "%s: each program restarts from the other's files",
  async (name) => {
    const scenario = scenarios[name];
    const ours = (directory) => runIn(directory);
    const theirs = (directory) =>
      openFoam(`test -d constant/polyMesh || blockMesh; ${scenario.application ?? "icoFoam"}`, directory);
    async function inTwoLegs(first, second) {
      const directory = scratch(makeCase({ ...scenario, control: {} }));
      await first(directory);
      fs.appendFileSync(path.join(directory, "system/controlDict"), "endTime 0.3;");
      await second(directory);
      return directory;
    }
    const expected = await inTwoLegs(theirs, theirs);
    expect(mismatches(expected, await inTwoLegs(ours, theirs), 1e-9)).toEqual([]);
    expect(mismatches(expected, await inTwoLegs(theirs, ours), 1e-9)).toEqual([]);
  },
);

/** Our distance in each cell, over the reference's. */
async function distanceRatios(mesh, wallDist) {
  const { y, directory } = await measured(wallCase(mesh, wallDist));
  const sections = "ddt grad div laplacian interpolation snGrad".split(" ").map((name) => `${name}Schemes {}`);
  fs.appendFileSync(path.join(directory, "system/fvSchemes"), sections.join("\n"));
  // The reference keeps exactDistance in a library that checkMesh does not link.
  fs.appendFileSync(path.join(directory, "system/controlDict"), 'libs ("libdistributed.so");');
  openFoam("checkMesh -writeFields '(wallDistance)'", directory);
  const file = ["0", "constant"].map((time) => path.join(directory, time, "wallDistance")).find(fs.existsSync);
  return readValues(file).internalField.values.map((value, cell) => y[cell] / value);
}

const finer = (mesh, cells) => ({
  ...mesh,
  text: mesh.text.replace(/\(\d+ \d+ \d+\) simpleGrading/, `(${cells}) simpleGrading`),
});
const duct = meshes.skewed(walled("top", "bottom"));
const cornered = finer(meshes.bulging(walled("top", "bottom", "back", "left")), "12 10 8");

test.each([
  ["exactDistance", "a duct", duct],
  ["exactDistance", "warped walls with corners", cornered],
  ["exactDistance", "a wedge", meshes.wedge(walled("top", "left"))],
  ["exactDistance", "a periodic duct", meshes.periodic(walled("top"))],
  ["meshWave", "a duct", duct],
  ["meshWave; correctWalls no", "a duct", duct],
])("%s in %s is the reference's", async (method, _name, mesh) => {
  const ratios = await distanceRatios(mesh, `method ${method};`);
  expect(Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(1e-9);
});

// The reference's wave ignores a face that is nearer by under 0.5%, so what it finds depends on its order.
test.each([
  ["meshWave", "a wedge", meshes.wedge(walled("top"))],
  ["meshWave", "a periodic duct", meshes.periodic(walled("top"))],
  ["meshWave; correctWalls no", "warped walls with corners", cornered],
])("%s in %s is no more than the reference's, and within 1%% of it", async (method, _name, mesh) => {
  const ratios = await distanceRatios(mesh, `method ${method};`);
  expect(Math.max(...ratios)).toBeLessThan(1 + 1e-9);
  expect(Math.min(...ratios)).toBeGreaterThan(0.99);
});
