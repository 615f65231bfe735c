import fs from "node:fs";
import path from "node:path";
import { buildBlockMesh } from "@spume/block-mesh";
import { parseDictionary } from "@spume/dictionary";
import { expect, test } from "vitest";
import { dictionaries } from "../../plugins/block-mesh/test/dictionaries.js";
import { header, meshDifferences, meshOf, systemFiles } from "../support/mesh.js";
import { copyTutorial, openFoam } from "../support/reference.js";
import { scratch, spume } from "../support/scratch.js";

test.each([
  "incompressible/icoFoam/cavity/cavity",
  "incompressible/simpleFoam/pitzDaily",
  "incompressible/nonNewtonianIcoFoam/offsetCylinder",
  "incompressible/pimpleFoam/RAS/TJunction",
  "incompressible/pimpleFoam/laminar/movingCone",
  "incompressible/pimpleFoam/LES/channel395",
  "incompressible/boundaryFoam/boundaryLaunderSharma",
  "incompressible/simpleFoam/mixerVessel2D",
  "combustion/reactingFoam/RAS/SandiaD_LTS",
  "compressible/rhoCentralFoam/biconic25-55Run35",
  "mesh/blockMesh/sphere7ProjectedEdges",
  "stressAnalysis/solidDisplacementFoam/plateHole",
])("spume mesh equals blockMesh on %s", (name) => {
  const [ours, theirs] = [scratch(), scratch()].map((directory) => {
    const file = path.join(copyTutorial(name, directory), "system/blockMeshDict");
    if (!fs.existsSync(file)) openFoam("m4 system/blockMeshDict.m4 > system/blockMeshDict", directory);
    return directory;
  });
  openFoam("blockMesh", theirs);
  expect(spume(["mesh"], ours)).toMatchObject({ status: 0 });
  const [mesh, expected] = [ours, theirs].map((directory) => meshOf(directory));
  expect(meshDifferences(mesh, expected, 1e-9)).toEqual([]);
  expect(mesh.patches.map(({ groups }) => groups)).toEqual(expected.patches.map(({ groups }) => groups));
  expect(openFoam("checkMesh", ours).match(/Mesh OK|Failed \d+/g)).toEqual(
    openFoam("checkMesh", theirs).match(/Mesh OK|Failed \d+/g),
  );
});

test.each(Object.keys(dictionaries))("%s", (name) => {
  const directory = scratch({ ...systemFiles(), "system/blockMeshDict": header("blockMeshDict") + dictionaries[name] });
  openFoam("blockMesh", directory);
  expect(meshDifferences(buildBlockMesh(parseDictionary(dictionaries[name])), meshOf(directory), 1e-12)).toEqual([]);
});
