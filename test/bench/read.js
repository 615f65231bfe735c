// Reading speed: `node test/bench/read.js [vectors]`. Needs OpenFOAM for the comparison, and a quiet machine.
import { parseDictionary } from "@spume/dictionary";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Runs in a process of its own, so that the time includes warming up and the peak memory is this reading's alone. */
function measure(file) {
  const baseline = process.memoryUsage.rss();
  const start = performance.now();
  const descriptor = fs.openSync(file, "r");
  // In pieces, as the file handlers read.
  const read = (into, position) => fs.readSync(descriptor, into, 0, into.length, position);
  const values = parseDictionary({ size: fs.fstatSync(descriptor).size, read }).get("internalField", (tokens) => {
    tokens.expect("nonuniform");
    return tokens.scalars({ width: 3 });
  });
  const parsed = performance.now();
  const memory = process.resourceUsage().maxRSS * 1024 - baseline;
  const copyStart = performance.now();
  values.slice();
  const copy = performance.now() - copyStart;
  return { total: parsed - start, copy, memory, count: values.length / 3 };
}

/** Seeded values of either sign from 1e-9 to 1e5, written with so many digits, or raw. */
function writeField(file, count, digits) {
  let seed = 12345;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const value = () => (random() - 0.5) * 10 ** Math.floor(random() * 14 - 8);
  const out = fs.openSync(file, "w");
  const format = digits ? "ascii" : "binary";
  fs.writeSync(out, `FoamFile { version 2.0; format ${format}; class volVectorField; object U; }\n`);
  fs.writeSync(out, `dimensions [0 1 -1 0 0 0 0];\ninternalField nonuniform List<vector>\n${count}\n(`);
  for (let done = 0; done < count; done += 10_000) {
    const length = Math.min(10_000, count - done);
    const line = () =>
      `\n(${value().toPrecision(digits)} ${value().toPrecision(digits)} ${value().toPrecision(digits)})`;
    fs.writeSync(
      out,
      digits ? Array.from({ length }, line).join("") : Float64Array.from({ length: 3 * length }, value),
    );
  }
  fs.writeSync(out, ");\nboundaryField {}\n");
  fs.closeSync(out);
  return file;
}

function best(run, key) {
  return [run(), run(), run()].reduce((a, b) => (key(a) <= key(b) ? a : b));
}

function spume(file, count) {
  const run = () => JSON.parse(execFileSync(process.execPath, [import.meta.filename, "--measure", file]));
  const result = best(run, ({ total }) => total);
  if (result.count !== count) throw new Error(`Read ${result.count} vectors, not ${count}.`);
  return result;
}

function compare(count, directory) {
  const env = { WM_PROJECT_DIR: "/usr/share/openfoam", ...process.env };
  const reference = (file) => {
    const run = () => {
      const start = performance.now();
      execFileSync("foamDictionary", ["-entry", "dimensions", file], { env });
      return performance.now() - start;
    };
    return best(run, Number);
  };
  const startUp = reference(writeField(path.join(directory, "small"), 1, 6));
  const file = path.join(directory, "U");
  const check = (met, text) => {
    console.log(`${met ? "ok  " : "MISS"} ${text}`);
    if (!met) process.exitCode = 1;
  };

  let ascii;
  for (const digits of [17, 6]) {
    ascii = spume(writeField(file, count, digits), count);
    const theirs = reference(file) - startUp;
    const rate = (fs.statSync(file).size / 1000 / ascii.total).toFixed(0);
    const times = `${ascii.total.toFixed(0)} ms (${rate} MB/s; a plain copy of the values takes ${ascii.copy.toFixed(0)} ms), OpenFOAM ${theirs.toFixed(0)} ms`;
    check(theirs >= 6 * ascii.total, `${digits} digits: ${times}: ${(theirs / ascii.total).toFixed(1)} times as fast`);
  }

  const large = spume(writeField(file, 10 * count, 6), 10 * count);
  const [time, memory] = [large.total / ascii.total, large.memory / ascii.memory];
  check(
    time < 13 && memory < 13,
    `ten times the size: ${time.toFixed(1)} times the time, ${memory.toFixed(1)} the memory`,
  );

  const { total, copy } = spume(writeField(file, 10 * count), 10 * count);
  check(total < 2 * copy, `binary, ten times the size: ${total.toFixed(0)} ms, a plain copy ${copy.toFixed(0)} ms`);
}

if (process.argv[2] === "--measure") console.log(JSON.stringify(measure(process.argv[3])));
else {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "spume-bench-"));
  try {
    compare(Number(process.argv[2] ?? 1_000_000), directory);
  } finally {
    fs.rmSync(directory, { recursive: true });
  }
}
