// Times `spume mesh`, and OpenFOAM's blockMesh if it is set up, on a graded cube.
// Usage: node test/bench/block-mesh.js [cells along a side]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const side = Number(process.argv[2] ?? 100);
const directory = fs.mkdtempSync(path.join(os.tmpdir(), "spume-bench-"));
const spume = path.resolve(import.meta.dirname, "../../packages/cli/bin/spume.js");

function write(name, text) {
  const header = `FoamFile { version 2.0; format ascii; class dictionary; object ${name}; }\n`;
  fs.writeFileSync(path.join(directory, "system", name), header + text);
}

function seconds(command, args) {
  fs.rmSync(path.join(directory, "constant"), { recursive: true, force: true });
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, [...args, "-case", directory], { encoding: "utf8" });
  if (status !== 0) throw error ?? new Error(stderr);
  return (performance.now() - start) / 1000;
}

try {
  fs.mkdirSync(path.join(directory, "system"));
  write(
    "blockMeshDict",
    `vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
    blocks (hex (0 1 2 3 4 5 6 7) (${side} ${side} ${side}) simpleGrading (2 3 1));
    boundary (); defaultPatch { name walls; type wall; }`,
  );
  for (const format of ["ascii", "binary"]) {
    write("controlDict", `deltaT 1; writeInterval 1; writeFormat ${format};`);
    const ours = seconds(process.execPath, [spume, "mesh"]);
    const theirs = process.env.WM_PROJECT_DIR ? seconds("blockMesh", []) : undefined;
    const comparison = theirs ? `, blockMesh ${theirs.toFixed(2)} s, ratio ${(ours / theirs).toFixed(2)}` : "";
    console.log(`${side ** 3} cells, ${format}: spume ${ours.toFixed(2)} s${comparison}`);
  }
} finally {
  fs.rmSync(directory, { recursive: true });
}
