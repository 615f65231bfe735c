import fs from "node:fs";
import { expect, test } from "vitest";
import { makeCase, meshes } from "./support/cases.ts";
import { edit } from "./support/functions.ts";
import { runIn } from "./support/results.ts";
import { scratch } from "./support/scratch.ts";

test("a blockMeshDict of 64 million cells is refused before it is meshed, with the ranks that would fit", async () => {
  const directory = scratch(makeCase({ mesh: meshes.bulging() }));
  edit(directory, "system/blockMeshDict", "(5 4 3)", "(400 400 400)");
  await expect(runIn(directory)).rejects.toThrow(/the mesh has 64000000[^]*--np 4 or more/);
  edit(directory, "system/fvSolution", "solver PCG; preconditioner DIC;", "solver GAMG; smoother DIC;");
  await expect(runIn(directory)).rejects.toThrow("--np 8 or more");
  await expect(runIn(directory, "run", { np: 2 })).rejects.toThrow("--np 8 or more");
  expect(fs.existsSync(`${directory}/constant/polyMesh`)).toBe(false);
});

test("a stored mesh is refused by the size in its header", async () => {
  const directory = scratch(makeCase());
  await runIn(directory, "mesh");
  edit(directory, "constant/polyMesh/owner", "nCells:48", "nCells:100000000");
  await expect(runIn(directory)).rejects.toThrow("--np 3 or more");
});
