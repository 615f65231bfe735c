import { BlockEdge, buildBlockMesh } from "@spume/block-mesh";
import { Catalog, param } from "@spume/core";
import { parseDictionary, read } from "@spume/dictionary";
import { describe, expect, test } from "vitest";
import { collapsedBlocks, cube, dictionaries } from "./dictionaries.js";

const build = (text, options) => buildBlockMesh(parseDictionary(text, { name: "system/blockMeshDict" }), options);
const block = (counts = "2 2 2", grading = "1 1 1") =>
  `${cube} blocks (hex (0 1 2 3 4 5 6 7) (${counts}) simpleGrading (${grading}));`;
const point = (mesh, index) => [...mesh.points.subarray(3 * index, 3 * index + 3)];
const close = (values) => values.map((value) => expect.closeTo(value, 12));
const firstRow = (mesh, count) => Array.from({ length: count + 1 }, (_, i) => mesh.points[3 * i]);

test.each(Object.keys(dictionaries))("cells are closed, and every point is used: %s", (name) => {
  const { owner, neighbour, faceAreas, nCells, faces, nPoints } = build(dictionaries[name]);
  const sums = new Float64Array(3 * nCells);
  for (const [cells, sign] of [
    [owner, 1],
    [neighbour, -1],
  ]) {
    cells.forEach((cell, face) =>
      [0, 1, 2].forEach((axis) => (sums[3 * cell + axis] += sign * faceAreas[3 * face + axis])),
    );
  }
  expect(Math.max(...sums.map(Math.abs)) / Math.max(...faceAreas)).toBeLessThan(1e-12);
  expect(new Set(faces.values).size).toBe(nPoints);
});

test.each([
  ["prism", 1 / 2],
  ["tetrahedron", 1 / 6],
  ["pyramid", 1 / 3],
])("a block collapsed to a %s has its volume", (kind, volume) => {
  const { cellVolumes } = build(collapsedBlocks(kind));
  expect(Math.min(...cellVolumes)).toBeGreaterThan(0);
  expect(cellVolumes.reduce((sum, each) => sum + each) / 24).toBeCloseTo(volume, 12);
});

describe("numbering", () => {
  test("runs fastest in a block's first direction, with internal faces in order of owner and neighbour", () => {
    const mesh = build(block("2 2 1"));
    expect(point(mesh, 5)).toEqual(close([1, 0.5, 0]));
    expect([...mesh.neighbour]).toEqual([1, 2, 3, 3]);
    expect([...mesh.faces.values.subarray(0, 8)]).toEqual([1, 4, 13, 10, 3, 12, 13, 4]);
    expect([...mesh.owner.subarray(-4)]).toEqual([0, 2, 1, 3]);
  });

  test("blocks in any orientation share their points", () => {
    const mesh = build(dictionaries["blocks in every orientation"]);
    expect([mesh.nCells, mesh.nPoints]).toEqual([4 * 8 * 8, 5 * 9 * 9]);
    expect(mesh.cellZones.map(({ name }) => name)).toEqual(["odd", "other"]);
  });
});

describe("grading and scale", () => {
  test.each([
    ["4", [0, 1 / 7, 3 / 7, 1]],
    ["-4", [0, 4 / 7, 6 / 7, 1]],
    ["((1 2 3) (4 1 5))", [0, 0.05, 0.2, 1]],
  ])("%s", (grading, expected) => {
    expect(firstRow(build(block("3 1 1", `${grading} 1 1`)), 3)).toEqual(close(expected));
  });

  test.each([
    ["scale 2;", [2, 2, 2]],
    ["convertToMeters 0.1;", [0.1, 0.1, 0.1]],
    ["prescale 2; scale (1 2 3);", [2, 4, 6]],
  ])("%s", (entry, max) => expect(build(block() + entry).bounds.max).toEqual(close(max)));
});

