// Cases with function objects, and what they write.
import fs from "node:fs";
import path from "node:path";
import { useDefaultPlugins } from "@spume/cli";
import { Application, Runtime } from "@spume/core";
import { makeCase } from "./cases.js";
import { capturingLog } from "./results.js";

/** A case's files, with this text after controlDict's other entries. */
export function caseWith(text, options = {}) {
  const files = makeCase(options);
  return { ...files, "system/controlDict": `${files["system/controlDict"]}${text}\n` };
}

/** Solves a case with any further models or services. `prepare` sees the solver before it runs. */
export async function solve(directory, { models = [], services, prepare } = {}) {
  useDefaultPlugins();
  const captured = capturingLog();
  const plugins = [{ name: "test", models }];
  const runtime = new Runtime({ case: directory, env: {}, log: captured.log, plugins, services });
  try {
    const application = Application.forCase(runtime);
    prepare?.(application);
    await application.run();
  } finally {
    runtime.dispose();
  }
  return captured;
}

/** The text of every file below postProcessing, by its path from there. */
export function outputs(directory) {
  const top = path.join(directory, "postProcessing");
  const names = fs.existsSync(top) ? fs.readdirSync(top, { recursive: true }).sort() : [];
  const files = names.filter((name) => fs.statSync(path.join(top, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(top, name), "utf8")]));
}

export function edit(directory, file, from, to) {
  const text = fs.readFileSync(path.join(directory, file), "utf8");
  if (!text.includes(from)) throw new Error(`${file} does not hold "${from}".`);
  fs.writeFileSync(path.join(directory, file), text.replace(from, to));
}
