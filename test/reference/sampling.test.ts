import fs from "node:fs";
import { expect, test } from "vitest";
import { meshes } from "../support/cases.js";
import { caseWith, outputs } from "../support/functions.js";
import { solveOnRanks } from "../support/ranks.js";
import { copyTutorial, openFoam } from "../support/reference.js";
import { runIn } from "../support/results.js";
import { scratch } from "../support/scratch.js";
import { measure, numbersIn, readSurface, tracksIn } from "../support/sampled.js";

const object = (type, text) =>
  `type ${type}; libs (sampling fieldFunctionObjects); writeControl writeTime; fields (p U); ${text}`;
const named = (entries) =>
  Object.entries(entries)
    .map(([name, text]) => `${name} { ${text} }\n`)
    .join("");
const sets = (format, scheme, entries) =>
  object("sets", `setFormat ${format}; interpolationScheme ${scheme}; sets (${named(entries)});`);
const surfaces = (format, entries, more = "") =>
  object("surfaces", `surfaceFormat ${format}; interpolationScheme cellPoint; ${more} surfaces (${named(entries)});`);
const plane = (point, normal) => `planeType pointAndNormal; pointAndNormalDict { point ${point}; normal ${normal}; }`;

/** What any mesh can have, given a line through it and a plane. */
function common({ line, cut, patches = "(top left)" }) {
  const uniform = `type uniform; axis distance; nPoints 14; ${line}`;
  const lines = {
    uniform,
    face: `type face; axis x; ${line}`,
    midPoint: `type midPoint; axis y; ${line}`,
    both: `type midPointAndFace; axis xyz; ${line}`,
  };
  const seeds = `setFormat raw; seedSampleSet { type uniform; axis xyz; nPoints 6; ${line} }`;
  return {
    cellPoint: sets("raw", "cellPoint", lines),
    cell: sets("csv", "cell", { ...lines, centres: "type cellCentre; axis xyz; bounds (0 0 -1) (1.3 0.7 1);" }),
    patches: surfaces("raw", {
      faces: `type patch; patches ${patches};`,
      points: `type patch; patches ${patches}; interpolate true;`,
    }),
    measured: surfaces("foam", {
      plane: `type plane; ${cut}`,
      polygons: `type plane; ${cut} triangulate false; interpolate true;`,
      iso: "type isoSurfaceTopo; isoField p; isoValue 0.3; triangulate false;",
      tetrahedra: "type isoSurfaceTopo; isoField p; isoValue 0.3; regularise false; interpolate true;",
    }),
    lines: object("streamLine", `${seeds} trackForward true; lifeTime 200; nSubCycle 3;`),
  };
}

