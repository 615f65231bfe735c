// A case passes between Spume and OpenFOAM under each handler that both have.
import fs from "node:fs";
import { expect, test } from "vitest";
import { dictionary, header, makeCase } from "../support/cases.ts";
import { openFoam } from "../support/reference.ts";
import { mismatches, readValues, runIn } from "../support/results.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { decomposeParDict, processorNames } from "../support/stored-cases.ts";

const mpirun = "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo -np 2";

const caseIn = (writeFormat, control = {}) =>
  makeCase({ control: { writeFormat, ...control }, files: { "system/decomposeParDict": decomposeParDict(2) } });

const combinations = [
  ["uncollated", "", ["processor0", "processor1"]],
  ["masterUncollated", "", ["processor0", "processor1"]],
  ["collated", "", ["processors2"]],
  ["hostCollated", "(0 1)", ["processors2_0-0", "processors2_1-1"]],
].flatMap((handler) => ["ascii", "binary"].map((format) => [format, ...handler]));

test.each(combinations)(
  "in %s, with %s",
  async (format, fileHandler, ioRanks, names) => {
    const options = { fileHandler, ioRanks };
    const variables = `export FOAM_FILEHANDLER=${fileHandler} ${ioRanks && `FOAM_IORANKS='${ioRanks}'`};`;
    const [ours, theirs] = [scratch(caseIn(format)), scratch(caseIn(format))];

    await runIn(ours, "mesh");
    await runIn(ours, "decompose", options);
    openFoam(`${variables} ${mpirun} icoFoam -parallel`, ours);
    expect(processorNames(ours)).toEqual(names);
    const joinedByThem = scratch();
    fs.cpSync(ours, joinedByThem, { recursive: true });
    openFoam(`${variables} reconstructPar`, joinedByThem);
    await runIn(ours, "reconstruct", options);
    expect(mismatches(joinedByThem, ours, 1e-13)).toEqual([]);

    openFoam(`blockMesh; ${variables} decomposePar`, theirs);
    await runIn(theirs, "run", { np: 2, ...options });
    expect(processorNames(theirs)).toEqual(names);
    openFoam(`${variables} reconstructPar`, theirs);
    expect(mismatches(joinedByThem, theirs, 1e-8)).toEqual([]);
  },
  120_000,
);

test("OpenFOAM resumes from Spume's collated time", async () => {
  const [whole, shared] = [scratch(caseIn("binary", { endTime: 0.3 })), scratch(caseIn("binary"))];
  openFoam("blockMesh; decomposePar -fileHandler collated", shared);
  await runIn(shared, "run", { np: 2, fileHandler: "collated" });
  writeFiles(shared, { "system/controlDict": caseIn("binary", { endTime: 0.3 })["system/controlDict"] });
  const log = openFoam(`export FOAM_FILEHANDLER=collated; ${mpirun} icoFoam -parallel; reconstructPar`, shared);
  expect(/^Time = .*/m.exec(log)[0]).toBe("Time = 0.2");
  openFoam(`blockMesh; decomposePar; ${mpirun} icoFoam -parallel; reconstructPar`, whole);
  expect(mismatches(whole, shared, 1e-8)).toEqual([]);
}, 120_000);

test("foamFormatConvert undoes what convert does, and the reverse", async () => {
  const cloud = {
    "0/lagrangian/dust/coordinates": `${header("Cloud<passiveParticle>", "coordinates")}2((0.25 0.25 0.25 0.25) 0 0 1\n(0.125 0.375 0.25 0.25) 1 2 1)`,
    "0/lagrangian/dust/d": `${header("scalarField", "d")}2{0.5}`,
    "0/lagrangian/dust/U": `${header("vectorField", "U")}2((1 2 3) (4 5 6))`,
  };
  const directory = scratch({ ...caseIn("ascii"), ...cloud });
  const actions =
    "{ name some; type cellSet; action new; source labelToCell; value (1 2 5); } { name some; type cellZoneSet; action new; source setToCellZone; set some; }";
  writeFiles(directory, { "system/topoSetDict": dictionary(`actions (${actions});`) });
  openFoam("blockMesh; topoSet; foamFormatConvert", directory);
  const names = ["points", "faces", "owner", "boundary", "cellZones", "sets/some"].map(
    (name) => `constant/polyMesh/${name}`,
  );
  const bodies = () =>
    [...names, ...Object.keys(cloud)].map((name) =>
      fs.readFileSync(`${directory}/${name}`, "utf8").replace(/^[^]*?FoamFile[^}]*}/, ""),
    );
  const before = [bodies(), readValues(`${directory}/0/U`)];

  await runIn(directory, "convert", { format: "binary" });
  expect(bodies()[1]).not.toBe(before[0][1]);
  openFoam("foamFormatConvert; checkMesh -constant", directory);
  expect([bodies(), readValues(`${directory}/0/U`)]).toEqual(before);

  writeFiles(directory, { "system/controlDict": caseIn("binary")["system/controlDict"] });
  openFoam("foamFormatConvert", directory);
  await runIn(directory, "convert", { format: "ascii", compression: "on" });
  writeFiles(directory, { "system/controlDict": caseIn("ascii")["system/controlDict"] });
  openFoam("foamFormatConvert", directory);
  await runIn(directory, "convert");
  expect([bodies(), readValues(`${directory}/0/U`)]).toEqual(before);
}, 120_000);

test.each([
  ["", {}],
  ["-withZero -constant", { withZero: true, constant: true }],
  ["-time 0", { time: "0" }],
  ["-time '0.7,1.5 10:'", { time: "0.7,1.5 10:" }],
  ["-time :1 -latestTime", { time: ":1", latestTime: true }],
  ["-time 2 -withZero", { time: "2", withZero: true }],
  ["-time none", { time: "none" }],
])("times agrees with foamListTimes %s", async (flags, options) => {
  const names = ["-1", "0.5", "1", "2", "1e1"].map((name) => [`${name}/T`, ""]);
  const directory = scratch({ ...caseIn("ascii"), ...Object.fromEntries(names) });
  expect((await runIn(directory, "times", options)).out).toBe(openFoam(`foamListTimes ${flags}`, directory));
});
