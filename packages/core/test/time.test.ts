import fs from "node:fs";
import path from "node:path";
import { Application, SurfaceField, VolField } from "@spume/core";
import { parseDictionary } from "@spume/dictionary";
import { describe, expect, test, vi } from "vitest";
import { makeCase } from "../../../test/support/cases.ts";
import { edited, failure, openCase, openDirectory, openMeshed, solve } from "../../../test/support/open-case.ts";
import { fieldNames, mismatches, times } from "../../../test/support/results.ts";
import { writeFiles } from "../../../test/support/scratch.ts";

const diffusion = (control, more) =>
  makeCase({
    application: "laplacianFoam",
    control: { deltaT: 0.1, endTime: 1, writeInterval: 100, ...control },
    ...more,
  });
const steps = ({ printed }) => [...printed.out.matchAll(/^Time = (.*)$/gm)].map(([, name]) => name);
const written = ({ directory }) => times(directory).slice(1).join(" ");

test.each([
  [{ writeInterval: 4 }, 10, "0.4 0.8"],
  [{ writeInterval: 1, endTime: 0.34 }, 3, "0.1 0.2 0.3"],
  [{ writeInterval: 1, endTime: 0.36 }, 4, "0.1 0.2 0.3 0.4"],
  [{ writeControl: "runTime", writeInterval: 0.33 }, 10, "0.3 0.7 1"],
  [{ writeControl: "adjustableRunTime", writeInterval: 0.5 }, 10, "0.5 1"],
  [{ writeControl: "adjustable", writeInterval: 0.5 }, 10, "0.5 1"],
  [{ writeControl: "none", writeInterval: 1 }, 10, ""],
  [{ writeInterval: 2, purgeWrite: 2 }, 10, "0.8 1"],
  [{ stopAt: "writeNow" }, 1, "0.1"],
  [{ stopAt: "noWriteNow" }, 1, ""],
  [{ stopAt: "nextWrite", writeInterval: 12 }, 12, "1.2"],
  [{ endTime: 0 }, 0, ""],
  [{ writeInterval: 5, timeFormat: "fixed", timePrecision: 3 }, 10, "0.500 1.000"],
  [{ writeInterval: 5, timeFormat: "scientific", timePrecision: 2 }, 10, "5.00e-01 1.00e+00"],
])("%j takes %i steps and writes %j", async (control, count, expected) => {
  const run = await solve(openCase(diffusion(control)));
  expect([steps(run).length, written(run), run.printed.err]).toEqual([count, expected, ""]);
});

test.each([
  ["clockTime", "elapsedClockTime"],
  ["cpuTime", "elapsedCpuTime"],
])("writeControl %s follows its clock", async (writeControl, clock) => {
  const opened = openCase(diffusion({ writeControl, writeInterval: 60 }));
  const { time } = opened.runtime;
  vi.spyOn(time, clock, "get").mockImplementation(() => 16 * time.index);
  expect(written(await solve(opened))).toBe("0.4 0.8");
});

test("timePrecision rises until a name is within a tenth of a step of its time", async () => {
  const run = await solve(openCase(diffusion({ deltaT: 0.125, endTime: 0.375, writeInterval: 1, timePrecision: 1 })));
  expect(written(run)).toBe("0.12 0.25 0.38");
  expect(run.printed.err).toContain("raised from 1 to 2");
});

test.each([
  [{ startFrom: "latestTime" }, ["10", "2", "0.5", "1e-3x"], 10, "10"],
  [{ startFrom: "firstTime" }, ["10", "2", "-1"], -1, "-1"],
  [{ startFrom: "startTime", startTime: 2 }, ["10", "2.00"], 2, "2.00"],
  [{ startFrom: "startTime", startTime: 0 }, ["0.orig", "2"], 0, "0.orig"],
  [{ startFrom: "latestTime" }, ["0.orig"], 0, "0.orig"],
  [{ startFrom: "latestTime" }, ["0.orig", "0"], 0, "0"],
  [{ startFrom: "latestTime" }, ["0.orig", "2", ".3.partial"], 2, "2"],
])("%j among %j starts at %d", (control, directories, value, directory) => {
  const files = Object.fromEntries(directories.map((name) => [`${name}/T`, ""]));
  const { time } = openCase({
    "system/controlDict": diffusion(control)["system/controlDict"],
    ...files,
    99: "",
  }).runtime;
  expect([time.value, time.startDirectory]).toEqual([value, directory]);
});

