import fs from "node:fs";
import path from "node:path";
import { checkSyntax, runCommand } from "@spume/cli";
import { expect, test } from "vitest";
import { dictionary, header, makeCase } from "../../../test/support/cases.ts";
import { snapshot } from "../../../test/support/open-case.ts";
import { capturingLog, readValues, runIn } from "../../../test/support/results.ts";
import { scratch, writeFiles } from "../../../test/support/scratch.ts";
import { decomposedCase, processorNames } from "../../../test/support/stored-cases.ts";

const withTimes = (names) =>
  scratch({
    "system/controlDict": dictionary(""),
    "constant/a": "",
    ...Object.fromEntries(names.map((name) => [`${name}/T`, ""])),
  });
const listed = async (directory, options) =>
  (await runIn(directory, "times", options)).out.split("\n").filter(Boolean).join(" ");

test.each([
  [{}, "0.5 1 2 10"],
  [{ withZero: true, constant: true }, "constant 0 0.5 1 2 10"],
  [{ withZero: true, noZero: true, latestTime: true }, "10"],
  [{ time: ":0.5,1.9 10:" }, "0.5 2 10"],
  [{ time: "1:2", latestTime: true }, "1 2 10"],
  [{ time: "<1 ge10" }, "0.5 10"],
  [{ time: "none" }, ""],
])("times %o", async (options, expected) => {
  expect(await listed(withTimes(["0", "0.5", "1", "2", "10", "0.orig"]), options)).toBe(expected);
});

test("times -rm keeps 0, constant and the other directories' times", async () => {
  const directory = withTimes([
    "0",
    "1",
    "processor0/0",
    "processor0/1",
    "processor0/2",
    "processor1/0",
    "processor1/1",
  ]);
  expect(await listed(directory, { processor: true })).toBe("1");
  await expect(runIn(directory, "times", { rm: true, time: "1-2" })).rejects.toThrow("neither a time nor a range");
  await runIn(directory, "times", { rm: true, processor: true });
  expect([fs.readdirSync(`${directory}/processor0`), await listed(directory)]).toEqual([["0"], "1"]);
  await runIn(directory, "foamListTimes", { rm: true });
  expect(fs.readdirSync(directory).sort()).toEqual(["0", "constant", "processor0", "processor1", "system"]);
});

test("convert keeps every value through each format, and leaves settings alone", async () => {
  const directory = scratch(makeCase({ control: { writeFormat: "binary" } }));
  await runIn(directory);
  const bytes = (file) => fs.readFileSync(path.join(directory, file));
  const [U, settings] = [readValues(`${directory}/0.15/U`), bytes("constant/transportProperties")];
  await runIn(directory, "convert", { format: "ascii", compression: "on", precision: 17 });
  expect(fs.readdirSync(`${directory}/0.15`).sort()).toEqual(["U.gz", "p.gz", "phi.gz", "uniform"]);
  await runIn(directory, "convert", { latestTime: true, noConstant: true });
  expect(
    ["0/U.gz", "constant/polyMesh/faces.gz", "0.15/U"].filter((file) => !fs.existsSync(`${directory}/${file}`)),
  ).toEqual([]);
  expect(bytes("0.15/U").toString()).toContain("binary;");
  expect([readValues(`${directory}/0.15/U`), bytes("constant/transportProperties")]).toEqual([U, settings]);
  await runIn(directory, "convert");
  await runIn(directory, "run", { dryRun: true });
  expect((await runIn(directory, "convert")).out).toContain("Converted 0 files");
});

test("convert reports a faulty file, leaves it, and does the rest", async () => {
  const faulty = `${header("scalarField", "d")}3(1 2`;
  const directory = scratch(makeCase({ files: { "0/lagrangian/cloud/d": faulty } }));
  const captured = capturingLog();
  expect(await runCommand("convert", { format: "binary" }, { cwd: directory, log: captured.log })).toBe(1);
  expect(captured.err).toContain("0/lagrangian/cloud/d");
  expect(fs.readFileSync(`${directory}/0/lagrangian/cloud/d`, "utf8")).toBe(faulty);
  expect(fs.readFileSync(`${directory}/0/p`, "utf8")).toContain("binary;");
});

test("a collated case keeps its layout unless a handler is named; dict and check --syntax see into it", async () => {
  const directory = await decomposedCase(scratch(), { fileHandler: "collated" });
  await runIn(directory, "convert", { format: "ascii" });
  expect(processorNames(directory)).toEqual(["processors2"]);
  const file = "processors2/0/T";
  await runIn(directory, "dict", { file, entry: "internalField", set: "uniform 300", block: 1 });
  const { out } = await runIn(directory, "dict", { file, entry: "internalField", value: true });
  expect(out).toMatch(/^\/\/ block 0\nnonuniform List<scalar>[^]*\/\/ block 1\nuniform 300\n$/);
  expect(checkSyntax([file], { cwd: directory })).toEqual({ files: 1, diagnostics: [] });
  writeFiles(directory, {
    [file]: fs.readFileSync(`${directory}/${file}`, "utf8").replace("uniform 300", "uniform )00"),
  });
  expect(checkSyntax([file], { cwd: directory }).diagnostics[0].place.file).toBe(`${file} (block 1)`);
});

test("test runs copies of the cases, and fails if one does or there is none", async () => {
  const top = scratch();
  writeFiles(`${top}/cases/good`, makeCase({ application: "laplacianFoam" }));
  writeFiles(`${top}/cases/deep/bad`, makeCase({ application: "laplacianFoem" }));
  const before = snapshot(`${top}/cases`);
  const captured = capturingLog();
  const context = { cwd: top, log: captured.log };
  expect(await runCommand("test", { directory: "cases" }, context)).toBe(1);
  expect(captured.out).toMatch(/^FAILED {2}deep\/bad[^]*laplacianFoem[^]*^passed {2}good[^]*1 passed, 1 failed/m);
  const kept = { directory: "cases/good", parallel: true, output: "kept" };
  expect(await runCommand("test", kept, context)).toBe(0);
  expect(fs.readdirSync(`${top}/kept/good`)).toEqual(expect.arrayContaining(["0.15", "log.spume"]));
  expect(snapshot(`${top}/cases`)).toEqual(before);
  await expect(runCommand("test", kept, context)).rejects.toThrow("already has");
  await expect(runCommand("test", { directory: "cases/good/0" }, context)).rejects.toThrow("no case here");
}, 120_000);
