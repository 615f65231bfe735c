import assert from "node:assert/strict";
import { FunctionObject } from "@spume/core";
import type { FlowCase } from "../cases/flow-case.js";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";

type ObjectTrial = Trial<typeof FunctionObject>;

const name = "underTest";

async function runWith(trial: ObjectTrial, settings: string | undefined): Promise<FlowCase> {
  const functions = settings === undefined ? "" : `functions { ${name} { ${settings}\nerrors strict; } }`;
  const flowCase = trial.open({ entries: { "system/controlDict": functions } });
  await flowCase.run();
  return flowCase;
}

/** The log without the lines that tell how long the run took. */
const steadyLog = ({ log }: FlowCase): string => log.replace(/^ExecutionTime.*$/gm, "");

export const functionObjectSuite = defineSuite(FunctionObject, {
  create(trial, settings) {
    const { mesh } = trial.open().turbulence;
    return trial.select(settings, { runtime: mesh.runtime, mesh, name });
  },
  checks: {
    "building it leaves the case as it was, since it may go unused"(trial) {
      const flowCase = trial.open();
      const { mesh } = flowCase.turbulence;
      const state = (): string[] => [...Object.keys(flowCase.files), ...mesh.objects.names()];
      const before = state();
      trial.select(trial.example(), { runtime: mesh.runtime, mesh, name });
      assert.deepEqual(state(), before, "Write files and register fields in start() or later.");
    },

    async "it goes through a run with no warning, and writes only results"(trial) {
      const [plain, watched] = [await runWith(trial, undefined), await runWith(trial, trial.example())];
      assert.ok(watched.warnings.length === 0, watched.warnings.join("\n"));
      const [before, after] = [plain.files, watched.files];
      const times = watched.runtime.files.times().map((time) => time.name);
      for (const file of Object.keys(after).filter((each) => !(each in before))) {
        const [top] = file.split("/");
        assert.ok(top === "postProcessing" || times.includes(top), `It wrote "${file}".`);
      }
      for (const file of Object.keys(before).filter((each) => /^(0|constant)\//.test(each))) {
        assert.deepEqual(after[file], before[file], `It changed "${file}".`);
      }
    },

    async "with log off it logs nothing"(trial) {
      const [plain, quiet] = [await runWith(trial, undefined), await runWith(trial, `${trial.example()}\nlog false;`)];
      const usual = steadyLog(plain).split("\n");
      const added = steadyLog(quiet)
        .split("\n")
        .filter((line) => !usual.includes(line));
      assert.ok(added.length === 0, `It logged "${added[0]}". Use this.info().`);
    },

    async "a second run gives the same files"(trial) {
      const [first, second] = [await runWith(trial, trial.example()), await runWith(trial, trial.example())];
      assert.deepEqual(Object.keys(second.files), Object.keys(first.files));
      for (const file of Object.keys(first.files))
        assert.equal(second.text(file), first.text(file), `"${file}" differs.`);
    },
  },
});
