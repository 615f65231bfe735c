// Field values, forces and run-time control, in a run and at saved times, on one rank and two.
import fs from "node:fs";
import { runCommand } from "@spume/cli";
import { expect, test } from "vitest";
import { dictionary, header } from "../support/cases.ts";
import { zonedMesh } from "../support/flow-cases.ts";
import { caseWith, edit, outputs } from "../support/functions.ts";
import { solveOnRanks } from "../support/ranks.ts";
import { openFoam, projectDirectory } from "../support/reference.ts";
import { capturingLog, fieldError, runIn, times } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";
import { turbulent } from "../support/turbulent-case.ts";

const field = "libs (fieldFunctionObjects); writeFields no; type";
const [volume, surface] = [`${field} volFieldValue;`, `${field} surfaceFieldValue;`];
const force = "libs (forces); rho rhoInf; rhoInf 1.2; type";
const wind = "liftDir (0.1 1 0); dragDir (1 0 0.2); magUInf 2; lRef 3; Aref 0.5;";
const bins = (cumulative) => `binData { nBin 3; direction (2 1 0); cumulative ${cumulative}; }`;
const frame = "coordinateSystem { origin (1 0 2); rotation { type axes; e1 (0 1 1); e3 (1 0 0); } }";

const each = (prefix, names, entry) => names.split(" ").map((name) => [prefix + name, `${entry} operation ${name};`]);
const weightedForms = (prefix) =>
  "Sum Average AreaAverage AreaIntegrate Uniformity".replace(/\w+/g, (name) => prefix + name);
const weighted = `${weightedForms("weighted")} ${weightedForms("absWeighted")}`;
const [core, outlet] = [`${volume} regionType cellZone; name core;`, `${surface} regionType patch; name right;`];
const zone = `${surface} regionType faceZone; name scattered;`;
const sampled = `${surface} regionType sampledSurface; name cut; sampledSurfaceDict`;
const plane = `type plane; triangulate no; planeType pointAndNormal;
  pointAndNormalDict { point (1.1 0.5 0.4); normal (1 0.4 0.1); }`;
const writesFaces = "writeFields yes; surfaceFormat raw; writeControl writeTime;";

const objects = Object.fromEntries([
  ...each("core_", "min max sum sumMag average volAverage volIntegrate CoV", `${core} fields (U p);`),
  ...each(
    "core_",
    "weightedSum weightedAverage weightedVolAverage weightedVolIntegrate",
    `${core} fields (p U); weightField k;`,
  ),
  ...each(
    "outlet_",
    "min max sum sumMag average areaAverage areaIntegrate CoV uniformity",
    `${outlet} fields (U k phi);`,
  ),
  ...each("outlet_", "areaNormalAverage areaNormalIntegrate", `${outlet} fields (U);`),
  ...each("outlet_", "sumDirection sumDirectionBalance", `${outlet} fields (U phi); direction (1 2 0);`),
  ...each("byFlux_", weighted, `${outlet} fields (k U); weightField phi;`),
  ...each("byVelocity_", weighted, `${outlet} fields (k U); weightField U;`),
  ...each("zone_", "min max sum areaAverage", `${zone} fields (phi);`),
  ...each("zone_", "sumDirection sumDirectionBalance", `${zone} fields (phi); direction (1 2 0);`),
  ...each("zone_", weighted, `${zone} fields (phi); weightField phi;`),
  ["whole", `${volume} operation volAverage; fields (p U); scaleFactor 3;`],
  ["cells", `${core} operation weightedSum; weightField k; fields (p); scaleFactor 2; writeFields yes;`],
  ["scaled", `${outlet} operation sum; fields (U); scaleFactor -2; postOperation sqrt; writeArea yes;`],
  ["faces", `${outlet} operation sum; fields (U k); scaleFactor 2; ${writesFaces}`],
  ["cut", `${sampled} { ${plane} } operation areaNormalIntegrate; fields (U);`],
  ["flatCut", `${sampled} { ${plane} } operation areaAverage; fields (k p);`],
  ["ofPatch", `${sampled} { type patch; patches (right); } operation areaAverage; fields (U k);`],
  [
    "kept",
    `type surfaces; libs (sampling); surfaceFormat none; store yes; fields (U k); surfaces { cut { ${plane} } }`,
  ],
  ["ofKept", `${surface} regionType functionObjectSurface; name kept.cut; operation uniformity; fields (U k);`],
  ["walls", `${force} forces; patches (top "bot.*"); CofR (0.1 0.2 0.3); pRef 2; writeFields yes; ${bins("no")}`],
  ["porous", `${force} forces; patches (wall); porosity yes; ${frame} ${bins("yes")}`],
  ["direct", `${force} forces; patches (left right); directForceDensity yes; fD U; CofR (0 0 0);`],
  ["wind", `${force} forceCoeffs; patches (top); CofR (1 0 0); ${wind} writeFields yes; ${bins("yes")}`],
  ["turned", `${force} forceCoeffs; patches (bottom); porosity yes; ${frame} magUInf 1; lRef 2; Aref 3; ${bins("no")}`],
]);