test("a run from 0.orig leaves it as it is, and one from a negative time passes through 0", async () => {
  const { "0/T": T, ...rest } = diffusion({ writeInterval: 10 });
  const { directory } = await solve(openCase({ ...rest, "0.orig/T": T }));
  expect(fs.readdirSync(directory).sort()).toEqual(["0.orig", "1", "constant", "system"]);
  expect(steps(await solve(openCase({ ...rest, "-0.3/T": T }))).slice(0, 4)).toEqual(["-0.2", "-0.1", "0", "0.1"]);
});

test.each([
  [{ deltaT: -1 }, "deltaT"],
  [{ writeInterval: 0.5 }, "writeControl runTime"],
  [{ writeControl: "runTime", writeInterval: 0 }, "above 0"],
  [{ writeControl: "timestep" }, 'Did you mean "timeStep"?'],
  [{ startFrom: "startTime" }, "startTime"],
  [{ purgeWrite: -1 }, "purgeWrite"],
  [{ writeFormat: "text" }, "ascii, binary"],
])("%j is refused", (control, says) => {
  const { at, message, fix } = failure(() => openCase(diffusion(control)).runtime.time);
  expect(at).toContain("system/controlDict:");
  expect(`${message} ${fix}`).toContain(says);
});

test("a run that starts at or after its end says so", async () => {
  const run = await solve(openCase(diffusion({ endTime: 0 })));
  expect(run.printed.out).toContain("Nothing to do");
});

describe("a restart", () => {
  async function inTwoLegs(make, first, second) {
    const { directory } = await solve(openCase(make(first)));
    writeFiles(directory, { "system/controlDict": make(second)["system/controlDict"] });
    return solve(openDirectory(directory));
  }

  test("carries on the step count from uniform/time, and purges only its own times", async () => {
    const run = await inTwoLegs(diffusion, { endTime: 0.3, writeInterval: 3 }, { writeInterval: 2, purgeWrite: 1 });
    expect(written(run)).toBe("0.3 1");
    const stored = parseDictionary(fs.readFileSync(path.join(run.directory, "1/uniform/time")));
    expect(["name", "index", "deltaT", "deltaT0"].map((key) => String(stored.entry(key)))).toEqual([
      '"1"',
      "10",
      "0.1",
      "0.1",
    ]);
  });

  test.each([{ writeFormat: "binary" }, { writeCompression: "on" }])(
    "with %j matches an unbroken run",
    async (format) => {
      const make = (control) => makeCase({ schemes: { ddt: "backward" }, control: { ...format, ...control } });
      const [whole, split] = [
        await solve(openCase(make({ endTime: 0.3 }))),
        await inTwoLegs(make, {}, { endTime: 0.3 }),
      ];
      expect(fieldNames(split.directory, "0.15")).toEqual(["U", "U_0", "p", "phi", "phi_0"]);
      expect(steps(split)).toEqual(["0.2", "0.25", "0.3"]);
      expect(mismatches(whole.directory, split.directory, 1e-10)).toEqual([]);
    },
  );
});

test("old times begin as copies, and move back one level a step", async () => {
  const { mesh, time } = (await openMeshed(diffusion())).runtime;
  const T = VolField.read(mesh, "T").fill(1);
  const levels = () => [T, T.oldTime(), T.oldTime().oldTime()].map(({ data }) => data.at(-1));
  expect(levels()).toEqual([1, 1, 1]);
  for (const value of [2, 3]) {
    time.advance();
    T.fill(value);
  }
  expect([levels(), T.oldTime().oldTime().name]).toEqual([[3, 2, 1], "T_0_0"]);
  expect(failure(() => T.times(2).oldTime()).fix).toContain("register()");
  expect(SurfaceField.readIfPresent(mesh, "phi")).toBeUndefined();
});

