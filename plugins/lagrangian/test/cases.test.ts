// Whole cases: on several ranks, restarted, decomposed and exported.
import fs from "node:fs";
import path from "node:path";
import { checkCase } from "@spume/cli";
import { parseFile } from "@spume/dictionary";
import { assertClose, boxMesh, TestCase } from "@spume/testing";
import { expect, test } from "vitest";
import { edit } from "../../../test/support/functions.ts";
import { solveOnRanks } from "../../../test/support/ranks.ts";
import { runIn } from "../../../test/support/results.ts";
import { root, scratch } from "../../../test/support/scratch.ts";
import { balanceOf, frozenCase, header, parcelsOf, sized } from "./clouds.ts";

const folder = "lagrangian/kinematicCloud";
const parcelsIn = (directory, time) => parcelsOf((name) => fs.readFileSync(path.join(directory, time, folder, name)));
const add = (directory, file, text) => (fs.appendFileSync(path.join(directory, file), `\n${text}`), directory);

function copyOf(directory, without) {
  const copy = scratch();
  fs.cpSync(directory, copy, { recursive: true, filter: (file) => path.basename(file) !== without });
  return copy;
}

function expectSame(actual, expected, tolerance) {
  expect(actual.map(({ origId }) => origId)).toEqual(expected.map(({ origId }) => origId));
  for (const key of ["position", "U", "d", "nParticle"]) {
    assertClose(
      actual.flatMap((parcel) => parcel[key]),
      expected.flatMap((parcel) => parcel[key]),
      key,
      tolerance,
    );
  }
}

/** A sector of a pipe, whose sides are a rotational cyclic and whose ends a translational one. */
function sector() {
  const pair = (a, b, more = "") => ({
    [a]: { type: "cyclic", sides: [a], settings: `neighbourPatch ${b}; ${more}` },
    [b]: { type: "cyclic", sides: [b], settings: `neighbourPatch ${a}; ${more}` },
  });
  const mesh = boxMesh({
    cells: [4, 3, 4],
    move: ([x, y, z]) => [x, (1 + y) * Math.cos(z), (1 + y) * Math.sin(z)],
    patches: {
      hub: { type: "wall", sides: ["yMin"] },
      rim: { type: "wall", sides: ["yMax"] },
      ...pair("xMin", "xMax"),
      ...pair("zMin", "zMax", "transform rotational; rotationAxis (1 0 0); rotationCentre (0 0 0);"),
    },
  });
  const files = frozenCase({
    U: "5 0 0",
    conditions: "wall { type noSlip; }",
    control: "writeFormat binary;",
    injectors: `seep { type patchInjection; patch hub; duration 0.33; massTotal 1; parcelBasisType mass; parcelsPerSecond 150; U0 (1 6 8); ${sized(2e-3)} }
      jet { type coneInjection; positionAxis (((0.5 1.4 0.2) (1 0 -1))); duration 0.3; parcelBasisType fixed; parcelsPerInjector 50; Umag 20;
        thetaInner 0; thetaOuter 60; sizeDistribution { type exponential; minValue 1e-4; maxValue 5e-3; lambda 500; } }`,
  });
  const made = new TestCase({ mesh, files });
  const directory = scratch(made.files);
  made.dispose();
  const ranks = "numberOfSubdomains 2; method manual; manualCoeffs { dataFile ranks; }";
  // Scattered cells put processor patches everywhere, on both cyclics too.
  add(
    directory,
    "constant/ranks",
    `${header("labelList", "ranks")}48(${Array.from({ length: 48 }, (_, cell) => ((cell * cell + (cell >> 2)) % 7) % 2).join(" ")})`,
  );
  return add(directory, "system/decomposeParDict", header("dictionary", "decomposeParDict") + ranks);
}

