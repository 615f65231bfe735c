import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { makeCase, meshes } from "./support/cases.ts";
import { mismatches, runIn } from "./support/results.ts";
import { scratch } from "./support/scratch.ts";
import { walled } from "./support/turbulent-case.ts";
import { measured, wallCase } from "./support/wall-cases.ts";

describe("CrankNicolson", () => {
  const schemes = { ddt: "CrankNicolson 0.9" };
  async function ran(options) {
    const directory = scratch(makeCase(options));
    await runIn(directory);
    return directory;
  }

  test("a restart changes nothing", async () => {
    const halted = await ran({ schemes });
    fs.appendFileSync(path.join(halted, "system/controlDict"), "endTime 0.3;");
    await runIn(halted);
    expect(mismatches(await ran({ schemes, control: { endTime: 0.3 } }), halted, 1e-10)).toEqual([]);
  });

  test("building an equation again within a step changes nothing", async () => {
    const withCorrectors = (count) =>
      ran({
        application: "scalarTransportFoam",
        schemes: { ...schemes, laplacian: "Gauss linear uncorrected" },
        solution: `SIMPLE { nNonOrthogonalCorrectors ${count}; }`,
      });
    expect(mismatches(await withCorrectors(0), await withCorrectors(1), 1e-10)).toEqual([]);
  });
});

test.each([
  ["icoFoam", { ddt: "CrankNicolson" }, /must be followed by its ocCoeff/],
  ["icoFoam", { ddt: "CrankNicolson 1.5" }, /is 1.5, but must be from 0 to 1/],
  ["icoFoam", { grad: "cellLimited Gauss linear 2" }, /"k" is 2/],
  ["icoFoam", { laplacian: "Gauss linear limited" }, /must be followed by its k/],
  ["icoFoam", { laplacian: "Gauss linear limited uncorrected 0.5" }, /no correction to limit/],
  ["icoFoam", { div: "Gauss vanLeer01" }, /is for scalars/],
  ["icoFoam", { div: "Gauss harmonic" }, /is for scalars/],
  ["scalarTransportFoam", { div: "Gauss linearUpwindV grad" }, /is for vectors/],
  ["scalarTransportFoam", { div: "Gauss limitedVanLeer 1 0" }, /lower bound 1 is above/],
])("%s refuses %j", async (application, schemes, message) => {
  await expect(runIn(scratch(makeCase({ application, schemes })))).rejects.toThrow(message);
});

describe("wall distance", () => {
  const periodic = meshes.periodic(walled("top", "bottom"));
  const cornered = meshes.bulging(walled("top", "bottom", "back", "left"));
  const centresOf = ({ centres, nCells }) =>
    Array.from({ length: nCells }, (_, cell) => [...centres.data.subarray(3 * cell, 3 * cell + 3)]);
  const distancesIn = async (mesh, wallDist) => (await measured(wallCase(mesh, wallDist))).y;

  test("exactDistance finds the nearest point of the chosen patches", async () => {
    const { mesh, y, printed } = await measured(
      wallCase(periodic, 'method exactDistance; patches ("bot.*"); nRequired yes;'),
    );
    centresOf(mesh).forEach(([x, height], cell) =>
      expect(y[cell]).toBeCloseTo(Math.hypot(Math.max(x - 2, 0), height), 12),
    );
    expect(printed.err).toBe("");
  });

  test.each([
    ["translational", periodic, (point, turns) => [point[0] + 2 * turns, point[1], point[2]]],
    [
      "rotational",
      meshes.sector("; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)", 30),
      ([x, y, z], turns) => {
        const [cos, sin] = [Math.cos((turns * Math.PI) / 3), Math.sin((turns * Math.PI) / 3)];
        return [cos * x - sin * y, sin * x + cos * y, z];
      },
    ],
  ])("meshWave finds the nearest face across a %s cyclic", async (kind, block, image) => {
    const name = kind === "rotational" ? "left" : "bottom";
    const { mesh, y } = await measured(wallCase(block, `method meshWave; correctWalls no; patches (${name});`));
    const { centres, size } = mesh.patch(name);
    const faces = Array.from({ length: size }, (_, face) => [...centres.data.subarray(3 * face, 3 * face + 3)]);
    const nearest = (centre, turns) =>
      Math.min(
        ...turns.flatMap((turn) =>
          faces.map((face) => Math.hypot(...image(face, turn).map((x, at) => x - centre[at]))),
        ),
      );
    centresOf(mesh).forEach((centre, cell) => expect(y[cell]).toBeCloseTo(nearest(centre, [-1, 0, 1]), 9));
    expect(centresOf(mesh).some((centre, cell) => y[cell] < nearest(centre, [0]) - 1e-3)).toBe(true);
  });

  test("meshWave does not depend on the numbering of cells", async () => {
    const text = cornered.text.replace(
      "(0 1 2 3 4 5 6 7) (5 4 3) simpleGrading (2 0.5 1)",
      "(2 3 0 1 6 7 4 5) (5 4 3) simpleGrading (0.5 2 1)",
    );
    const [first, second] = await Promise.all(
      [cornered, { ...cornered, text }].map((mesh) => distancesIn(mesh, "method meshWave;")),
    );
    first.forEach((y, cell) => expect(second[cell - 2 * (cell % 20) + 19]).toBeCloseTo(y, 9));
  });

  test("a cell in a corner is measured to the nearest of its walls", async () => {
    const box = meshes.skewed(walled("top", "bottom", "left", "right"));
    const [wave, exact] = [await distancesIn(box, "method meshWave;"), await distancesIn(box, "method exactDistance;")];
    for (const cell of [0, 7, 40, 47]) expect(wave[cell]).toBeCloseTo(exact[cell], 12);
    wave.forEach((y, cell) => expect(y).toBeGreaterThan(exact[cell] - 1e-12));
  });

  test.each(["meshWave", "exactDistance"])("with no walls, %s is vast but finite", async (method) => {
    expect(new Set(await distancesIn(meshes.skewed(), `method ${method};`))).toEqual(new Set([1e15]));
  });

  test.each([
    [undefined, /does not say how to find it/],
    ["method meshwave;", /meshwave/],
    ["method meshWave; patches (floor);", /matches no patch/],
  ])("wallDist %s is refused", async (wallDist, message) => {
    await expect(distancesIn(periodic, wallDist)).rejects.toThrow(message);
  });
});
