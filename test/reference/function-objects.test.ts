import fs from "node:fs";
import { expect, test } from "vitest";
import { meshes } from "../support/cases.js";
import { caseWith, edit, outputs } from "../support/functions.js";
import { openFoam } from "../support/reference.js";
import { fieldError, runIn } from "../support/results.js";
import { scratch } from "../support/scratch.js";

const minMax = "type fieldMinMax; libs (fieldFunctionObjects);";
const probes = "type probes; libs (sampling);";
const solverInfo = "type solverInfo; libs (utilityFunctionObjects);";
const functionsOf = (entries) =>
  `functions {\n${Object.entries(entries)
    .map(([name, text]) => `${name} { ${text} }\n`)
    .join("")}}`;

const number = /-?\d+(?:\.\d+)?(?:e[-+]\d+)?/g;

/** The same text, character by character, except that a number's last digit may have been rounded the other way. */
function expectSameText(ours, theirs, label) {
  const layout = (text) => text.replace(/\d/g, "0");
  expect(layout(ours), label).toBe(layout(theirs));
  const expected = (theirs.match(number) ?? []).map(Number);
  (ours.match(number) ?? []).forEach((text, at) =>
    expect(Math.abs(text - expected[at]), `${label}: ${text}`).toBeLessThanOrEqual(1e-6 * Math.abs(expected[at])),
  );
}

/** Runs a case in both programs, compares their files and log lines, and returns how many files there were. */
async function compare([ours, theirs], application = "icoFoam") {
  const log = openFoam(application, theirs);
  const { out } = await runIn(ours);
  // The reference makes a file before it has a row to write, and calls no solve of U converged.
  const expected = Object.entries(outputs(theirs))
    .filter(([, text]) => /^[^#\n]/m.test(text))
    .map(([name, text]) => [name, text.replaceAll("false\tDICPCG", "true\tDICPCG")]);
  const actual = outputs(ours);
  expect(Object.keys(actual)).toEqual(expected.map(([name]) => name));
  for (const [name, text] of expected) expectSameText(actual[name], text, name);
  const reports = (text) => text.match(/(?:^|(?<=\)))Time = .*|^fieldMinMax .*\n(?: {4}m.*\n)*\n/gm).join("\n");
  expectSameText(reports(out), reports(log), "log");
  return expected.length;
}

/** Two copies of a case, with one mesh. Solves stop well above round-off, so that residuals can be compared. */
function pair(entries, options = {}) {
  const control = { writePrecision: 7, endTime: 0.4, writeInterval: 2, ...options.control };
  const files = caseWith(functionsOf(entries), { ...options, control });
  files["system/fvSolution"] = files["system/fvSolution"].replaceAll("1e-14", "1e-5");
  const cases = [scratch(files), scratch(files)];
  openFoam("blockMesh", cases[1]);
  fs.cpSync(`${cases[1]}/constant`, `${cases[0]}/constant`, { recursive: true });
  return cases;
}

const locations = "probeLocations ((0.7 0.6 0.05) (9 9 9) (1.6 0.9 0.02));";

const controls = {
  everyStep: "",
  bareInterval: "writeInterval 3;",
  steps: "writeControl timeStep; writeInterval 3;",
  writes: "writeControl writeTime;",
  secondWrites: "writeControl outputTime; writeInterval 2;",
  seconds: "writeControl runTime; writeInterval 0.13;",
  adjustable: "writeControl adjustableRunTime; writeInterval 0.15;",
  onEnd: "writeControl onEnd;",
  window: "timeStart 0.11; timeEnd 0.29;",
  windowedSeconds: "timeStart 0.2; writeControl runTime; writeInterval 0.15;",
  windowedWrites: "timeStart 0.15; writeControl writeTime; writeInterval 2;",
  old: "outputControl timeStep; outputInterval 4; writeControl onEnd;",
  halfOld: "outputControl timeStep; writeInterval 4;",
  executed: "executeControl timeStep; executeInterval 3; writeControl writeTime;",
  never: "executeControl none; writeControl none;",
  disabled: "enabled no;",
};

test("every control picks the reference's steps, before and after a restart", async () => {
  const entries = Object.entries(controls).flatMap(([name, control]) => [
    [`${name}MinMax`, `${minMax} fields (p); ${control}`],
    [`${name}Probes`, `${probes} fields (p); ${locations} ${control}`],
    [`${name}Solver`, `${solverInfo} fields (p); ${control}`],
  ]);
  const cases = pair(Object.fromEntries(entries), { control: { writeFormat: "binary" } });
  expect(await compare(cases)).toBe(42);
  for (const directory of cases) edit(directory, "system/controlDict", "endTime 0.4", "endTime 0.7");
  expect(await compare(cases)).toBe(81);
});

const models = {
  magnitudes: `${minMax} fields (U p);`,
  brief: `${minMax} fields ("U|p"); location no; writePrecision 3;`,
  components: `${minMax} fields (p); mode component; log no;`,
  unfiled: `${minMax} fields (p); writeToFile no;`,
  points: `${probes} fields (p U); ${locations}`,
  inside: `${probes} fields ("p|U"); ${locations} includeOutOfBounds no; fixedLocations no;`,
  solves: `${solverInfo} fields (U p);`,
};

test.each([
  ["a plane duct", {}],
  [
    "a 3-D duct",
    {
      mesh: meshes.bulging(),
      U: { '".*"': "fixedValue; value uniform (1 0.1 0.2)", right: "zeroGradient" },
    },
  ],
  [
    "a periodic duct",
    { mesh: meshes.periodic(), U: { '"top|bottom"': "slip" }, p: { '"top|bottom"': "zeroGradient" } },
  ],
])("the models match in %s", async (_, options) => {
  expect(await compare(pair(models, options))).toBe(8);
});

test("a surface field is probed at the same faces", async () => {
  const entries = { flux: `${probes} fields (phi); probeLocations ((0.9 0.6 0.5) (1.3 0.8 0.6));` };
  const U = { '".*"': "fixedValue; value uniform (1 0.1 0.2)", right: "zeroGradient" };
  expect(await compare(pair(entries, { mesh: meshes.bulging(), U }))).toBe(1);
});

test("a second run from the same time gets a new file", async () => {
  const cases = pair({ a: `${minMax} fields (p);` }, { control: { startFrom: "firstTime" } });
  await compare(cases);
  expect(await compare(cases)).toBe(2);
});

test("residual fields match", async () => {
  const cases = pair(
    { a: `${solverInfo} fields (T); writeResidualFields yes; writeControl writeTime;` },
    {
      application: "scalarTransportFoam",
      mesh: meshes.periodic(),
      U: { '"top|bottom"': "noSlip" },
      T: { top: "fixedValue; value uniform 1", bottom: "zeroGradient" },
    },
  );
  // With further correctors the reference keeps the last solve's residual, though its table has the first.
  for (const directory of cases) edit(directory, "system/fvSolution", "Correctors 1", "Correctors 0");
  await compare(cases, "scalarTransportFoam");
  const [ours, theirs] = cases.map((directory) => `${directory}/0.4/initialResidual:T`);
  expect(fieldError(theirs, ours)).toBeLessThan(1e-6);
});
