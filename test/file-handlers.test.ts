// Parallel runs under each file handler.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { runIn } from "./support/results.ts";
import { scratch, writeFiles } from "./support/scratch.ts";
import { decomposedCase, decomposeParDict, processorNames, storedTimes } from "./support/stored-cases.ts";

const separate = ["processor0", "processor1", "processor2"];
const whole = fs.mkdtempSync(path.join(os.tmpdir(), "spume-"));
afterAll(() => fs.rmSync(whole, { recursive: true }));
beforeAll(async () => void (await runIn(await decomposedCase(whole, { ranks: 3 }), "run", { np: 3 })), 120_000);

const append = (directory, file, text) => fs.appendFileSync(path.join(directory, file), `\n${text}\n`);

test.each([
  [{ fileHandler: "masterUncollated" }, "maxMasterFileBufferSize 0;", separate],
  [{ fileHandler: "hostUncollated" }, "", separate],
  [{ fileHandler: "hostCollated" }, "maxThreadFileBufferSize 0; maxMasterFileBufferSize 100;", ["processors3"]],
  [{ fileHandler: "collated", ioRanks: "0,2" }, "maxThreadFileBufferSize 900;", ["processors3_0-1", "processors3_2-2"]],
])(
  "%o with { %s } stores what uncollated does",
  async (options, switches, names) => {
    const directory = await decomposedCase(scratch(), { ranks: 3, ...options });
    append(directory, "system/controlDict", `OptimisationSwitches { ${switches} }`);
    await runIn(directory, "run", { np: 3, ...options });
    expect(processorNames(directory)).toEqual(names);
    expect(storedTimes(directory)).toEqual(storedTimes(whole));
  },
  120_000,
);

test("a run reads the other layout, and passes over a time that one rank lacks", async () => {
  const directory = scratch();
  fs.cpSync(whole, directory, { recursive: true });
  fs.rmSync(path.join(directory, "processor1/0.375"), { recursive: true });
  writeFiles(directory, { "processor2/0.375/T": "stale" });
  const { out } = await runIn(directory, "run", { np: 3, fileHandler: "collated" });
  expect(out.match(/^Time = .*/gm)).toEqual(["Time = 0.375"]);
  expect(fs.readdirSync(path.join(directory, "processors3"))).toEqual(["0.375"]);
  await runIn(directory, "convert", { fileHandler: "uncollated" });
  expect(storedTimes(directory)).toEqual(storedTimes(whole));
}, 120_000);

test("a third party's handler works in parallel as it is", async () => {
  const directory = await decomposedCase(scratch(), { ranks: 3 });
  fs.cpSync(new URL("../docs/examples/authoring/plugins/results-apart.ts", import.meta.url), `${directory}/apart.ts`);
  append(directory, "system/controlDict", 'libs ("./apart.ts"); OptimisationSwitches { fileHandler resultsApart; }');
  await runIn(directory, "run", { np: 3 });
  expect(fs.readdirSync(`${directory}/processor2`).sort()).toEqual(["0", "constant"]);
  const last = "processor2/0.375/T";
  expect(fs.readFileSync(`${directory}/results/${last}`)).toEqual(fs.readFileSync(`${whole}/${last}`));
}, 120_000);

test("the wrong number of ranks is refused", async () => {
  await expect(runIn(whole, "run", { np: 2 })).rejects.toThrow("decomposed for 3 ranks, but this run has 2");
}, 120_000);

test("with distributed roots, each rank has the case below its own", async () => {
  const top = scratch();
  const [master, other] = [path.join(top, "a/case"), path.join(top, "b/case")];
  await decomposedCase(master, { ranks: 3 });
  writeFiles(master, { "system/decomposeParDict": decomposeParDict(3, `distributed yes; roots ("${top}/b");`) });
  fs.cpSync(master, other, { recursive: true });
  for (const gone of [`${master}/processor1`, `${master}/processor2`, `${other}/processor0`])
    fs.rmSync(gone, { recursive: true });
  await runIn(master, "run", { np: 3 });
  expect(processorNames(master)).toEqual(["processor0"]);
  fs.renameSync(`${master}/processor0`, `${other}/processor0`);
  expect(storedTimes(other)).toEqual(storedTimes(whole));
}, 120_000);

const editor = `
import * as fs from "node:fs";
import { broadcastCopy, definePlugin, FunctionObject, rankFiles } from "@spume/core";
class Editor extends FunctionObject.define({ typeName: "editor", description: "Edits the case as it runs." }) {
  execute() {
    const { runtime } = this.mesh;
    const { communicator, directory, time } = runtime;
    const edits = { 1: "stopAt writeNow", 2: "stopAt wrongWord;", 3: "stopAt writeNow;" };
    if (communicator.isMaster && edits[time.index]) fs.writeFileSync(directory + "/system/stop", edits[time.index]);
    if (time.index !== 1) return;
    const some = rankFiles(runtime, "collated", [1, 2]);
    some?.write("constant/mark", { className: "labelList" }, (out) => out.labels(Int32Array.of(communicator.rank)));
    some?.flush();
    some?.dispose();
    broadcastCopy(runtime.files, communicator, "system/fvSchemes", communicator.rank === 2 ? "copies/schemes" : undefined);
  }
}
export default definePlugin({ models: [Editor] });`;

test("an edit to an included file reaches all ranks together; a handler may serve some ranks only", async () => {
  const control = { endTime: 5, writeInterval: 100, runTimeModifiable: true };
  const directory = await decomposedCase(scratch(), {
    ranks: 3,
    control,
    files: { "editor.js": editor, "system/stop": "" },
  });
  append(directory, "system/controlDict", '#include "stop"\nlibs ("./editor.js"); functions { edit { type editor; } }');
  const { out, err } = await runIn(directory, "run", { np: 3 });
  expect(err).toContain("wrongWord");
  expect(err).toContain("keeps its settings");
  expect(out.match(/^(Time =|Re-read) .*/gm).slice(2)).toEqual([
    "Time = 0.375",
    "Re-read system/controlDict",
    "Time = 0.5",
  ]);
  expect(Object.keys(storedTimes(directory))).toEqual(["0", "0.5"]);
  const read = (file) => fs.readFileSync(path.join(directory, file), "latin1");
  expect(read("processors3/constant/mark").match(/^\/\/ processor\d/gm)).toHaveLength(3);
  expect(read("copies/schemes")).toBe(read("system/fvSchemes"));
}, 120_000);
