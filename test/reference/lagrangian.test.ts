// Clouds, against OpenFOAM's icoUncoupledKinematicParcelFoam.
import fs from "node:fs";
import path from "node:path";
import { assertClose } from "@spume/testing";
import { expect, test } from "vitest";
import {
  cloudFiles,
  frozenCase,
  header,
  listed,
  manual,
  parcelsOf,
  sized,
  walls,
} from "../../plugins/lagrangian/test/clouds.ts";
import { solveOnRanks } from "../support/ranks.ts";
import { openFoam } from "../support/reference.ts";
import { runIn } from "../support/results.ts";
import { root, scratch, writeFiles } from "../support/scratch.ts";

const solver = "icoUncoupledKinematicParcelFoam";

const block = (corner, cells, boundary) => ({
  "system/blockMeshDict": `${header("dictionary", "blockMeshDict")}
vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (${corner}) (0 1 1));
blocks (hex (0 1 2 3 4 5 6 7) (${cells}) simpleGrading (1 2 1)); boundary (${boundary});`,
  "system/decomposeParDict": `${header("dictionary", "decomposeParDict")}numberOfSubdomains 2; method simple; simpleCoeffs { n (1 2 1); delta 0.001; }`,
  "constant/positions": listed([
    [0.1, 0.12, 0.3],
    [0.52, 0.6, 0.7],
    [0.9, 0.8, 0.1],
    [0.3, 0.9, 0.93],
    [0.7, 0.3, 0.45],
  ]),
});
const [left, right, floor, roof, ends] = ["(0 4 7 3)", "(1 2 6 5)", "(0 1 5 4)", "(3 7 6 2)", "(0 3 2 1) (4 5 6 7)"];

const injectors = `
drops { type manualInjection; SOI 0; massTotal 1e-3; parcelBasisType mass; positionsFile "positions"; U0 (1 0.3 0.8); ${sized(5e-4)} }
late { type manualInjection; SOI 0.07; massTotal 1e-5; parcelBasisType number; positionsFile "positions"; U0 (-3 4 0); ${sized(8e-5)} }
balls { ${manual("-2 -6 1", 5e-3)} }
jet { type coneInjection; SOI 0; duration 0.4; positionAxis (((0.3 0.35 0.45) (0.2 -1 0))); massTotal 1e-2; parcelsPerInjector 11;
  parcelBasisType mass; flowRateProfile table ((0 1) (1 5)); Umag table ((0 3) (1 1)); thetaInner 0; thetaOuter 0; ${sized(6e-4)} }`;

const duct = (control) => ({
  ...block(
    "1.1 1.1 1.2",
    "4 4 4",
    `inlet { type patch; faces (${left}); } outlet { type patch; faces (${right}); }
    belt { type wall; faces (${floor}); } walls { type wall; faces (${roof} ${ends}); }`,
  ),
  ...frozenCase({
    control,
    injectors,
    U: "1 0.2 0",
    conditions:
      "inlet { type fixedValue; value uniform (2 0 0); } belt { type fixedValue; value uniform (-1 0 0.5); } walls { type noSlip; }",
    models: walls("type rebound; e 0.8; mu 0.1;"),
  }),
});

const channel = {
  ...block(
    "1 1 1",
    "5 4 1",
    `a { type cyclic; neighbourPatch b; faces (${left}); } b { type cyclic; neighbourPatch a; faces (${right}); }
    floor { type wall; faces (${floor}); } roof { type symmetryPlane; faces (${roof}); } ends { type empty; faces (${ends}); }`,
  ),
  ...frozenCase({
    injectors,
    U: "4 0.3 0",
    conditions: "floor { type noSlip; }",
    forces: "nonSphereDrag { phi 0.7; } gravity;",
    solution: "maxCo 0.2; integrationSchemes { U analytical; }",
    models:
      'patchInteractionModel localInteraction; localInteractionCoeffs { patches ("fl.*" { type rebound; e 0.5; mu 0.3; } roof { type rebound; e 0.9; }); }',
  }),
};

const parcelsIn = (directory, time = "0.4", cloud = "kinematicCloud") =>
  parcelsOf((name) => fs.readFileSync(path.join(directory, time, "lagrangian", cloud, name)));

/** OpenFOAM skips some identities, so parcels are matched by what they were given at birth. */
function expectSame(ours, theirs, tolerance = 1e-10) {
  const sorted = (directory) =>
    parcelsIn(directory).sort(
      (a, b) => a.d - b.d || Math.round(1e9 * (a.age - b.age)) || a.position[0] - b.position[0],
    );
  const [a, b] = [sorted(ours), sorted(theirs)];
  expect(b.length).toBeGreaterThan(15);
  for (const key of ["position", "cell", "U", "age", "nParticle"]) {
    assertClose(
      a.flatMap((parcel) => parcel[key]),
      b.flatMap((parcel) => parcel[key]),
      key,
      tolerance,
    );
  }
}

/** A copy of a case that goes on from time 0.2. */
function halfWay(directory) {
  const copy = scratch();
  fs.cpSync(directory, copy, { recursive: true, filter: (file) => path.basename(file) !== "0.4" });
  return copy;
}

