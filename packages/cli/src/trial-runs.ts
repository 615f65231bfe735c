// Finds cases, and runs copies of them in processes of their own, so that one's crash does not end the rest.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseDictionary, read } from "@spume/dictionary";
import { isDirectory, listDirectory, plainOrGzipped, readIfFile } from "./loose-files.js";

const program = path.resolve(import.meta.dirname, "../bin/spume.js");
const shownLines = 12;

/** The cases at or below a directory, outside `excluded`. Links are not followed, for they may lead in a circle. */
export function* casesBelow(directory: string, excluded: string | undefined): Generator<string> {
  if (plainOrGzipped(path.join(directory, "system/controlDict"))) {
    yield directory;
    return;
  }
  for (const name of listDirectory(directory)?.sort() ?? []) {
    const inner = path.join(directory, name);
    const isPassedOver = name.startsWith(".") || name === "node_modules" || inner === excluded;
    if (!isPassedOver && fs.lstatSync(inner).isDirectory()) yield* casesBelow(inner, excluded);
  }
}

/** Copies a case, but for postProcessing and the processor directories of an earlier run. Links are followed, so none leads back. */
export function copyCase(source: string, copy: string, excluded: string | undefined): void {
  const names = listDirectory(source) ?? [];
  const hasOwnStart = names.some((name) => name === "0.orig" || !Number.isNaN(Number(name)));
  const isResult = (name: string): boolean => name === "postProcessing" || (hasOwnStart && /^processors?\d/.test(name));
  fs.mkdirSync(copy, { recursive: true });
  for (const name of names) {
    const [from, to] = [path.join(source, name), path.join(copy, name)];
    if (isResult(name) || from === excluded || name === ".git" || !fs.existsSync(from)) continue;
    if (name === "node_modules") fs.symlinkSync(from, to, "junction");
    else fs.cpSync(from, to, { recursive: true, dereference: true, filter: (file) => fs.existsSync(file) });
  }
  // Plugins that the case finds in a project around it must be found from the copy too.
  for (let above = source; !names.includes("node_modules") && above !== path.dirname(above);) {
    above = path.dirname(above);
    const packages = path.join(above, "node_modules");
    if (isDirectory(packages)) return fs.symlinkSync(packages, path.join(copy, "node_modules"), "junction");
  }
}

/** decomposeParDict's number of ranks, or else 2. */
export function ranksFor(directory: string): number {
  const file = plainOrGzipped(path.join(directory, "system/decomposeParDict"));
  const bytes = file && readIfFile(file);
  const options = { path: file, casePath: directory, name: "system/decomposeParDict", files: { read: readIfFile } };
  return (bytes && parseDictionary(bytes, options).find("numberOfSubdomains")?.read(read.label)) || 2;
}

/** Runs a case into its `log.spume`. If it fails, resolves to the end of what it said. */
export async function runCase(
  directory: string,
  options: readonly string[],
  env: Readonly<Record<string, string | undefined>>,
): Promise<string | undefined> {
  const log = fs.openSync(path.join(directory, "log.spume"), "w");
  try {
    const child = spawn(process.execPath, [program, "run", ...options], {
      cwd: directory,
      env,
      stdio: ["ignore", log, "pipe"],
    });
    let errors = "";
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      fs.writeSync(log, text);
      errors = (errors + text).slice(-(2 ** 14));
    });
    const [status, signal] = await new Promise<[number | null, string | null]>((resolve, reject) => {
      child.on("error", reject).on("close", (...ending) => resolve(ending));
    });
    if (status === 0) return undefined;
    return (
      errors.trimEnd().split("\n").slice(-shownLines).join("\n") || `It ended with ${signal ?? `status ${status}`}.`
    );
  } finally {
    fs.closeSync(log);
  }
}
