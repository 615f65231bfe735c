import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { makeCase } from "../support/cases.ts";
import { openFoam } from "../support/reference.ts";
import { mismatches, runIn, times } from "../support/results.ts";
import solvers from "../support/scenarios/solvers.ts";
import sources from "../support/scenarios/sources.ts";
import { scratch } from "../support/scratch.ts";

const runs = (application) => ({
  theirs: (directory) => openFoam(`test -d constant/polyMesh || blockMesh; ${application}`, directory),
  ours: async (directory) => (await runIn(directory)).out,
});

test.each([
  ["a driving force", sources["mean velocity with PIMPLE"], "endTime 0.3;"],
  ["a rotating frame", sources["MRF with SIMPLE"], "endTime 0.3;"],
  ["adjusted steps", solvers["adjusted steps that meet write times"], "endTime 0.8;"],
])("each program restarts from the other's files, with %s", async (_name, scenario, later) => {
  const { theirs, ours } = runs(scenario.application);
  async function inTwoLegs(first, second) {
    const directory = scratch(makeCase(scenario));
    await first(directory);
    const before = times(directory).length;
    fs.appendFileSync(path.join(directory, "system/controlDict"), later);
    await second(directory);
    expect(times(directory).length).toBeGreaterThan(before);
    return directory;
  }
  const expected = await inTwoLegs(theirs, theirs);
  expect(mismatches(expected, await inTwoLegs(ours, theirs), 1e-9)).toEqual([]);
  expect(mismatches(expected, await inTwoLegs(theirs, ours), 1e-9)).toEqual([]);
});

test.each([
  ["SIMPLE", solvers["SIMPLE until the first matching limits are met"]],
  ["PISO", solvers.PISO],
  ["PIMPLE as PISO", solvers["PIMPLE as PISO"]],
  ["PIMPLE that converges", solvers["PIMPLE until relative limits are met"]],
  ["adjusted steps", solvers["adjusted steps that meet write times"]],
  ["a driving force", sources["mean velocity with PIMPLE"]],
])("the time loop logs OpenFOAM's lines for %s", async (_name, scenario) => {
  const { theirs, ours } = runs(scenario.application);
  const lines = (log) =>
    log
      .slice(log.indexOf("Starting time loop"))
      .replace(/(?<=(=|Iterations|mean:|max:) )-?\d[\d.e+-]*/g, "N")
      .split("\n")
      .filter((line) => line !== "");
  const files = makeCase(scenario);
  expect(lines(await ours(scratch(files))).sort()).toEqual(lines(theirs(scratch(files))).sort());
});

test("a set that topoSet wrote in a binary case selects the same cells", async () => {
  const files = makeCase({ ...sources["speed limit in a zone"], control: { writeFormat: "binary" } });
  files["constant/fvOptions"] = files["constant/fvOptions"].replaceAll("cellZone", "cellSet").replace("core", "box");
  files["system/topoSetDict"] = `${files["system/controlDict"]}
    actions ({ name box; type cellSet; action new; source boxToCell; box (0.5 0.3 -1) (1.6 0.9 1); });`;
  const [theirs, ours] = [scratch(files), scratch()];
  openFoam("blockMesh; topoSet", theirs);
  fs.cpSync(theirs, ours, { recursive: true });
  openFoam("simpleFoam", theirs);
  await runIn(ours);
  expect(mismatches(theirs, ours, 1e-9)).toEqual([]);
});
