import fs from "node:fs";
import { expect, test } from "vitest";
import { makeCase } from "../../../test/support/cases.ts";
import { runIn } from "../../../test/support/results.ts";
import { scratch } from "../../../test/support/scratch.ts";

const printed = async (command, options) => (await runIn(scratch(), command, options)).out;

test("list gives every family, or one by any of its spellings", async () => {
  expect(await printed("list", {})).toMatch(/^ddtScheme\n {2}.*backward/m);
  const { families } = JSON.parse(await printed("list", { family: "boundary-conditions", json: true }));
  expect(families.map(({ name }) => name)).toEqual(["boundaryCondition"]);
  expect(families[0].models).toContainEqual(
    expect.objectContaining({ name: "noSlip", package: "@spume/boundary-conditions" }),
  );
  await expect(printed("list", { family: "ddtSceme" })).rejects.toThrow('Did you mean "ddtScheme"');
});

test("explain gives parameters, units, defaults, aliases, the package and an example", async () => {
  const { models } = JSON.parse(await printed("explain", { name: "icoFoam", json: true }));
  expect(models[0]).toMatchObject({
    package: "@spume/solvers",
    params: [{ name: "nu", units: "m^2/s", required: true }],
  });
  expect(await printed("explain", { name: "inletOutlet" })).toMatch(
    /phi +word; default phi[^]*type inletOutlet;\n +inletValue uniform 1;/,
  );
  expect(await printed("explain", { name: "blockMesh", family: "command" })).toMatch(
    /^mesh \(command[^]*Also named blockMesh/,
  );
  await expect(printed("explain", { name: "noslip" })).rejects.toThrow('Did you mean "noSlip"');
});

test("explain gives each model of a name that several families have", async () => {
  const { models } = JSON.parse(await printed("explain", { name: "Gauss", json: true }));
  expect(models.map(({ example }) => example)).toContain("Gauss linear corrected");
  expect(models.map(({ family }) => family)).toEqual(
    expect.arrayContaining(["gradScheme", "divScheme", "convectionScheme", "laplacianScheme"]),
  );
});

test("a dry run shows what was selected, with defaults, and writes nothing", async () => {
  const functions = "{ range { type fieldMinMax; fields (p); } }";
  const directory = scratch(makeCase({ control: { functions }, schemes: { div: "Gauss limitedLinear 0.5" } }));
  const before = fs.readdirSync(directory, { recursive: true });
  const { out } = await runIn(directory, "run", { dryRun: true });
  expect(out).toMatch(/^ {2}default: Gauss .*\n {4}interpolation: limitedLinear .*\n {6}k = 0.5$/m);
  expect(out).toMatch(/solvers\/U: smoothSolver[^]*minIter = 0 {2}\(default\)/);
  expect(out).toContain("functions/range: fieldMinMax");
  expect(out).not.toContain("Solving for");
  expect(fs.readdirSync(directory, { recursive: true })).toEqual(before);
});

test("a dry run finds what only a step would", async () => {
  const directory = scratch(makeCase({ schemes: { div: "none" } }));
  await expect(runIn(directory, "run", { dryRun: true })).rejects.toThrow("div(phi,U)");
});
