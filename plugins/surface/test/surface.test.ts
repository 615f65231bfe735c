import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { BlockSurface } from "@spume/block-mesh";
import { useDefaultPlugins } from "@spume/cli";
import { parseDictionary, SpumeError } from "@spume/dictionary";
import { SampledSurface } from "@spume/function-objects";
import { checkSurface, cleanSurface, hookUp, readSurface, TriSurface, writeSurface } from "@spume/surface";
import { boxMesh, TestCase } from "@spume/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { dictionary, makeCase } from "../../../test/support/cases.ts";
import { runIn } from "../../../test/support/results.ts";
import { scratch } from "../../../test/support/scratch.ts";
import { cube, facets, gappedSheets, randomNumbers, sheet } from "./shapes.ts";

useDefaultPlugins();

const parse = (name, content) => readSurface(name, { files: { readBytes: () => Buffer.from(content) } });

function bytesOf(name, surface) {
  let bytes;
  writeSurface(name, surface, { files: { writeBytes: (_, chunks) => (bytes = Buffer.concat(chunks)) } });
  return bytes;
}

function problemOf(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof SpumeError)) throw error;
    return error.diagnostics[0];
  }
  return undefined;
}

const box = parse("box.obj", cube());
const boxStl = bytesOf("box.stl", box).toString();
const boxBinary = bytesOf("box.stlb", box);
const patched = (bytes, change) => [Buffer.from(bytes)].map((copy) => (change(copy), copy))[0];

function areaOf(surface) {
  return facets(surface).reduce((sum, [, ax, ay, az, bx, by, bz, cx, cy, cz]) => {
    const [u, v] = [
      [bx - ax, by - ay, bz - az],
      [cx - ax, cy - ay, cz - az],
    ];
    return sum + Math.hypot(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]) / 2;
  }, 0);
}

