import fs from "node:fs";
import path from "node:path";
import { DerivedField, param } from "@spume/core";
import { parseFile } from "@spume/dictionary";
import { magSqr, Shape } from "@spume/fields";
import { describe, expect, test } from "vitest";
import { dictionary, field, makeCase, meshes } from "../../../test/support/cases.ts";
import { laminar, zonedMesh } from "../../../test/support/flow-cases.ts";
import { caseWith, edit, solve } from "../../../test/support/functions.ts";
import { solveOnRanks } from "../../../test/support/ranks.ts";
import { fieldError, fieldNames, readValues, runIn } from "../../../test/support/results.ts";
import { scratch, writeFiles } from "../../../test/support/scratch.ts";
import { turbulent } from "../../../test/support/turbulent-case.ts";

const functions = (entries) =>
  `functions {\n${Object.entries(entries)
    .map(([name, text]) => `${name} { type ${text} writeControl writeTime; }\n`)
    .join("")}}`;
const cells = (directory, file) => readValues(path.join(directory, file)).internalField.values;
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const largest = (values) => Math.max(...values.map(Math.abs));
const decomposition = (split) => ({
  "system/decomposeParDict": dictionary(`numberOfSubdomains 2; method hierarchical; coeffs { n (${split}); }`),
});

describe("sub-meshes", () => {
  const zoned = (name, type, layers) => `${type} cellZones ("co.*"); nLayers ${layers}; result ${name};`;
  const entries = {
    whole: "momentumError;",
    halo: "momentumError; cellZones (core); nLayers 2;",
    bare: zoned("bare", "momentumError;", 0),
    all: zoned("all", "momentumError;", 1e9),
    divU: "div; field U;",
    zoneU: zoned("zoneU", "div; field U;", 0),
    flux: "mag; field phi;",
  };
  const build = (mesh, split, blocks = (text) => text) => {
    const files = caseWith(functions(entries), laminar("simpleFoam", { mesh, files: decomposition(split) }));
    return scratch({ ...files, "system/blockMeshDict": blocks(files["system/blockMeshDict"]) });
  };
  const inFirstBlock = (text) => text.replace(" core ", " ").replace(/\) +\(3 5/, ") core (3 5");

  function expectZone(directory, block) {
    const masked = (name, width) =>
      cells(directory, `0.15/${name}`).map((value, at) => (Math.floor(at / width / 15) === block ? value : 0));
    const expected = masked("momentError", 3);
    expect(largest(expected)).toBeGreaterThan(0.01);
    expect(cells(directory, "0.15/momentErrorMap")).toEqual(near(expected));
    expect(cells(directory, "0.15/all")).toEqual(near(expected));
    expect(cells(directory, "0.15/zoneU")).toEqual(near(masked("div(U)", 1)));
    // With no halo, the operators see a boundary where the zone ends.
    expect(largest(cells(directory, "0.15/bare").map((value, at) => value - expected[at]))).toBeGreaterThan(1e-4);
    expect(readValues(`${directory}/0.15/momentErrorMap`).top.values).toEqual([0, 0, 0]);
  }

  test("with a halo, the result in the zone is the whole mesh's, across a cyclic too", async () => {
    const [open, periodic] = [build(zonedMesh(), "2 1 1"), build(zonedMesh({ periodic: true }), "2 1 1", inFirstBlock)];
    for (const directory of [open, periodic]) await solve(directory);
    expectZone(open, 1);
    expectZone(periodic, 0);
  });

  test("so it is on two ranks, whether both, or one alone, have cells of the zone", async () => {
    const cases = [
      [build(zonedMesh(), "2 1 1"), 1],
      [build(zonedMesh(), "2 1 1", inFirstBlock), 0],
      [build(zonedMesh({ periodic: true }), "2 1 1", inFirstBlock), 0],
    ];
    for (const [directory] of cases) for (const command of ["mesh", "decompose"]) await runIn(directory, command);
    await solveOnRanks(
      2,
      cases.map(([directory]) => ({ directory })),
    );
    for (const [directory, block] of cases) {
      await runIn(directory, "reconstruct");
      expectZone(directory, block);
    }
  });
});

test("momentumError falls as a case converges", async () => {
  const control = { deltaT: 1, endTime: 40, writeInterval: 1 };
  const directory = scratch(caseWith(functions({ e: "momentumError;" }), laminar("simpleFoam", { control })));
  await solve(directory);
  const errors = [2, 10, 40].map((time) => largest(cells(directory, `${time}/momentError`)));
  expect(errors[1]).toBeLessThan(errors[0] / 3);
  expect(errors[2]).toBeLessThan(errors[1] / 100);
});

