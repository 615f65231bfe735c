import fs from "node:fs";
import path from "node:path";
import { PolyMesh } from "@spume/mesh";
import { boxMesh } from "@spume/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runIn } from "../../../test/support/results.ts";
import { scratch, writeFiles } from "../../../test/support/scratch.ts";
import {
  controlDict,
  decomposeParDict,
  fieldIn,
  filesOf,
  foamFile,
  manual,
  meshFiles,
  meshIn,
  periodicBox,
  periodicCase,
  plainMesh,
  plainRanks,
  scalars,
  scattered,
} from "./cases.ts";

const fields = ["U", "U_0", "T", "phi", "weights", "source", "lift"].map((name) => `0/${name}`);
const remove = (directory, name) => fs.rmSync(path.join(directory, name), { recursive: true });
const listing = (directory, name = "") => fs.readdirSync(path.join(directory, name)).sort();
const tree = (directory) => fs.readdirSync(directory, { recursive: true }).sort();
const cellsOfRanks = (directory) => plainRanks(directory).map(({ addressing }) => addressing[0]);
const failure = (work) =>
  work.then(
    () => expect.unreachable(),
    (error) => error.diagnostics?.[0] ?? Promise.reject(error),
  );

async function decomposed(files = {}, options = { np: 2 }) {
  const directory = scratch({ ...periodicCase(), ...files });
  const { out, err } = await runIn(directory, "decompose", options);
  return { directory, out, err };
}

/** A field in which each patch has an entry of its own, as it has once it has been split. */
function spelledOut({ boundaryField: given, ...rest }) {
  if (!given) return rest;
  const cyclic = given["left|right|front|back"];
  const { left = cyclic, right = cyclic, front = cyclic, back = cyclic, floor = given.wall, inlet } = given;
  return { ...rest, boundaryField: { left, right, floor, front, back, inlet } };
}

const odd = (inlet) =>
  foamFile(
    "volScalarField",
    "odd",
    `dimensions [0 0 0 0 0 0 0]; internalField uniform 0;
boundaryField { "left|right|front|back" { type cyclic; } wall { type zeroGradient; }
inlet { ${inlet} } }`,
  );

test("decompose and then reconstruct give the case back, whichever ranks the cells go to", async () => {
  const size = fc.integer({ min: 2, max: 3 });
  const property = fc.asyncProperty(
    fc.tuple(size, size, size),
    fc.array(fc.nat(3), { minLength: 27, maxLength: 27 }),
    fc.constantFrom("uncollated", "collated"),
    fc.constantFrom("writeFormat ascii;", "writeFormat binary;", "writeCompression on;"),
    async (cells, ranks, fileHandler, format) => {
      const mesh = periodicBox(cells);
      const files = {
        ...periodicCase(mesh),
        ...manual(ranks.slice(0, mesh.nCells), 4),
        "system/controlDict": controlDict(format),
      };
      const [original, directory] = [filesOf(scratch(files)), scratch(files)];
      await runIn(directory, "decompose", { fileHandler });
      for (const name of ["0", "constant"]) remove(directory, name);
      const view = filesOf(directory, { decomposed: true });
      const check = (joined) => {
        expect(plainMesh(meshIn(joined))).toEqual(plainMesh(mesh));
        for (const file of fields) expect(fieldIn(joined, file), file).toEqual(spelledOut(fieldIn(original, file)));
        for (const file of ["cells", "faces", "points"].map((name) => `constant/polyMesh/sets/${name}`)) {
          expect(joined.read(file).tokens().labels()).toEqual(original.read(file).tokens().labels());
        }
        expect(fieldIn(joined, "0/uniform/state")).toEqual({ count: "3" });
      };
      check(view);
      expect(listing(directory)).not.toContain("0");
      await runIn(directory, "reconstruct", { withZero: true });
      check(filesOf(directory));
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 10 });
});

