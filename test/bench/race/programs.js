// Runs the two programs as whole processes, under GNU time.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { runnerImport } from "vite";

const { module: installed } = await runnerImport(path.resolve(import.meta.dirname, "../../support/reference.ts"));
export const { copyTutorial } = installed;
export const spumeProgram = path.resolve(import.meta.dirname, "../../../packages/cli/bin/spume.js");

const env = {
  ...process.env,
  WM_PROJECT_DIR: installed.projectDirectory,
  // Node would read every certificate at each start, which flatters any comparison with an idle Node.
  NODE_EXTRA_CA_CERTS: undefined,
  OMPI_ALLOW_RUN_AS_ROOT: "1",
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
  OMPI_MCA_btl: "self,vader",
  OMPI_MCA_oob_tcp_if_include: "lo",
  OMPI_MCA_rmaps_base_oversubscribe: "1",
};

/** Wall seconds, the log, and peak MiB summed over the processes that `launcher` starts. */
export function measure(words, directory, launcher = []) {
  const [peaks, logFile] = ["peaks", "log"].map((name) => `${directory}.${name}`);
  const [program, ...args] = [...launcher, "/usr/bin/time", "-a", "-o", peaks, "-f", "%M", ...words];
  const log = fs.openSync(logFile, "w");
  const start = performance.now();
  const done = spawnSync(program, args, {
    cwd: directory,
    env: { ...env, PWD: directory },
    stdio: ["ignore", log, log],
  });
  const seconds = (performance.now() - start) / 1e3;
  fs.closeSync(log);
  if (done.error) throw new Error("The benchmark needs: apt-get install time openmpi-bin", { cause: done.error });
  const [text, lines] = [logFile, peaks].map((file) => fs.readFileSync(file, "utf8"));
  for (const file of [logFile, peaks]) fs.rmSync(file);
  if (done.status !== 0) throw new Error(`${words.join(" ")} failed:\n${text.slice(-2000)}`);
  return { seconds, log: text, memory: lines.split("\n").reduce((sum, line) => sum + Number(line), 0) / 1024 };
}

export function reference(command, directory, ranks = 1) {
  if (ranks === 1) return measure(command.split(" "), directory);
  return measure([...command.split(" "), "-parallel"], directory, ["mpirun", "-np", String(ranks)]);
}

export function spume(command, directory, ranks = 1) {
  const words = [process.execPath, spumeProgram, ...command.split(" ")];
  return measure(ranks === 1 ? words : [...words, "--np", String(ranks)], directory);
}