describe("edits during a run", () => {
  const files = diffusion({ writeInterval: 5, runTimeModifiable: true, writeCompression: true });
  const controlDict = "system/controlDict";
  const change = (file, from, to) => ({ [file]: edited(files, file, from, to)[file] });

  /** `edits` gives the files to save during each step. */
  async function runWith(edits, start = files) {
    const opened = openCase(start);
    const application = Application.forCase(opened.runtime);
    const { time } = application;
    time.onAdvance(() => writeFiles(opened.directory, edits[time.index] ?? {}));
    await application.run();
    return opened;
  }

  test.each([
    ["endTime 1", "endTime 0.6", 6, "0.5"],
    ["endTime 1", "endTime 1.5", 15, "0.5 1 1.5"],
    ["deltaT 0.1", "deltaT 0.20", 6, "0.8"],
    ["writeInterval 5", "writeInterval 4 ", 10, "0.4 0.8"],
    ["timeStep;\nwriteInterval 5", "runTime;\nwriteInterval 0.3", 10, "0.3 0.6 0.9"],
    ["stopAt endTime", "stopAt writeNow", 3, "0.3"],
    ["stopAt endTime", "stopAt nextWrite", 5, "0.5"],
  ])("%j to %j takes effect from the next step", async (from, to, count, expected) => {
    const run = await runWith({ 2: change(controlDict, from, to) });
    expect([steps(run).length, written(run), run.printed.err]).toEqual([count, expected, ""]);
    expect(run.printed.out.match(/Re-read system\/controlDict/g)).toHaveLength(1);
  });

  test("are ignored without runTimeModifiable", async () => {
    expect(steps(await runWith({ 2: change(controlDict, "endTime 1", "endTime 0.3") }, diffusion()))).toHaveLength(10);
  });

  test.each([
    ["an empty file", change(controlDict, /[^]*/, ""), "deltaT"],
    ["half an entry", change(controlDict, /Time 1;[^]*/, ""), "end"],
    ["a wrong word", change(controlDict, "stopAt endTime", "stopAt writeNoww"), 'Did you mean "writeNow"'],
    ["a step of nothing", change(controlDict, "deltaT 0.1", "deltaT 0"), "deltaT"],
    ["a wrong scheme", change("system/fvSchemes", "Euler", "Eulr"), 'Did you mean "Euler"'],
    ["a wrong solver", change("system/fvSolution", "T { solver PCG", "T { solver PGC "), 'Did you mean "PCG"'],
  ])("%s warns once and changes nothing, and a later edit counts", async (_, wrong, says) => {
    const run = await runWith({ 2: wrong, 5: change(controlDict, "endTime 1", "endTime 0.7") });
    expect(steps(run)).toHaveLength(7);
    expect(run.printed.err).toContain(says);
    expect(run.printed.err).not.toContain("error:");
    expect(run.printed.err.match(/edit-ignored/g)).toHaveLength(1);
    expect(mismatches(run.directory, (await solve(openCase(files))).directory, 0)).toEqual([]);
  });

  test("a file cut off between entries keeps the settings that it lacks", async () => {
    const run = await runWith({
      2: change(controlDict, /writePrecision[^]*/, ""),
      6: change(controlDict, "endTime 1", "endTime 0.7"),
    });
    expect(steps(run)).toHaveLength(7);
    expect(fs.readdirSync(path.join(run.directory, "0.5"))).toContain("T.gz");
  });

  test("a new solver is used from the next step", async () => {
    const run = await runWith({ 2: change("system/fvSolution", "T { solver PCG", "T { solver PBiCGStab") });
    const solvers = run.printed.out.match(/^\w+(?=: {2}Solving)/gm);
    expect([solvers.lastIndexOf("DICPCG"), solvers.indexOf("DICPBiCGStab")]).toEqual([3, 4]);
  });
});
