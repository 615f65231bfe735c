import fs from "node:fs";
import { runCommand } from "@spume/cli";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { dictionary } from "./support/cases.ts";
import { caseWith, edit, outputs } from "./support/functions.ts";
import { capturingLog, readValues, runIn } from "./support/results.ts";
import { scratch, spume, writeFiles } from "./support/scratch.ts";

const range = "range { type fieldMinMax; fields (p U); location off; writePrecision 8; }";
const options = { control: { writeInterval: 1, startFrom: "startTime", startTime: 0 } };

/** icoFoam's results at 0.05, 0.1 and 0.15. */
async function solved(functions = "") {
  const directory = scratch(caseWith(`functions { ${functions} }`, options));
  await runIn(directory, "run", { noFunctionObjects: true });
  return directory;
}
const rows = (directory, file = "range/0/fieldMinMax.dat") => outputs(directory)[file].match(/^\d.*/gm);
const timesOf = (directory, file) => rows(directory, file).map((row) => row.split(/\s/)[0]);
const values = (file) => readValues(file).internalField.values;

test("it gives the table that a run gives", async () => {
  const [during, after] = [scratch(caseWith(`functions { ${range} }`, options)), await solved(range)];
  await runIn(during);
  const { err } = await runIn(after, "post", { noZero: true });
  expect([err, outputs(after)]).toEqual(["", outputs(during)]);
});

test("it ignores controls, but honours the window and the selection of times", async () => {
  const directory = await solved("range { type fieldMinMax; fields (p); writeControl none; timeStart 0.05; }");
  await runIn(directory, "postProcess", { time: ":0.1" });
  expect(timesOf(directory)).toEqual(["0.05", "0.1"]);
  await expect(runIn(directory, "post", { time: "5:" })).rejects.toThrow("The case has 4, from 0 to 0.15");
});

test("it reads only the fields that are asked for", async () => {
  const directory = await solved();
  const [opened, original] = [[], fs.openSync];
  vi.spyOn(fs, "openSync").mockImplementation((file, ...rest) => (opened.push(String(file)), original(file, ...rest)));
  onTestFinished(() => vi.restoreAllMocks());
  await runIn(directory, "post", { func: "mag(U)", latestTime: true });
  const read = new Set(opened.flatMap((file) => /\/(0[.\d]*\/\w+)$/.exec(file)?.[1] ?? []));
  expect([...read]).toEqual(["0.15/U"]);
});

describe("the choice of function objects", () => {
  test("--funcs run in order, and one can use another's result", async () => {
    const directory = await solved(range);
    await runIn(directory, "post", { funcs: "(grad(p) mag(grad(p), result=steepness))", latestTime: true });
    const gradient = values(`${directory}/0.15/grad(p)`);
    expect(values(`${directory}/0.15/steepness`)[0]).toBeCloseTo(Math.hypot(...gradient.slice(0, 3)), 10);
    expect(outputs(directory)).toEqual({});
  });

  test.each([`functions { ${range} }`, range])("--dict takes them from a file: %s", async (text) => {
    const directory = writeFiles(await solved(), { "system/mine": dictionary(text) });
    await runCommand("post", { case: directory, dict: "system/mine" }, { log: capturingLog().log, env: {} });
    expect(timesOf(directory)).toEqual(["0", "0.05", "0.1", "0.15"]);
  });

  test("a solver's -postProcess is the same command", async () => {
    const directory = await solved();
    expect(spume(["icoFoam", "-postProcess", "-func", "Q", "-latestTime"], directory).status).toBe(0);
    expect(fs.existsSync(`${directory}/0.15/Q`)).toBe(true);
  });

  test.each([
    [{}, "There is no function object to run"],
    [{ func: "vorticty" }, 'Did you mean "vorticity"'],
    [{ func: "mag(U); other { type mag; }" }, "is not a name with arguments"],
    [{ func: "mag(V)" }, /could run at none of the times[^]*Available: U, p/],
    [{ func: "Q", region: "solid" }, 'no region "solid"'],
    [{ dict: "system/none" }, "--dict names it"],
  ])("%j is an error", async (given, message) => {
    await expect(runIn(await solved(), "post", given)).rejects.toThrow(message);
  });

  test("--list names the templates", async () => {
    expect((await runIn(scratch(), "post", { list: true })).out.split("\n")).toContain("patchAverage");
  });
});