describe("formats", () => {
  const savings = {
    "a byte-order mark": (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
    "no final newline": (text) => text.trimEnd(),
    "tabs and blank lines": (text) => `\n${text.replaceAll(" ", " \t").replaceAll("\n", " \n\n")}`,
    "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "big-endian UTF-16 with no mark": (text) => Buffer.from(text, "utf16le").swap16(),
    gzip: (text) => gzipSync(text),
  };
  test.each(Object.keys(savings))("text with %s is the same surface", (saving) => {
    expect(facets(parse("BOX.STL", savings[saving](boxStl)))).toEqual(facets(box));
    expect(facets(parse("box.Obj.gz", savings[saving](cube())))).toEqual(facets(box));
  });

  test("STL may have capitals, colours, odd numbers and a name with spaces; near points are merged", () => {
    const facet = (z) =>
      `FACET NORMAL nan -1.#IND 0 OUTER LOOP VERTEX ${z} -0 0 VERTEX +1. 0 0 VERTEX 0 .1D+01 0 END LOOP ENDFACET\n`;
    const surface = parse(
      "a.stl",
      `SOLID my part\nCOLOR 1 0 0\n${facet(0)}ENDSOLID\nsolid\n${facet(6e-17)}endsolid other`,
    );
    expect(surface.regionNames).toEqual(["mypart", "solid"]);
    expect([...surface.points]).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0]);
  });

  test("a binary STL may begin with solid, and each colour is a region", () => {
    const bytes = patched(boxBinary, (copy) => {
      copy.fill(" ", 0, 80).write("solid box\n");
      copy.writeUInt16LE(0xfc00, 84 + 48);
    });
    const surface = parse("box.stl", bytes);
    expect([surface.nPoints, ...surface.regionSizes]).toEqual([8, 1, 9, 2]);
    expect(problemOf(() => parse("box.stl", bytes.subarray(0, 400)))).toMatchObject({ code: "truncated-file" });
  });

  test("OBJ may have textures, normals, comments, continued lines and concave polygons", () => {
    const text =
      "mtllib a\nv 0 0 0 1\nv 2 1 0 # dent\nv 4 \\\n0 0\nv 2 3 0\nvt 0 0\nvn 0 0 1\ng a b\nf 1/1 2/1/1\\\r\n -2//1 4 # dart";
    const surface = parse("dart.obj", text);
    expect([surface.regionNames, surface.nTriangles, areaOf(surface)]).toEqual([["a"], 2, 4]);
  });

  test("random surfaces survive each format: OBJ exactly, and STL in single precision", () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = randomNumbers(seed);
      const size = 10 ** (12 * random() - 6);
      const surface = parse(
        "a.obj",
        sheet(3, 4, () => [0, 0, 0].map(() => size * (random() - 0.5)), ["a", "b.1", "ç"]),
      );
      const single = surface.with({ points: surface.points.map(Math.fround) });
      expect(parse("a.obj.gz", bytesOf("a.obj.gz", surface)).points).toEqual(surface.points);
      const again = parse("a.stl", bytesOf("a.stl", surface));
      expect(facets(parse("a.stl", bytesOf("a.stl", again)))).toEqual(facets(single));
      const binary = parse("a.stlb", bytesOf("a.stlb", surface));
      expect(facets(binary.with({ regionNames: surface.regionNames }))).toEqual(facets(single));
    }
  });

  test("a mutated file gives a diagnostic that names it, or a surface that can be checked", () => {
    const random = randomNumbers(1);
    const pick = (count) => Math.floor(random() * count);
    let refused = 0;
    for (const [name, content] of Object.entries({ "a.stl": boxStl, "a.stlb": boxBinary, "a.obj": cube() })) {
      for (let trial = 0; trial < 300; trial++) {
        const bytes = patched(content, (copy) => (copy[pick(copy.length)] = trial % 2 ? pick(256) : 45 + pick(13)));
        const cut = trial % 5 ? bytes : bytes.subarray(0, pick(bytes.length));
        const problem = problemOf(() => checkSurface(parse(name, cut), { selfIntersection: true }));
        if (problem) expect(problem.file ?? problem.place.file).toBe(name);
        if (problem) refused++;
      }
    }
    expect(refused).toBeGreaterThan(300);
    expect(refused).toBeLessThan(900);
  });

  test.each([
    ["a.stl", boxStl.slice(0, boxStl.indexOf("endloop")), /truncated.*"endloop"/, 6],
    ["a.stl", boxStl.slice(0, boxStl.indexOf("endsolid")), /truncated.*"walls" has no "endsolid"/, 71],
    ["a.stl", boxStl.replace("vertex 0 1 0", "vertex 0 1,5 0"), /a number.*"1,5"/, 5],
    ["a.stl", boxStl.replace("vertex 0 1 0", "vertex 0 1e39 0"), /too large/, 5],
    ["a.stl", cube(), /Expected "solid"/, 1],
    ["a.stl", "", /is empty/],
    ["a.stl", patched(boxBinary, (copy) => copy.writeUInt32LE(4e9, 80)), /counts 4000000000 triangles.*after 12/],
    ["a.stl", patched(boxBinary, (copy) => copy.writeFloatLE(NaN, 146)), /Triangle 1 .* NaN, at byte 146/],
    ["a.stl.gz", gzipSync(boxStl).subarray(0, 60), /gzip file is truncated/],
    ["a.obj", `${cube()}f 1 2 4294967297\n`, /vertex 4294967297, but the file has 8/, 17],
    ["a.obj", `${cube()}f 0 1 2\n`, /no vertex 0/, 17],
    ["a.obj", `${cube()}f 1 2`, /truncated/, 17],
    ["a.obj", "v 0 0\nv 0 0 0", /a number.*end of the line/, 1],
    ["a.obj", "v 0 0 0\n", /no triangles/],
    ["a.vtk", "", /cannot read/],
    ["a.step", "", /no surface format "step"/],
  ])("bad input %# is refused with its place", (name, content, message, line) => {
    const problem = problemOf(() => parse(name, content));
    expect(problem.message).toMatch(message);
    expect([problem.file ?? problem.place.file, problem.place?.line]).toEqual([name, line]);
  });

  test("a surface refuses points and regions that it lacks", () => {
    expect(() => box.with({ triangles: box.triangles.map(() => 8) })).toThrow(/uses point 8/);
    expect(() => new TriSurface({ ...box, regionNames: ["one"] })).toThrow(/region 1/);
  });
});