test("a cloud is the same after a restart, on two ranks, decomposed and collated; and it is exported", async () => {
  const [serial, spread] = [sector(), sector()];
  await runIn(serial);
  const expected = parcelsIn(serial, "0.4");
  expect(expected.length).toBe(99);

  const [restarted, resumed, decomposed, collated] = [1, 2, 3, 4].map(() => copyOf(serial, "0.4"));
  await runIn(restarted);
  expectSame(parcelsIn(restarted, "0.4"), expected, 0);

  await runIn(decomposed, "decompose", { latestTime: true });
  await runIn(collated, "decompose", { latestTime: true, fileHandler: "collated" });
  expect(fs.readFileSync(path.join(decomposed, "processor0/constant/polyMesh/boundary"), "utf8")).toMatch(
    /referPatch\s+zM/,
  );
  await solveOnRanks(2, [
    { directory: spread },
    { directory: resumed },
    { directory: decomposed, options: { parallel: true } },
    { directory: collated, options: { parallel: true, fileHandler: "collated" } },
  ]);
  await runIn(collated, "foamToVTK", { latestTime: true, decomposed: true });
  const [exported] = fs
    .readdirSync(path.join(collated, "VTK"), { recursive: true })
    .filter((file) => /kinematicCloud.*\.vtp$/.test(file));
  expect(fs.readFileSync(path.join(collated, "VTK", exported), "utf8")).toMatch(
    /NumberOfPoints=.99.[^]*Name=.nParticle/,
  );
  for (const directory of [decomposed, collated]) await runIn(directory, "reconstruct", { latestTime: true });
  for (const directory of [spread, resumed, decomposed, collated])
    expectSame(parcelsIn(directory, "0.4"), expected, 1e-10);
});

test("the sprinklers splash, wet the wall and drain, and lose no mass on one rank or two", async () => {
  const example = () => {
    const directory = copyOf(path.join(root, "docs/examples/sprinklers"));
    const edit = (file, from, to) =>
      fs.writeFileSync(
        path.join(directory, file),
        fs.readFileSync(path.join(directory, file), "utf8").replace(from, to),
      );
    edit("system/blockMeshDict", "(24 10 6)", "(10 4 3)");
    edit("constant/kinematicCloudProperties", "4000", "300");
    return add(
      add(directory, "system/controlDict", "endTime 0.6; deltaT 0.05; writeInterval 0.3;"),
      "system/fvSolution",
      'solvers { "p.*" { tolerance 1e-13; } "(U|k|epsilon).*" { tolerance 1e-13; } }',
    );
  };
  const [one, two] = [example(), example()];
  const printed = await runIn(one);
  expect(printed.err).toBe("");
  expect(printed.out).toMatch(/new splash parcels\s+= [1-9]\d\d/);
  const again = copyOf(one, "0.6");
  await runIn(again);
  await solveOnRanks(2, [{ directory: two }]);

  const [first, second, third] = [
    [one, 0],
    [two, 0],
    [again, 0.3],
  ].map(([directory, start]) => {
    const rows = balanceOf(
      fs.readFileSync(path.join(directory, `postProcessing/spray/${start}/massBalance.dat`), "utf8"),
    );
    for (const { injected, airborne, film, escaped } of rows)
      assertClose((airborne + film + escaped) / injected, 1, "the balance", 1e-10);
    return rows.at(-1);
  });
  assertClose(first.injected, 0.12);
  for (const column of ["airborne", "film", "drained", "escaped:floor"]) expect(first[column]).toBeGreaterThan(1e-6);
  const thickness = parseFile(fs.readFileSync(path.join(one, "0.6/hf")))
    .dictionary()
    .entry("internalField")
    .tokens();
  thickness.expect("nonuniform");
  // The film has moved, and so drained a little more, since the cloud drew its balance.
  const drained = Number(/[^]*escaped = (\S+) kg/.exec(printed.out)[1]);
  const onWall = thickness.scalars().reduce((sum, h) => sum + 998.235 * h * 0.2 * 0.125, 0);
  assertClose((onWall + drained) / (first.film + first.drained), 1, "the film's own field", 1e-5);
  assertClose(Object.values(third), Object.values(first), "the balance after a restart", 1e-13);
  expectSame(parcelsIn(two, "0.6"), parcelsIn(one, "0.6"), 1e-6);
  assertClose(second.film, first.film, "the film on two ranks", 1e-8);
});

test.each([
  ["its own mesh", "(6 4 3)"],
  ["a stand-in", "(24 10 6)"],
])("check finds an injector outside the mesh, on %s", (_, cells) => {
  const directory = copyOf(path.join(root, "docs/examples/sprinklers"));
  const findings = () => checkCase(directory, { env: {} }).diagnostics.map(({ message }) => message);
  edit(directory, "system/blockMeshDict", "(24 10 6)", cells);
  expect(findings()).toEqual([]);
  edit(directory, "constant/kinematicCloudProperties", "(0.9 0.42 0.3)", "(9 0.42 0.3)");
  expect(findings()).toEqual(["The injector's position (9 0.42 0.3) lies outside the mesh."]);
});
