// The objects that reduce fields, where v1912 cannot be the judge: later keywords, identities and mistakes.
import fs from "node:fs";
import { ValueOperation } from "@spume/function-objects";
import { describe, expect, test } from "vitest";
import { dictionary, field, header } from "../../../test/support/cases.ts";
import { caseWith, edit, outputs, solve } from "../../../test/support/functions.ts";
import { runIn, times } from "../../../test/support/results.ts";
import { scratch, writeFiles } from "../../../test/support/scratch.ts";

/** Three cells, 1 by 4 by 0.5, in a row along x. */
const row = (ends) => ({
  nCells: 3,
  text: `vertices ((0 0 0) (3 0 0) (3 4 0) (0 4 0) (0 0 0.5) (3 0 0.5) (3 4 0.5) (0 4 0.5));
    blocks (hex (0 1 2 3 4 5 6 7) (3 1 1) simpleGrading (1 1 1));
    boundary (left { type ${ends("right")}; faces ((0 4 7 3)); } right { type ${ends("left")}; faces ((1 2 6 5)); });
    defaultPatch { name sides; type empty; }`,
});

/** A meshed row with T = 1, 2, 6 and U = (3 4 0), (−1 0 0), (0 2 0), the cell zone "far" and the face zone "cuts". */
async function stored({ cyclic = false, faces = "2(0 1)", flips = "2(0 1)" } = {}) {
  const ends = cyclic ? {} : { '"left|right"': "zeroGradient" };
  const zones = (kind, text) => `${header("regIOobject", kind)}1(${text})`;
  const directory = scratch(
    caseWith("", {
      mesh: row((other) => (cyclic ? `cyclic; neighbourPatch ${other}` : "patch; inGroups (ends)")),
      files: {
        "0/T": field("T", "Scalar", "0 0 0 1 0 0 0", "nonuniform List<scalar> 3(1 2 6)", ends),
        "0/p": field("p", "Scalar", "1 -1 -2 0 0 0 0", "nonuniform List<scalar> 3(5 0 2)", ends),
        "0/U": field("U", "Vector", "0 1 -1 0 0 0 0", "nonuniform List<vector> 3((3 4 0) (-1 0 0) (0 2 0))", ends),
      },
    }),
  );
  await runIn(directory, "mesh");
  const values = '{ ".*" { type calculated; value uniform 0; } }';
  writeFiles(directory, {
    "0/phi": `${header("surfaceScalarField", "phi")}dimensions [0 3 -1 0 0 0 0];
      internalField nonuniform List<scalar> 2(7 3); boundaryField ${values}`,
    "constant/polyMesh/cellZones": zones("cellZones", "far { type cellZone; cellLabels List<label> 2(1 2); }"),
    "constant/polyMesh/faceZones": zones(
      "faceZones",
      `cuts { type faceZone; faceLabels List<label> ${faces}; flipMap List<bool> ${flips}; }`,
    ),
  });
  return directory;
}

async function post(directory, functions, options = {}) {
  fs.rmSync(`${directory}/postProcessing`, { recursive: true, force: true });
  writeFiles(directory, { "system/wanted": dictionary(`functions {\n${functions}\n}`) });
  return runIn(directory, "post", { dict: "system/wanted", ...options });
}

const lastRow = (text) =>
  text
    .trim()
    .split("\n")
    .at(-1)
    .match(/-?\d[\d.]*(e[-+]\d+)?/g)
    .slice(1)
    .map(Number);
const close = (numbers) => numbers.map((number) => expect.closeTo(number, 12));
const [volume, surface] = ["type volFieldValue;", "type surfaceFieldValue;"];

/** Runs entries, or calls of templates, together and compares each one's row. */
async function expectRows(directory, table) {
  const entry = ([text], index) =>
    text.startsWith("type") ? `f${index} { ${text} }` : `#includeFunc ${text.replace(/\)$/, `, funcName=f${index})`)}`;
  const { err } = await post(directory, table.map(entry).join("\n"));
  const files = Object.entries(outputs(directory));
  const found = table.map(([text], index) => [text, lastRow(files.find(([name]) => name.startsWith(`f${index}/`))[1])]);
  expect(found).toEqual(table.map(([text, numbers]) => [text, close(numbers)]));
  return err;
}

