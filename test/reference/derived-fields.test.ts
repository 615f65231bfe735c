// Every derived field that v1912 has, in one turbulent case: during a run, after a restart and in post.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { dictionary, field, makeCase, varied } from "../support/cases.ts";
import { outputs } from "../support/functions.ts";
import { solveOnRanks } from "../support/ranks.ts";
import { openFoam } from "../support/reference.ts";
import { fieldError, fieldNames, readValues, runIn } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";
import { corners, duct, turbulent } from "../support/turbulent-case.ts";

const stream = "rho rhoInf; rhoInf 1.2; pRef 3; pInf 1; UInf (2 1 0);";
const instant = [
  ...["U", "p", "phi"].flatMap((name) => ["mag", "magSqr"].map((type) => `${type}; field ${name}`)),
  ...["U", "p", "mag(phi)"].map((name) => `grad; field ${name}`),
  ...["components; field U", "components; field grad(U)", "mag; field grad(U)", "div; field phi", "div; field U"],
  ...["add; fields (p magSqr(U))", "subtract; fields (magSqr(U) p p); result rest", "add; fields (U U U)"],
  ...["vorticity", "Q", "Lambda2", "enstrophy", "flowType", "lambVector; field U", "CourantNo", "PecletNo"],
  "Q; field add(U,U,U)",
  ...["static", "total", "staticCoeff", "totalCoeff"].map((mode) => `pressure; mode ${mode}; ${stream}`),
  `pressure; calcTotal yes; calcCoeff yes; result old; ${stream}`,
  `pressure; mode static; hydrostaticMode add; g (1 -9 0); hRef 0.3; ${stream}`,
  `pressure; mode totalCoeff; hydrostaticMode subtract; g (0 -9 0); hRef 0.3; ${stream}`,
  ...["writeCellCentres", "writeCellVolumes", "writeObjects; objects (nu)", "yPlus", "wallShearStress"],
  "turbulenceFields; fields (k epsilon omega nuTilda nut nuEff R devReff L I)",
].map((text) => `${text}; executeControl writeTime`);

const both = "mean on; prime2Mean on;";
const average = (options, fields) => `fieldAverage; ${options} fields (${fields})`;
const windowed = (name, window) => `window ${window}; windowType approximate; windowName ${name};`;
const source = `fvOptions { feed { type scalarSemiImplicitSource; selectionMode all; volumeMode specific;
  injectionRateSuSp { s (1 -0.5); } } }`;
const averages = [
  average(
    "",
    `U { ${both} base time; } phi { ${both} base iteration; ${windowed("w", 2)} } nut { ${both} base time; ${windowed("w", 0.12)} }
    p { ${both} base time; window 0.17; windowType exact; allowRestart yes; }`,
  ),
  average("restartOnOutput on;", `U { ${both} base time; ${windowed("output", 9)} }`),
  average("restartOnRestart on;", `U { ${both} base time; ${windowed("run", 9)} }`),
  average("periodicRestart on; restartPeriod 0.11;", `U { ${both} base time; ${windowed("period", 9)} }`),
  average("restartTime 0.19;", `U { ${both} base time; ${windowed("once", 9)} }`),
];
const scalars = [
  `scalarTransport; field s; schemesField k; alphaD 2; alphaDt 0.7; nCorr 1; ${source}`,
  "scalarTransport; field t; schemesField U; D 0.02; resetOnStartUp yes",
];

const functions = (entries) =>
  `functions {\n${entries
    .map(
      (text, at) => `f${at} { type ${text.replace(/;?$/, text.endsWith("}") ? "" : ";")} writeControl writeTime; }\n`,
    )
    .join("")}}\nlibs (fieldFunctionObjects utilityFunctionObjects solverFunctionObjects);\n`;

const reynolds = (model) => `simulationType RAS; RAS { RASModel ${model}; turbulence on; }`;
const eddies = "simulationType LES; LES { LESModel Smagorinsky; turbulence on; delta cubeRootVol; }";

/** A case that OpenFOAM has meshed. */
function meshed(entries, { model = reynolds("kEpsilon"), fields = ["k", "epsilon", "nut"], ...options } = {}) {
  const control = { endTime: 0.3, writeInterval: 3 };
  const files = makeCase(turbulent(model, fields, { control, ...options }));
  const conditions = { '".*"': "zeroGradient", left: "fixedValue; value uniform 1" };
  const scalar = (name) =>
    field(name, "Scalar", "0 0 0 0 0 0 0", varied.scalar((options.mesh ?? duct).nCells), conditions);
  const directory = scratch({
    ...files,
    "0/s": scalar("s"),
    "0/t": scalar("t"),
    "system/controlDict": files["system/controlDict"] + functions(entries),
    "system/fvSchemes": files["system/fvSchemes"].replace("default none", "default Gauss linear"),
    "system/decomposeParDict": dictionary("numberOfSubdomains 2; method hierarchical; coeffs { n (2 1 1); }"),
  });
  openFoam("blockMesh", directory);
  return directory;
}