const functionsOf = (entries) =>
  `functions {\n${Object.entries(entries)
    .map(([name, text]) => `${name} { ${text} }\n`)
    .join("")}}`;

/** Every fourth face, inside and on the boundary, with every third one turned. */
function scatteredZone() {
  const labels = Array.from({ length: 85 }, (_, index) => 4 * index + 1);
  const flips = labels.map((_, index) => Number(index % 3 === 0));
  const lists = `faceLabels List<label> 85(${labels.join(" ")}); flipMap List<bool> 85(${flips.join(" ")});`;
  return `${header("regIOobject", "faceZones")}1(scattered { type faceZone; ${lists} })`;
}

/** Copies of a turbulent duct with a porous block. */
function ducts(count, functions, control = {}) {
  const files = {
    "constant/fvOptions": dictionary(`block { type explicitPorositySource; explicitPorositySourceCoeffs {
      selectionMode cellZone; cellZone core; type DarcyForchheimer; d (50 90 20); f (1 2 3);
      coordinateSystem { origin (0 0 0); e1 (1 1 0); e3 (0 0 1); } } }`),
    "system/decomposeParDict": dictionary("numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }"),
  };
  const options = turbulent("simulationType RAS; RAS { RASModel kEpsilon; turbulence on; }", ["k", "epsilon", "nut"], {
    application: "pimpleFoam",
    mesh: zonedMesh({ planar: false }),
    control: { writePrecision: 12, endTime: 0.1, writeInterval: 2, ...control },
    files,
  });
  const first = scratch(caseWith(functions, options));
  openFoam("blockMesh", first);
  fs.writeFileSync(`${first}/constant/polyMesh/faceZones`, scatteredZone());
  return [first, ...Array.from({ length: count - 1 }, () => copyOf(first))];
}

function copyOf(directory) {
  const copy = scratch();
  fs.cpSync(directory, copy, { recursive: true, filter: (file) => !file.endsWith("postProcessing") });
  return copy;
}

const number = /-?\d+(?:\.\d+)?(?:e[-+]\d+)?/g;

/** The same words and spacing, and each number to 1e-6 of itself or, near zero, to round-off. */
function differences(ours, theirs, label) {
  const [actual, expected] = [ours, theirs].map((text) => text.split("\n"));
  const differs = (line, at) => {
    const wanted = expected[at]?.match(number) ?? [];
    const isClose = (text, index) => Math.abs(text - wanted[index]) <= 1e-6 * Math.abs(wanted[index]) + 1e-11;
    const [words, wantedWords] = [line, expected[at]].map((text) => text?.replace(number, "#"));
    return words !== wantedWords || !(line.match(number) ?? []).every(isClose);
  };
  const at = actual.findIndex(differs);
  if (at >= 0) return [`${label}: ${actual[at]} for ${expected[at]}`];
  return actual.length === expected.length ? [] : [`${label} ends early`];
}

const expectSame = (ours, theirs, label) => expect.soft(differences(ours, theirs, label)).toEqual([]);

function expectSameTables(actual, expected) {
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  expect.soft(Object.keys(expected).flatMap((name) => differences(actual[name], expected[name], name))).toEqual([]);
}

