// Opens small cases as a Runtime, and looks at what a failure says and leaves behind.
import fs from "node:fs";
import path from "node:path";
import { useDefaultPlugins } from "@spume/cli";
import { Application, Runtime } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { onTestFinished } from "vitest";
import { capturingLog, runIn } from "./results.ts";
import { scratch } from "./scratch.ts";

/** A Runtime with the default plugins, disposed when the test ends, and what it prints. */
export function openDirectory(directory, options = {}) {
  useDefaultPlugins();
  const printed = capturingLog();
  const runtime = new Runtime({ case: directory, env: {}, log: printed.log, ...options });
  onTestFinished(() => runtime.dispose());
  return { runtime, directory, printed };
}

export const openCase = (files, options = {}) => openDirectory(scratch(files), options);

/** Like `openCase`, after `spume mesh`. */
export async function openMeshed(files, options = {}) {
  const directory = scratch(files);
  await runIn(directory, "mesh");
  return openDirectory(directory, options);
}

export async function solve(opened) {
  await Application.forCase(opened.runtime).run();
  return opened;
}

/** The diagnostics of the SpumeError that `work` must throw. */
export function failures(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof SpumeError) return error.diagnostics;
    throw error;
  }
  throw new Error("Nothing failed.");
}

/** The only diagnostic of the SpumeError that `work` must throw, with its place as "file:line:column". */
export function failure(work) {
  const [first, ...others] = failures(work);
  if (others.length > 0) throw new Error(`More than one failure: ${others[0].message}`);
  return { ...first, at: first.place && `${first.place.file}:${first.place.line}:${first.place.column}` };
}

/** Every path below a directory, with each file's bytes. */
export function snapshot(directory) {
  return Object.fromEntries(
    fs.readdirSync(directory, { recursive: true }).map((name) => {
      const file = path.join(directory, name);
      return [name, fs.statSync(file).isDirectory() ? null : fs.readFileSync(file, "latin1")];
    }),
  );
}

/** Files with one piece of text replaced. The text must be there. */
export function edited(files, file, from, to) {
  const text = files[file].replace(from, () => to);
  if (text === files[file]) throw new Error(`${file} has no ${from}`);
  return { ...files, [file]: text };
}
