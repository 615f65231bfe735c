// The tests' own helpers, which are TypeScript, and the edits that these scripts make to a case.
import fs from "node:fs";
import path from "node:path";
import { spawnSync } from "node:child_process";
import { runnerImport } from "vite";

const load = async (name) => (await runnerImport(path.join(import.meta.dirname, "../../support", name))).module;

export const { copyTutorial, openFoam, tutorialCases, tutorials } = await load("reference.ts");
export const { fieldError, readValues, times } = await load("results.ts");

/** Runs `spume` in a case, with no OpenFOAM in its environment. */
export function spume(command, directory) {
  const program = path.resolve(import.meta.dirname, "../../../packages/cli/bin/spume.js");
  const env = { ...process.env, WM_PROJECT_DIR: undefined };
  const options = { cwd: directory, env, encoding: "utf8", maxBuffer: 1 << 28 };
  return spawnSync(process.execPath, [program, ...command.split(" ")], options);
}

export function rewrite(directory, name, change) {
  const file = path.join(directory, name);
  fs.writeFileSync(file, change(fs.readFileSync(file, "utf8")));
}

/** Later entries replace earlier ones, so this overrides controlDict. */
export const control = (directory, entries) =>
  rewrite(directory, "system/controlDict", (text) => `${text}\n${entries}\n`);

export const useExactDistance = (directory) =>
  rewrite(directory, "system/fvSchemes", (text) => text.replaceAll("meshWave", "exactDistance"));

export function duplicate(from, to) {
  fs.rmSync(to, { recursive: true, force: true });
  fs.cpSync(from, to, { recursive: true });
  return to;
}

export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** Makes a folder once, so that a script can be resumed. */
export function cached(directory, make) {
  if (fs.existsSync(`${directory}.done`)) return directory;
  fs.rmSync(directory, { recursive: true, force: true });
  make(directory);
  fs.writeFileSync(`${directory}.done`, "");
  return directory;
}