const line = "start (-0.1 0.21 0.13); end (2.4 1.13 0.87);";
const points = "points ((0.5 0.4 0.3) (0.9 0.8 0.7) (1.9 0.5 0.2));";
const few = { line: `type uniform; axis z; nPoints 5; ${line}` };
const seeds = `seedSampleSet { type cloud; axis x; ${points} }`;
const cases = {
  solid: {
    mesh: meshes.bulging({ back: "symmetryPlane" }),
    U: { left: "fixedValue; value uniform (1 0.1 0.1)", right: "zeroGradient", '"top|bottom|front"': "noSlip" },
    functions: {
      ...common({ line, cut: plane("(1 0.6 0.5)", "(1 0.3 0.2)"), patches: "(top back)" }),
      patterns: sets("raw", "cellPoint", {
        cloud: `type cloud; axis distance; ${points}`,
        path: `type polyLine; axis distance; ${points}`,
        array:
          "type array; axis xyz; origin (0.5 0.3 0.1); e1 (1 0.1 0); e3 (0 0 1); pointsDensity (3 2 2); spanBox (1 0.6 0.8);",
        circle: "type circle; axis xyz; origin (1 0.6 0.5); circleAxis (0 0 1); startPoint (1.3 0.7 0.5); dTheta 50;",
        arc: "type circle; axis distance; origin (1 0.6 0.5); circleAxis (0 0 1); startPoint (1.3 0.7 0.5); dTheta 50;",
        near: `type patchCloud; axis xyz; patches (bottom back); maxDistance 0.4; ${points}`,
        seeds: "type patchSeed; axis xyz; patches (bottom); maxPoints 100;",
      }),
      faces: sets("raw", "cellPointFace", { uniform: `type uniform; axis x; nPoints 14; ${line}` }),
      constrained: sets("raw", "cellPatchConstrained", { face: `type face; axis x; ${line}` }),
      ...Object.fromEntries(["gnuplot", "xmgr", "jplot", "vtk"].map((format) => [format, sets(format, "cell", few)])),
      probes: object("probes", `interpolationScheme cellPoint; ${points.replace("points", "probeLocations")}`),
      onPatch: object("patchProbes", `patch right; ${points.replace("points", "probeLocations")}`),
      inner: surfaces("raw", { faces: "type patchInternalField; patches (left); distance 0.5;" }),
      data: surfaces("boundaryData", { mirror: "type patch; patches (back);" }),
      bounded: surfaces("foam", {
        cells: `type plane; ${plane("(0 0.7 0)", "(0 1 0)")} bounds (0 0 0) (1.2 2 0.7);`,
        trimmed: `type cuttingPlane; ${plane("(0 0.7 0)", "(0 1 0)")} regularise false; bounds (0.5 0 0.2) (1.2 2 0.7);`,
        three:
          "type plane; planeType embeddedPoints; embeddedPointsDict { point1 (1 0 0); point2 (1 1 0.1); point3 (0.9 0 1); }",
        equation: "type plane; planeType planeEquation; planeEquationDict { a 2; b 0.1; c 0; d -2; }",
      }),
      twoWays: object("streamLine", `${seeds} setFormat csv; direction bidirectional; lifeTime 12; trackLength 0.07;`),
      boxed: object(
        "streamLine",
        `${seeds} setFormat csv; trackForward false; lifeTime 99; nSubCycle 2; bounds (0.3 0 0) (1.5 2 2);`,
      ),
    },
  },
  flat: {
    mesh: meshes.skewed(),
    functions: {
      ...common({ line: "start (-0.1 0.21 0.03); end (2.4 1.13 0.03);", cut: plane("(0 0 0.04)", "(0 0 1)") }),
      ends: sets("raw", "cellPoint", {
        within: "type midPointAndFace; axis distance; start (0.3 0.5 0.03); end (1.5 0.8 0.03);",
        across: "type uniform; axis y; nPoints 9; start (0.9 0.09 0.03); end (1.04 1.16 0.03);",
      }),
    },
  },
  wedge: {
    mesh: meshes.wedge(),
    functions: common({
      line: "start (-0.1 0.31 0); end (2.4 1.13 0);",
      cut: plane("(1.1 0 0)", "(1 0.1 0)"),
      patches: "(front)",
    }),
  },
  sector: {
    mesh: meshes.sector("; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)"),
    U: {
      left: "rotatingWallVelocity; origin (0 0 0); axis (0 0 1); omega 3; value uniform (0 0 0)",
      '"right|back|front"': "noSlip",
    },
    p: { '"left|back|front"': "zeroGradient", right: "fixedValue; value uniform 0" },
    functions: common({
      line: "start (0.6 0.3 0.11); end (1.5 1.6 0.37);",
      cut: plane("(0 0 0.2)", "(0 0.1 1)"),
      patches: "(back left)",
    }),
  },
};

function expectClose(ours, theirs, label) {
  expect.soft(ours.length, label).toBe(theirs.length);
  const scale = Math.max(...theirs.map(Math.abs).filter((size) => size < 1e100), 1e-9);
  const error = Math.max(0, ...theirs.map((value, at) => Math.abs(ours[at] - value) / scale));
  expect.soft(error, label).toBeLessThan(1e-6);
}