describe("edges", () => {
  const middle = (edge, options) => point(build(`${block("2 1 1")} edges (${edge});`, options), 1);
  const sag = Math.SQRT1_2 - 0.5;

  test.each([
    [`arc 0 1 (0.5 ${-sag} 0)`, -sag],
    ["arc 1 0 (0.5 -0.5 0)", -0.5],
    ["arc 0 1 (0 -1 0)", -0.5 - Math.SQRT1_2],
    ["arc 0 1 origin (0.5 0.5 0)", -sag],
    ["arc 1 0 origin 2 (0.5 0.5 0)", Math.sqrt(1.75) - Math.SQRT2],
    ["arc 0 1 90 (0 0 2)", -sag],
    ["spline 0 1 ((0.5 -0.3 0))", -0.3],
    ["polyLine 0 1 ((0.2 -0.3 0) (0.8 -0.3 0))", -0.3],
    ["BSpline 0 1 ((0.2 -0.3 0) (0.8 -0.3 0))", (-0.3 * 46) / 48],
    ["line 0 1", 0],
  ])("%s", (edge, y) => expect(middle(edge)).toEqual(close([0.5, y, 0])));

  test("an origin that is not midway moves to the mean radius", () => {
    const radius = (Math.hypot(0.4, 1) + Math.hypot(0.6, 1)) / 2;
    expect(middle("arc 0 1 origin (0.4 1 0)")).toEqual(close([0.5, Math.sqrt(radius ** 2 - 0.25) - radius, 0]));
  });

  test("a plugin can add a kind", () => {
    class Parabola extends BlockEdge.define({
      typeName: "parabola",
      description: "Sags.",
      params: { sag: param.scalar() },
    }) {
      pointAt(t) {
        return [t, -4 * this.params.sag * t * (1 - t), 0];
      }
    }
    const runtime = { catalog: new Catalog().use({ models: [Parabola] }) };
    expect(middle("parabola 0 1 0.125", { runtime })).toEqual(close([0.5, -0.125, 0]));
  });
});

describe("patches", () => {
  test("keep their keywords, and gain their type's group", () => {
    const groupsOf = ({ name }) => (name === "patch" ? [] : [name]);
    const { patches } = build(dictionaries["names and pairs of block and side"], { groupsOf });
    expect(patches.map(({ name, size, groups }) => `${name} ${size} ${groups}`)).toEqual([
      "inlet 6 open",
      "outlet 6 hot,wall",
      "top 15 cyclic",
      "bottom 15 cyclic",
      "defaultFaces 20 symmetry",
    ]);
    expect(patches[2].settings.get("neighbourPatch", read.word)).toBe("bottom");
  });

  test("an old cyclic becomes two halves", () => {
    const { patches } = build(`${block()} patches (cyclic ends ((0 4 7 3) (1 2 6 5)));`);
    const partners = patches.slice(0, 2).map(({ name, settings }) => [name, settings.get("neighbourPatch", read.word)]);
    expect(partners).toEqual([
      ["ends_half0", "ends_half1"],
      ["ends_half1", "ends_half0"],
    ]);
  });

  test("unlisted faces earn a warning unless defaultPatch expects them", () => {
    const warnings = [];
    const report = (warning) => warnings.push(warning.message);
    build(`${block()} defaultPatch { type wall; }`, { report });
    expect(warnings).toEqual([]);
    expect(build(block(), { report }).patches).toMatchObject([{ name: "defaultFaces", type: "empty", size: 24 }]);
    expect(warnings).toEqual([expect.stringMatching(/No patch lists \(0 4 7 3\).*empty patch "defaultFaces"/)]);
  });
});

test("slips that leave no doubt about the mesh are warnings", () => {
  const warnings = [];
  build(dictionaries["slips that OpenFOAM lets pass"], { report: ({ fix }) => warnings.push(fix) });
  expect(warnings).toEqual(["Remove (0).", 'Add a ";" before "mergePatchPairs".']);
});

