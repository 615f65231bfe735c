// Triangulated surfaces against OpenFOAM: hooking up, converting, checking and sampling.
import fs from "node:fs";
import path from "node:path";
import { parseFile } from "@spume/dictionary";
import { readSurface, writeSurface } from "@spume/surface";
import { expect, test } from "vitest";
import { cube, facets, gappedSheets, sheet } from "../../plugins/surface/test/shapes.ts";
import { dictionary, makeCase, meshes } from "../support/cases.ts";
import { solveOnRanks } from "../support/ranks.ts";
import { copyTutorial, openFoam, tutorials } from "../support/reference.ts";
import { runIn } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";

/** Rounded, because OpenFOAM's reading of a number can be off in the last bit. */
const facetsIn = (directory, file) =>
  facets(readSurface(path.join(directory, file))).map(
    ([region, ...numbers]) => `${region} ${numbers.map(Math.fround)}`,
  );

/** OpenFOAM v1912 cannot read the negative indices that let OBJ texts be joined. */
function counted(text) {
  let count = 0;
  return text.replace(/^[vf] .*/gm, (line) => {
    if (line[0] === "v") count++;
    return line[0] === "v" ? line : line.replace(/-\d+/g, (index) => count + 1 + Number(index));
  });
}

const seeds = Array.from({ length: Number(process.env.SPUME_SEEDS ?? 6) }, (_, seed) => seed);

test.each(seeds)("surfaceHookUp gives the same triangles in the same order, with seed %i", async (seed) => {
  const sheets = gappedSheets(seed);
  // Sheets in one file are hooked to their own surface.
  const texts = [sheets, [sheets[0] + sheets[1], sheets[2]], [sheets.join("")]][seed % 3];
  const names = texts.map((_, at) => `part${at}.${seed % 2 ? "stl" : "obj"}`);
  const [theirs, ours] = [0, 1].map(() => {
    const directory = scratch({
      ...makeCase({ control: { writePrecision: 17 } }),
      "system/surfaceHookUpDict": dictionary(names.map((name) => `${name} { type triSurfaceMesh; }`).join("\n")),
      ...Object.fromEntries(texts.map((text, at) => [`${at}.obj`, text])),
    });
    names.forEach((name, at) =>
      writeSurface(`${directory}/constant/triSurface/${name}`, readSurface(`${directory}/${at}.obj`)),
    );
    return directory;
  });
  openFoam("surfaceHookUp 0.01", theirs);
  expect((await runIn(ours, "surfaceHookUp", { hookTolerance: 0.01 })).out).toMatch(/Iteration = 1: [1-9]/);
  for (const name of names) {
    const file = `constant/triSurface/hookedSurface_${name}`;
    expect(facetsIn(ours, file)).toEqual(facetsIn(theirs, file));
  }
});

const faulty = `${cube()}${cube([0.31, 0.43, 0.57])}v 2 2 3\ng fin\nf 1 2 -1\nf -1 3 2\n${cube([3, 0, 0]).replace("-4 -3 -1 -2", "-2 -1 -3 -4")}`;

test("surfaceConvert gives the same surfaces, and OpenFOAM reads them", async () => {
  const directory = scratch({ "a.obj": counted(`${faulty}v 0 0 0\nf -1 2 4\n`) });
  const outputs = ["b.stl", "b.stlb", "b.obj"];
  for (const output of outputs)
    await runIn(directory, "surfaceConvert", { input: "a.obj", output, scale: 0.5, clean: true });
  const convert = (name) =>
    `surfaceConvert -precision 17 -clean -scale 0.5 a.obj their-${name}; surfaceConvert -precision 17 ${name} ${name}.obj`;
  openFoam(outputs.map(convert).join(";"), directory);
  for (const name of outputs) {
    expect(facetsIn(directory, name)).toEqual(facetsIn(directory, `their-${name}`));
    expect(facetsIn(directory, `${name}.obj`)).toEqual(facetsIn(directory, name));
  }
});

const facts = (log) =>
  log
    .split("\n")
    .filter((line) =>
      /^(Triangles|Vertices|Bounding|Surface (is|has)|Number of|Conflicting|Found| {4}(connected|0.* \.\. ))|\t\d+$/.test(
        line,
      ),
    );

test.each([
  ["faulty.obj", "-splitNonManifold"],
  ["faulty.obj", ""],
  ["blob.stl", ""],
])("surfaceCheck reports the same facts of %s %s", async (input, option) => {
  const directory = scratch({
    "faulty.obj": counted(faulty),
    "blob.stl.gz": fs.readFileSync(path.join(tutorials, "resources/geometry/blob.stl.gz")),
  });
  const expected = facts(
    openFoam(`surfaceCheck -checkSelfIntersection -outputThreshold 0 ${option} ${input}`, directory),
  );
  const options = { input, checkSelfIntersection: true, outputThreshold: 0, splitNonManifold: option !== "" };
  expect(expected.length).toBeGreaterThan(28);
  expect(facts((await runIn(directory, "surfaceCheck", options)).out)).toEqual(expected);
});

