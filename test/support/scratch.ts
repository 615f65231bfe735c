// Scratch folders and the built `spume` command, for tests.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const root = path.resolve(import.meta.dirname, "../..");

/** Writes `{ "system/controlDict": text }` below a directory. */
export function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(directory, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
  return directory;
}

/** A folder that is removed when the current test ends. */
export function scratch(files = {}) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "spume-")));
  onTestFinished(() => fs.rmSync(directory, { recursive: true, force: true }));
  return writeFiles(directory, files);
}

/** Runs `spume` with no OpenFOAM in its environment. */
export function spume(args, directory, env = {}) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(root, "packages/cli/bin/spume.js"), ...args],
    {
      cwd: directory,
      env: { ...process.env, WM_PROJECT_DIR: undefined, ...env },
      encoding: "utf8",
      maxBuffer: 1 << 28,
    },
  );
  return { status, stdout, stderr };
}
