// Times `spume decompose`, and OpenFOAM's decomposePar if it is set up, on a cube.
// Usage: node test/bench/decomposition.js [cells along a side] [ascii|binary]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const [side = "100", format = "ascii"] = process.argv.slice(2);
const directory = fs.mkdtempSync(path.join(os.tmpdir(), "spume-bench-"));
const spume = path.resolve(import.meta.dirname, "../../packages/cli/bin/spume.js");

function write(file, text, className = "dictionary") {
  const header = `FoamFile { version 2.0; format ascii; class ${className}; object ${path.basename(file)}; }\n`;
  fs.mkdirSync(path.dirname(path.join(directory, file)), { recursive: true });
  fs.writeFileSync(path.join(directory, file), header + text);
}

function seconds(command, args) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, [...args, "-case", directory], { encoding: "utf8" });
  if (status !== 0) throw error ?? new Error(stderr);
  return ((performance.now() - start) / 1000).toFixed(2);
}

try {
  write(
    "system/blockMeshDict",
    `vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
    blocks (hex (0 1 2 3 4 5 6 7) (${side} ${side} ${side}) simpleGrading (2 3 1));
    defaultPatch { name walls; type wall; }`,
  );
  write("system/controlDict", `deltaT 1; writeControl timeStep; writeInterval 1; writeFormat ${format};`);
  const kinds = ["ddt", "grad", "div", "laplacian", "interpolation", "snGrad"];
  write("system/fvSchemes", kinds.map((kind) => `${kind}Schemes { }`).join("\n"));
  write("system/fvSolution", "");
  const values = Array.from({ length: Number(side) ** 3 }, (_, cell) => Math.sin(cell).toPrecision(6));
  write(
    "0/T",
    `dimensions [0 0 0 1 0 0 0]; internalField nonuniform List<scalar> ${values.length}(${values.join("\n")});
    boundaryField { walls { type zeroGradient; } }`,
    "volScalarField",
  );
  seconds(process.execPath, [spume, "mesh"]);
  for (const method of ["graph", "hierarchical"]) {
    write("system/decomposeParDict", `numberOfSubdomains 8; method ${method}; coeffs { n (2 2 2); }`);
    console.log(`spume decompose, ${method}: ${seconds(process.execPath, [spume, "decompose", "-force"])} s`);
  }
  if (process.env.WM_PROJECT_DIR) console.log(`decomposePar, hierarchical: ${seconds("decomposePar", ["-force"])} s`);
} finally {
  fs.rmSync(directory, { recursive: true, force: true });
}
