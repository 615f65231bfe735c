// Parallel runs, for tests.
import { spawn } from "node:child_process";
import path from "node:path";
import { useDefaultPlugins } from "@spume/cli";
import { Communicator } from "@spume/core";
import { onTestFinished } from "vitest";
import { capturingLog } from "./results.ts";
import { root } from "./scratch.ts";

export const spumeProgram = [process.execPath, path.join(root, "packages/cli/bin/spume.js")];
export const mpirun = (ranks) => ["mpirun", "-np", String(ranks), ...spumeProgram];

/** Solves each `{ directory, application, options }` on the same threads, and returns what was printed. */
export async function solveOnRanks(size, cases, printed = capturingLog()) {
  useDefaultPlugins();
  const module = new URL("./cases-on-ranks.js", import.meta.url).href;
  const data = cases.map(({ directory, application = "run", options = {} }) => ({ directory, application, options }));
  await Communicator.table("word")("threads").launch({ module, data, size, log: printed.log });
  return printed;
}

/** Starts a command. `printed(text)` resolves once that has appeared, and `ended` to its status and output. */
export function start([program, ...args], directory, env = {}) {
  const child = spawn(program, args, { cwd: directory, env: { ...process.env, WM_PROJECT_DIR: undefined, ...env } });
  onTestFinished(() => void child.kill());
  const output = { stdout: "", stderr: "" };
  let look = () => undefined;
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => ((output[stream] += text), look()));
  const ended = new Promise((resolve) => child.on("close", (status, signal) => resolve({ status, signal, ...output })));
  const printed = (text) =>
    new Promise((resolve, reject) => {
      (look = () => (output.stdout + output.stderr).includes(text) && resolve())();
      ended.then(() => reject(new Error(`It ended without printing "${text}":\n${output.stderr}`)));
    });
  return { child, printed, ended };
}

/** A case's plugin with the function object `trouble`, whose `execute` is this code. */
export const troubleMaker = (body) => ({
  "trouble.ts": `import { definePlugin, FunctionObject } from "@spume/core";
class Trouble extends FunctionObject.define({ typeName: "trouble", description: "Misbehaves." }) {
  override execute(): void {
    const { communicator, log } = this.runtime;
    const isLast = communicator.rank === communicator.size - 1;
    ${body}
  }
}
export default definePlugin({ models: [Trouble] });`,
});

/** The entries of controlDict that run it. */
export const withTrouble = (more = "") => ({
  libs: '("./trouble.ts")',
  functions: `{ trouble { type trouble; ${more} } }`,
});