describe("checking", () => {
  test("a cube is sound, and each fault of others is found", () => {
    const countsOf = (text, options) => {
      const report = checkSurface(parse("a.obj", text), { selfIntersection: true, ...options });
      const { illegal, open, nonManifold, flipped, parts, orientations, intersections, nearby } = report;
      const lists = [illegal, nearby, ...[open, nonManifold, flipped, intersections].map(({ triangles }) => triangles)];
      return [...lists.map(({ length }) => length), parts.count, orientations.count];
    };
    expect(countsOf(cube())).toEqual([0, 0, 0, 0, 0, 0, 1, 1]);
    expect(countsOf(cube().replace(/g lid[^]*/, ""))).toEqual([0, 0, 4, 0, 0, 0, 1, 1]);
    expect(countsOf(cube().replace("-4 -3 -1 -2", "-2 -1 -3 -4"))).toEqual([0, 0, 0, 0, 4, 0, 1, 2]);
    expect(countsOf(`${cube()}v 0 -1 -1\nf 1 2 9`, { splitNonManifold: true })).toEqual([0, 0, 2, 1, 0, 0, 2, 2]);
    expect(countsOf(cube() + cube([1 + 1e-9, 1, 1]))).toEqual([0, 1, 0, 0, 0, 0, 2, 2]);
    expect(countsOf(`${cube()}v .3 .6 -1\nv .3 .7 -1\nv .3 .6 2\nf 9 10 11`)).toEqual([0, 0, 3, 0, 0, 4, 2, 2]);
  });

  test("cleaning merges points, and removes collapsed and repeated triangles", () => {
    const dirty = parse("a.obj", `${cube()}v 0 0 0\nf 1 9 2\nf 9 4 3`);
    expect(checkSurface(cleanSurface(dirty))).toMatchObject({ illegal: [], nConflicts: 0, nEdges: 18 });
  });

  test("surfaceCheck needs no case, points at faults and writes the parts", async () => {
    const directory = scratch({ "a.obj": `${cube()}v 2 0 0\nv 3 0 0\nv 4 0 0\ng sliver\nf 9 10 11\n` });
    const { out, err } = await runIn(directory, "surfaceCheck", { input: "a.obj", writeSets: "stl" });
    expect(out).toMatch(/connected to one face : 3[^]*unconnected parts : 2/);
    expect(err).toMatch(
      /a.obj:21:1: warning: Degenerate.*\(2 0 0\) \(3 0 0\) \(4 0 0\).*"sliver"[^]*The surface is open/,
    );
    expect(fs.readdirSync(directory)).toEqual([
      "a.obj",
      "a_0.obj",
      "a_1.obj",
      "a_degenerate.stl",
      "a_open.obj",
      "a_zones.vtk",
    ]);
    expect(facets(readSurface(path.join(directory, "a_0.obj")))).toEqual(facets(box));
    await expect(runIn(directory, "surfaceCheck", { input: "a.obj", strict: true })).rejects.toThrow(/is open/);
  });
});

test("surfaceConvert scales and compresses, and a failure leaves the output as it was", async () => {
  const directory = scratch({ "a.obj": cube(), "cut.stl": boxStl.slice(0, 300), "folder.obj/x": "" });
  const convert = (input, output) => runIn(directory, "surfaceConvert", { input, output, scale: 0.5 });
  await convert("a.obj", "b.stl.gz");
  await expect(convert("cut.stl", "b.stl.gz")).rejects.toThrow(/truncated/);
  await expect(convert("a.obj", "./a.obj")).rejects.toThrow(/overwrite the input/);
  await expect(convert("a.ojb", "b.stl")).rejects.toThrow(/Did you mean "a.obj"/);
  await expect(convert("a.obj", "folder.obj")).rejects.toThrow(/cannot be written/);
  expect(facets(readSurface(path.join(directory, "b.stl")))).toEqual(facets(box.scaled(0.5)));
  expect(fs.readdirSync(directory)).toEqual(["a.obj", "b.stl.gz", "cut.stl", "folder.obj"]);
});

