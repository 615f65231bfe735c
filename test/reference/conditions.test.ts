import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { openFoam } from "../support/reference.ts";
import { mismatches, runIn, times } from "../support/results.ts";
import { scenarios } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";

const extend = (directory, text) => fs.appendFileSync(path.join(directory, "system/controlDict"), text);

const named = (name) => scenarios.find((scenario) => scenario.name === name);

// Those with state, or with entries that are not written as they were read.
test.each([
  ["fixedFluxPressure", "ascii"],
  ["uniformFixedGradient", "ascii"],
  ["uniformTotalPressure", "ascii"],
  ["pressureInletOutletVelocity with a tangentialVelocity", "binary"],
  ["freestreamVelocity and freestreamPressure", "ascii"],
  ["flowRateInletVelocity with the cells' profile", "ascii"],
  ["partialSlip", "ascii"],
  ["turbulent inlets of k and epsilon", "ascii"],
  ["timeVaryingMappedFixedValue from scattered points", "binary"],
  ["mappedFile", "ascii"],
  ["nonuniform", "binary"],
  ["table that repeats", "binary"],
  ["csvFile", "binary"],
  ["square", "ascii"],
  ["scale by linearRamp", "ascii"],
])("each program restarts from the other's %s, in %s", async (name, format) => {
  const { files, application } = named(name);
  const [theirs, ours, oursAfterTheirs] = [scratch(files), scratch(files), scratch()];
  for (const directory of [theirs, ours]) extend(directory, `writeFormat ${format}; endTime 0.1; writeInterval 2;`);
  openFoam(`blockMesh; ${application}`, theirs);
  await runIn(ours);
  for (const directory of [theirs, ours]) extend(directory, "endTime 0.4;");
  fs.cpSync(theirs, oursAfterTheirs, { recursive: true });
  for (const directory of [theirs, ours]) openFoam(application, directory);
  expect((await runIn(oursAfterTheirs)).err).toBe("");

  expect(times(theirs).at(-1)).toBe("0.4");
  expect(mismatches(theirs, ours, 1e-9)).toEqual([]);
  expect(mismatches(theirs, oursAfterTheirs, 1e-9)).toEqual([]);
});
