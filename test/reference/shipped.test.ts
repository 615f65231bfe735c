// Tutorials as they are shipped, function objects included. Only endTime and writeInterval are changed.
import fs from "node:fs";
import path from "node:path";
import { runCommand } from "@spume/cli";
import { readTable } from "@spume/core";
import { expect, test } from "vitest";
import { copyTutorial, projectDirectory } from "../support/reference.ts";
import { capturingLog, readValues, times } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";

const installations = [
  ["with", { WM_PROJECT_DIR: projectDirectory }],
  ["without", {}],
];

/** Meshes and solves a copy up to its first write, and expects no warning. */
async function runShipped(tutorial, endTime, env) {
  const cwd = copyTutorial(`incompressible/${tutorial}`, scratch());
  fs.appendFileSync(path.join(cwd, "system/controlDict"), `endTime ${endTime}; writeInterval ${endTime};`);
  const captured = capturingLog();
  expect(await runCommand("run", {}, { cwd, env, log: captured.log })).toBe(0);
  expect(captured.err).toBe("");
  expect(times(cwd)).toEqual(["0", `${endTime}`]);
  return cwd;
}

test.each(installations)("pitzDaily writes its streamlines, %s OpenFOAM's etc", async (_, env) => {
  const directory = await runShipped("simpleFoam/pitzDaily", 5, env);
  const tracks = fs.readFileSync(path.join(directory, "postProcessing/sets/streamlines/5/track0_U.vtk"), "utf8");
  expect(tracks).toMatch(/^LINES 10 /m);
});

test.each(installations)("TJunction writes its probes and its scalar, %s OpenFOAM's etc", async (_, env) => {
  const directory = await runShipped("pimpleFoam/RAS/TJunction", 0.005, env);
  const pressure = readTable(directory, "probes/p");
  expect([...pressure.times]).toEqual([0.005]);
  // The flow is driven from the inlet, where the first probe is, to the outlet of the third.
  expect(pressure.column("0")[0]).toBeGreaterThan(pressure.column("2")[0]);
  expect(readTable(directory, "probes/U").columns).toHaveLength(12);
  // Its source is 1, so the scalar is the age of the fluid.
  const oldest = Math.max(...readValues(path.join(directory, "0.005/s")).internalField.values);
  expect(oldest).toBeGreaterThan(0.002);
  expect(oldest).toBeLessThan(0.0051);
});