test("a time that lacks a field is passed over with a warning", async () => {
  const directory = await solved();
  const { err } = await runIn(directory, "post", { func: "div(phi)" });
  expect(err).toContain('"div(phi)" is left out at time 0.');
  expect(["0", "0.05"].map((time) => fs.existsSync(`${directory}/${time}/div(phi)`))).toEqual([false, true]);
});

test("conditions that Spume lacks, or whose options it lacks, give their values", async () => {
  const directory = await solved("range { type fieldMinMax; fields (p); location off; }");
  const text = fs.readFileSync(`${directory}/0.15/p`, "utf8");
  const withRight = (entry) => text.replace(/right\s*\{[^}]*\}/, `right { ${entry} }`);
  writeFiles(directory, {
    "0.1/p": withRight("type someoneElses; value uniform 77;"),
    "0.15/p": withRight("type uniformFixedValue; uniformValue { type exotic; } value uniform 88;"),
  });
  await runIn(directory, "post", { time: "0.1:" });
  expect(rows(directory).map((row) => Number(row.split(/\s+/)[2]))).toEqual([77, 88]);
});

test("a mesh that moves is followed", async () => {
  const directory = await solved();
  const points = fs.readFileSync(`${directory}/constant/polyMesh/points`, "utf8");
  writeFiles(directory, { "0.1/polyMesh/points": points.replace(/ 0\.1\)/g, " 0.3)") });
  await runIn(directory, "post", { func: "writeCellVolumes", time: "0.05,0.15" });
  expect(values(`${directory}/0.15/V`)[0] / values(`${directory}/0.05/V`)[0]).toBeCloseTo(3, 10);
});

test.each(["uncollated", "collated"])("a case decomposed as %s is read by one rank or by two", async (fileHandler) => {
  const whole = await solved(range);
  await runIn(whole, "post");
  const directory = writeFiles(await solved(range), {
    "system/decomposeParDict": dictionary("numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }"),
  });
  await runIn(directory, "decompose", { time: "0:", fileHandler });
  for (const time of ["0.05", "0.1", "0.15"]) fs.rmSync(`${directory}/${time}`, { recursive: true });
  for (const np of [1, 2]) {
    fs.rmSync(`${directory}/postProcessing`, { recursive: true, force: true });
    await runIn(directory, "post", { np, fileHandler });
    expect(rows(directory)).toEqual(rows(whole));
    await runIn(directory, "post", { np, fileHandler, func: `mag(U, result=speed${np})`, latestTime: true });
  }
  await runIn(directory, "reconstruct", { latestTime: true, fileHandler });
  await runIn(whole, "post", { func: "mag(U)", latestTime: true });
  for (const name of ["speed1", "speed2"]) {
    expect(values(`${directory}/0.15/${name}`)).toEqual(values(`${whole}/0.15/mag(U)`));
  }
});

test("regions are chosen by option or by keyword", async () => {
  const directory = await solved(range);
  for (const region of ["air", "wall"]) {
    fs.cpSync(`${directory}/constant/polyMesh`, `${directory}/constant/${region}/polyMesh`, { recursive: true });
    for (const name of ["p", "U"]) fs.cpSync(`${directory}/0.15/${name}`, `${directory}/0.15/${region}/${name}`);
  }
  fs.rmSync(`${directory}/constant/polyMesh`, { recursive: true });
  writeFiles(directory, { "constant/regionProperties": dictionary("regions (fluid (air) solid (wall));") });
  const written = async (given) => {
    fs.rmSync(`${directory}/postProcessing`, { recursive: true, force: true });
    await runIn(directory, "post", { latestTime: true, ...given });
    return Object.keys(outputs(directory)).map((file) => file.replace("/range/0/fieldMinMax.dat", ""));
  };
  await expect(written({})).rejects.toThrow("Its regions: air, wall");
  expect(await written({ region: "wall" })).toEqual(["wall"]);
  expect(await written({ regions: ["a.*"] })).toEqual(["air"]);
  expect(await written({ allRegions: true })).toEqual(["air", "wall"]);
  edit(directory, "system/controlDict", "location off;", "region air;");
  expect(await written({})).toEqual(["air"]);
});