/** Rows in an order that does not depend on the ranks. */
const sorted = (text) =>
  text
    .split(/\n|\) ?\(/)
    .map(numbersIn)
    .sort((a, b) =>
      a.reduce(
        (order, value, at) => order || (Math.abs(value - b[at]) > 1e-7 ? value - b[at] : 0),
        a.length - b.length,
      ),
    )
    .flat();

function expectSame(directory, expected, label) {
  const actual = outputs(directory);
  expect.soft(Object.keys(actual), label).toEqual(Object.keys(expected));
  for (const [name, theirs] of Object.entries(expected)) {
    const [ours = "", title] = [actual[name], `${label}: ${name}`];
    if (/^(measured|bounded)\//.test(name)) {
      // The reference's cuttingPlane gives some triangles the value of the next cell, so only its shape is compared.
      const count = name.includes("trimmed") ? 9 : undefined;
      const measured = (files) => measure(readSurface(files, name.replace("/points", ""))).slice(0, count);
      if (name.endsWith("/points")) expectClose(measured(actual), measured(expected), title);
    } else if (name.startsWith("sets/")) {
      expectClose(
        ...[ours, theirs].map((text) =>
          tracksIn(text).flatMap(({ first, last, length }) => [...first, ...last, length]),
        ),
        title,
      );
    } else if (label.includes("ranks") && /^(patches|inner|data)\/|seeds/.test(name)) {
      expectClose(sorted(ours), sorted(theirs), title);
    } else {
      const words = (text) => text.replace(/[-+.\d]+(e[-+]\d+)?|\s/g, "");
      expect.soft(words(ours), title).toBe(words(theirs));
      expectClose(numbersIn(ours), numbersIn(theirs), title);
    }
  }
}

test("sampling matches in a run, on two ranks and at a saved time", async () => {
  const prepared = Object.entries(cases).map(([name, { functions, ...options }]) => {
    const files = caseWith(`functions {\n${named(functions)}}`, options);
    const [theirs, ours, shared] = [0, 1, 2].map(() => scratch(files));
    openFoam("blockMesh; icoFoam", theirs);
    for (const copy of [ours, shared]) fs.cpSync(`${theirs}/constant`, `${copy}/constant`, { recursive: true });
    return { name, theirs, ours, shared, expected: outputs(theirs) };
  });
  await solveOnRanks(
    2,
    prepared.map(({ shared }) => ({ directory: shared })),
  );
  for (const { name, theirs, ours, shared, expected } of prepared) {
    expect.soft((await runIn(ours)).err).toBe("");
    expectSame(ours, expected, name);
    expectSame(shared, expected, `${name} on two ranks`);
    if (name !== "solid") continue;
    for (const directory of [theirs, ours]) fs.rmSync(`${directory}/postProcessing`, { recursive: true });
    openFoam("postProcess -latestTime -fields '(p U)'", theirs);
    await runIn(ours, "post", { latestTime: true });
    expectSame(ours, outputs(theirs), `${name} in post`);
  }
});

test("pitzDaily's streamlines follow the reference's, with no warning", async () => {
  const directory = copyTutorial("incompressible/simpleFoam/pitzDaily", scratch());
  const control = `${directory}/system/controlDict`;
  fs.appendFileSync(control, "endTime 5; writeInterval 5; writePrecision 12;");
  const ours = scratch();
  openFoam(`blockMesh; cp -r . ${ours}; simpleFoam`, directory);
  fs.cpSync(`${directory}/5`, `${ours}/5`, { recursive: true });
  expect((await runIn(ours, "post", { latestTime: true })).err).toBe("");
  const [expected, actual] = [outputs(directory), outputs(ours)];
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  const geometry = (text) => numbersIn(text.slice(text.indexOf("POINTS"), text.indexOf("LINES"))).slice(1);
  for (const name of Object.keys(expected)) expectClose(geometry(actual[name]), geometry(expected[name]), name);
});