test("the keywords and templates of later releases and of Foundation's", async () => {
  const err = await expectRows(await stored(), [
    [`${volume} cellZone far; operation volAverage; fields (T);`, [4]],
    [`${volume} select cellZone; cellZone far; operation volAverage; weightField T; fields (T);`, [5]],
    [`${volume} regionType cellZone; names ("f.*"); operation sum; fields ("T|p");`, [8, 2]],
    [`${volume} operation weightedSum; weightFields (T p); fields (T);`, [77]],
    [`${volume} operation weightedAverage; weightField none; fields (T);`, [3]],
    [`${volume} operation min; postOperation mag; fields (U);`, [1, 0, 0]],
    [`${surface} regionType patch; names (left "r.*"); operation areaIntegrate; fields (T);`, [14]],
    [`${surface} patch ends; operation weightedAreaIntegrate; weightFields (p U); fields (T);`, [-30]],
    [`${surface} faceZone cuts; operation orientedSum; fields (phi);`, [4]],
    [`${surface} faceZone cuts; operation areaNormalIntegrate; fields (U);`, [3]],
    [`${surface} faceZone cuts; operation max; fields (T); writeArea yes;`, [4, 4]],
    [
      `${surface} sampledSurfaceDict { type plane; point (2.5 1 0.1); normal (1 0 0); } operation weightedAreaIntegrate;
      weightField p; fields (T);`,
      [24],
    ],
    [
      `${surface} sampledSurfaceDict { type plane; point (1.5 1 0.1); normal (1 0 0); interpolate yes; }
      operation areaAverage; fields (T);`,
      [2.75],
    ],
    ["patchAverage(patch=right, T, p)", [6, 2]],
    ["patchFlowRate(patch=right)", [0]],
    ["flowRateFaceZone(name=cuts)", [4]],
    ["faceZoneFlowRate(faceZone=cuts)", [4]],
    ["faceZoneAverage(name=cuts, T)", [2.75]],
    ["faceMax(phi, T)", [7, 6]],
    ["cellMax(cellZone=far, p)", [2]],
    ["cellMaxMag(U)", [5]],
    ["cellMinMag(U)", [1]],
    ["volAverage(T)", [3]],
    ["volIntegrate(T)", [18]],
    ["pressureDifferencePatch(patch1=left, patch2=right)", [3]],
    ["patchDifference(patch1=left, patch2=right, T, p)", [-5, 3]],
    ["forcesCompressible(patches=(ends), directForceDensity=yes, fD=U)", [6, 12, 0, 6, 0, 0, 0, 12, 0]],
  ]);
  expect(err).toBe("");
});

test("a zone with both sides of a cyclic face counts it once", async () => {
  const entry = [[`${surface} faceZone cuts; operation areaIntegrate; fields (T);`, [7]]];
  await expectRows(await stored({ cyclic: true, faces: "2(2 3)" }), entry);
  await expectRows(await stored({ cyclic: true, faces: "1(3)", flips: "1(0)" }), entry);
});

test("old names work, with a warning", async () => {
  const old = "type faceSource; source patch; sourceName right; valueOutput no; operation sum; fields (T);";
  const sides = `region1 { ${volume} operation max; fields (T); } region2 { ${volume} operation min; fields (T); }`;
  const err = await expectRows(await stored(), [
    [old, [6]],
    [`type fieldValueDelta; operation subtract; ${sides}`, [5]],
  ]);
  expect(err.match(/"\w+" became/g)).toHaveLength(5);
  expect(err).not.toContain("unused");
});

