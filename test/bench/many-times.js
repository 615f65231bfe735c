// Times the start of each export of a case with thousands of times, and the cost of its early and late steps.
// Usage: node test/bench/many-times.js [times]
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";

const count = Number(process.argv[2] ?? 11_000);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "spume-bench-"));
const spume = path.resolve(import.meta.dirname, "../../packages/cli/bin/spume.js");
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function makeCase(name, times) {
  const directory = path.join(scratch, name);
  function write(file, className, text) {
    fs.mkdirSync(path.dirname(path.join(directory, file)), { recursive: true });
    const header = `FoamFile { version 2.0; format ascii; class ${className}; object ${path.basename(file)}; }\n`;
    fs.writeFileSync(path.join(directory, file), header + text);
  }
  write("system/controlDict", "dictionary", "deltaT 1; writeInterval 1;");
  write(
    "system/blockMeshDict",
    "dictionary",
    `vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
    blocks (hex (0 1 2 3 4 5 6 7) (4 4 4) simpleGrading (1 1 1)); boundary (); defaultPatch { name walls; type wall; }`,
  );
  execFileSync(process.execPath, [spume, "mesh", directory]);
  for (let time = 1; time <= times; time++) {
    const values = `internalField uniform ${time}; boundaryField { walls { type zeroGradient; } }`;
    write(`${time}/T`, "volScalarField", `dimensions [0 0 0 1 0 0 0]; ${values}`);
    write(`${time}/uniform/time`, "dictionary", `index ${time};`);
  }
  return directory;
}

/** The milliseconds from the launch to the start of each of the first `steps` times. */
async function stepStarts(format, directory, steps) {
  const launched = performance.now();
  const child = spawn(process.execPath, [spume, "export", format, directory], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = new Promise((resolve) => child.on("close", resolve));
  const starts = [];
  for await (const line of readline.createInterface(child.stdout)) {
    if (line.startsWith("Time = ") && starts.push(performance.now() - launched) === steps) child.kill();
  }
  await ended;
  if (starts.length < steps) throw new Error(`spume export ${format} stopped after ${starts.length} times.`);
  return starts;
}

function listingTime(directory) {
  const start = performance.now();
  fs.readdirSync(directory).sort((a, b) => a - b);
  return performance.now() - start;
}

try {
  const [few, many] = [makeCase("few", 1), makeCase("many", count)];
  for (const format of ["ensight", "vtk"]) {
    const [listing, startUp, start] = [[], [], []];
    for (let trial = 0; trial < 5; trial++) {
      listing.push(listingTime(many));
      startUp.push((await stepStarts(format, few, 1))[0]);
      start.push((await stepStarts(format, many, 1))[0]);
    }
    const ratio = median(start) / (median(listing) + median(startUp));
    const [first, list, alone] = [start, listing, startUp].map((each) => median(each).toFixed(0));
    console.log(
      `${format}: starts after ${first} ms; listing ${list} ms, start-up ${alone} ms; ratio ${ratio.toFixed(2)} (target 2)`,
    );

    // The second tenth, since the first includes compilation.
    const starts = await stepStarts(format, many, count);
    const tenth = Math.floor(count / 10);
    const [early, late] = [tenth, count - 1 - tenth].map((from) => (starts[from + tenth] - starts[from]) / tenth);
    console.log(`${format}: an early step takes ${early.toFixed(2)} ms, and a late one ${late.toFixed(2)} ms`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
