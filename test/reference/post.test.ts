// `spume post` on the results of solvers that Spume does not have.
import fs from "node:fs";
import { expect, test } from "vitest";
import { damBreak, movingCone, multiRegionHeater } from "../support/foreign-results.ts";
import { outputs } from "../support/functions.ts";
import { openFoam } from "../support/reference.ts";
import { fieldError, runIn } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";

/** The numbers in the rows of every table. */
const tables = (directory) =>
  Object.entries(outputs(directory)).map(([name, text]) => [
    name,
    (text.replace(/^#.*/gm, "").match(/-?\d[\d.]*(e[-+]\d+)?/g) ?? []).map(Number),
  ]);

async function compare(theirs, { funcs, region, fields, tableCount, runs = ["-noZero"] }) {
  const ours = scratch();
  fs.cpSync(theirs, ours, { recursive: true });
  for (const times of runs)
    openFoam(`postProcess ${times} -funcs '${funcs}' ${region ? `-region ${region}` : ""}`, theirs);
  const { err } = await runIn(ours, "post", { funcs, region, noZero: true });
  expect(err).toBe("");
  for (const file of fields) expect(fieldError(`${theirs}/${file}`, `${ours}/${file}`), file).toBeLessThan(1e-6);
  const [expected, actual] = [tables(theirs), Object.fromEntries(tables(ours))];
  expect([Object.keys(actual), expected.length]).toEqual([expected.map(([name]) => name), tableCount]);
  for (const [name, numbers] of expected) {
    expect(actual[name].length, name).toBe(numbers.length);
    numbers.forEach((number, at) =>
      expect(Math.abs(actual[name][at] - number), name).toBeLessThanOrEqual(1e-6 * Math.abs(number)),
    );
  }
}

test("damBreak", () =>
  compare(damBreak(), {
    funcs: "(mag(U) grad(alpha.water) vorticity patchAverage(name=lowerWall,p) flowRatePatch(name=atmosphere))",
    fields: ["0.01/mag(U)", "0.01/grad(alpha.water)", "0.005/vorticity"],
    tableCount: 6,
  }));

test("a region of multiRegionHeater", () =>
  compare(multiRegionHeater(), {
    funcs: "(grad(T) Q cellMax(T) patchAverage(name=topAir_to_heater,T))",
    region: "topAir",
    fields: ["0.2/topAir/grad(T)", "0.2/topAir/Q"],
    tableCount: 2,
  }));

test("movingCone, whose points move", () =>
  compare(movingCone(), {
    funcs: "(writeCellVolumes grad(p))",
    fields: ["5e-06/V", "1e-05/V", "1e-05/grad(p)"],
    tableCount: 0,
    // In one run, the reference would interpolate on the second mesh with the weights of the first.
    runs: ["-time 5e-06", "-time 1e-05"],
  }));