function copyOf(directory, ...leftOut) {
  const copy = scratch();
  fs.cpSync(directory, copy, { recursive: true });
  for (const name of leftOut) fs.rmSync(path.join(copy, name), { recursive: true });
  return copy;
}

const cellsOf = (top, time, name) => readValues(path.join(top, time, name)).internalField.values;

/** Every field of a time matches, and there are at least so many. */
function expectSameFields(theirs, ours, time, least) {
  const isRoundOff = (name) =>
    [theirs, ours].every((top) => cellsOf(top, time, name).every((value) => Math.abs(value) < 1e-10));
  // Debian's build miscompiles a product of tensors in Lambda2.
  const names = fieldNames(theirs, time).filter((name) => name !== "Lambda2");
  const errorOf = (name) =>
    fs.existsSync(path.join(ours, time, name))
      ? fieldError(path.join(theirs, time, name), path.join(ours, time, name))
      : "missing";
  expect(
    names
      .map((name) => [name, errorOf(name)])
      .filter(([name, error]) => error === "missing" || !(error < 1e-6 || isRoundOff(name))),
  ).toEqual([]);
  expect(names.length).toBeGreaterThanOrEqual(least);
  const dimensions = (top) => names.map((name) => /dimensions .*/.exec(fs.readFileSync(path.join(top, time, name)))[0]);
  expect(dimensions(ours)).toEqual(dimensions(theirs));
}

function expectSameTables(theirs, ours) {
  const parts = (text) => text.split(/(-?\d\.\d+e[-+]\d+)/);
  const [expected, actual] = [outputs(theirs), outputs(ours)];
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  for (const [name, text] of Object.entries(expected)) {
    const want = parts(text).map((part, at) => (at % 2 ? expect.closeTo(Number(part), 7) : part));
    expect(parts(actual[name]).map((part, at) => (at % 2 ? Number(part) : part))).toEqual(want);
  }
}

test("a run gives OpenFOAM's fields and tables, on one rank and two, and from OpenFOAM's saved state", async () => {
  const theirs = meshed([...instant, "ddt; field U", ...averages, ...scalars, "streamFunction"]);
  const [serial, parallel] = [copyOf(theirs), copyOf(theirs)];
  openFoam("pisoFoam", theirs);
  expect((await runIn(serial)).err).toBe("");
  expectSameFields(theirs, serial, "0.3", 85);
  expectSameTables(theirs, serial);
  // In two dimensions that fault spares the odd cells.
  const [want, got] = [theirs, serial].map((top) => cellsOf(top, "0.3", "Lambda2").filter((_, cell) => cell % 2));
  expect(got).toEqual(want.map((value) => expect.closeTo(value, 7)));

  openFoam("decomposePar", parallel);
  expect((await solveOnRanks(2, [{ directory: parallel }])).err).toBe("");
  openFoam("reconstructPar -latestTime", parallel);
  expectSameFields(theirs, parallel, "0.3", 85);
  expectSameTables(theirs, parallel);

  const [resumed, ours] = [copyOf(theirs, "0.3"), copyOf(theirs, "0.3")];
  openFoam("pisoFoam", resumed);
  await runIn(ours);
  expectSameFields(resumed, ours, "0.3", 85);
});

test.each([
  ["kOmegaSST", reynolds("kOmegaSST"), ["k", "omega", "nut"], { nut: "nutUSpaldingWallFunction" }],
  ["Smagorinsky", eddies, ["nut"], { nut: "zeroGradient" }],
])("post gives OpenFOAM's fields for %s in three dimensions, on one rank and two", async (_, model, fields, walls) => {
  // A filter has no width on the boundary, where an omega that is worked out from it means nothing.
  const entries = instant.map((text) => (fields.includes("omega") ? text : text.replace(" omega", "")));
  const theirs = meshed([...entries, averages[0]], { model, fields, walls, mesh: corners });
  openFoam("pisoFoam -noFunctionObjects", theirs);
  const [serial, parallel] = [copyOf(theirs), copyOf(theirs)];
  openFoam("pisoFoam -postProcess -noZero", theirs);
  const { out, err } = await runIn(serial, "post", { noZero: true });
  expect(err).toBe("");
  expect(out).not.toContain("Selecting");
  expectSameFields(theirs, serial, "0.3", 70);

  openFoam("decomposePar -time 0:", parallel);
  await solveOnRanks(2, [{ directory: parallel, application: "post", options: { noZero: true } }]);
  openFoam("reconstructPar -latestTime", parallel);
  expectSameFields(theirs, parallel, "0.3", 70);
});
