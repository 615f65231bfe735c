// Finds and runs the installed OpenFOAM that the reference tests compare with.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";

function installed(debianPackage, ending) {
  try {
    const files = execFileSync("dpkg", ["-L", debianPackage], { encoding: "utf8", maxBuffer: 1 << 26 }).split("\n");
    const found = files.find((file) => file.endsWith(ending));
    if (found) return found;
  } catch {
    // Reported below, with the fix.
  }
  throw new Error("The reference tests need OpenFOAM v1912: apt-get install openfoam openfoam-examples m4");
}

export const tutorials = installed("openfoam-examples", "/examples");
export const projectDirectory = path.resolve(installed("openfoam", "/etc/controlDict"), "../..");

/** Runs a shell command of OpenFOAM's in a case, and returns what it printed. */
export function openFoam(command, directory) {
  const env = { ...process.env, WM_PROJECT_DIR: projectDirectory, PWD: directory };
  // Bash takes the pipes of Node for a remote shell, and would read a slow .bashrc every time.
  const done = spawnSync("bash", ["--norc", "-ec", command], {
    cwd: directory,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (done.status !== 0) throw new Error(`${command} failed:\n${done.stderr}${done.stdout.slice(-2000)}`);
  return done.stdout;
}

/** Copies a tutorial to `directory`, unpacked, with `0` made from `0.orig` if need be. */
export function copyTutorial(name, directory) {
  fs.cpSync(path.join(tutorials, name), directory, { recursive: true, dereference: true });
  for (const file of fs.readdirSync(directory, { recursive: true })) {
    if (!file.endsWith(".gz")) continue;
    const packed = path.join(directory, file);
    fs.writeFileSync(packed.slice(0, -".gz".length), gunzipSync(fs.readFileSync(packed)));
    fs.rmSync(packed);
  }
  const [start, original] = [path.join(directory, "0"), path.join(directory, "0.orig")];
  if (!fs.existsSync(start) && fs.existsSync(original)) fs.cpSync(original, start, { recursive: true });
  return directory;
}

/** The path of each tutorial case. */
export function tutorialCases() {
  return fs
    .readdirSync(tutorials, { recursive: true })
    .flatMap((file) => /^(.*)\/system\/controlDict(\.gz)?$/.exec(file)?.[1] ?? [])
    .filter((name) => fs.realpathSync(path.join(tutorials, name)) === path.join(fs.realpathSync(tutorials), name))
    .sort();
}