describe("decompose", () => {
  test("gives each side of a face between ranks the far cell's value, and its own sign of a flux", async () => {
    const patches = { walls: { sides: ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"] } };
    const field = (className, entries, values) =>
      foamFile(
        className,
        "f",
        `${entries} internalField ${values}; boundaryField { walls { type calculated; value uniform 0; } }`,
      );
    const directory = scratch({
      "system/controlDict": controlDict(),
      ...meshFiles(boxMesh({ cells: [2, 1, 1], patches })),
      ...manual([1, 0], 2),
      "0/p": field("volScalarField", "dimensions [0 0 0 0 0 0 0];", "nonuniform (10 20)"),
      "0/flagged": field("surfaceScalarField", "dimensions [0 0 0 0 0 0 0]; oriented oriented;", "uniform 2"),
      "0/flux": field("surfaceScalarField", "dimensions [0 3 -1 0 0 0 0];", "nonuniform 1{3}"),
      "0/plain": field("surfaceScalarField", "dimensions [0 0 0 0 0 0 0];", "uniform 4"),
    });
    await runIn(directory, "decompose");
    const values = plainRanks(directory, ["0/p", "0/flagged", "0/flux", "0/plain"]).map((rank) =>
      Object.values(rank.fields).flatMap(({ boundaryField }) => Object.values(boundaryField)[1].value),
    );
    expect(values).toEqual([
      [10, -2, -3, 4],
      [20, 2, 3, 4],
    ]);
  });

  test("carries an unknown condition on an unknown patch type, with nested values and other lists", async () => {
    const box = periodicBox();
    const mesh = new PolyMesh({ ...box, patches: box.patches.with(-1, { ...box.patches.at(-1), type: "novel" }) });
    const inlet = `type novel; table (1 2 3 4 5 6 7 8 9 10 11 12); note "a; b"; inner { level constant ${scalars(12, 1)}; } value ${scalars(12, 2)};`;
    const { directory } = await decomposed(
      { ...meshFiles(mesh), "0/odd": odd(inlet), ...manual(scattered(24, 3), 3) },
      {},
    );
    const before = fieldIn(filesOf(directory), "0/odd").boundaryField.inlet;
    const [{ fields: share }] = plainRanks(directory, ["0/odd"]);
    expect(share["0/odd"].boundaryField.inlet.table).toBe(before.table);
    expect(share["0/odd"].boundaryField.inlet.inner.level).not.toBe(before.inner.level);
    remove(directory, "0");
    await runIn(directory, "reconstruct", { withZero: true });
    expect(fieldIn(filesOf(directory), "0/odd").boundaryField.inlet).toEqual(before);
  });

  test.each([
    ["simple", "n (2 1 1);", [0, 1, 4, 5, 8, 9, 12, 13, 16, 17, 20, 21]],
    ["hierarchical", "n (1 3 2); order zyx;", [0, 1, 2, 3]],
  ])("%s slices along the axes", async (method, coefficients, first) => {
    const settings = `numberOfSubdomains ${24 / first.length}; method ${method}; ${method}Coeffs { ${coefficients} }`;
    expect(cellsOfRanks((await decomposed(decomposeParDict(settings), {})).directory)[0]).toEqual(first);
  });

  test("says that its own partitioner serves scotch", async () => {
    const { out, err, directory } = await decomposed(
      decomposeParDict("numberOfSubdomains 3; method scotch; coeffs { n (1 1 3); }"),
      {},
    );
    expect(out).toContain(`"method scotch" is served by Spume's "graph"`);
    expect(err).toBe("");
    expect(cellsOfRanks(directory).map((cells) => cells.length)).toEqual([8, 8, 8]);
  });

  test.each([
    "method simple; coeffs { n (4 1 1); } preservePatches (right);",
    "method metis; constraints { x { type preservePatches; patches (left); } }",
  ])("keeps a cyclic whole with: %s", async (settings) => {
    const { directory } = await decomposed(decomposeParDict(`numberOfSubdomains 4; ${settings}`), {});
    const sizes = plainRanks(directory).map(({ mesh }) => mesh.patches[0][3]);
    expect(sizes.reduce((sum, size) => sum + size)).toBe(6);
  });

  test("keeps the faces of a zone off the borders", async () => {
    const mesh = periodicBox();
    const files = manual(scattered(24, 3), 3);
    files["system/decomposeParDict"] += "preserveFaceZones (gate);";
    const { directory } = await decomposed(files, {});
    const counts = plainRanks(directory).map((rank) => rank.mesh.zones[1][1].length);
    expect(counts.reduce((sum, count) => sum + count)).toBe(mesh.faceZones[0].members.length);
  });

  test("keeps the two sides of a baffle together", async () => {
    const box = boxMesh({ cells: [2, 1, 1] });
    const between = box.faces.values.subarray(0, 4);
    const values = Int32Array.from([...box.faces.values.subarray(4), ...between, ...between.toReversed()]);
    const mesh = new PolyMesh({
      points: box.points,
      faces: { offsets: Int32Array.from([...box.faces.offsets, values.length]), values },
      owner: Int32Array.from([...box.owner.subarray(1), 0, 1]),
      neighbour: new Int32Array(),
      patches: [{ name: "walls", type: "wall", start: 0, size: 12, groups: [] }],
    });
    const files = { "system/controlDict": controlDict(), ...meshFiles(mesh), ...manual([0, 1], 2) };
    files["system/decomposeParDict"] += "constraints { baffles { type preserveBaffles; } }";
    const directory = scratch(files);
    await runIn(directory, "decompose");
    expect(cellsOfRanks(directory)).toEqual([[0, 1], []]);
  });

  test("warns that a jump is lost between ranks", async () => {
    const jump = odd("type zeroGradient;").replace("wall {", "left { type fan; patchType cyclic; } wall {");
    const { err } = await decomposed(
      { "0/odd": jump, ...decomposeParDict("numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }") },
      {},
    );
    expect(err).toContain("preservePatches (left);");
  });

  test.each([
    ["numberOfSubdomains 4; method simple; coeffs { n (3 1 1); }", "makes 3 parts"],
    ["numberOfSubdomains 2; method scoth;", "scotch"],
    ["numberOfSubdomains 0; method scotch;", "must be from 1"],
    ["numberOfSubdomains 25; method scotch;", "too few"],
    ["numberOfSubdomains 2; method scotch; weightField T;", "cannot weigh"],
    ["numberOfSubdomains 2; method scotch; preservePatches (lft);", '"left"'],
    ["numberOfSubdomains 2; method scotch; singleProcessorFaceSets ((faces -1));", "singleProcessorFaceSets"],
    ["numberOfSubdomains 2; method scotch; scotchCoeffs { processorWeights (1 2 3); }", "3 numbers"],
  ])("rejects: %s", async (settings, text) => {
    const { message, fix } = await failure(decomposed(decomposeParDict(settings), {}));
    expect(`${message} ${fix}`).toContain(text);
  });

  test("needs --force to overwrite, and a failure changes nothing even then", async () => {
    const { directory } = await decomposed({}, { np: 3 });
    expect((await failure(runIn(directory, "decompose", { np: 2 }))).code).toBe("already-decomposed");
    writeFiles(directory, { "0/zzz": odd(`type fixedValue; value ${scalars(5, 1)};`) });
    const before = tree(directory);
    const { place, message } = await failure(runIn(directory, "decompose", { np: 2, force: true }));
    expect([place.file, place.line, message]).toEqual(["0/zzz", 4, expect.stringContaining("size 5, but 12")]);
    expect(tree(directory)).toEqual(before);
    remove(directory, "0/zzz");
    await runIn(directory, "decompose", { np: 2, force: true, fileHandler: "collated" });
    expect(listing(directory)).toEqual(["0", "constant", "processors2", "system"]);
  });

  test("--fields adds times to the meshes that are there, and refuses another mesh", async () => {
    const { directory } = await decomposed();
    for (const time of ["1", "2"])
      fs.cpSync(path.join(directory, "0"), path.join(directory, time), { recursive: true });
    await runIn(directory, "decompose", { fields: true, latestTime: true });
    expect(listing(directory, "processor1")).toEqual(["0", "2", "constant"]);
    for (const rank of plainRanks(directory, ["0/phi", "2/phi"]))
      expect(rank.fields["2/phi"]).toEqual(rank.fields["0/phi"]);
    writeFiles(directory, meshFiles(periodicBox([3, 3, 3])));
    expect((await failure(runIn(directory, "decompose", { fields: true }))).code).toBe("bad-decomposition");
  });

  test("takes 0.orig for 0, copies it with --copy-zero, and leaves it out with --no-zero", async () => {
    const directory = scratch(periodicCase());
    fs.renameSync(path.join(directory, "0"), path.join(directory, "0.orig"));
    const text = (file) => fs.readFileSync(path.join(directory, file), "utf8");
    await runIn(directory, "decompose", { np: 2 });
    expect(text("processor1/0/T")).toContain("procBoundary1to0");
    await runIn(directory, "decompose", { np: 2, force: true, copyZero: true });
    expect(text("processor1/0/T")).toBe(text("0.orig/T"));
    await runIn(directory, "decompose", { np: 2, force: true, noZero: true });
    expect(listing(directory, "processor1")).toEqual(["constant"]);
  });

  test("--cell-dist writes a list that the manual method repeats", async () => {
    const { directory } = await decomposed({}, { np: 3, cellDist: true });
    const first = cellsOfRanks(directory);
    const settings = 'numberOfSubdomains 3; method manual; coeffs { dataFile "cellDecomposition"; }';
    writeFiles(directory, { "system/other": settings });
    await runIn(directory, "decompose", { force: true, decomposeParDict: "system/other" });
    expect(cellsOfRanks(directory)).toEqual(first);
  });

  test("leaves out a cloud if it is told to", async () => {
    const cloud = { "0/lagrangian/spray/positions": foamFile("Cloud<passiveParticle>", "positions", "0()") };
    const { directory } = await decomposed(cloud, { np: 2, noLagrangian: true });
    expect(listing(path.join(directory, "processor1/0"))).not.toContain("lagrangian");
  });
});

test("regions are split and joined, together or one at a time", async () => {
  const inRegion = (region) =>
    Object.entries(periodicCase()).map(([file, text]) => [file.replace(/^(0|constant)\//, `$1/${region}/`), text]);
  const files = {
    ...Object.fromEntries([...inRegion("air"), ...inRegion("steel")]),
    "constant/regionProperties": "regions (fluid (air) solid (steel));",
    ...decomposeParDict("numberOfSubdomains 2; method scotch; regions { steel { numberOfSubdomains 1; } }"),
  };
  const [together, apart] = [scratch(files), scratch(files)];
  await runIn(together, "decompose", { allRegions: true });
  for (const region of ["air", "steel"]) await runIn(apart, "decompose", { region });
  expect(tree(apart)).toEqual(tree(together));
  expect(meshIn(filesOf(together).forRanks(2)[1], "constant/steel/polyMesh").nCells).toBe(0);
  const before = fieldIn(filesOf(together), "0/steel/phi");
  remove(together, "0");
  await runIn(together, "reconstruct", { region: "steel", withZero: true });
  expect(listing(together, "0")).toEqual(["steel"]);
  expect(fieldIn(filesOf(together), "0/steel/phi")).toEqual(before);
});

test("moved points are split and joined with their time", async () => {
  const moved = meshFiles(
    new PolyMesh({ ...periodicBox(), points: periodicBox().points.map((x) => 2 * x) }),
    "1/polyMesh",
  );
  const { directory } = await decomposed({ "1/polyMesh/points": moved["1/polyMesh/points"] }, { np: 3, time: "0:" });
  const points = () => filesOf(directory).read("1/polyMesh/points").tokens().scalars({ width: 3 });
  const before = points();
  remove(directory, "1");
  await runIn(directory, "reconstruct");
  expect(points()).toEqual(before);
});

describe("reconstruct", () => {
  async function withResults() {
    const { directory } = await decomposed();
    for (const rank of ["processor0", "processor1"]) {
      for (const time of ["1", "2"])
        fs.cpSync(path.join(directory, rank, "0"), path.join(directory, rank, time), { recursive: true });
    }
    return directory;
  }

  test("selects times and fields", async () => {
    const directory = await withResults();
    const { err } = await runIn(directory, "reconstruct", { latestTime: true, fields: '("ph." Ux)' });
    expect(err).toContain('No selected time has "Ux"');
    await runIn(directory, "reconstruct", { newTimes: true });
    expect(listing(directory, "2")).toEqual(["phi", "uniform"]);
    expect(listing(directory, "1")).toEqual(listing(directory, "0"));
  });

  test("takes a field in constant for whole", async () => {
    const { directory } = await decomposed({ "constant/source": periodicCase()["0/source"] });
    const before = fieldIn(filesOf(directory), "constant/source");
    await runIn(directory, "reconstruct", { constant: true });
    expect(fieldIn(filesOf(directory, { decomposed: true }), "constant/source")).toEqual(before);
  });

  test("names the rank whose file is missing or of the wrong size, and writes none of that time", async () => {
    const directory = await withResults();
    remove(directory, "processor1/2/weights");
    expect((await failure(runIn(directory, "reconstruct"))).file).toBe("processor1/2/weights");
    fs.copyFileSync(path.join(directory, "0/source"), path.join(directory, "processor1/2/source"));
    expect((await failure(runIn(directory, "reconstruct"))).place.file).toBe("processor1/2/source");
    expect(listing(directory)).toEqual(["0", "1", "constant", "processor0", "processor1", "system"]);
  });

  test("says that a case is not decomposed, or that its addressing is damaged", async () => {
    expect((await failure(runIn(scratch(periodicCase()), "reconstruct"))).code).toBe("not-decomposed");
    const directory = await withResults();
    const addressing = (rank) => path.join(directory, `processor${rank}/constant/polyMesh/cellProcAddressing`);
    fs.copyFileSync(addressing(0), addressing(1));
    expect((await failure(runIn(directory, "reconstruct"))).code).toBe("bad-decomposition");
  });
});