test("blockMesh projects onto the aerofoil of a tutorial in the same way", async () => {
  const [theirs, ours] = [0, 1].map(() => {
    const directory = copyTutorial("compressible/rhoSimpleFoam/aerofoilNACA0012", scratch());
    fs.writeFileSync(`${directory}/system/controlDict`, makeCase()["system/controlDict"]);
    return directory;
  });
  openFoam("blockMesh", theirs);
  await runIn(ours, "mesh");
  const [expected, actual] = [theirs, ours].map((directory) =>
    parseFile(fs.readFileSync(`${directory}/constant/polyMesh/points`))
      .tokens()
      .scalars({ width: 3 }),
  );
  expect(actual.length).toBe(expected.length);
  expect(expected.reduce((worst, value, at) => Math.max(worst, Math.abs(value - actual[at])), 0)).toBeLessThan(1e-8);
});

const rowsOf = (file) =>
  fs
    .readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => line.trim() && !line.startsWith("#"))
    .map((line) => line.match(/-?[\d.]+(e[-+]?\d+)?/g).map(Number))
    .sort((a, b) => a[0] + Math.E * a[1] + Math.PI * a[2] - (b[0] + Math.E * b[1] + Math.PI * b[2]));

test("samples and integrals on a surface are the same, on one rank and two", async () => {
  const sources = ["cells", "insideCells", "boundaryFaces"];
  // From outside the mesh, two boundary faces can be equally near.
  const entry = (source) =>
    `type sampledTriSurfaceMesh; surface ${source === "boundaryFaces" ? "inner" : "wavy"}.obj; source ${source};`;
  const integral = (
    name,
    surface,
    more,
  ) => `${name} { type surfaceFieldValue; libs (fieldFunctionObjects); writeFields false;
    regionType sampledSurface; name ${name}; sampledSurfaceDict { ${surface} } ${more} }`;
  const along = "type distanceSurface; surfaceType triSurfaceMesh; surfaceName flat.obj; signed true; distance 0;";
  const functions = `{
    sampled { type surfaces; libs (sampling); writeControl writeTime; surfaceFormat raw; fields (U p); interpolationScheme cellPoint;
      surfaces (${sources.map((source) => `${source} { ${entry(source)} } ${source}Points { ${entry(source)} interpolate true; }`).join("\n")}); }
    ${sources.map((source) => integral(source, entry(source), "operation areaNormalIntegrate; fields (U);")).join("\n")}
    ${integral("along", along, "operation areaAverage; fields (U);")}
  }`;
  const files = makeCase({
    mesh: meshes.bulging(),
    U: { '".*"': "noSlip", left: "fixedValue; value uniform (1 0.1 0)", right: "zeroGradient" },
    control: { functions },
    files: {
      "constant/triSurface/wavy.obj": counted(
        sheet(9, 8, (u, v) => [2.6 * u - 0.213, 1.3 * v + 0.031, 0.37 + 0.3 * Math.sin(5 * u + v)]),
      ),
      "constant/triSurface/inner.obj": counted(
        sheet(9, 8, (u, v) => [0.23 + 1.7 * u, 0.27 + 0.7 * v, 0.37 + 0.3 * Math.sin(5 * u + v)]),
      ),
      "constant/triSurface/flat.obj": counted(sheet(1, 1, (u, v) => [0.83 + 0.2 * u, 8 * u - 3, 8 * v - 3])),
    },
  });
  const [theirs, serial, parallel] = [0, 1, 2].map(() => scratch(files));
  openFoam("blockMesh; icoFoam", theirs);
  for (const directory of [serial, parallel]) await runIn(directory, "mesh");
  expect((await runIn(serial)).err).toBe("");
  await solveOnRanks(2, [{ directory: parallel }]);

  const outputs = fs
    .readdirSync(`${theirs}/postProcessing`, { recursive: true })
    .filter((file) => /\.(raw|dat)$/.test(file));
  expect(outputs).toHaveLength(16);
  const errors = {};
  for (const [name, ours] of Object.entries({ serial, parallel })) {
    for (const file of outputs) {
      // A point takes its cell from a triangle of its own rank, so only one rank has OpenFOAM's serial values.
      if (ours === parallel && file.includes("Points")) continue;
      // These points lie outside their cells, and the two programs extrapolate from different tetrahedra.
      if (file.includes("insideCellsPoints")) continue;
      const [expected, actual] = [theirs, ours].map((directory) =>
        rowsOf(`${directory}/postProcessing/${file}`).flat(),
      );
      const error = Math.max(...expected.map((value, at) => Math.abs(value - actual[at])));
      // A distance surface is cut into other polygons than OpenFOAM's.
      const tolerance = file.startsWith("along") ? 1e-7 : 1e-9;
      if (!(error < tolerance && actual.length === expected.length)) errors[`${name} ${file}`] = error;
    }
  }
  expect(errors).toEqual({});
});
