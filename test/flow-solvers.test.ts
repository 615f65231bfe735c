// What the scenarios cannot compare with the reference: restarts, later syntax, Foundation's layout, and refusals.
import fs from "node:fs";
import path from "node:path";
import { main, runCommand } from "@spume/cli";
import { Logger } from "@spume/core";
import { fvc } from "@spume/finite-volume";
import { assertClose, boxMesh, FlowCase, TestCase } from "@spume/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { dictionary, header, makeCase } from "./support/cases.ts";
import { laminar, potential, zonedMesh } from "./support/flow-cases.ts";
import { capturingLog, fieldNames, mismatches, readValues, runIn, times } from "./support/results.ts";
import solvers from "./support/scenarios/solvers.ts";
import sources from "./support/scenarios/sources.ts";
import { scratch, spume, writeFiles } from "./support/scratch.ts";

const core = "selectionMode cellZone; cellZone core;";
const appended = (files, file, text) => ({ ...files, [file]: `${files[file]}\n${text}\n` });
const controlled = (files, text) => appended(files, "system/controlDict", text);
const without = (files, ...names) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));
const withSources = (fvOptions, more) => makeCase(laminar("simpleFoam", { fvOptions, ...more }));

async function run(files, command, options) {
  const directory = scratch(files);
  const { out, err } = await runIn(directory, command, options);
  return { directory, out, err };
}

async function commandLine(directory, ...args) {
  const captured = capturingLog();
  const status = await main(args, { cwd: directory, env: {}, log: captured.log });
  return { status, out: captured.out, err: captured.err };
}

/** Both run, the second with no warning, and give the same fields. */
async function expectSame(expected, actual, command) {
  const [first, second] = [await run(expected), await run(actual, command)];
  expect(second.err).toBe("");
  expect(times(second.directory)).toEqual(times(first.directory));
  expect(mismatches(first.directory, second.directory, 1e-11)).toEqual([]);
}

describe("a binary restart equals the unbroken run", () => {
  const binary = "writeFormat binary; deltaT 0.0625; writeControl timeStep; writeInterval 3;";
  const adjusted = "writeFormat binary; writeControl adjustableRunTime; writeInterval 0.1875;";
  test.each([
    ["SIMPLEC", solvers.SIMPLEC, binary],
    ["backward PISO", solvers["PISO relaxes equations, not fields"], binary],
    ["nonNewtonianIcoFoam", solvers.nonNewtonianIcoFoam, binary],
    ["turbulent PIMPLE", solvers["PIMPLE with turbulence in every pass"], binary],
    ["adjusted steps", solvers["adjusted steps"], adjusted],
    ["meanVelocityForce", sources["mean velocity with PIMPLE"], binary],
    ["MRF", sources["MRF with patches at rest"], binary],
  ])("%s", async (_name, scenario, controls) => {
    const files = controlled(makeCase(scenario), `${controls} endTime 0.375;`);
    const { directory: whole } = await run(files);
    const { directory: broken } = await run(controlled(files, "endTime 0.1875;"));
    writeFiles(broken, { "system/controlDict": files["system/controlDict"] });
    await runIn(broken);
    expect(times(broken)).toEqual(["0", "0.1875", "0.375"]);
    for (const name of fieldNames(whole, "0.375")) {
      const [expected, found] = [whole, broken].map((directory) => readValues(path.join(directory, "0.375", name)));
      expect(found, name).toEqual(expected);
    }
  });
});

