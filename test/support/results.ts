// Runs cases in this process, and compares the fields that they write.
import fs from "node:fs";
import path from "node:path";
import { runCommand } from "@spume/cli";
import { Logger } from "@spume/core";
import { parseFile } from "@spume/dictionary";

/** A logger that keeps its text. */
export function capturingLog() {
  const captured = { out: "", err: "" };
  const sink = (stream) => ({ write: (text) => (captured[stream] += text) });
  return Object.assign(captured, { log: new Logger({ out: sink("out"), err: sink("err") }) });
}

/** Runs a command in a case, with no OpenFOAM in its environment, and returns what it printed. */
export async function runIn(directory, command = "run", options = {}) {
  const captured = capturingLog();
  await runCommand(command, options, { cwd: directory, env: {}, log: captured.log });
  return captured;
}

export const times = (directory) =>
  fs
    .readdirSync(directory)
    .filter((name) => Number.isFinite(Number(name)))
    .sort((a, b) => a - b);

function numbers(tokens) {
  if (tokens.accept("uniform")) {
    return {
      uniform: true,
      values: tokens.peek().kind === "number" ? [tokens.scalar()] : tokens.list((item) => item.scalar()),
    };
  }
  tokens.expect("nonuniform");
  return {
    uniform: false,
    values: tokens
      .list((item) => (item.peek().kind === "number" ? item.scalar() : item.list((part) => part.scalar())))
      .flat(),
  };
}

/** The internal values of a field's file, and each patch's `value`. */
export function readValues(file) {
  const field = parseFile(fs.readFileSync(fs.existsSync(file) ? file : `${file}.gz`), { name: file }).dictionary();
  const parts = { internalField: field.get("internalField", numbers) };
  for (const { keyword, dictionary } of field.subDict("boundaryField")) {
    if (dictionary.has("value")) parts[keyword] = dictionary.get("value", numbers);
  }
  return parts;
}

/** The largest difference between two fields, relative to the largest expected magnitude. */
export function fieldError(expectedFile, actualFile) {
  const [expected, actual] = [readValues(expectedFile), readValues(actualFile)];
  let [scale, worst] = [0, 0];
  for (const [part, want] of Object.entries(expected)) {
    if (want.values.length === 0) continue;
    const got = actual[part];
    if (!got || (!want.uniform && !got.uniform && want.values.length !== got.values.length)) return Infinity;
    for (let at = 0; at < Math.max(want.values.length, got.values.length); at++) {
      const value = want.values[at % want.values.length];
      scale = Math.max(scale, Math.abs(value));
      worst = Math.max(worst, Math.abs(value - got.values[at % got.values.length]));
    }
  }
  return worst / (scale || 1);
}

export const fieldNames = (directory, time) =>
  fs
    .readdirSync(path.join(directory, time))
    .filter((name) => name !== "uniform")
    .map((name) => name.replace(/\.gz$/, ""));

/** The fields of the expected case's last time that the other case does not match, with their errors. */
export function mismatches(expectedCase, actualCase, tolerance) {
  const time = times(expectedCase).at(-1);
  if (Number(time) === 0) throw new Error("The expected case wrote nothing.");
  return fieldNames(expectedCase, time)
    .map((name) => [name, fieldError(path.join(expectedCase, time, name), path.join(actualCase, time, name))])
    .filter(([, error]) => !(error <= tolerance));
}

/** Two numbers for each field of the last time, to which every value contributes: its norm, and a weighted sum. */
export function fingerprint(directory) {
  const time = times(directory).at(-1);
  const of = (name) => {
    const { values } = readValues(path.join(directory, time, name)).internalField;
    const weighted = values.reduce((sum, value, at) => sum + value * Math.cos(1.7 * at), 0);
    return [Math.hypot(...values), weighted].map((value) => Number(value.toPrecision(12)));
  };
  return Object.fromEntries(fieldNames(directory, time).map((name) => [`${time}/${name}`, of(name)]));
}
