import { onTestFinished, test } from "vitest";
import { expectRecorded } from "./support/recorded.ts";
import { fingerprint, runIn } from "./support/results.ts";
import { scenarios } from "./support/scenarios.ts";
import { scratch } from "./support/scratch.ts";

for (const scenario of scenarios) {
  test(`${scenario.topic}: ${scenario.name} gives the values recorded from OpenFOAM`, async () => {
    const directory = scratch(scenario.files);
    if (scenario.setUp) onTestFinished(scenario.setUp());
    await runIn(directory, scenario.application, scenario.options);
    expectRecorded(scenario, fingerprint(directory));
  });
}
