// The time that a solver waits for its writes, with and without the writing thread, and the files that 64 ranks make.
// Usage: node test/bench/file-handlers.js [cells along a side, default 60]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { runCommand } from "@spume/cli";
import { Logger } from "@spume/core";

const side = Number(process.argv[2] ?? 60);
const steps = 10;
const top = fs.mkdtempSync(path.join(os.tmpdir(), "spume-bench-"));
const header = (className) => `FoamFile { version 2.0; format ascii; class ${className}; object file; }\n`;

/** A function object that times each write on the master, from its start until the solver may go on. */
const stopwatch = `
import { definePlugin, FunctionObject } from "@spume/core";
class Stopwatch extends FunctionObject.define({ typeName: "stopwatch", description: "Times the writes." }) {
  constructor(...given) {
    super(...given);
    const { time, log, communicator } = this.mesh.runtime;
    const write = time.write.bind(time);
    time.write = (work) => {
      communicator.barrier();
      const start = performance.now();
      write(work);
      log.info("waited " + (performance.now() - start));
    };
  }
  execute() {}
}
export default definePlugin({ models: [Stopwatch] });`;

async function makeCase(name, cells, ranks, switches, fileHandler) {
  const settings = {
    "system/controlDict": `application laplacianFoam; startFrom latestTime; stopAt endTime; endTime ${steps}; deltaT 1;
      writeInterval 1; writeFormat binary; OptimisationSwitches { fileHandler ${fileHandler}; ${switches} }
      libs ("./stopwatch.js"); functions { stopwatch { type stopwatch; } }`,
    "system/blockMeshDict": `vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
      blocks (hex (0 1 2 3 4 5 6 7) (${cells} ${cells} ${cells}) simpleGrading (1 1 1));
      boundary (hot { type wall; faces ((0 4 7 3)); }); defaultPatch { name walls; type wall; }`,
    "system/decomposeParDict": `numberOfSubdomains ${ranks.reduce((a, b) => a * b)}; method simple;
      coeffs { n (${ranks.join(" ")}); }`,
    "system/fvSchemes": `ddtSchemes { default Euler; } gradSchemes { default Gauss linear; }
      laplacianSchemes { default Gauss linear corrected; }`,
    "system/fvSolution": "solvers { T { solver PCG; preconditioner DIC; tolerance 1e-6; } } SIMPLE {}",
    "constant/transportProperties": "DT 0.001;",
  };
  const files = {
    ...Object.fromEntries(Object.entries(settings).map(([file, text]) => [file, header("dictionary") + text])),
    "0/T": `${header("volScalarField")}dimensions [0 0 0 1 0 0 0]; internalField uniform 0;
      boundaryField { hot { type fixedValue; value uniform 1; } walls { type zeroGradient; } }`,
    "stopwatch.js": stopwatch,
  };
  const cwd = path.join(top, name);
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
    fs.writeFileSync(path.join(cwd, file), text);
  }
  await command(cwd, "mesh");
  await command(cwd, "decompose");
  return cwd;
}

async function command(cwd, name, options) {
  let out = "";
  const log = new Logger({ out: { write: (text) => (out += text) }, err: { write: () => undefined } });
  await runCommand(name, options, { cwd, log });
  return out;
}

try {
  console.log(`Median wait for a write: ${side ** 3} cells, 2 ranks, binary`);
  for (const [name, fileHandler, switches] of [
    ["uncollated", "uncollated", ""],
    ["collated, no thread", "collated", "maxThreadFileBufferSize 0;"],
    ["collated, threaded", "collated", ""],
  ]) {
    const out = await command(await makeCase(name, side, [2, 1, 1], switches, fileHandler), "run", { np: 2 });
    const waits = [...out.matchAll(/^waited (.*)/gm)].map(([, wait]) => Number(wait)).sort((a, b) => a - b);
    console.log(`  ${name.padEnd(22)}${waits[steps / 2].toFixed(1).padStart(8)} ms`);
  }
  console.log("Files of the mesh and one time: 64 ranks");
  for (const fileHandler of ["uncollated", "collated"]) {
    const cwd = await makeCase(`count-${fileHandler}`, 8, [4, 4, 4], "", fileHandler);
    const stored = fs.readdirSync(cwd, { recursive: true }).filter((file) => file.startsWith("processor"));
    const count = stored.filter((file) => fs.statSync(path.join(cwd, file)).isFile()).length;
    console.log(`  ${fileHandler.padEnd(22)}${String(count).padStart(8)}`);
  }
} finally {
  fs.rmSync(top, { recursive: true, force: true });
}
