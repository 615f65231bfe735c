import fs from "node:fs";
import { Application, FunctionObject, pointValues, VolField } from "@spume/core";
import { Interpolation } from "@spume/finite-volume";
import { cutMesh, faceGeometry } from "@spume/mesh";
import { assertClose, boxMesh, TestCase } from "@spume/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { dictionary, meshes } from "../../../test/support/cases.js";
import { caseWith, outputs, solve } from "../../../test/support/functions.js";
import { solveOnRanks } from "../../../test/support/ranks.js";
import { runIn } from "../../../test/support/results.js";
import { measure, numbersIn, readSurface, rowsIn, tracksIn } from "../../../test/support/sampled.js";
import { scratch } from "../../../test/support/scratch.js";

const cube = (ends = "left { type patch; faces ((0 4 7 3)); } right { type patch; faces ((1 2 6 5)); }") => ({
  nCells: 125,
  text: `vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
blocks (hex (0 1 2 3 4 5 6 7) core (5 5 5) simpleGrading (1 1 1));
defaultPatch { name walls; type wall; }
boundary (${ends});`,
});
const periodic = cube(
  "left { type cyclic; neighbourPatch right; faces ((0 4 7 3)); } right { type cyclic; neighbourPatch left; faces ((1 2 6 5)); }",
);
const linear = ([x, y, z]) => x + 2 * y - z;

/** Holds a linear p and a uniform U. */
class Known extends Application.define({ typeName: "known", description: "Changes nothing." }) {
  fields = ["p", "U"].map((name) => VolField.read(this.mesh, name));
  step() {
    const [p, U] = this.fields;
    p.data.forEach((_, at) => (p.data[at] = linear(this.mesh.centres.at(at))));
    U.fill([1, 0.25, 0]);
  }
}

/** Runs function objects on those fields, and gives their files, warnings and results. */
async function sampled(functions, { mesh = cube(), directory, endTime = 1 } = {}) {
  const results = new Map();
  class Reader extends FunctionObject.define({ typeName: "reader", description: "Notes results." }) {
    write = () => this.peers.forEach((peer) => peer.results.forEach((value, name) => results.set(name, value)));
  }
  const control = { application: "known", endTime, deltaT: 1, writeInterval: 1 };
  const free = { '".*"': "zeroGradient" };
  const text = `functions { ${functions} reader { type reader; } }`;
  const files = caseWith(text, { mesh, control, U: free, p: free });
  if (directory) fs.writeFileSync(`${directory}/system/controlDict`, files["system/controlDict"]);
  directory ??= scratch(files);
  const { err } = await solve(directory, { models: [Known, Reader] });
  return { files: outputs(directory), err, results, directory };
}

const sets = (entries, more = "") => `a { type sets; fields (p); sets { ${entries} } ${more} }`;
const surfaces = (entries, more = "surfaceFormat foam;") =>
  `a { type surfaces; fields (p); surfaces { ${entries} } ${more} }`;
const lines = (more) =>
  `a { type streamLine; fields (p); setFormat raw; seedSampleSet { type cloud; points ((0.5 0.1 0.5)); } ${more} }`;
const close = (actual, expected) => assertClose(Float64Array.from(actual), Float64Array.from(expected), "The result");

describe("values between cell centres", () => {
  const box = () => {
    const opened = new TestCase({ mesh: boxMesh({ cells: [4, 4, 4] }) });
    onTestFinished(() => opened.dispose());
    return opened;
  };

  test("are exact for a linear field, away from the boundary's edges", () => {
    const opened = box();
    const { runtime, mesh } = opened;
    const f = opened.field("f", linear);
    expect(pointValues(f).data[31]).toBeCloseTo(linear(mesh.poly.points.subarray(93, 96)), 12);
    for (const scheme of ["cellPoint", "cellPointFace"]) {
      for (const point of [
        [0.3, 0.41, 0.7],
        [0.5, 0.5, 0.5],
        [0.02, 0.6, 0.27],
      ]) {
        const cells = Int32Array.of(mesh.poly.findCell(point));
        close(Interpolation.New(scheme, { runtime, mesh }).sample(f, cells, Float64Array.from(point)), [linear(point)]);
      }
    }
  });

  test("a cut through any level is closed, and faces outwards", () => {
    const mesh = boxMesh({ cells: [6, 6, 6] });
    // Noise gives faces with four cut edges, and its zeros give cuts through points.
    const level = Float64Array.from({ length: mesh.nPoints }, (_, at) =>
      mesh.points.subarray(3 * at, 3 * at + 3).some((x) => x < 0.01 || x > 0.99)
        ? 1
        : Math.round(2 * Math.sin(at * at)),
    );
    const { points, faces } = cutMesh(mesh, level);
    const { areas, centres } = faceGeometry(points, faces);
    close(
      [0, 1, 2].map((axis) => 1 + areas.reduce((sum, part, at) => sum + (at % 3 === axis ? part : 0), 0)),
      [1, 1, 1],
    );
    expect(areas.reduce((sum, part, at) => sum + part * centres[at], 0) / 3).toBeGreaterThan(0.1);
  });
});