describe("a solver's own options", () => {
  test.each([
    [
      ["potentialFoam", "-writep"],
      ["U", "p"],
    ],
    [
      ["potentialFoam", "-writephi"],
      ["U", "phi"],
    ],
    [
      ["potentialFoam", "--write-phi"],
      ["Phi", "U"],
    ],
    [
      ["run", "-writePhi", "-pName", "head", "-writep", "."],
      ["Phi", "U", "head"],
    ],
    [
      ["run", "--solver=potentialFoam", "--p-name=head", "--writep"],
      ["U", "head"],
    ],
  ])("%j", async (args, written) => {
    const directory = scratch(potential({ omit: ["0/p", "0/T"] }));
    expect(await commandLine(directory, ...args)).toMatchObject({ status: 0, err: "" });
    expect(fieldNames(directory, "1").sort()).toEqual(written);
  });

  test("show in its help and its explanation, and in no other's", async () => {
    const directory = scratch(potential());
    for (const name of ["potentialFoam", "run"])
      expect((await commandLine(directory, name, "--help")).out).toContain("--writep");
    expect((await commandLine(directory, "simpleFoam", "--help")).out).not.toContain("--writep");
    expect((await commandLine(directory, "explain", "potentialFoam")).out).toContain("command-line option -writep");
  });

  test("are bad usage with another solver, or misspelt", async () => {
    const directory = scratch(potential());
    expect(await commandLine(directory, "simpleFoam", "-writep")).toMatchObject({ status: 2 });
    await expect(runIn(directory, "potentialFoam", { writePi: true })).rejects.toThrow(/Did you mean .*"writePhi"/);
  });

  test("may be declared by a solver that lies in the case", () => {
    const plugin = `import { Application, definePlugin, param } from "@spume/core";
      class Counter extends Application.define({
        typeName: "counter", description: "Counts.", timeLoop: false,
        params: { upTo: param.option(param.integer({ default: 1, max: 9 })) },
      }) { step() { this.log.info("Counted " + this.params.upTo); } }
      export default definePlugin({ models: [Counter] });`;
    const files = controlled(makeCase(), 'application counter; upTo 5; libs ("./counter.mjs");');
    const directory = scratch({ ...files, "counter.mjs": plugin });
    expect(spume(["run", "-upTo", "3"], directory)).toMatchObject({
      stderr: "",
      stdout: expect.stringContaining("Counted 3"),
    });
    expect(spume(["run"], directory).stdout).toContain("Counted 1");
    expect(spume(["run", "-upTo", "30"], directory)).toMatchObject({ status: 2 });
  });
});

