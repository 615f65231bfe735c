// What OpenFOAM's tutorials brought to light, beyond the scenarios.
import { wallDistance } from "@spume/finite-volume";
import { expect, test } from "vitest";
import { dictionary, makeCase, meshes } from "./support/cases.ts";
import { openCase } from "./support/open-case.ts";
import { runIn, times } from "./support/results.ts";
import { scratch } from "./support/scratch.ts";
import { recordedDistances, warpedWallCase } from "./support/warped-wall.ts";

test.each(Object.entries(recordedDistances))("exactDistance to a warped face of %s sides is OpenFOAM's", (sides, y) => {
  const { mesh } = openCase(warpedWallCase(Number(sides))).runtime;
  y.forEach((expected, cell) => expect(wallDistance(mesh).data[cell]).toBeCloseTo(expected, 12));
});

test.each([
  ["patch", "", /needs a mappedPatch or mappedWall/],
  ["mappedPatch; sampleMode nearestCell; offset (9 0 0)", "", /outside the mesh/],
  ["mappedPatch; sampleMode nearestCell", "", /no offset or distance/],
  ["mappedPatch; sampleMode nearestPatchFace; offset (1 0 0)", "", /nearestPatchFace of region0/],
  ["mappedPatch; sampleMode nearestCell; sampleRegion solid; offset (1 0 0)", "", /nearestCell of solid/],
  ["mappedPatch; sampleMode nearestCell; offset (1 0.1 0)", "setAverage on;", /"average" is needed/],
  ["mappedPatch; sampleMode nearestCell; offset (1 0.1 0)", "field p;", /cannot take the values of p/],
])("mapped on a %s is refused %s", async (left, settings, message) => {
  const U = { '".*"': "zeroGradient", left: `mapped; ${settings} value uniform (1 0 0)` };
  await expect(runIn(scratch(makeCase({ mesh: meshes.skewed({ left }), U })))).rejects.toThrow(message);
});

test.each([
  ["controlDict's application", "icoFoam", {}, "0.1"],
  ["the solver that is named", "simpleFoam", { solver: "icoFoam" }, "0.1"],
])("FOAM_EXECUTABLE is %s", async (_name, application, options, end) => {
  const files = makeCase({ control: { application, writeInterval: 1 } });
  const chosen = (entries) => `_icoFoam { ${entries} }\n\${_\${FOAM_EXECUTABLE}};\n#remove _icoFoam\n`;
  files["system/controlDict"] += chosen(`endTime ${end};`);
  files["constant/transportProperties"] = dictionary(chosen("nu 0.05;"));
  const directory = scratch(files);
  await runIn(directory, "run", options);
  expect(times(directory).at(-1)).toBe(end);
});

test("a cyclic's coupleGroup, which createBaffles writes, draws no warning", async () => {
  const mesh = meshes.periodic({ left: "cyclic; neighbourPatch right; coupleGroup baffle" });
  const [U, p] = [{ '"top|bottom"': "noSlip" }, { '"top|bottom"': "zeroGradient" }];
  expect((await runIn(scratch(makeCase({ mesh, U, p })))).err).toBe("");
});
