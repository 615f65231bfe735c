import { expect, test } from "vitest";
import { makeCase } from "../support/cases.ts";
import { expectRecorded, record } from "../support/recorded.ts";
import { openFoam } from "../support/reference.ts";
import { fingerprint, mismatches, runIn, times } from "../support/results.ts";
import { scenarios } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";

test.each(Object.entries(scenarios))("%s gives OpenFOAM's values", async (name, scenario) => {
  const [theirs, ours] = [scratch(makeCase(scenario)), scratch(makeCase(scenario))];
  openFoam(`blockMesh; ${scenario.application ?? "icoFoam"}`, theirs);
  await runIn(ours);
  expect(times(ours)).toEqual(times(theirs));
  expect(mismatches(theirs, ours, 1e-9)).toEqual([]);
  if (process.env.SPUME_RECORD) record(name, fingerprint(theirs));
  expectRecorded(name, fingerprint(theirs));
});