test("averages and a transported scalar restart as if the run had not stopped", async () => {
  const both = "mean on; prime2Mean on;";
  const entries = {
    s: "scalarTransport; schemesField U; D 0.01;",
    a: `fieldAverage; fields (U { ${both} } U { window 0.12; windowName short; } phi s
      p { ${both} base iteration; window 4; windowType exact; });`,
  };
  const scalar = field("s", "Scalar", "0 0 0 0 0 0 0", "uniform 0", {
    '".*"': "zeroGradient",
    left: "fixedValue; value uniform 1",
  });
  const options = {
    control: { endTime: 0.3, writeInterval: 1 },
    schemes: { ddt: "backward" },
    files: { "0/s": scalar },
  };
  const [whole, stopped] = [0, 1].map(() => scratch(caseWith(functions(entries), options)));
  await solve(whole);
  edit(stopped, "system/controlDict", "endTime 0.3", "endTime 0.15");
  await solve(stopped);
  edit(stopped, "system/controlDict", "endTime 0.15", "endTime 0.3");
  expect((await solve(stopped)).err).toBe("");
  const names = fieldNames(whole, "0.3");
  expect(names).toEqual(expect.arrayContaining(["UPrime2Mean", "UMean_short", "phiMean", "sMean", "pPrime2Mean"]));
  for (const name of names)
    expect(fieldError(`${whole}/0.3/${name}`, `${stopped}/0.3/${name}`), name).toBeLessThan(1e-9);

  const last = ["0.15", "0.2", "0.25", "0.3"].map((time) => cells(whole, `${time}/p`));
  const meanOf = (value) => last[0].map((_, cell) => last.reduce((sum, p) => sum + value(p[cell], cell), 0) / 4);
  const mean = meanOf((p) => p);
  expect(cells(whole, "0.3/pMean")).toEqual(near(mean));
  expect(cells(whole, "0.3/pPrime2Mean")).toEqual(near(meanOf((p, cell) => (p - mean[cell]) ** 2)));

  fs.rmSync(`${stopped}/0.3/phiMean`);
  edit(stopped, "system/controlDict", "endTime 0.3", "endTime 0.35");
  expect((await solve(stopped)).err).toContain("The average of phi starts afresh");
  expect(cells(stopped, "0.35/phiMean")).toEqual(near(cells(stopped, "0.35/phi")));
});

test("an interrupted run keeps its averages", async () => {
  const files = caseWith(functions({ a: "fieldAverage; fields (p);" }));
  const [whole, stopped] = [scratch(files), scratch(files)];
  await solve(whole);
  const interrupt = (application) => {
    const run = application.run.bind(application);
    application.run = () => run({ signal: AbortSignal.abort() });
  };
  expect((await solve(stopped, { prepare: interrupt })).out).toContain("Interrupted: time 0.05");
  await solve(stopped);
  expect(fieldError(`${whole}/0.15/pMean`, `${stopped}/0.15/pMean`)).toBeLessThan(1e-9);
});

describe("at a saved time", () => {
  const everywhere = (name, type, dimensions, value) =>
    field(name, type, dimensions, `uniform ${value}`, { '".*"': `calculated; value uniform ${value}` });
  const post = async (directory, ...calls) => (await runIn(directory, "post", { funcs: `(${calls.join(" ")})` })).err;
  const wall = (directory, name) => readValues(`${directory}/0/${name}`).bottom.values;

  async function saved(files = {}) {
    const model = "simulationType RAS; RAS { RASModel kEpsilon; }";
    const directory = scratch(makeCase(turbulent(model, ["k", "epsilon", "nut"], { files })));
    await runIn(directory, "mesh");
    return directory;
  }

  test("other solvers' results give wall quantities where their files suffice", async () => {
    const usual = await saved();
    await post(usual, "yPlus", "wallShearStress");
    const thermo = (transport) =>
      dictionary(`thermoType { transport ${transport}; equationOfState rhoConst; }
        mixture { transport { mu 3e-3; } equationOfState { rho 2; } }`);
    const others = [
      [1, { "constant/turbulenceProperties": dictionary("simulationType RAS; RAS { RASModel v2f; }") }],
      [2, { "constant/thermophysicalProperties": thermo("const") }],
      [
        1,
        {
          "0/alpha.oil": everywhere("alpha.oil", "Scalar", "0 0 0 0 0 0 0", 0.25),
          "constant/transportProperties": dictionary(`phases (oil air);
            oil { transportModel Newtonian; nu 1e-3; rho 3; } air { transportModel Newtonian; nu 2e-3; rho 1; }`),
        },
      ],
    ];
    for (const [density, files] of others) {
      const directory = await saved(files);
      expect(await post(directory, "yPlus", "wallShearStress")).toBe("");
      expect(wall(directory, "yPlus")).toEqual(near(wall(usual, "yPlus")));
      expect(wall(directory, "wallShearStress")).toEqual(near(wall(usual, "wallShearStress").map((x) => x * density)));
    }
    writeFiles(usual, { "constant/thermophysicalProperties": thermo("tabulated") });
    await expect(post(usual, "yPlus")).rejects.toThrow(/thermo:mu was not saved/);
  });

  test("Lambda2 and Q of a linear velocity are those of its gradient", async () => {
    const directory = scratch(makeCase({ mesh: meshes.bulging() }));
    writeFiles(directory, { "system/fvSchemes": dictionary("gradSchemes { default leastSquares; }") });
    await runIn(directory, "mesh");
    await post(directory, "writeCellCentres");
    // A rotation at 3 about z, with strains of 1, 1 and −2: S² + W² has the eigenvalues −8, −8 and 4.
    const velocity = (_, x, y, z) => `(${x - 3 * y} ${3 * x + Number(y)} ${-2 * z})`;
    const centres = fs.readFileSync(`${directory}/0/C`, "utf8");
    writeFiles(directory, { "0/U": centres.replace(/\(([^\s()]+) (\S+) ([^\s()]+)\)/g, velocity) });
    await post(directory, "Lambda2", "Q");
    // The cells away from the boundary, where the fit is exact.
    expect([26, 27, 32].map((cell) => cells(directory, "0/Lambda2")[cell])).toEqual(near([8, 8, 8], 6));
    expect(cells(directory, "0/Q")[27]).toBeCloseTo(6, 9);
  });

  test("templates take Foundation's calls, and saved fields are left as they are", async () => {
    const directory = scratch(makeCase({ control: { writeInterval: 1 } }));
    await solve(directory);
    const before = fs.readFileSync(`${directory}/0/U`, "utf8");
    await post(directory, "fieldAverage(U, p, prime2Mean=yes)", "writeObjects(U, nu, phi)", "ddt(p)", "streamFunction");
    expect(fs.readFileSync(`${directory}/0/U`, "utf8")).toBe(before);
    expect(cells(directory, "0/nu")).toEqual([0.05]);
    expect(fieldNames(directory, "0.15")).toEqual(expect.arrayContaining(["UMean", "pPrime2Mean"]));
    const [earlier, later] = [cells(directory, "0.1/p"), cells(directory, "0.15/p")];
    expect(cells(directory, "0.15/ddt(p)")).toEqual(near(later.map((p, cell) => (p - earlier[cell]) / 0.05)));
    // The inlet's flux for a unit of depth lies between the walls.
    const file = parseFile(fs.readFileSync(`${directory}/0.15/streamFunction`), { name: "streamFunction" });
    expect(file.header.className).toBe("pointScalarField");
    expect(cells(directory, "0.15/streamFunction").at(-1)).toBeCloseTo(0.98, 9);
  });
});