describe("a mistake names its line and fix", () => {
  const sound = `vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) name top (0 1 1) (2 0 0) (2 1 0) (2 0 1) (2 1 1));
    blocks (hex (0 1 2 3 4 5 6 7) (2 4 2) simpleGrading (1 1 1)
            hex (1 8 9 2 5 10 11 6) (3 4 2) simpleGrading (2 1 1));
    edges (arc 0 1 (0.5 -0.1 0));
    boundary (inlet { type patch; faces ((0 4 7 3)); }
              outlet { type patch; faces ((8 9 11 10)); });
    mergePatchPairs (); scale 1;`;

  test.each([
    ["(1 8 9 2 5 10 11 6)", "(5 10 11 6 1 8 9 2)", 3, /inside out[^]*hex \(1 8 9 2 5 10 11 6\)/],
    ["(1 8 9 2 5 10 11 6)", "(1 8 9 2 10 5 6 11)", 3, /twisted|no volume/],
    ["(1 8 9 2 5 10 11 6)", "(1 8 9 2 1 8 9 2)", 3, /no volume/],
    ["(1 8 9 2 5 10 11 6)", "(1 8 9 2 5 10 12 6)", 3, /no vertex 12[^]*the last is 11/],
    ["(1 8 9 2 5 10 11 6)", "(1 8 9 2 5 10)", 3, /6 vertices, but needs 8/],
    ["(1 8 9 2 5 10 11 6)", "(0 1 2 3 4 5 6 7)", 3, /Block 1 overlaps block 0/],
    ["6 7)", "6 topp)", 2, /No vertex is named "topp"[^]*Did you mean "top"/],
    ["(3 4 2)", "(3 5 2)", 3, /5 cells between vertices 1 and 2, but block 0 \(line 2\) has 4[^]*use \(3 4 2\)/],
    ["(3 4 2)", "(0 4 2)", 3, /cannot be 0 cells/],
    ["(3 4 2)", "(2000000000 4 2)", 3, /16000000016 cells, more than 32-bit labels/],
    ["(3 4 2)", "", 3, /lacks its numbers of cells/],
    ["Grading (2 1 1)", "Grading (2 5 1)", 3, /grade their common face \(1 2 6 5\) differently/],
    ["simpleGrading (1 1 1)", "simpleGrading (1 1)", 2, /has 2 gradings/],
    ["simpleGrading (1 1 1)", "simpleGrading (0 1 1)", 2, /ratio cannot be 0/],
    ["simpleGrading (1 1 1)", "simpleGrading (((1 1 1) (1 99 1)) 1 1)", 2, /Section 1 .* none of the 2 cells/],
    ["simpleGrading (1 1 1)", "", 3, /Block 0 lacks its grading/],
    ["arc 0 1", "arc 0 2", 4, /from vertex 0 to 2 is not an edge of any block[^]*to: 1, 3, 4/],
    ["arc 0 1", "line 1 0 arc 0 1", 4, /already given on line 4/],
    ["arc 0 1", "ark 0 1", 4, /no block edge named "ark"[^]*"arc"/],
    ["(0.5 -0.1 0)", "(0.5 0 0)", 4, /in line with its ends/],
    ["arc 0 1 (0.5 -0.1 0)", "project 0 1 (hull)", 4, /no surface "hull"/],
    ["(8 9 11 10)", "(8 9 11 5)", 6, /not a side of any block[^]*\(8 9 11 10\) of block 1/],
    ["(8 9 11 10)", "(1 2 6 5)", 6, /between blocks 0 and 1/],
    ["(8 9 11 10)", "(3 7 4 0)", 6, /already in a patch, on line 5/],
    ["(8 9 11 10)", "(1 6)", 6, /no side 6/],
    ["outlet {", "inlet {", 6, /Two patches are named "inlet"/],
    ["inlet {", "defaultFaces {", 5, /name of the default patch/],
    ["outlet {", "outlet { neighbourPatch inlt;", 6, /no other patch[^]*"inlet"/],
    ["Pairs ()", "Pairs ((inlet outlet))", 7, /cannot merge pairs/],
    ["scale 1", "scale 0", 7, /must be above 0/],
  ])("%s as %s", (from, to, line, message) => {
    const attempt = () => build(sound.replace(from, to));
    expect(attempt).toThrow(`system/blockMeshDict:${line}:`);
    expect(attempt).toThrow(message);
  });
});
