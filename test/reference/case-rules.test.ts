import path from "node:path";
import { expect, test } from "vitest";
import { makeCase } from "../support/cases.ts";
import { caseWith, resolutions } from "../support/patch-entries.ts";
import { openFoam } from "../support/reference.ts";
import { readValues, runIn, times } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";

async function meshed(files) {
  const directory = scratch(files);
  await runIn(directory, "mesh");
  return directory;
}

test.each(Object.entries(resolutions))("in OpenFOAM too, %s", async (_, [entries, expected]) => {
  const directory = await meshed(caseWith(entries));
  const run = () => openFoam("laplacianFoam", directory);
  if (expected === "missing-patch-entry") return expect(run).toThrow("Cannot find patchField entry");
  if (expected === "patch-type-mismatch")
    return expect(run).toThrow(/inconsistent patch|not constraint type|cast type/i);
  run();
  const values = readValues(path.join(directory, "0.15/T"));
  expect(["left", "bottom", "top"].map((name) => values[name].values[0])).toEqual(expected);
});

test.each([
  { writeControl: "runTime", writeInterval: 0.33 },
  { writeControl: "adjustableRunTime", writeInterval: 0.25 },
  { writeControl: "runTime", writeInterval: 0.04, endTime: 0.36 },
  { writeInterval: 2, purgeWrite: 2 },
  { stopAt: "writeNow" },
  { stopAt: "noWriteNow", writeInterval: 1 },
  { stopAt: "nextWrite", writeInterval: 12 },
  { timeFormat: "fixed", timePrecision: 3 },
  { timeFormat: "scientific", timePrecision: 2 },
  { deltaT: 0.125, writeInterval: 1, timePrecision: 2 },
  { deltaT: 0.0125, endTime: 0.2, writeInterval: 1, timePrecision: 1 },
  { deltaT: 1234567, endTime: 4e6, writeInterval: 1 },
])("%j writes OpenFOAM's times", async (control) => {
  const files = makeCase({ application: "laplacianFoam", control: { deltaT: 0.1, endTime: 1, ...control } });
  // OpenFOAM looks for its first fields under the name that the time format gives them.
  const zero = { fixed: "0.000", scientific: "0.00e+00" }[control.timeFormat];
  if (zero) files[`${zero}/T`] = files["0/T"];
  const [ours, theirs] = [scratch(files), await meshed(files)];
  await runIn(ours);
  openFoam("laplacianFoam", theirs);
  expect(times(ours)).toEqual(times(theirs));
});