describe("multiFieldValue", () => {
  const member = (operation, more = "fields (T U);") => `{ ${volume} operation ${operation}; ${more} }`;
  const three = `functions { a ${member("max")} b ${member("sum")} c ${member("sumMag")} }`;

  test("each operation", async () => {
    // T gives 6, 9 and 9; U gives (3 4 0), (2 6 0) and (4 6 0).
    const lengths = Math.sqrt(40 * 52);
    const expected = {
      sum: [24, 9, 16, 0],
      add: [24, 9, 16, 0],
      average: [8, 3, 16 / 3, 0],
      subtract: [-12, -3, -8, 0],
      min: [6, 2, 4, 0],
      max: [9, 4, 6, 0],
      divide: [6 / 81, 3 / lengths, 4 / lengths, 0],
      cmptDivide: [6 / 81, 3 / 8, 4 / 36, 0],
    };
    const entry = ([name, numbers]) => [`type multiFieldValue; operation ${name}; ${three}`, numbers];
    await expectRows(await stored(), Object.entries(expected).map(entry));
  });

  test("it names results by their members, which may be of any type", async () => {
    const directory = await stored();
    const extremes = "{ type fieldMinMax; fields (p); resultFields (max(p)); }";
    const entry = `d { type multiFieldValue; operation subtract; writePrecision 2;
      functions { a ${member("sum", "cellZone far; fields (T);")} b ${extremes} } }`;
    const { out } = await post(directory, entry);
    expect(out).toContain("multiFieldValue d write:\n    subtract(sum(far,T),max(p)) = 3\n");
    expect(outputs(directory)["d/0/multiFieldValue.dat"].replace(/ +/g, " ")).toBe(
      "# Group0 \n# - d:a:sum(far,T)\n# - d:b:max(p)\n# Operation: subtract\n# Time \tGroup0 \n0 \t3.00e+00\n",
    );
  });

  test("its columns keep their order over a restart", async () => {
    const members = `functions { a ${member("max", "fields (p U phi);")} b ${member("min", "fields (p U phi);")} }`;
    const faces = members.replaceAll(volume, `${surface} regionType all;`);
    const directory = scratch(caseWith(`functions { d { type multiFieldValue; operation subtract; ${faces} } }`));
    await runIn(directory);
    edit(directory, "system/controlDict", "endTime 0.15", "endTime 0.2");
    await runIn(directory);
    const [before, after] = ["0", "0.15"].map((start) => outputs(directory)[`d/${start}/multiFieldValue.dat`]);
    expect(after.match(/^#.*/gm)).toEqual(before.match(/^#.*/gm));
  });
});

describe("multiRegion", () => {
  async function regions() {
    const directory = await stored();
    for (const [region, names] of Object.entries({ wall: ["T"], air: ["T", "U"] })) {
      fs.cpSync(`${directory}/constant/polyMesh`, `${directory}/constant/${region}/polyMesh`, { recursive: true });
      for (const name of names) fs.cpSync(`${directory}/0/${name}`, `${directory}/0/${region}/${name}`);
    }
    fs.rmSync(`${directory}/constant/polyMesh`, { recursive: true });
    writeFiles(directory, { "constant/regionProperties": dictionary("regions (solid (wall) fluid (air));") });
    return directory;
  }
  const each = (fields, more = "") =>
    `m { type multiRegion; ${more} function { ${volume} operation max; fields (${fields}); } }`;

  test("it has a child on each region that matches, in alphabetical order", async () => {
    const directory = await regions();
    const written = async (entry) => {
      const { out, err } = await post(directory, entry, { allRegions: true });
      return [out.match(/(?<=volFieldValue )\S+/g), Object.keys(outputs(directory)), err];
    };
    const files = ["air/m:air/0/volFieldValue.dat", "wall/m:wall/0/volFieldValue.dat"];
    expect(await written(each("T"))).toEqual([["m:air", "m:wall"], files, ""]);
    expect(await written(each("T", 'regions ("w.*");'))).toEqual([["m:wall"], [files[1]], ""]);
    expect(await written(each("T", "regions (ari);"))).toEqual([null, [], expect.stringContaining('mean "air"')]);
    expect((await written(each("U"))).slice(1)).toEqual([[files[0]], expect.stringContaining('"m:wall" is left out')]);
  });

  test("a child follows its own time controls, or else its parent's", async () => {
    const child = (controls) => `function { ${volume} operation max; fields (p); ${controls} }`;
    const directory = scratch(
      caseWith(`functions { own { type multiRegion; ${child("writeControl timeStep; writeInterval 2;")} }
        outer { type multiRegion; writeControl writeTime; ${child("")} } }`),
    );
    await runIn(directory);
    const timesOf = (name) => outputs(directory)[`${name}:region0/0/volFieldValue.dat`].match(/^[\d.]+/gm);
    expect([timesOf("own"), timesOf("outer")]).toEqual([["0.1"], ["0.15"]]);
  });
});

describe("runTimeControl", () => {
  const controlled = (functions) => scratch(caseWith(`functions { ${functions} }`, { control: { endTime: 0.4 } }));
  const control = (conditions, more = "") => `type runTimeControl; ${more} conditions { ${conditions} }`;

  test("abort writes the step, and fails", async () => {
    const directory = controlled(`r { ${control("now { type none; }", "satisfiedAction abort; timeStart 0.1;")} }`);
    await expect(runIn(directory)).rejects.toThrow('aborted the run at time 0.1, which is written, because of "now"');
    expect(times(directory)).toEqual(["0", "0.1"]);
  });

  test("it reads the results of fieldMinMax and solverInfo, and single components' residuals", async () => {
    const holds = (object, result) =>
      `type minMax; functionObject ${object}; fields (${result}); mode maximum; value 0; groupID 0;`;
    const conditions = `a { ${holds("range", "max(mag(U))")} } b { ${holds("solves", "Ux_iters p_initial")} }
      c { type equationInitialResidual; fields (U.component(1)); mode minimum; value 2; groupID 0; }`;
    const directory = controlled(`range { type fieldMinMax; fields (U); } solves { type solverInfo; fields (U p); }
      r { ${control(conditions)} }`);
    const { out, err } = await runIn(directory);
    expect([times(directory), err]).toEqual([["0", "0.05"], ""]);
    expect(out).toContain("field: Uy, residual");
  });

  test("a misspelt result never ends the run, and warns once", async () => {
    const condition = "a { type average; functionObject range; fields (max(P)); tolerance 1e9; nIterStartUp 0; }";
    const directory = controlled(`range { type fieldMinMax; fields (p); } r { ${control(condition)} }`);
    const { out, err } = await runIn(directory);
    expect(err.match(/Did you mean "max\(p\)"/g)).toHaveLength(1);
    expect(out).toContain("Time = 0.4");
  });
});

test("valueAverage gives the same means with a restart as without", async () => {
  const functions = `functions { range { type fieldMinMax; fields (p); }
    mean { type valueAverage; functionObject range; fields (max(p)); } }`;
  const [whole, split] = [0.3, 0.15].map((endTime) => scratch(caseWith(functions, { control: { endTime } })));
  await runIn(whole);
  await runIn(split);
  edit(split, "system/controlDict", "endTime 0.15", "endTime 0.3");
  await runIn(split);
  const [mean] = lastRow(outputs(whole)["mean/0/valueAverage.dat"]);
  expect(lastRow(outputs(split)["mean/0.15/valueAverage.dat"])).toEqual([expect.closeTo(mean, 8)]);
});

test("timeInfo's steps add up to its totals", async () => {
  const directory = scratch(caseWith("functions { t { type timeInfo; perTimeStep yes; } }"));
  await runIn(directory);
  const rows = outputs(directory)["t/0/timeInfo.dat"].match(/^\d.*/gm).map(lastRow);
  const sumOf = (column) => rows.reduce((sum, cells) => sum + cells[column], 0);
  expect(rows[2][1]).toBeGreaterThan(rows[0][1]);
  expect(rows[2].slice(0, 2)).toEqual(close([sumOf(2), sumOf(3)]));
});

test("a plugin adds an operation", async () => {
  class Count extends ValueOperation.define({ typeName: "count", description: "The number of cells or faces." }) {
    reduce = ({ sizes, communicator }) => communicator.sum(sizes.length);
  }
  const directory = scratch(caseWith(`functions { n { ${volume} operation count; fields (p); } }`));
  expect((await solve(directory, { models: [Count] })).out).toContain("count(region0) of p = 48");
});

test("each mistake is named, with its fix", async () => {
  const directory = await stored();
  const forces = "type forces; patches (left);";
  const wind = "type forceCoeffs; patches (left); CofR (0 0 0); magUInf 1; lRef 1; Aref 1;";
  const pair = (a, b) =>
    `type multiFieldValue; operation sum; functions { a { ${volume} operation max; ${a} } b { ${volume} operation max; ${b} } }`;
  const mistakes = [
    ["patchAverage", "Call it as patchAverage(name=NAME, p)"],
    ["patchAverage(T)", "Call it as patchAverage(name=NAME, T)"],
    ["patchIntegrate(name=left)", "Call it as patchIntegrate(p, name=left)"],
    ["pressureDifferencePatch(patch1=left)", "Call it as pressureDifferencePatch(patch2=PATCH, patch1=left)"],
    ["forcesIncompressible", "Call it as forcesIncompressible(patches=(PATCH))"],
    [`${surface} patch lefft; operation sum; fields (T);`, 'Did you mean "left"?'],
    [`${surface} faceZone cut; operation sum; fields (T);`, 'Did you mean "cuts"?'],
    [`${surface} patch sides; operation sum; fields (T);`, "empty patches do not count"],
    [`${surface} operation sum; fields (T);`, 'Add "regionType patch; name NAME;"'],
    [`${surface} patch left; operation volAverage; fields (T);`, "is for cells, not faces"],
    [`${surface} patch left; operation sumDirection; fields (U);`, 'needs the keyword "direction"'],
    [`${surface} patch left; operation sum; fields (T); writeFields yes;`, 'Add "surfaceFormat vtk;"'],
    [`${surface} regionType functionObjectSurface; name a.b; operation sum; fields (T);`, '"store true;"'],
    [`${volume} operation volAverge; fields (T);`, 'Did you mean "volAverage"?'],
    [`${volume} regionType cellZone; operation sum; fields (T);`, 'Add "name NAME;"'],
    [`${volume} regionType cellZone; name fat; operation sum; fields (T);`, 'Did you mean "far"?'],
    [`${volume} operation weightedSum; fields (T);`, 'Add "weightField NAME;"'],
    [`${volume} operation weightedSum; weightField U; fields (T);`, "Use scalar fields."],
    [`${volume} operation sum; fields (k);`, "could run at none of the times"],
    [forces, 'Add "CofR (0 0 0);"'],
    [`${forces} CofR (0 0 0); rho rhoInf;`, 'Add "rhoInf'],
    [`${forces} CofR (0 0 0); p T;`, 'Add "rho rhoInf;"'],
    [`${forces} CofR (0 0 0); p U;`, "needs a scalar field"],
    [`${forces} CofR (0 0 0); binData { nBin 2; direction (0 0 0); }`, "has no length"],
    [`${wind} rhoInf 1; liftDir (1 0 0); dragDir (2 0 0);`, "do not span a plane"],
    [`${wind} liftDir (0 1 0); dragDir (1 0 0);`, "density of the free stream"],
    [pair("fields (T p);", "fields (T);"), '"f:a" has 2, "f:b" has 1'],
    [pair("fields (T);", "fields (U);"), "different types"],
    [pair("fields (T);", "fields (T); resultFields (max(t));"), 'Did you mean "max(T)"?'],
    ["type runTimeControl; satisfiedAction setTrigger; conditions { }", 'Add "trigger 1;"'],
    ["type runTimeControl; conditions { a { type maxDuraton; } }", 'Did you mean "maxDuration"?'],
  ];
  const textOf = (error) => error.diagnostics.map(({ message, fix }) => `${message} ${fix}`).join("\n");
  for (const [text, expected] of mistakes) {
    const entry = text.startsWith("type") ? `f { ${text} }` : `#includeFunc ${text}`;
    expect.soft(await post(directory, entry).then(() => "No error", textOf), text).toContain(expected);
  }

  const doubts = [
    [`${volume} operation sum; weightField p; fields (T);`, "does not use its weight"],
    [`${volume} operation sum; fields (T k);`, 'finds no field "k"'],
    [`${surface} patch left; operation areaNormalAverage; fields (T);`, "no meaning for the scalar field"],
    [`${surface} patch (left top); operation sum; fields (T);`, 'no patch "top"'],
    [`${surface} patch sides; empty-surface warn; operation min; fields (T);`, "has no faces"],
    ["type multiFieldValue; operation sum; functions { }", "has no functions"],
  ];
  for (const [text, expected] of doubts) expect.soft((await post(directory, `f { ${text} }`)).err).toContain(expected);
});