test("a model of one's own is named, stored and written; a missing input warns once", async () => {
  class Energy extends DerivedField.define({
    typeName: "energy",
    description: "Kinetic energy.",
    params: { field: param.word({ default: "U" }) },
  }) {
    calculate() {
      return magSqr(this.volField(this.params.field, Shape.vector)).scale(0.5);
    }
  }
  const entries = {
    early: "energy; field UMean;",
    plain: "energy;",
    prefixed: "energy; useNamePrefix on;",
    twice: 'add; fields ("energy|.*:energy");',
    average: "fieldAverage; fields (U); timeStart 0.1;",
  };
  const directory = scratch(caseWith(functions(entries)));
  const { err } = await solve(directory, { models: [Energy] });
  expect(err.match(/does nothing until/g)).toHaveLength(1);
  expect(fieldNames(directory, "0.15")).toContain("energy(UMean)");
  const doubled = cells(directory, "0.15/energy").map((value) => 2 * value);
  expect(cells(directory, "0.15/add(energy,prefixed:energy)")).toEqual(near(doubled));
});

test.each([
  ["Q; field p;", /Q needs a volume vector field, but "p" is a volume scalar field/],
  ["mag; field U; result p;", /would replace a field that the solver uses/],
  ['mag; field U; result "../x";', /\.\.\/x/],
  ["mag; field V; errors strict;", /no .* named "V"/],
  ["components; field p;", /has no components/],
  ["components; field U; result V;", /several fields/],
  ["add; fields (p U);", /different kinds of field/],
  ["add; fields (p);", /at least two/],
  ["div; field U; cellZones (rotor);", /no cell zone "rotor"/],
  ["pressure; mode total;", /kinematic, so a density is needed/],
  ["pressure; rhoInf 1;", /has no "mode"/],
  ["pressure; mode totalCoeff; rhoInf 1; pInf 0;", /needs the free stream/],
  ["pressure; mode static; rhoInf 1; hydrostaticMode add;", /needs gravity/],
  ["CourantNo; field p;", /needs a surface scalar field/],
  ["turbulenceFields; fields (Rr);", /"Rr" is not a value/],
  ["fieldAverage; fields (U { mean off; prime2Mean on; });", /needs its mean/],
  ["fieldAverage; fields (U); periodicRestart on;", /needs a period/],
  ['fieldAverage; fields (U { window 1; windowName "/x"; });', /cannot name a file/],
  ["scalarTransport; field absent;", /absent/],
  ['streamFunction; result "../x";', /cannot name a file/],
])("%s is refused", async (entry, message) => {
  const directory = scratch(caseWith(functions({ bad: entry }), { control: { endTime: 0.05 } }));
  await expect(solve(directory)).rejects.toThrow(message);
});
