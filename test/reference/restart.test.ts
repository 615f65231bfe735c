import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { makeCase, meshes } from "../support/cases.ts";
import { openFoam } from "../support/reference.ts";
import { mismatches, runIn, times } from "../support/results.ts";
import scenarios from "../support/scenarios/laminar.ts";
import { scratch } from "../support/scratch.ts";

const extend = (directory, text) => fs.appendFileSync(path.join(directory, "system/controlDict"), text);

describe.each([
  ["ASCII", {}],
  ["binary", { control: { writeFormat: "binary" } }],
  ["gzip", { control: { writeCompression: "on" } }],
  ["backward", { schemes: { ddt: "backward" }, ...scenarios["inletOutlet with backflow"] }],
  ["mixed", scenarios["vector fixedGradient and mixed"]],
  ["wedge", { ...scenarios["wedge with swirl"], mesh: meshes.wedge() }],
  ["cyclic", scenarios["rotational cyclic, linear"]],
])("%s", (_name, scenario) => {
  const run = {
    spume: (directory) => runIn(directory),
    openFoam: (directory) => openFoam("test -d constant/polyMesh || blockMesh; icoFoam", directory),
  };

  async function inTwoLegs(first, second) {
    const directory = scratch(makeCase(scenario));
    await first(directory);
    extend(directory, "endTime 0.3;");
    await second(directory);
    expect(times(directory)).toEqual(["0", "0.15", "0.3"]);
    return directory;
  }

  test("each program restarts from what the other wrote", async () => {
    const expected = await inTwoLegs(run.openFoam, run.openFoam);
    expect(mismatches(expected, await inTwoLegs(run.spume, run.openFoam), 1e-9)).toEqual([]);
    expect(mismatches(expected, await inTwoLegs(run.openFoam, run.spume), 1e-9)).toEqual([]);
  });
});

test.each([
  [
    "with no stored old time",
    (directory) => fs.appendFileSync(path.join(directory, "system/fvSchemes"), "ddtSchemes { default backward; }"),
    {},
  ],
  ["with another time step", (directory) => extend(directory, "deltaT 0.025;"), { schemes: { ddt: "backward" } }],
])("backward restarts as OpenFOAM does %s", async (_name, change, scenario) => {
  const [theirs, ours] = [scratch(makeCase(scenario)), scratch()];
  openFoam("blockMesh; icoFoam", theirs);
  extend(theirs, "endTime 0.3;");
  change(theirs);
  fs.cpSync(theirs, ours, { recursive: true });
  openFoam("icoFoam", theirs);
  await runIn(ours);
  expect(mismatches(theirs, ours, 1e-9)).toEqual([]);
});

test.each([
  { writeControl: "runTime", writeInterval: 0.12 },
  { writeControl: "adjustableRunTime", writeInterval: 0.12 },
  { writeInterval: 1, purgeWrite: 2 },
  { writeInterval: 2, timeFormat: "fixed", timePrecision: 3, startFrom: "firstTime" },
  { writeInterval: 2, timeFormat: "scientific", timePrecision: 2 },
  { writeInterval: 1, deltaT: 0.0625, timePrecision: 2 },
  { stopAt: "writeNow" },
  { stopAt: "noWriteNow" },
  { stopAt: "nextWrite" },
])("time directories are OpenFOAM's with %o", async (control) => {
  const files = makeCase({ application: "laplacianFoam", control: { endTime: 0.5, ...control } });
  const start = { fixed: "0.000", scientific: "0.00e+00" }[control.timeFormat] ?? "0";
  const { "0/T": T, ...rest } = files;
  const [theirs, ours] = [1, 2].map(() => scratch({ ...rest, [`${start}/T`]: T }));
  const steps = (log) => log.match(/^Time = .*/gm);
  const expected = steps(openFoam("blockMesh; laplacianFoam", theirs));
  expect(steps((await runIn(ours)).out)).toEqual(expected);
  expect(times(ours)).toEqual(times(theirs));
});