describe("potentialFoam", () => {
  test("rebuilds a uniform stream from its flux on a skewed mesh", () => {
    const flowCase = new FlowCase();
    onTestFinished(() => flowCase.dispose());
    const stream = flowCase.field("stream", () => [1, -2, 3], { units: "m/s" });
    assertClose(fvc.reconstruct(fvc.flux(stream)), stream, "The velocity", 1e-13);
  });

  test("finds no flow along an empty direction, whatever the round-off in the mesh", () => {
    const patches = {
      walls: { sides: ["xMin", "xMax", "yMin", "yMax"] },
      sides: { type: "empty", sides: ["zMin", "zMax"] },
    };
    const move = ([x, y, z]) => [x + 0.2 * y + 1e-13 * z * y, y, z];
    const planar = new TestCase({
      mesh: boxMesh({ cells: [3, 3, 1], patches, move }),
      files: { "system/fvSchemes": "interpolationSchemes { default linear; }" },
    });
    onTestFinished(() => planar.dispose());
    const { data } = fvc.reconstruct(fvc.flux(planar.field("U", ([x, y]) => [y * y, x * x, 0])));
    expect(data.filter((value, at) => at % 3 === 2 && value !== 0)).toHaveLength(0);
  });

  test("starting from 0.orig leaves a whole 0 for the next solver, and 0.orig as it was", async () => {
    const rename = ([name, text]) => [name.replace(/^1\//, "0.orig/"), text];
    const files = Object.fromEntries(Object.entries(potential()).map(rename));
    const { directory } = await run(files);
    const text = (name) => fs.readFileSync(path.join(directory, name), "utf8");
    expect([text("0/p"), text("0.orig/U")]).toEqual([files["0.orig/p"], files["0.orig/U"]]);
    expect(text("0/U")).not.toBe(files["0.orig/U"]);
  });

  test("runs function objects only if asked, and writes nothing in a dry run", async () => {
    const files = controlled(potential(), "functions { range { type fieldMinMax; fields (U); } }");
    const made = async (options) =>
      fs.readdirSync((await run(files, "run", options)).directory).includes("postProcessing");
    expect([await made({}), await made({ withFunctionObjects: true })]).toEqual([false, true]);
    const { directory } = await run(files, "run", { dryRun: true, writep: true });
    expect(fs.readFileSync(path.join(directory, "1/U"), "utf8")).toBe(files["1/U"]);
  });
});

describe("PIMPLE", () => {
  test("can keep pFinal for the last outer corrector", async () => {
    const solvers = "p { solver PCG; preconditioner DIC; maxIter 1; }";
    const algorithm = "nOuterCorrectors 3; finalOnLastPimpleIterOnly yes;";
    const { out } = await run(makeCase(laminar("pimpleFoam", { algorithm, solvers })));
    const converged = [...out.matchAll(/for p, .* No Iterations (\d+)/g)].map(([, count]) => count > 1);
    expect(converged.slice(0, 4)).toEqual([false, false, true, false]);
  });

  test("can do without ddtCorr", async () => {
    const [usual, plain] = ["", "ddtCorr no;"].map((algorithm) => makeCase(laminar("pimpleFoam", { algorithm })));
    expect(mismatches((await run(usual)).directory, (await run(plain)).directory, 1e-4)).not.toEqual([]);
  });

  test("runs with a dynamicMeshDict that moves nothing", async () => {
    const files = makeCase(laminar("pimpleFoam", { algorithm: "correctPhi yes;" }));
    await expectSame(files, { ...files, "constant/dynamicMeshDict": dictionary("dynamicFvMesh staticFvMesh;") });
  });
});

/** The same case as Foundation lays it out. */
function foundation(files, launch = "solver incompressibleFluid;") {
  return {
    ...without(
      controlled(files, `#remove application\n${launch}`),
      "constant/transportProperties",
      "constant/turbulenceProperties",
      "constant/fvOptions",
    ),
    "constant/physicalProperties": dictionary("viscosityModel constant; nu 50000 [cSt];"),
    "constant/momentumTransport": dictionary("simulationType laminar;"),
  };
}

describe("a Foundation case", () => {
  const steady = makeCase(solvers["SIMPLE until the first matching limits are met"]);
  const transient = makeCase(solvers["PIMPLE until relative limits are met"]);
  const reworded = (files, from, to) => ({
    ...files,
    "system/fvSolution": files["system/fvSolution"].replace(from, to),
  });

  test("runs steadily from SIMPLE", () => expectSame(steady, foundation(steady)));

  test("runs steadily from PIMPLE, with no Final entries", () =>
    expectSame(steady, foundation(reworded(reworded(steady, "SIMPLE", "PIMPLE"), /\|[pU]Final/g, "")), "foamRun"));

  test("runs in time from PIMPLE", () => {
    const files = reworded(transient, "residualControl", "transportCorrectionFinal yes; outerCorrectorResidualControl");
    return expectSame(transient, foundation(files, "application foamRun; solver incompressibleFluid;"));
  });

  test("takes its sources from fvModels and fvConstraints", () => {
    const drag = "type DarcyForchheimer; d (90 9 9); f (1 2 3);";
    const axes = "origin (0 0 0); e1 (1 1 0); e2 (0 1 0);";
    const usual = withSources(
      `plug { type explicitPorositySource; explicitPorositySourceCoeffs { ${core} ${drag} coordinateSystem { ${axes} } } }
      push { type vectorSemiImplicitSource; selectionMode all; volumeMode specific; injectionRateSuSp { U ((1 0 0) -2); } }
      cap { type limitVelocity; ${core} max 0.8; }`,
    );
    return expectSame(usual, {
      ...foundation(usual),
      "constant/coordinateSystems": dictionary(`tilted { type cartesian; ${axes} }`),
      "constant/fvModels": dictionary(
        `plug { type porosityForce; porosityForceCoeffs { cellZone core; ${drag} coordinateSystem tilted; } }
        push { type semiImplicitSource; cellZone all; volumeMode specific; sources { U { explicit (1 0 0); implicit -2; } } }`,
      ),
      "system/fvConstraints": dictionary("cap { type limitMag; select cellZone; cellZone core; field U; max 0.8; }"),
    });
  });

  test("turns only the walls that are MRFnoSlip", () => {
    const zone = (settings) => ({
      "constant/MRFProperties": dictionary(`rotor { cellZone core; origin (1 0.5 0); axis (0 0 1); ${settings} }`),
    });
    const usual = makeCase(laminar("simpleFoam", { files: zone(`omega ${Math.PI}; nonRotatingPatches (top);`) }));
    const files = { ...foundation(usual), ...zone("omega 30 [rpm];") };
    return expectSame(usual, appended(files, "0/U", "boundaryField { bottom { type MRFnoSlip; } }"));
  });

  test("takes its function objects from system/functions", async () => {
    const functions = { "system/functions": dictionary("range { type fieldMinMax; fields (U); }") };
    const files = controlled(foundation(transient), "functions { other { type fieldMinMax; fields (p); } }");
    const { directory, err } = await run({ ...files, ...functions });
    expect(fs.readdirSync(path.join(directory, "postProcessing"))).toEqual(["range"]);
    expect(err).toMatch(/"functions" is ignored, because the case has system\/functions/);
  });

  test("is not mistaken for one that includes a file of that name", async () => {
    const files = controlled(transient, 'functions { #include "functions"\n other { type fieldMinMax; fields (p); } }');
    const { directory, err } = await run({
      ...files,
      "system/functions": dictionary("range { type fieldMinMax; fields (U); }"),
    });
    expect([err, ...fs.readdirSync(path.join(directory, "postProcessing"))]).toEqual(["", "other", "range"]);
  });
});

describe("sources", () => {
  const porous = (system) =>
    withSources(
      `plug { type explicitPorositySource; explicitPorositySourceCoeffs {
        ${core} type DarcyForchheimer; d (200 20 5); f (1 8 30); coordinateSystem { origin (0 0 0); ${system} } } }`,
      { mesh: zonedMesh({ planar: false }) },
    );
  const push = (selection, rates = "injectionRateSuSp { U ((1 2 0) -3); }") =>
    `push { type vectorSemiImplicitSource; volumeMode absolute; ${selection} ${rates} }`;

  test("Euler angles follow their order", () =>
    expectSame(
      porous("rotation { type starcd; angles (20 50 70); }"),
      porous("rotation euler; order zxy; angles (20 50 70);"),
    ));

  test("old names of rotations work, and warn", async () => {
    const { err } = await run(porous("coordinateRotation { type EulerRotation; rotation (20 50 70); }"));
    for (const name of ["coordinateRotation", "EulerRotation", "rotation"]) expect(err).toContain(`"${name}" became`);
  });

  test("a named system may come from an old list", () =>
    expectSame(porous("e1 (1 2 0); e3 (0 1 1);"), {
      ...porous("type indirect; name tilted;"),
      "constant/coordinateSystems": `${header("IOPtrList<coordinateSystem>", "systems")}1(tilted { origin (0 0 0); e1 (1 2 0); e3 (0 1 1); })`,
    }));

  test("coefficients may be functions of time", () => {
    const rates = "sources { U { explicit table ((0 (0 0 0)) (0.01 (1 2 0)) (9 (1 2 0))); implicit constant -3; } }";
    return expectSame(withSources(push(core)), withSources(push(core, rates)));
  });

  test("a set selects its cells", async () => {
    const { directory: expected } = await run(withSources(push(core)));
    const directory = scratch(withSources(push("selectionMode cellSet; cellSet middle;")));
    await runIn(directory, "mesh");
    const cells = Array.from({ length: 15 }, (_, at) => 29 - at).join(" ");
    writeFiles(directory, { "constant/polyMesh/sets/middle": `${header("cellSet", "middle")}15(${cells})` });
    await runIn(directory);
    expect(mismatches(expected, directory, 1e-8)).toEqual([]);
  });

  test("edits to fvOptions and MRFProperties take effect from the next step", async () => {
    const zone = (omega) => dictionary(`rotor { cellZone core; origin (1 0.5 0); axis (0 0 1); omega ${omega}; }`);
    const [before, after] = [
      { "constant/fvOptions": dictionary(""), "constant/MRFProperties": zone(1) },
      { "constant/fvOptions": dictionary(push(core)), "constant/MRFProperties": zone(4) },
    ];
    const files = controlled(withSources(""), "runTimeModifiable yes;");
    const { directory: expected } = await run({
      ...files,
      "constant/fvOptions": dictionary(push(`${core} timeStart 0.07;`)),
      "constant/MRFProperties": zone("table ((0 1) (0.06 1) (0.07 4) (9 4))"),
    });
    const directory = scratch({ ...files, ...before });
    const write = (line) => line.startsWith("Time = 0.05") && writeFiles(directory, after);
    await runCommand("run", {}, { cwd: directory, env: {}, log: new Logger({ out: { write } }) });
    expect(mismatches(expected, directory, 1e-11)).toEqual([]);
  });

  test("one for a field that is not solved for warns once", async () => {
    const { err } = await run(withSources(push(core, "injectionRateSuSp { u ((1 2 0) 0); }")));
    expect(err.match(/is for the field u, which is not solved for/g)).toHaveLength(1);
    expect(err).toContain('Did you mean "U"?');
  });
});

describe("is refused at its place", () => {
  const pimple = makeCase(laminar("pimpleFoam"));
  const limit = (selection) => withSources(`cap { type limitVelocity; max 1; ${selection} }`);
  const zone = (settings) => ({
    ...pimple,
    "constant/MRFProperties": dictionary(`rotor { cellZone core; origin (0 0 0); ${settings} }`),
  });
  const moving = (text) => ({ "constant/dynamicMeshDict": dictionary(text) });
  const porous = (text) =>
    withSources(
      `plug { type explicitPorositySource; explicitPorositySourceCoeffs { ${core} type DarcyForchheimer; ${text} } }`,
    );
  test.each([
    [
      "a moving mesh",
      { ...pimple, ...moving("dynamicFvMesh dynamicMotionSolverFvMesh;") },
      /dynamicMeshDict:2:1: .*static meshes/,
    ],
    ["Foundation's mover", { ...foundation(pimple), ...moving("mover { type motionSolver; }") }, /static meshes/],
    [
      "local time steps",
      makeCase(laminar("pimpleFoam", { schemes: { ddt: "localEuler" } })),
      /fvSchemes:2:\d+: .*Local time stepping/,
    ],
    ["another module", foundation(pimple, "application foamRun; solver fluid;"), /controlDict:\d+:\d+: .*"fluid"/],
    ["foamRun with no solver", foundation(pimple, "application foamRun;"), /needs the keyword "solver"/],
    [
      "a frozen flow",
      makeCase(laminar("pimpleFoam", { algorithm: "flow no;" })),
      /fvSolution:\d+:\d+: .*cannot be frozen/,
    ],
    [
      "a negative relaxation factor",
      makeCase(laminar("simpleFoam", { relaxation: "fields { p -0.3; }" })),
      /fvSolution:\d+:\d+: .*-0.3/,
    ],
    [
      "a model we lack",
      { ...foundation(pimple), "constant/fvModels": dictionary("a { type propellerDisk; }") },
      /fvModels:2:10: .*propellerDisk/,
    ],
    [
      "a misspelt zone",
      limit("selectionMode cellZone; cellZone cor;"),
      /fvOptions:2:\d+: .*no cell zone "cor"[^]*Did you mean "core"/,
    ],
    ["a missing set", limit("selectionMode cellSet; cellSet a;"), /fvOptions:2:\d+: .*no cell set "a"/],
    ["no selection", limit(""), /fvOptions:2:\d+: .*which cells[^]*selectionMode/],
    [
      "a source for the wrong shape",
      {
        ...limit(core),
        "constant/fvOptions": dictionary(`a { type vectorFixedValueConstraint; ${core} fieldValues { U 1; } }`),
      },
      /fvOptions:2:\d+: /,
    ],
    [
      "parallel axes",
      porous("d (1 1 1); f (0 0 0); coordinateSystem { e1 (1 0 0); e2 (2 0 0); }"),
      /fvOptions:2:\d+: .*span no plane/,
    ],
    [
      "negative drag",
      porous("d (-1 -1 -1); f (0 0 0); coordinateSystem { rotation none; }"),
      /fvOptions:2:\d+: .*negative/,
    ],
    ["a frame with no axis", zone("axis (0 0 0); omega 1;"), /MRFProperties:2:\d+: .*axis of no length/],
    ["a frame with no speed", zone("axis (0 0 1);"), /MRFProperties:2:\d+: .*one speed/],
    [
      "a misspelt patch",
      zone("axis (0 0 1); omega 1; nonRotatingPatches (tpo);"),
      /MRFProperties:2:\d+: .*no patch "tpo"/,
    ],
  ])("%s", (_name, files, message) => expect(run(files)).rejects.toThrow(message));
});

test("the overview keeps a solver's name apart from its description, however long", async () => {
  expect((await commandLine(scratch(), "--help")).out).toContain("icoUncoupledKinematicParcelFoam  Carries");
});
