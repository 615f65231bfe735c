import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { openFoam } from "../support/reference.ts";
import { mismatches, runIn } from "../support/results.ts";
import { scenarios } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";

const matching = (pattern) => scenarios.filter(({ topic, name }) => topic === "turbulence" && pattern.test(name));

for (const { name, application, files } of matching(
  /WallFunction;|^powerLaw$|^vanDriest$|^SpalartAllmaras, transient/,
)) {
  test(`${name}: each restarts from the other's files`, async () => {
    const [theirsFirst, oursFirst] = [scratch(files), scratch(files)];
    openFoam(`blockMesh; ${application}`, theirsFirst);
    await runIn(oursFirst, application);
    for (const directory of [theirsFirst, oursFirst]) {
      fs.appendFileSync(path.join(directory, "system/controlDict"), "endTime 0.3;\n");
    }
    const { err } = await runIn(theirsFirst, application);
    openFoam(`blockMesh; ${application}`, oursFirst);
    expect(err).toBe("");
    expect(fs.existsSync(path.join(oursFirst, "0.3"))).toBe(true);
    expect(mismatches(oursFirst, theirsFirst, 1e-9)).toEqual([]);
  });
}

/** The lines about bounding, and each solve's initial residual, to eight digits. */
const progress = (log) =>
  log
    .match(/^bounding .*|Solving for (k|epsilon|omega|nuTilda), Initial residual = [^,]*/gm)
    .map((line) => line.replace(/-?\d[\d.]*(e[-+]\d+)?/g, (number) => Number(number).toPrecision(8)));

for (const { name, application, files } of matching(/floors|negative/)) {
  test(`${name}: the log reports the same bounding and residuals`, async () => {
    const theirs = scratch(files);
    openFoam("blockMesh", theirs);
    const expected = progress(openFoam(application, theirs));
    expect(expected.some((line) => line.startsWith("bounding"))).toBe(true);
    expect(progress((await runIn(scratch(files), application)).out)).toEqual(expected);
  });
}