/** The headings and the last row of each table, whatever time it started at. */
const lastRows = (directory) =>
  Object.fromEntries(
    Object.entries(outputs(directory)).map(([name, text]) => [
      name.replace(/\/.*\//, "/"),
      text.replace(/^0\.05 .*\n/m, ""),
    ]),
  );

const reports = (log) => log.match(/^(\w+FieldValue|forces|forceCoeffs) \w+ (write|execute):\n( {4}.*\n+)*/gm).join("");

test("every operation, and forces, match the reference's tables, logs and fields", async () => {
  const [theirs, ours, shared] = ducts(3, functionsOf(objects));
  const log = openFoam("pimpleFoam", theirs);
  const expected = outputs(theirs);
  expect(Object.keys(expected).length).toBeGreaterThan(80);

  const { out, err } = await runIn(ours);
  expect(err).toBe("");
  expectSameTables(outputs(ours), expected);
  expectSame(reports(out).replace(/\n+/g, "\n"), reports(log).replace(/\n+/g, "\n"), "log");
  for (const name of ["walls:force", "walls:moment", "wind:forceCoeff", "wind:momentCoeff"]) {
    expect.soft(fieldError(`${theirs}/0.1/${name}`, `${ours}/0.1/${name}`), name).toBeLessThan(1e-6);
  }
  const cells = (directory) => /^30\s*\([^)]*/m.exec(fs.readFileSync(`${directory}/0.1/p_cellZone-core`, "utf8"))[0];
  expectSame(cells(ours).replace(/\s+/g, " "), cells(theirs).replace(/\s+/g, " "), "values in the zone");

  const [saved, savedShared] = [copyOf(theirs), copyOf(theirs)];
  expect((await runIn(saved, "post", { latestTime: true })).err).toBe("");
  expectSameTables(lastRows(saved), lastRows(theirs));

  openFoam("decomposePar", shared);
  openFoam("decomposePar -latestTime", savedShared);
  await solveOnRanks(2, [
    { directory: shared },
    { directory: savedShared, application: "post", options: { latestTime: true } },
  ]);
  expectSameTables(outputs(shared), expected);
  expect(cells(`${shared}/processor0`).split(/\s+/)).toHaveLength(cells(ours).split(/\s+/).length);
  expectSameTables(lastRows(savedShared), lastRows(theirs));
});

const control = (conditions, more = "") =>
  `type runTimeControl; libs (utilityFunctionObjects); ${more} conditions { ${conditions} }`;
const fires = (trigger, conditions) => control(conditions, `satisfiedAction setTrigger; trigger ${trigger};`);
const average = (more) => `type average; functionObject wind; fields (Cd); nIterStartUp 1; ${more}`;

test("runTimeControl acts at the reference's steps, before and after a restart", async () => {
  const functions = functionsOf({
    wind: `${force} forceCoeffs; patches (top); CofR (1 0 0); ${wind}`,
    mean: "type valueAverage; libs (fieldFunctionObjects); functionObject wind; fields (Cd Cl); window 0.12;",
    plain: control(`a { ${average("tolerance 0;")} }`),
    fading: control(`a { ${average("tolerance 0; window 0.17; windowType approximate;")} }`),
    exact: control(`a { ${average("tolerance 0; window 0.17; windowType exact;")} }`),
    idle: control(`a { type minTimeStep; minValue 1; groupID 1; }
      b { type minMax; functionObject wind; fields (Cd); mode maximum; value 9; groupID 1; }
      c { type equationMaxIter; fields (p); threshold 999; }
      d { type minTimeStep; minValue 1; active no; }`),
    settled: fires(1, `a { ${average("tolerance 9;")} groupID 2; } b { type maxDuration; duration 0.32; groupID 2; }`),
    stop: control(
      "a { type equationInitialResidual; fields (U k); mode minimum; value 0.0452; }",
      "controlMode trigger; triggerStart 1; nWriteStep 2;",
    ),
  });
  const [theirs, ours] = ducts(2, functions, { endTime: 0.25, writeInterval: 5, writeFormat: "binary" });
  const reported = /^Time = .*|^ +(C[dl]Mean|Completed|minMax|Condit|Setting|Stopping|Writing).*/gm;
  for (const isRestart of [false, true]) {
    if (isRestart) for (const each of [theirs, ours]) edit(each, "system/controlDict", "endTime 0.25", "endTime 1");
    // The reference runs its objects a second time in the step that ends the run.
    const log = openFoam("pimpleFoam", theirs).replace(/(?<=final step)[^]*/, "");
    const { out, err } = await runIn(ours);
    expect(err).toBe("");
    // Its valueAverage forgets its means at a restart.
    const lines = (text) => text.match(reported).filter((line) => !isRestart || !/^ {4}C.Mean/.test(line));
    expectSame(lines(out).join("\n"), lines(log).join("\n"), "log");
    expect(out.includes("Stopping calculation")).toBe(isRestart);
  }
  expect(times(ours)).toEqual(times(theirs));
});

test("the reference's own templates work, with no warning", async () => {
  const calls = [
    "patchAverage(name=right,U,k)",
    "patchIntegrate(name=top,p)",
    "flowRatePatch(name=left)",
    "cellMax",
    "cellMin(k)",
    "forcesIncompressible(patches=(top))",
    "forceCoeffsIncompressible(patches=(top))",
  ];
  const includes = (names) => `functions {\n${names.map((call) => `#includeFunc ${call}\n`).join("")}}`;
  const [theirs, withEtc, without] = ducts(3, includes(calls));
  // v1912 cannot pass arguments to this template's two regions.
  const sides = ["left", "right"].map(
    (name, index) =>
      `region${index + 1} { ${surface} regionType patch; name ${name}; operation areaAverage; fields (p); }`,
  );
  const delta = `drop { type fieldValueDelta; libs (fieldFunctionObjects); operation subtract; ${sides.join(" ")} }`;
  const call = "#includeFunc pressureDifferencePatch(patch1=left, patch2=right, funcName=drop)";
  edit(theirs, "system/controlDict", "functions {", `functions { ${delta}`);
  for (const ours of [withEtc, without]) edit(ours, "system/controlDict", "functions {", `functions {\n${call}`);
  openFoam("pimpleFoam", theirs);
  const captured = capturingLog();
  await runCommand("run", {}, { cwd: withEtc, env: { WM_PROJECT_DIR: projectDirectory }, log: captured.log });
  expect([captured.err, (await runIn(without)).err]).toEqual(["", ""]);
  expect(outputs(without)).toEqual(outputs(withEtc));

  // v1912's fieldValueDelta has other files and headings than its successor.
  const [expected, actual] = [outputs(theirs), outputs(withEtc)];
  const rest = Object.keys(expected).filter((name) => !name.startsWith("drop"));
  expect(rest).toHaveLength(8);
  for (const name of rest) expectSame(actual[name], expected[name], name);
  const rows = (text) => text.replace(/^#.*\n/gm, "");
  expectSame(rows(actual["drop/0/multiFieldValue.dat"]), rows(expected["drop/0/fieldValueDelta.dat"]), "drop");
});
