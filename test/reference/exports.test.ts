// Both exports, as VTK's own readers see them and against those of OpenFOAM.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { dictionary, field, header, makeCase, meshes } from "../support/cases.ts";
import { damBreak, heaterRegions, movingCone, multiRegionHeater } from "../support/foreign-results.ts";
import { meshOf } from "../support/mesh.ts";
import { openFoam } from "../support/reference.ts";
import { runIn } from "../support/results.ts";
import { root, scratch, writeFiles } from "../support/scratch.ts";

/** For each file, its datasets by name. */
function readWithVtk(directory, files, ...options) {
  const args = [path.join(root, "test/support/read-exports.py"), ...options, ...files];
  return JSON.parse(execFileSync("/usr/bin/python3", args, { cwd: directory, maxBuffer: 1 << 28 }));
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function expectClose(ours, theirs, tolerance, label) {
  expect(ours?.length, label).toBe(theirs.length);
  expect(largest(ours.map((value, at) => value - theirs[at])), label).toBeLessThanOrEqual(tolerance * largest(theirs));
}

/** Every dataset and array of theirs is in ours. */
function expectSame(ours, theirs, tolerance = 1e-6) {
  expect(Object.keys(ours)).toEqual(Object.keys(theirs));
  for (const [name, dataset] of Object.entries(theirs)) {
    expect(ours[name].types, name).toEqual(dataset.types);
    expectClose(ours[name].points, dataset.points, tolerance, `points of ${name}`);
    for (const kind of ["cellData", "pointData"]) {
      for (const [array, values] of Object.entries(dataset[kind])) {
        expectClose(ours[name][kind][array], values, tolerance, `${kind} ${array} of ${name}`);
      }
    }
  }
}

const filesIn = (...folder) => fs.readdirSync(path.join(...folder), { recursive: true }).sort();
const linesOf = (...file) => fs.readFileSync(path.join(...file), "utf8").split("\n");

/** Two ASCII EnSight files have the same words and labels, and numbers that differ at most in their last digit. */
function expectSameText(ours, theirs, label) {
  const isAlike = (line, at) => line === ours[at] || Math.abs(line - ours[at]) <= 1.01e-5 * Math.abs(line) + 1e-12;
  const at = theirs.findIndex((line, index) => !isAlike(line, index) && !line.startsWith("Written by"));
  expect(ours[at], `${label}, line ${at + 1}`).toBe(theirs[at]);
  expect(ours.length, label).toBe(theirs.length);
}

const widths = { Scalar: 1, Vector: 3, SphericalTensor: 1, SymmTensor: 6, Tensor: 9 };
const wave = (count, width) => Array.from({ length: count * width }, (_, at) => Math.sin(0.37 * at + width));

/** A field of each type, named after it, and a zone of faces. */
function addFields(directory, { nCells, nInternalFaces }) {
  for (const [type, width] of Object.entries(widths)) {
    const all = wave(nCells, width);
    const rows = Array.from({ length: nCells }, (_, cell) => all.slice(cell * width, (cell + 1) * width).join(" "));
    const list = type === "Scalar" ? rows.join(" ") : `(${rows.join(") (")})`;
    const values = `nonuniform List<${type[0].toLowerCase()}${type.slice(1)}> ${nCells}(${list})`;
    writeFiles(directory, { [`0/${type}`]: field(type, type, "0 0 0 0 0 0 0", values, { '".*"': "zeroGradient" }) });
  }
  const zone = `type faceZone; faceLabels List<label> 3(0 5 ${nInternalFaces}); flipMap List<bool> 3(1 0 0);`;
  writeFiles(directory, { "constant/polyMesh/faceZones": `${header("regIOobject", "faceZones")}1(sheet { ${zone} })` });
}

const snappy = dictionary(`castellatedMesh on; snap on; addLayers off; mergeTolerance 1e-6;
geometry { ball { type searchableSphere; centre (1.1 0.7 0.5); radius 0.36; } }
castellatedMeshControls {
  maxLocalCells 9999; maxGlobalCells 9999; minRefinementCells 0; nCellsBetweenLevels 1; features (); refinementRegions {}
  refinementSurfaces { ball { level (1 1); } } resolveFeatureAngle 30; locationInMesh (0.31 0.32 0.13);
  allowFreeStandingZoneFaces on;
}
snapControls { nSmoothPatch 1; tolerance 2; nSolveIter 5; nRelaxIter 3; }
addLayersControls { layers {} relativeSizes on; expansionRatio 1; finalLayerThickness 0.3; minThickness 0.1; nGrow 0; }
meshQualityControls {
  maxNonOrtho 65; maxBoundarySkewness 20; maxInternalSkewness 4; maxConcave 80; minVol 1e-13; minTetQuality 1e-15;
  minArea -1; minTwist 0.02; minDeterminant 0.001; minFaceWeight 0.05; minVolRatio 0.01; minTriangleTwist -1;
  nSmoothScale 4; errorReduction 0.75;
}`);

/** Blocks apart from each other: a hexahedron, then what is left as it collapses. */
const collapsing = ["0 1 2 3 4 5 6 7", "0 1 2 3 4 5 5 4", "0 1 2 3 4 4 4 4", "0 1 2 2 4 4 4 4", "0 1 2 3 4 5 6 6"];
const cube = (x) => [0, 1].map((z) => `(${x} 0 ${z}) (${x + 1} 0 ${z}) (${x + 1} 1 ${z}) (${x} 1 ${z})`).join(" ");
const shapes = `vertices (${collapsing.map((_, at) => cube(2 * at)).join(" ")});
blocks (${collapsing.map((labels, at) => `hex (${labels.replace(/\d/g, (label) => 8 * at + Number(label))}) (1 1 1) simpleGrading (1 1 1)`).join(" ")});
boundary (); defaultPatch { name walls; type wall; }`;

test.each([
  ["hexahedra", meshes.bulging().text, "blockMesh", [12]],
  ["hexahedra between cyclic patches", meshes.periodic().text, "blockMesh", [12]],
  ["collapsed hexahedra", shapes, "blockMesh", [10, 12, 13, 14, 42]],
  [
    "snappyHexMesh's cells",
    meshes.bulging().text.replace("(5 4 3)", "(7 5 5)"),
    "blockMesh; snappyHexMesh -overwrite",
    [12, 13, 42],
  ],
])("%s keep their number, volume and values", async (_, text, meshing, types) => {
  const directory = scratch({ ...makeCase({ mesh: { text, nCells: 1 } }), "system/snappyHexMeshDict": snappy });
  fs.rmSync(path.join(directory, "0"), { recursive: true });
  const name = path.basename(directory);
  openFoam(meshing, directory);
  const mesh = meshOf(directory);
  addFields(directory, mesh);
  openFoam("foamToVTK -name theirs; foamToEnsight -ascii -faceZones sheet -name theirEnsight", directory);
  openFoam("foamToEnsight -ascii -nodeValues -fields Vector -name theirNodes", directory);
  await runIn(directory, "export ensight", { ascii: true, nodeValues: true, fields: ["Vector"], name: "nodes" });
  expectSameText(...["nodes", "theirNodes"].map((top) => linesOf(directory, top, "data/00000000/Vector")), "nodes");
  for (const [format, folder, options] of [
    ["vtk", "VTK", {}],
    ["vtk", "text", { ascii: true }],
    ["vtk", "legacy", { legacy: true }],
    ["vtk", "legacyText", { legacy: true, ascii: true }],
    ["vtk", "split", { polyDecomp: true, withIds: true }],
    ["ensight", "EnSight", {}],
    ["ensight", "ensightText", { ascii: true, faceZones: ["sheet"] }],
  ]) {
    await runIn(directory, `export ${format}`, { name: folder, ...options });
  }
  const [theirs, binary, ascii, split, legacy, legacyText, ...ensight] = readWithVtk(
    directory,
    [
      ...["theirs", "VTK", "text", "split"].map((folder) => `${folder}/${name}_0.vtm`),
      ...["legacy", "legacyText"].map((folder) => `${folder}/${name}_0.vtk`),
      ...["EnSight", "ensightText"].map((folder) => `${folder}/${name}.case`),
    ],
    "--volumes",
  );

  const { internal } = binary;
  expect([...new Set(internal.types)]).toEqual(expect.arrayContaining(types));
  // Warped faces bound no one volume.
  expectClose(internal.volumes, [...mesh.cellVolumes], 2e-3, "volumes");
  expect(sum(internal.volumes) / sum(mesh.cellVolumes)).toBeCloseTo(1, 4);
  expectClose(internal.cellData.Tensor, wave(mesh.nCells, 9), 1e-7, "Tensor");
  // OpenFOAM writes a hexahedron with one collapsed edge as a hexahedron.
  expectSame(binary, text === shapes ? { ...theirs, internal: { ...theirs.internal, types: internal.types } } : theirs);
  expect(ascii).toEqual(binary);
  expect(legacyText).toEqual(legacy);
  expectSame(legacy, { "": internal }, 0);
  expectClose(legacy[""].volumes, internal.volumes, 1e-12, "legacy volumes");

  const pieces = split.internal;
  expect(pieces.types).not.toContain(42);
  expect(Math.min(...pieces.volumes)).toBeGreaterThan(0);
  expect(sum(pieces.volumes) / sum(internal.volumes)).toBeCloseTo(1, 3);
  expect(pieces.cellData.Scalar).toEqual(pieces.cellData.cellID.map((cell) => internal.cellData.Scalar[cell]));

  // EnSight has its cells in order of shape.
  const order = [10, 14, 13, 12, 42].flatMap((type) =>
    internal.types.flatMap((own, cell) => (own === type ? cell : [])),
  );
  const reordered = (values, width) => order.flatMap((cell) => values.slice(cell * width, (cell + 1) * width));
  for (const { internalMesh } of ensight) {
    expect(internalMesh.types).toEqual(reordered(internal.types, 1));
    expectClose(internalMesh.volumes, reordered(internal.volumes, 1), 2e-4, "EnSight's volumes");
    for (const type of ["Scalar", "Vector", "SphericalTensor", "SymmTensor"]) {
      expectClose(internalMesh.cellData[type], reordered(internal.cellData[type], widths[type]), 1e-5, type);
    }
  }
  const pairs = Object.keys(widths).map((type) => [`data/00000000/${type}`, `data/00000000/${type}`]);
  for (const [ours, their] of [["data/constant/geometry", "geometry"], ...pairs]) {
    expectSameText(linesOf(directory, "ensightText", ours), linesOf(directory, "theirEnsight", their), ours);
  }
});

/** Exports a case with both programs, and compares the last time. */
async function expectSameExports(directory, time, region) {
  const name = path.basename(directory);
  const regional = region ? ` -region ${region}` : "";
  openFoam(
    `foamToVTK -name theirs${region ? " -allRegions" : ""}; foamToEnsight -name theirEnsight${regional}`,
    directory,
  );
  const printed = [
    await runIn(directory, "foamToVTK", { allRegions: region !== undefined }),
    await runIn(directory, "foamToEnsight", { region }),
  ];
  for (const { err } of printed) expect(err).not.toContain("warning");
  expect(filesIn(directory, "VTK")).toEqual(filesIn(directory, "theirs"));
  const stem = region ? `${name}-regions` : name;
  const series = (folder) => JSON.parse(linesOf(directory, folder, `${stem}.vtm.series`).join("\n"));
  expect(series("VTK")).toEqual(series("theirs"));
  const [vtk, theirVtk, ensight, theirEnsight] = readWithVtk(directory, [
    `VTK/${stem}_2.vtm`,
    `theirs/${stem}_2.vtm`,
    `${path.join("EnSight", region ?? "", name)}.case@${time}`,
    `theirEnsight/${name}.case@${time}`,
  ]);
  expectSame(vtk, theirVtk);
  // A region's cells are all in the zone that it was split from, and v1912 gives zones no parts.
  const { internalMesh, ...patches } = theirEnsight;
  expectSame(ensight, { [region ?? "internalMesh"]: internalMesh, ...patches });
  return { vtk, ensight };
}

test("a cloud is read before it has parcels, and once it has one", async () => {
  const directory = scratch({
    ...makeCase(),
    "1/lagrangian/drops/positions": `${header("Cloud<passiveParticle>", "positions")}1((1 0.5 0.25) 0)`,
    "1/lagrangian/drops/d": `${header("scalarField", "d")}1(0.125)`,
  });
  const name = path.basename(directory);
  await runIn(directory, "mesh");
  fs.copyFileSync(path.join(directory, "0/p"), path.join(directory, "1/late"));
  await runIn(directory, "foamToVTK");
  await runIn(directory, "foamToEnsight", { index: 0 });
  await runIn(directory, "foamToEnsight", { index: 0, ascii: true, name: "text" });
  const cases = [0, 1].flatMap((time) => ["EnSight", "text"].map((folder) => `${folder}/${name}.case@${time}`));
  const found = readWithVtk(directory, [...cases, "VTK/lagrangian/drops/drops_1.vtp"]);
  const clouds = found.map((datasets) => Object.entries(datasets).find(([key]) => /^\d*$/.test(key))[1]);
  expect(clouds.map(({ points }) => points)).toEqual([[], [], ...new Array(3).fill([1, 0.5, 0.25])]);
  expect(clouds.slice(2).map(({ pointData }) => pointData.c0d ?? pointData.d)).toEqual(new Array(3).fill([0.125]));
});

test("interFoam's results", async () => {
  const { vtk, ensight } = await expectSameExports(damBreak(), 0.01);
  expect(largest(vtk.internal.pointData["alpha.water"])).toBeCloseTo(1);
  // Time 0 lacks p, which therefore has times of its own.
  expect(ensight.internalMesh.cellData.p).toEqual(vtk.internal.cellData.p);
});

test("chtMultiRegionFoam's results", async () => {
  const { vtk } = await expectSameExports(multiRegionHeater(), 0.2, "topAir");
  for (const region of heaterRegions) expect(largest(vtk[`${region}/internal`].cellData.T)).toBeGreaterThan(299);
});

test("a moving mesh", async () => {
  const directory = movingCone();
  const { vtk } = await expectSameExports(directory, 1e-5);
  expect(vtk.internal.points).not.toEqual([...Float32Array.from(meshOf(directory).points)]);
});
