import fs from "node:fs";
import path from "node:path";
import { BitSet } from "@spume/fields";
import { PolyMesh, subsetMesh } from "@spume/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boxParts, warp } from "../../packages/mesh/test/fixtures.js";
import { header, meshDifferences, meshOf, openFile, saveMesh, systemFiles, widestGap } from "../support/mesh.js";
import { copyTutorial, openFoam } from "../support/reference.js";
import { scratch, writeFiles } from "../support/scratch.js";

const snappyHexMeshDict = `${header("snappyHexMeshDict")}
castellatedMesh true; snap true; addLayers false; mergeTolerance 1e-6;
geometry {
  ball { type searchableSphere; centre (3 4 4); radius 1.7; }
  core { type searchableSphere; centre (6.2 4 4); radius 1.1; }
}
castellatedMeshControls {
  maxLocalCells 100000; maxGlobalCells 100000; minRefinementCells 0; nCellsBetweenLevels 1; features ();
  refinementSurfaces { ball { level (1 2); } core { level (1 1); faceZone skin; cellZone core; cellZoneInside inside; } }
  resolveFeatureAngle 30; refinementRegions {} locationInMesh (0.3 0.4 0.6); allowFreeStandingZoneFaces true;
}
snapControls { nSmoothPatch 2; tolerance 2; nSolveIter 10; nRelaxIter 3; }
addLayersControls { layers {} relativeSizes true; expansionRatio 1; finalLayerThickness 0.3; minThickness 0.1; }
meshQualityControls {
  maxNonOrtho 65; maxBoundarySkewness 20; maxInternalSkewness 4; maxConcave 80; minVol 1e-13; minTetQuality 1e-15;
  minArea -1; minTwist 0.02; minDeterminant 0.001; minFaceWeight 0.05; minVolRatio 0.01; minTriangleTwist -1;
  nSmoothScale 4; errorReduction 0.75;
}`;

function caseOf(mesh, format = "binary") {
  const directory = scratch(systemFiles());
  saveMesh(mesh, directory, format);
  fs.mkdirSync(path.join(directory, "0"));
  return directory;
}

let snapped;
/** Polyhedra with hanging points and warped faces, and zones, as snappyHexMesh writes them. */
function snappedMesh() {
  if (snapped) return snapped;
  const directory = writeFiles(caseOf(new PolyMesh(boxParts([8, 8, 8]))), {
    "system/snappyHexMeshDict": snappyHexMeshDict,
  });
  openFoam("snappyHexMesh -overwrite", directory);
  return (snapped = meshOf(directory));
}

const meshes = {
  snappyHexMesh: snappedMesh,
  "warped hexahedra": () => new PolyMesh(boxParts([6, 5, 4], warp)),
  "a tutorial's unstructured mesh": () => meshOf(copyTutorial("multiphase/driftFluxFoam/RAS/tank3D", scratch())),
  "collapsed faces": () => new PolyMesh(boxParts([3, 3, 2], ([x, y, z]) => [x, y, 0.1 * y * (z - 1)])),
};

function valuesOf(entry, width, size) {
  return entry.read((tokens) => {
    if (tokens.word() === "nonuniform") return [...tokens.scalars({ width })];
    const value = width ? tokens.tuple(width) : [tokens.scalar()];
    return Array.from({ length: size }, () => value).flat();
  });
}

describe.each(Object.keys(meshes))("%s", (name) => {
  test("geometry agrees to round-off", () => {
    const mesh = meshes[name]();
    const directory = caseOf(mesh);
    openFoam("postProcess -funcs '(writeCellCentres writeCellVolumes)'", directory);
    const [centres, volumes] = ["0/C", "0/V"].map((file) => openFile(directory, file).dictionary());
    const size = Math.max(...mesh.bounds.max, ...mesh.bounds.min.map(Math.abs));
    expect(widestGap(mesh.cellCentres, valuesOf(centres.entry("internalField"), 3)) / size).toBeLessThan(1e-15);
    const ratios = valuesOf(volumes.entry("internalField"), undefined, mesh.nCells).map(
      (volume, cell) => volume / mesh.cellVolumes[cell],
    );
    expect(widestGap(ratios, Array(mesh.nCells).fill(1))).toBeLessThan(1e-13);
    for (const patch of mesh.patches.filter((each) => each.size > 0)) {
      const theirs = valuesOf(centres.lookupScoped(`boundaryField/${patch.name}/value`), 3, patch.size);
      const ours = mesh.faceCentres.subarray(3 * patch.start, 3 * (patch.start + patch.size));
      expect(widestGap(ours, theirs) / size).toBeLessThan(1e-15);
    }
  });
});

test.each(Object.keys(meshes).slice(0, 3))("probes land in the same cells: %s", (name) => {
  const mesh = meshes[name]();
  const { min, max } = mesh.bounds;
  const sample = (limit, seed) => fc.sample(fc.noBias(fc.nat(limit - 1)), { seed, numRuns: 300 });
  const shares = [1, 2, 3].map((seed) => sample(1e6, seed));
  const at = (data) => (index) => [...data.subarray(3 * index, 3 * index + 3)];
  const probes = [
    ...shares[0].map((_, i) => min.map((low, axis) => low + ((max[axis] - low) * shares[axis][i]) / 1e6)),
    ...sample(mesh.nPoints, 4).map(at(mesh.points)),
    ...sample(mesh.nFaces, 5).map(at(mesh.faceCentres)),
  ];
  const labels = Array.from({ length: mesh.nCells }, (_, cell) => cell);
  const directory = writeFiles(caseOf(mesh), {
    "0/cell": `FoamFile { version 2.0; format ascii; class volScalarField; object cell; } dimensions [0 0 0 0 0 0 0];
      internalField nonuniform List<scalar> ${labels.length}(${labels.join(" ")});
      boundaryField { ".*" { type zeroGradient; } }`,
    "system/where": `type probes; libs ("libsampling.so"); fields (cell);
      probeLocations (${probes.map((point) => `(${point.join(" ")})`).join("\n")});`,
  });
  openFoam("postProcess -func where", directory);
  const row = fs.readFileSync(path.join(directory, "postProcessing/where/0/cell"), "utf8").trim().split("\n").at(-1);
  const theirs = row
    .trim()
    .split(/\s+/)
    .slice(1)
    .map((value) => Math.max(-1, Number(value)));
  expect(probes.map((point) => mesh.findCell(point))).toEqual(theirs);
});

test.each(["ascii", "binary"])("checkMesh accepts what we write as %s", (format) => {
  const mesh = snappedMesh();
  const directory = caseOf(mesh, format);
  const log = openFoam("checkMesh", directory);
  expect(log).toContain("Mesh OK.");
  expect(log).toMatch(/polyhedra:\s+[1-9]/);
});

test.each(["ascii", "binary"])("a subset and its zones are what subsetMesh makes of our %s files", (format) => {
  const mesh = snappedMesh();
  expect(mesh.faceZones[0].flipped.any()).toBe(true);
  const cells = BitSet.fromBooleans(Array.from(mesh.cellVolumes, (_, cell) => mesh.cellCentres[3 * cell + 1] > 3.7));
  const directory = writeFiles(caseOf(mesh, format), {
    "constant/polyMesh/sets/part": `FoamFile { version 2.0; format ascii; class cellSet; object part; } (${[...cells].join(" ")})`,
  });
  openFoam("subsetMesh part -overwrite", directory);
  expect(meshDifferences(subsetMesh(mesh, cells, { patchType: "empty" }).mesh, meshOf(directory), 1e-15)).toEqual([]);
});
