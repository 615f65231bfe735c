import { test } from "vitest";
import { makeCase } from "./support/cases.ts";
import { expectRecorded } from "./support/recorded.ts";
import { fingerprint, runIn } from "./support/results.ts";
import { scenarios } from "./support/scenarios.ts";
import { scratch } from "./support/scratch.ts";

test.each(Object.entries(scenarios))("%s gives the values recorded from OpenFOAM", async (name, scenario) => {
  const directory = scratch(makeCase(scenario));
  await runIn(directory);
  expectRecorded(name, fingerprint(directory));
});
