import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { FileHandler, locateFile, moveToBackup, readObjects, splitProcessorPath } from "@spume/core";
import { expect, test } from "vitest";
import { dictionary, header } from "../../../test/support/cases.ts";
import { openCase, snapshot } from "../../../test/support/open-case.ts";
import { processorNames } from "../../../test/support/stored-cases.ts";

const control = "startFrom latestTime; endTime 9; deltaT 1; writeInterval 1;";
const open = (files = {}, options = {}, more = "") =>
  openCase({ "system/controlDict": dictionary(control + more), ...files }, options).runtime;
const text = (bytes) => bytes && Buffer.from(bytes).toString();

function writeRanks(runtime, count) {
  for (const [rank, files] of runtime.files.forRanks(count).entries()) {
    files.write("1/id", { className: "labelList" }, (out) => out.labels(Int32Array.of(rank)));
    if (rank === 1)
      files.write("1/lagrangian/cloud/d", { className: "labelField" }, (out) => out.labels(Int32Array.of(7)));
  }
  runtime.files.flush();
  return processorNames(runtime.directory);
}

test("controlDict beats the option, which beats the variable", () => {
  const env = { FOAM_FILEHANDLER: "hostCollated" };
  const chosen = (...args) => open({}, ...args).files.typeName;
  expect([chosen({}), chosen({ env }), chosen({ env, fileHandler: "collated" })]).toEqual([
    "uncollated",
    "hostCollated",
    "collated",
  ]);
  expect(chosen({ env, fileHandler: "collated" }, "OptimisationSwitches { fileHandler memory; }")).toBe("memory");
});

test.each(["(0 2)", "2(0 2)", "0 2", "2,0,2", "0;2"])("the IO ranks %s give two directories", (ioRanks) => {
  const runtime = open({}, { fileHandler: "collated", ioRanks, env: { FOAM_IORANKS: "(0 1)" } });
  expect(writeRanks(runtime, 3)).toEqual(["processors3_0-1", "processors3_2-2"]);
  const reader = FileHandler.New("uncollated", { runtime });
  const ranks = reader.forRanks(reader.decomposition());
  expect(ranks.map((files) => files.read("1/id").tokens().labels()[0])).toEqual([0, 1, 2]);
  expect(ranks.map((files) => files.exists("1/lagrangian/cloud/d"))).toEqual([false, true, false]);
});

test.each([
  ["1 2", "must include 0"],
  ["0 -1", "none negative"],
  ["hosts", "whole numbers"],
  ["0 3", "not one of the 3 ranks"],
])("the IO ranks %s are refused", (FOAM_IORANKS, says) => {
  expect(() => writeRanks(open({}, { fileHandler: "collated", env: { FOAM_IORANKS } }), 3)).toThrow(says);
});

test("a rank finds settings in the undecomposed case, but never a mesh or a field", () => {
  const shared = {
    "constant/g": "shared",
    "constant/polyMesh/faces": "whole",
    "0/T": "whole",
    "constant/own": "shared",
  };
  const [files] = open({ ...shared, "processor0/constant/own": "own" }).files.forRanks(1);
  expect(Object.keys(shared).map((file) => text(files.readBytes(file)))).toEqual([
    "shared",
    undefined,
    undefined,
    "own",
  ]);
  expect([files.times(), files.list("constant").sort()]).toEqual([[], ["g", "own"]]);
});

test("of several decompositions, decomposeParDict chooses", () => {
  const both = { "processors2/0/T": "", "processors4_0-1/0/T": "" };
  expect(() => open(both).files.decomposition()).toThrow("for 2 and 4 ranks");
  expect(open({ ...both, "system/decomposeParDict": "numberOfSubdomains 4;" }).files.decomposition()).toBe(4);
  expect(open({ "processorNotes/a": "" }).files.decomposition()).toBeUndefined();
});

test("processor paths are split", () => {
  expect(splitProcessorPath("/a/processors12_4-7/0/U")).toEqual({
    before: "/a",
    directory: { name: "processors12_4-7", first: 4, last: 7, nProcs: 12 },
    after: "0/U",
  });
  expect(splitProcessorPath("processor3").directory).toMatchObject({ first: 3, nProcs: undefined });
  expect(["a/processor/0", "processors2_1-2", "myprocessor1"].map(splitProcessorPath)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test("findInstance goes back in time, to a stop or to constant", () => {
  const { files } = open({ "constant/a": "", "1/a.gz": "", "2/mesh/b": "", "3/c": "" });
  expect([
    files.findInstance("a"),
    files.findInstance("a", { from: 0.5 }),
    files.findInstance("a", { stop: "2" }),
    files.findInstance("mesh/"),
    files.findInstance("c", { from: 2 }),
    files.findInstance("c", { from: 2, constantFallback: true }),
  ]).toEqual(["1", "constant", "2", "2", undefined, "constant"]);
});

test("objects are found compressed, and under a time of equal value", () => {
  const U = gzipSync(header("volVectorField", "U"));
  const { files } = open({
    "0.10/U.gz": U,
    "0.10/p": header("volScalarField", "p"),
    "0.10/p.bak": U,
    "0.10/notes": "a",
  });
  expect([locateFile(files, "0.1/U"), locateFile(files, "0.1/U", { search: false })]).toEqual(["0.10/U.gz", undefined]);
  expect(Object.fromEntries(readObjects(files, "0.1"))).toEqual({ U: "volVectorField", p: "volScalarField" });
});

test("backups are numbered, and the last is overwritten", () => {
  const { files } = open({}, { fileHandler: "memory" });
  const names = Array.from({ length: 101 }, (_, count) => {
    files.writeBytes("f", [Buffer.from(String(count))]);
    return moveToBackup(files, "f");
  });
  expect([names[0], names[1], names[100], text(files.readBytes("f.bak99"))]).toEqual([
    "f.bak",
    "f.bak01",
    "f.bak99",
    "100",
  ]);
  expect([moveToBackup(files, "f"), moveToBackup(files, "f.bak", ""), moveToBackup(files, "f.bak", "old")]).toEqual([
    undefined,
    undefined,
    "f.bak.old",
  ]);
});

test("the memory handler can take over, and leaves the disk alone", () => {
  const runtime = open({ "1/a": "one", "2/a": "two" });
  const before = snapshot(runtime.directory);
  expect(runtime.replaceFiles(FileHandler.New("memory", { runtime })).typeName).toBe("uncollated");
  runtime.files.rename("1", "3");
  runtime.files.removeTogether("2");
  expect([runtime.files.times().map(({ name }) => name), text(runtime.files.readBytes("3/a"))]).toEqual([["3"], "one"]);
  expect(snapshot(runtime.directory)).toEqual(before);
  expect(fs.existsSync(`${runtime.directory}/3`)).toBe(false);
});