test.each([
  ["a warped duct with a sliding wall, in ASCII", duct("")],
  ["that duct in binary", duct("writeFormat binary;")],
  ["a 2-D cyclic channel", channel],
])("%s: the same parcels and log, and each program goes on from the other's files", async (_, files) => {
  const [ours, theirs] = [scratch(files), scratch(files)];
  const log = openFoam(`blockMesh; ${solver}`, theirs);
  const printed = await runIn(ours);
  expectSame(ours, theirs);
  const figures = (text) =>
    [
      ...text.matchAll(
        /(?:number of parcels|mass in system|Linear momentum\||kinetic energy(?<=Linear.*)|per parcel|parcels added|introduced) += (\S+)/g,
      ),
    ].map(([, x]) => Number(x));
  expect(figures(log).length).toBe(8 * 13);
  assertClose(figures(printed.out), figures(log), "the log");

  const [fromOurs, fromTheirs, fromPositions] = [halfWay(ours), halfWay(theirs), halfWay(theirs)];
  openFoam(solver, fromOurs);
  fs.rmSync(path.join(fromPositions, "0.2/lagrangian/kinematicCloud/coordinates"));
  for (const directory of [fromTheirs, fromPositions]) await runIn(directory);
  for (const directory of [fromOurs, fromTheirs, fromPositions]) expectSame(directory, theirs);
});

test("each program splits, runs and joins what the other has written", async () => {
  const serial = scratch(duct("writeFormat binary;"));
  openFoam(`blockMesh; ${solver}`, serial);
  const [splitByUs, splitByThem] = [halfWay(serial), halfWay(serial)];
  openFoam("decomposePar -latestTime", splitByThem);
  await solveOnRanks(2, [{ directory: splitByThem, options: { parallel: true } }]);
  openFoam("reconstructPar -latestTime", splitByThem);
  expectSame(splitByThem, serial);

  await runIn(splitByUs, "decompose", { latestTime: true });
  fs.rmSync(path.join(splitByUs, "0.2"), { recursive: true });
  openFoam(`reconstructPar -latestTime; ${solver}`, splitByUs);
  expectSame(splitByUs, serial);
});

test("size distributions have OpenFOAM's quantiles", async () => {
  const limits = "minValue 1e-4; maxValue 6e-4;";
  const distributions = {
    uniform: limits,
    normal: `${limits} expectation 2.5e-4; variance 1e-4;`,
    RosinRammler: `${limits} d 2e-4; n 2.5;`,
    massRosinRammler: `${limits} d 2e-4; n 2.5;`,
    exponential: `${limits} lambda 8e3;`,
    multiNormal: `${limits} expectation (2e-4 4.5e-4); variance (2e-5 6e-5); strength (3 1);`,
    binned: "distribution ((1e-4 1) (2e-4 2) (5e-4 4));",
    general: "distribution ((1e-4 0) (2e-4 5) (3e-4 1) (6e-4 2));",
  };
  const count = 1000;
  const sprays = Object.entries(distributions).map(
    ([type, settings], at) =>
      `${type} { ${manual("0 0 0", 1, `nParticle ${at + 1}; sizeDistribution { type ${type}; ${type}Distribution { ${settings} } }`)} }`,
  );
  const files = {
    ...duct("endTime 0.05; writeInterval 1; writeFormat binary;"),
    ...cloudFiles({ injectors: sprays.join("\n"), forces: "", solution: "maxCo 1;" }),
  };
  const many = { "constant/positions": listed(Array(count).fill([0.4, 0.4, 0.4])) };
  const [ours, theirs] = [writeFiles(scratch(files), many), writeFiles(scratch(files), many)];
  openFoam(`blockMesh; ${solver}`, theirs);
  await runIn(ours);
  const [a, b] = [parcelsIn(ours, "0.05"), parcelsIn(theirs, "0.05")];
  Object.keys(distributions).forEach((type, at) => {
    const [own, other] = [a, b].map((all) =>
      all.flatMap(({ nParticle, d }) => (nParticle === at + 1 ? d : [])).sort((x, y) => x - y),
    );
    const shareBelow = (sizes, limit) => sizes.filter((d) => d < limit).length / count;
    const below = [0.1, 0.25, 0.5, 0.75, 0.9]
      .map((share) => other[share * count])
      .map((limit) => shareBelow(own, limit) - shareBelow(other, limit));
    // Three standard deviations of the difference between two samples of this size.
    assertClose(below, [0, 0, 0, 0, 0], type, 3 * Math.sqrt(0.5 / count));
  });
});

test("the function object follows a turbulent flow as OpenFOAM's does", async () => {
  const [ours, theirs] = [scratch(), scratch()];
  for (const directory of [ours, theirs]) {
    fs.cpSync(path.join(root, "docs/examples/sprinklers"), directory, { recursive: true });
    const functions =
      'functions { cloud { type icoUncoupledKinematicCloud; libs ("liblagrangianFunctionObjects.so"); } }';
    writeFiles(directory, {
      ...cloudFiles({ injectors: `drops { ${manual("1 -2 3", 2e-4)} }` }),
      "constant/positions": listed([
        [0.31, 0.06, 0.21],
        [1.2, 0.33, 0.36],
      ]),
      "system/controlDict": frozenCase({ control: `application pimpleFoam; deltaT 0.01; endTime 0.04; ${functions}` })[
        "system/controlDict"
      ],
    });
    fs.appendFileSync(path.join(directory, "constant/transportProperties"), "rho 1.2;");
  }
  const momenta = (log) =>
    [...log.matchAll(/Linear momentum += \((.*)\)/g)].flatMap(([, parts]) => parts.split(" ").map((x) => 1e9 * x));
  const expected = momenta(openFoam("blockMesh; pimpleFoam", theirs));
  expect(expected.length).toBe(12);
  assertClose(momenta((await runIn(ours)).out), expected, "the momentum", 1e-8);
});