describe("hooking up", () => {
  const halves = [2, 3].map((rows, side) => sheet(1, rows, (u, v) => [u + side, v, 0]));

  test("it closes a seam and keeps area and orientation", () => {
    const seam = cleanSurface(parse("a.obj", halves.join("")));
    const { surfaces, splits } = hookUp([seam], 1e-3);
    const { open, flipped } = checkSurface(surfaces[0]);
    expect([splits.reduce((a, b) => a + b), open.triangles.length, flipped.triangles.length]).toEqual([3, 9, 0]);
    expect(areaOf(surfaces[0])).toBeCloseTo(2, 14);
  });

  test("no point moves or is invented, and a second run changes nothing", () => {
    const pointsOf = (surfaces) =>
      new Set(surfaces.flatMap(facets).flatMap((row) => [1, 4, 7].map((at) => `${row.slice(at, at + 3)}`)));
    for (let seed = 0; seed < 10; seed++) {
      const given = gappedSheets(seed).map((text) => parse("a.obj", text));
      const { surfaces, splits } = hookUp(given, 0.01);
      expect(splits[0]).toBeGreaterThan(0);
      expect(pointsOf(surfaces)).toEqual(pointsOf(given));
      // Where an open edge is shorter than the tolerance, splitting can go on until the limit, as in OpenFOAM.
      if (splits.length < 100) expect(hookUp(surfaces, 0.01).splits).toEqual([0]);
    }
  });

  test("the command names its outputs and its mistakes", async () => {
    const run = (entries) => {
      const surfaces = { "constant/triSurface/a.obj": halves[0], "constant/geometry/b.obj.gz": gzipSync(halves[1]) };
      const directory = scratch({ ...makeCase(), ...surfaces, "system/surfaceHookUpDict": dictionary(entries) });
      return runIn(directory, "surfaceHookUp", { hookTolerance: 1e-3 });
    };
    const { out, err } = await run(
      'a.obj { type triSurfaceMesh; } x { type triSurfaceMesh; file "b.obj"; name "../lid"; }',
    );
    expect(out).toMatch(/triSurface\/hookedSurface_a.obj: 6 triangles\n.*geometry\/hookedSurface_lid.obj: 7 triangles/);
    expect(err).toBe("");
    await expect(run("")).rejects.toThrow(/lists no surface/);
    await expect(run("aa.obj { type triSurfaceMesh; }")).rejects.toThrow(/surfaceHookUpDict:2[^]*Did you mean "a.obj"/);
    await expect(run("ball { type sphere; origin (0 0 0); radius 1; }")).rejects.toThrow(/no triangles/);
  });
});

describe("in a case", () => {
  function open() {
    const files = {
      "constant/triSurface/box.obj": cube([0.22, 0.22, 0.22], 0.5),
      "constant/triSurface/tilted.obj": sheet(4, 4, (u, v) => [2 * u - 0.5, v, 0.43]),
    };
    const opened = new TestCase({ mesh: boxMesh({ cells: [10, 10, 10] }), files });
    onTestFinished(() => opened.runtime.dispose());
    return opened;
  }

  test("a geometry entry names its regions, and finds the nearest point", () => {
    const { runtime } = open();
    const entry = (text) => BlockSurface.New([...parseDictionary(text)][0].dictionary, { runtime });
    expect(entry("tilted.obj { type triSurfaceMesh; }").regionNames).toEqual(["tilted.obj"]);
    expect(entry("box.obj { type triSurfaceMesh; name b; }").regionNames).toEqual(["b_walls", "b_lid"]);
    const renamed = entry(
      'b { type triSurfaceMesh; file "<constant>/triSurface/box.obj"; scale 2; regions { lid { name top; } } }',
    );
    expect(renamed.regionNames).toEqual(["b_walls", "top"]);
    expect(renamed.nearest([1, 2, 5])).toEqual({
      point: [1, 1.44, 1.44].map((x) => expect.closeTo(x, 14)),
      normal: [0, 0, 1],
    });
    expect(() => entry("box.obj { type triSurfaceMesh; regions { lids { name top; } } }")).toThrow(
      /Did you mean "lid"/,
    );
  });

  test("sampled surfaces have the areas that they should", () => {
    const opened = open();
    const { runtime, mesh } = opened;
    const area = (text) => {
      const { areas } = SampledSurface.New(parseDictionary(text), { runtime, mesh }).update();
      return areas.reduce((sum, _, at) => sum + (at % 3 ? 0 : Math.hypot(...areas.subarray(at, at + 3))), 0);
    };
    const near = "type distanceSurface; surfaceType triSurfaceMesh; surfaceName";
    expect(area("type meshedSurface; surface tilted.obj; source cells;")).toBeCloseTo(2, 12);
    expect(area("type triSurface; surface tilted.obj; source insideCells;")).toBeCloseTo(1, 12);
    expect(area('type meshedSurface; surface box.obj; source cells; patches ("l.*");')).toBeCloseTo(0.25, 12);
    expect(area(`${near} tilted.obj; distance 0.2; signed false;`)).toBeCloseTo(2, 12);
    expect(area(`${near} tilted.obj; distance 0; scale 0.4;`)).toBeCloseTo(0.24, 12);
    expect(
      area("type distanceSurface; surfaceType sphere; origin (.5 .5 .5); radius 0.3; distance 0.11;") /
        (4 * Math.PI * 0.41 ** 2),
    ).toBeCloseTo(1, 1);
    expect(opened.warnings).toEqual([]);
    expect(area("type meshedSurface; surface box.obj; source insideCells; scale 1000;")).toBe(0);
    expect(JSON.stringify(opened.warnings)).toMatch(/samples nothing of the mesh/);
    expect(() => area("type meshedSurface; surface box.obj; source cells; patches (roof);")).toThrow(/walls, lid/);
  });
});
