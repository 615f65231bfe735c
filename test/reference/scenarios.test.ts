import { expect, onTestFinished, test } from "vitest";
import { expectRecorded, record } from "../support/recorded.ts";
import { openFoam } from "../support/reference.ts";
import { fingerprint, mismatches, runIn, times } from "../support/results.ts";
import { scenarios } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";

for (const scenario of scenarios) {
  const { topic, name, application, files, options, tolerance } = scenario;
  test(`${topic}: ${name} gives OpenFOAM's values`, async () => {
    const [theirs, ours] = [scratch(files), scratch(files)];
    const flags = Object.entries(options).map(([name, value]) => (value === true ? `-${name}` : `-${name} ${value}`));
    openFoam(`blockMesh; ${application} ${flags.join(" ")}`, theirs);
    if (scenario.setUp) onTestFinished(scenario.setUp());
    await runIn(ours, application, options);
    expect(times(ours)).toEqual(times(theirs));
    expect(mismatches(theirs, ours, tolerance)).toEqual([]);
    if (process.env.SPUME_RECORD) record(scenario, fingerprint(theirs));
    expectRecorded(scenario, fingerprint(theirs));
  });
}
