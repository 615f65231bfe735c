import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Communicator, Logger, SpumeError } from "@spume/core";
import { defineSuite } from "../conformance/suite.js";

interface Outcome {
  readonly failed: boolean;
  /** The log, and then the error. */
  readonly text: string;
}

const module = new URL("./communicator-program.js", import.meta.url).href;

async function launchHere(Model: typeof Communicator, task: string, size: number): Promise<Outcome> {
  let text = "";
  const sink = { write: (line: string) => (text += line) };
  try {
    const result = await Model.launch({ module, data: task, size, log: new Logger({ out: sink, err: sink }) });
    assert.equal(result, size, "launch must resolve to the master's result.");
    return { failed: false, text };
  } catch (error) {
    const hasOneRank = error instanceof SpumeError && error.diagnostics[0].code === "wrong-rank-count";
    return hasOneRank && size > 1 ? launchHere(Model, task, 1) : { failed: true, text: text + String(error) };
  }
}

/** Runs a task on three ranks, or on one if the model has no more. Undefined if its launcher is not installed. */
async function launch(Model: typeof Communicator, task: string): Promise<Outcome | undefined> {
  const [launcher, ...options] = Model.traits.launcher;
  if (launcher === undefined) return launchHere(Model, task, 3);
  const program = [process.execPath, fileURLToPath(new URL("./communicator-process.js", import.meta.url))];
  const args = [...options, "3", ...program, Model.declaration.typeName, task];
  const { error, status, stdout, stderr } = spawnSync(launcher, args, { encoding: "utf8", timeout: 100_000 });
  if (!error) return { failed: status !== 0, text: stdout + stderr };
  if ((error as { code?: string }).code !== "ENOENT") throw error;
  const alone = Model.launch({ module, data: task, log: new Logger() });
  await assert.rejects(alone, SpumeError, `Without ${launcher}, it should say what is missing.`);
  return undefined;
}

function assertOnce({ text }: Outcome, expected: string): void {
  assert.equal(text.split(expected).length - 1, 1, `"${expected}" should appear once in:\n${text}`);
}

export const communicatorSuite = defineSuite(Communicator, {
  create: (trial, settings) => trial.select(settings, {}),
  checks: {
    async "messages of any size keep their order, collectives agree, and each line is logged once"({ Model }) {
      const outcome = await launch(Model, "work");
      if (!outcome) return;
      assert.ok(!outcome.failed, outcome.text);
      for (const line of ["Progress on", "A warning from all.", "A warning from the last."]) assertOnce(outcome, line);
    },

    async "a failure on one rank ends them all, with its message"({ Model }) {
      const outcome = await launch(Model, "fail");
      if (!outcome) return;
      assert.ok(outcome.failed, "The job passed for a success.");
      assertOnce(outcome, "The last rank gave up.");
    },
  },
});
