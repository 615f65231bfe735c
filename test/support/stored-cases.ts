// Small decomposed cases, and what their ranks have stored.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { dictionary, makeCase } from "./cases.ts";
import { openDirectory } from "./open-case.ts";
import { runIn } from "./results.ts";
import { root, writeFiles } from "./scratch.ts";

export const decomposeParDict = (ranks, more = "") =>
  dictionary(`numberOfSubdomains ${ranks}; method simple; coeffs { n (${ranks} 1 1); } ${more}`);

/** Meshes a case of heat conduction, which is quick to start, and decomposes it. */
export async function decomposedCase(directory, { ranks = 2, control = {}, files = {}, ...options } = {}) {
  const controls = { deltaT: 0.125, endTime: 0.375, writeInterval: 1, writeFormat: "binary", ...control };
  const all = { "system/decomposeParDict": decomposeParDict(ranks), ...files };
  writeFiles(directory, makeCase({ application: "laplacianFoam", control: controls, files: all }));
  await runIn(directory, "mesh");
  await runIn(directory, "decompose", options);
  return directory;
}

/** Each time that all ranks have, with the text of every rank's files there, whatever the layout. */
export function storedTimes(directory) {
  const { files } = openDirectory(directory).runtime;
  const ranks = files.forRanks(files.decomposition());
  const body = (rank, file) => {
    const text = Buffer.from(rank.readBytes(file)).toString("latin1");
    return text.slice(text.indexOf("}") + 1).trim();
  };
  const contents = (rank, folder) =>
    Object.fromEntries(
      rank
        .list(folder)
        .filter((name) => !name.endsWith(".tmp"))
        .map((name) => {
          const file = `${folder}/${name}`;
          return [name, rank.stat(file).isDirectory ? contents(rank, file) : body(rank, file)];
        }),
    );
  return Object.fromEntries(ranks[0].times().map(({ name }) => [name, ranks.map((rank) => contents(rank, name))]));
}

export const processorNames = (directory) =>
  fs
    .readdirSync(directory)
    .filter((name) => name.startsWith("processor"))
    .sort();

/** Runs `spume` with a fault of file-faults.cjs. */
export function withFault(fault, args, directory) {
  const preload = `--require ${JSON.stringify(path.join(import.meta.dirname, "file-faults.cjs"))}`;
  const child = spawn(process.execPath, [path.join(root, "packages/cli/bin/spume.js"), ...args], {
    cwd: directory,
    env: { FILE_FAULT: fault, NODE_OPTIONS: preload },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  return new Promise((resolve) => child.on("close", (status, signal) => resolve({ status, signal, stderr })));
}
