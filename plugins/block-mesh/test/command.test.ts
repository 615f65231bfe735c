import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { header, meshOf, openFile, systemFiles } from "../../../test/support/mesh.js";
import { scratch, spume } from "../../../test/support/scratch.js";
import { cube } from "./dictionaries.js";

const dictionary = (cells, zone = "", type = "wall") =>
  `${header("blockMeshDict")}${cube} blocks (hex (0 1 2 3 4 5 6 7) ${zone} (${cells} 1 1) simpleGrading (1 1 1));
  defaultPatch { name walls; type ${type}; }`;
const caseWith = (files) => scratch({ ...systemFiles("ascii"), ...files });
const listing = (directory) => fs.readdirSync(path.join(directory, "constant/polyMesh")).sort().join(" ");

test("writes the mesh with ten digits and its groups, and removes what an earlier mesh left", () => {
  const stale = ["cellZones", "points.gz", "cellLevel", "sets/old"].map((name) => [`constant/polyMesh/${name}`, ""]);
  const directory = caseWith({ "constant/polyMesh/blockMeshDict": dictionary(3), ...Object.fromEntries(stale) });
  expect(spume(["mesh"], directory)).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("nCells: 3"),
  });
  expect(listing(directory)).toBe("blockMeshDict boundary faces neighbour owner points");
  const mesh = meshOf(directory);
  expect(mesh.points[3]).toBe(0.3333333333);
  expect(mesh.patches[0].groups).toEqual(["wall"]);
});

test("takes OpenFOAM's name and options", () => {
  const directory = caseWith({ "system/fine": dictionary(4, "hot"), "system/solid/blockMeshDict": dictionary(5) });
  expect(spume(["blockMesh", "-dict", "system/fine", "-sets"], directory)).toMatchObject({ status: 0, stderr: "" });
  expect([...openFile(directory, "constant/polyMesh/sets/hot").tokens().labels()]).toEqual([0, 1, 2, 3]);
  expect(spume(["mesh", "-case", directory, "-dict", "system/solid", "-noClean"], scratch()).status).toBe(0);
  expect(listing(directory)).toBe("boundary faces neighbour owner points sets");
  expect(spume(["mesh", "-region", "solid"], directory).status).toBe(0);
  expect(meshOf(directory, "constant/solid/polyMesh").nCells).toBe(5);
  expect(spume(["mesh", "-region", "../up"], directory).status).toBe(2);
});

test("warns of a patch type that no plugin provides", () => {
  const directory = caseWith({ "system/blockMeshDict": dictionary(1, "", "wal") });
  const { status, stderr } = spume(["mesh"], directory);
  expect([status, meshOf(directory).patches[0].type]).toEqual([0, "wal"]);
  expect(stderr).toMatch(/blockMeshDict:3:\d+: warning: .*"wal"[^]*Did you mean "wall"/);
});

test("a mistake leaves the case as it was", () => {
  const directory = caseWith({ "system/blockMeshDict": dictionary(0), "constant/polyMesh/sets/old": "" });
  expect(spume(["mesh"], directory)).toMatchObject({ status: 1, stderr: expect.stringContaining("blockMeshDict:2:") });
  expect(listing(directory)).toBe("sets");
  expect(spume(["mesh"], caseWith({})).stderr).toMatch(/system\/blockMeshDict: error: This file is missing/);
});