describe("sets", () => {
  test("a line along edges crosses each layer once, and keeps its ends on the boundary", async () => {
    const line = "axis x; start (0 0.4 0.6); end (1 0.4 0.6);";
    const { files, err, results } = await sampled(
      sets(`f { type lineFace; ${line} } m { type lineCell; ${line} } u { type lineUniform; nPoints 3; ${line} }`),
    );
    const expected = (xs) => xs.flatMap((x) => [x, linear([x, 0.4, 0.6])]);
    close(numbersIn(files["a/1/f_p.xy"]), expected([0, 0.2, 0.4, 0.6, 0.8, 1]));
    close(numbersIn(files["a/1/m_p.xy"]), expected([0.1, 0.3, 0.5, 0.7, 0.9]));
    close(numbersIn(files["a/1/u_p.xy"]), expected([0, 0.5, 1]));
    close(
      ["average(u,p)", "min(m,p)", "max(p)", "size(p)"].map((name) => results.get(name)),
      [0.7, 0.3, 1.2, 14],
    );
    expect(err).toBe("");
  });

  test("warn once of points and sets that miss the mesh", async () => {
    const entries = "c { type points; points ((9 9 9) (0.5 0.5 0.5)); } u { type face; start (5 5 5); end (6 6 6); }";
    const { files, err } = await sampled(sets(entries), { endTime: 2 });
    expect(Object.keys(files)).toEqual(["a/1/c_p.xy", "a/2/c_p.xy"]);
    expect(err.match(/No cell holds 1 of the set's 2 points|The set "u" of "a" is empty/g)).toHaveLength(2);
  });
});

describe("surfaces", () => {
  test("planes and iso-surfaces have the areas and integrals of geometry", async () => {
    const { files, err } = await sampled(
      surfaces(`
        slanted { type plane; point (0.5 0.5 0.5); normal (1 1 1); }
        tetrahedra { type cuttingPlane; point (0.5 0.5 0.5); normal (1 1 1); regularise false; }
        onFaces { type plane; point (0.6 0 0); normal (-1 0 0); triangulate false; zone core; }
        onBoundary { type plane; point (1 0 0); normal (1 0 0); }
        stacked { type cutPlane; point (0 0 0); normal (0 0 2); offsets (0.1 0.3); bounds (0.15 0.1 0) (0.65 0.9 1); }
        iso { type isoSurface; isoField p; isoValue 1; bounds (0.2 0.2 0.2) (0.8 0.8 0.8); interpolate true; }
        never { type isoSurface; isoField p; isoValue 99; }
        off { type unheardOf; enabled false; }`),
    );
    const of = (name) => measure(readSurface(files, `a/1/${name}`));
    close(of("slanted").slice(0, 3), [0.75, 0.75, 0.75]);
    close(of("tetrahedra").slice(0, 3), [0.75, 0.75, 0.75]);
    close(of("onFaces"), [-1, 0, 0, 0.6, 0.6, 0, 1, 0, 1, -1, 0, 0]);
    expect(readSurface(files, "a/1/onFaces").points).toHaveLength(36);
    close(of("onBoundary").slice(0, 3), [1, 0, 0]);
    close(of("stacked").slice(0, 9), [0, 0, 0.8, 0.15, 0.65, 0.1, 0.9, 0.1, 0.3]);
    close([...of("iso").slice(0, 3), ...of("iso").slice(9)], [0.18, 0.36, -0.18, 1, 1]);
    expect(Object.keys(files).filter((name) => /never|off/.test(name))).toEqual([]);
    expect(err).toBe("");
  });

  test("formats take options, a surface may have its own, and EnSight's times outlast a restart", async () => {
    const left = "type patch; patches (left);";
    const functions = surfaces(
      `v { ${left} } c { ${left} surfaceFormat csv; } e { ${left} surfaceFormat ensight; } l { ${left} formatOptions { vtk { legacy yes; format ascii; } } }`,
      'surfaceFormat vtk; formatOptions { csv { scale 10; fieldLevel { "p.*" 0.1; } fieldScale { p 2; } } }',
    );
    const { directory } = await sampled(functions);
    const { files } = await sampled(functions, { directory, endTime: 2 });
    const values = rowsIn(files["a/2/c.csv"]).map(([, y, z, p]) => [p, 2 * (linear([0, y / 10, z / 10]) - 0.1)]);
    close(
      values.map(([p]) => p),
      values.map(([, expected]) => expected),
    );
    const bytes = Buffer.from(/Name='p' format='binary'>\n(.*)/.exec(files["a/2/v.vtp"])[1], "base64");
    expect([bytes.readBigUInt64LE(), bytes.length]).toEqual([100n, 108]);
    expect(bytes.readFloatLE(8)).toBeCloseTo(0.1, 6);
    expect(files["a/2/l.vtk"]).toMatch(/POINTS 36 float[^]*POLYGONS 25 125[^]*CELL_DATA 25\nFIELD FieldData 1\np 1 25/);
    expect(files["a/e/e.case"]).toMatch(/number of steps: 2\n[^]*time values:\n1\n2\n$/);
  });
});

describe("streamlines", () => {
  test("are straight in a uniform flow, and end at the boundary or with their life", async () => {
    const { files } = await sampled(lines("lifeTime 99; nSubCycle 2; direction both;"));
    const [back, forth] = tracksIn(files["sets/a/1/track0_p.xy"]);
    close([...back.last.slice(0, 3), ...forth.last.slice(0, 3)], [0.1, 0, 0.5, 1, 0.225, 0.5]);
    const short = await sampled(lines("lifeTime 4; trackLength 0.01;"));
    close([tracksIn(short.files["sets/a/1/track0_p.xy"])[0].length], [0.03]);
  });

  test("go on beyond a cyclic if asked to", async () => {
    const { files } = await sampled(lines("lifeTime 999; crossCyclics yes;"), { mesh: periodic });
    const ends = tracksIn(files["sets/a/1/track0_p.xy"]).flatMap(({ last }) => last.slice(0, 2));
    close(ends, [1, 0.225, 1, 0.475, 1, 0.725, 1, 0.975, 0.1, 1]);
  });
});

test("four ranks, which meet at points and across cyclics, sample what one does", async () => {
  const functions = `functions {
    a { type sets; fields (p U); sets { line { type midPointAndFace; start (0.6 0.1 0.11); end (1.3 1.9 0.37); } } }
    b { type surfaces; fields (p U); surfaceFormat csv; surfaces {
      cut { type plane; point (0 0 0.25); normal (0 0 1); interpolate true; }
      inner { type patchInternalField; patches (left); distance 0.83; } } }
    c { type streamLine; fields (U); setFormat raw; crossCyclics yes; lifeTime 40; nSubCycle 2;
      seedSampleSet { type uniform; start (1 0.5 0.2); end (1.5 0.9 0.3); nPoints 3; } } }`;
  const files = caseWith(functions, {
    mesh: meshes.sector("; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)"),
    control: { endTime: 0.05 },
    U: {
      left: "rotatingWallVelocity; origin (0 0 0); axis (0 0 1); omega 9; value uniform (0 0 0)",
      '"right|back|front"': "slip",
    },
    p: { '"left|back|front"': "zeroGradient", right: "fixedValue; value uniform 0" },
    files: { "system/decomposeParDict": dictionary("numberOfSubdomains 4; method simple; coeffs { n (2 2 1); }") },
  });
  const [alone, shared] = [scratch(files), scratch(files)];
  await runIn(alone);
  await solveOnRanks(4, [{ directory: shared }]);
  const [expected, actual] = [outputs(alone), outputs(shared)];
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  expect(Object.keys(actual)).toHaveLength(5);
  expect(tracksIn(expected["sets/c/0.05/track0_U.xy"]).length).toBeGreaterThan(3);
  const ordered = (text) =>
    rowsIn(text)
      .sort((a, b) => a[0] + 0.37 * a[1] + 9 * a[2] - (b[0] + 0.37 * b[1] + 9 * b[2]))
      .flat();
  for (const name of Object.keys(expected)) {
    const [ours, theirs] = [ordered(actual[name]), ordered(expected[name])];
    expect(ours, name).toHaveLength(theirs.length);
    expect(Math.max(...ours.map((value, at) => Math.abs(value - theirs[at]))), name).toBeLessThan(1e-8);
  }
});

test("templates take their arguments", async () => {
  const ends = "start=(0.3 0.5 0.5), end=(0.7 0.5 0.5)";
  const calls = {
    a: `singleGraph(p, ${ends}, nPoints=3`,
    b: `graphCell(p, ${ends}, axis=x`,
    c: `streamlines(p, ${ends}, nLines=2, setFormat=raw`,
    d: "cutPlaneSurface(p, point=(0 0 0.5), normal=(0 0 1), interpolate=no, surfaceFormat=raw",
    e: "boundaryCloud(p, points=((0.5 0.05 0.5))",
    f: "probes(p, probeLocations=((0.5 0.5 0.5))",
  };
  const { files, err, results } = await sampled(
    Object.entries(calls)
      .map(([name, call]) => `\n#includeFunc ${call}, funcName=${name})\n`)
      .join(""),
  );
  expect(err).toBe("");
  close(numbersIn(files["a/1/line_p.xy"]), [0, 0.8, 0.2, 1, 0.4, 1.2]);
  close(numbersIn(files["b/1/line_p.xy"]), [0.5, 1, 0.7, 1.2]);
  expect(tracksIn(files["sets/c/1/track0_p.xy"], 1)).toHaveLength(2);
  expect(files["d/1/p_cutPlane.raw"]).toMatch(/^# p {2}FACE_DATA 50\n/);
  close(numbersIn(files["e/1/cloud_p.xy"]), [0.5, 0, 0.5, 0]);
  expect(results.get("average(p)")).toBeCloseTo(1, 12);
});

test("at saved times, probes are filed under the first", async () => {
  const directory = scratch(caseWith("", { control: { writeInterval: 1 } }));
  await runIn(directory);
  fs.appendFileSync(
    `${directory}/system/controlDict`,
    "functions { a { type probes; fields (p); probeLocations ((1 0.5 0.05)); } }",
  );
  await runIn(directory, "post", { time: "0.1:" });
  expect(rowsIn(outputs(directory)["a/0.1/p"]).map(([time]) => time)).toEqual([0.1, 0.15]);
});

test.each([
  ['a { type sets; fields (p); sets ("../up" { type cloud; points (); }); }', "cannot name a file"],
  [sets("u { type unifrom; }"), 'Did you mean "uniform"?'],
  [sets("u { type face; start (0 0 0); end (0 0 0); }"), "starts where it ends"],
  [sets("u { type uniform; start (0 0 0); end (1 0 0); nPoints 2000000000; }"), '"nPoints" is 2000000000'],
  [sets("", "setFormat cvs;"), 'Did you mean "csv"?'],
  [surfaces("s { type plane; point (0 0 0); normal (0 0 0); }"), "has no normal"],
  [surfaces("s { type plane; planeType embeddedPoints; }"), 'Add "embeddedPointsDict" with point1, point2, point3.'],
  [surfaces("s { type plane; point (0 0 0); normal (1 0 0); zone cor; }"), 'Did you mean "core"?'],
  [surfaces("s { type plane; point (0 0 0); normal (1 0 0); bounds (1 1 1) (0 0 0); }"), "inside out"],
  [surfaces("s { type isoSurface; isoField U; isoValue 1; }"), "needs a scalar field"],
  [lines("lifeTime 9; nSubCycle 2; trackLength 1;"), "cannot both be given"],
  [lines("lifeTime 9; U p;"), "follow a vector field"],
])("a mistake is named: %s", async (functions, message) => {
  await expect(sampled(functions)).rejects.toThrow(message);
});
