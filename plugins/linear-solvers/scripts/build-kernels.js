// Compiles assembly/ to dist/kernels.wasm, unless that is newer than all that it is made from.
import fs from "node:fs";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const assembly = path.join(root, "assembly");
const output = path.join(root, "dist/kernels.wasm");
const inputs = [import.meta.filename, ...fs.readdirSync(assembly).map((name) => path.join(assembly, name))];
const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;

if (inputs.some((input) => modified(input) >= modified(output))) {
  const { main } = await import("assemblyscript/asc");
  // A run that starts meanwhile must never see half a file.
  const draft = `${output}.${process.pid}.wasm`;
  const { error } = await main(
    [
      ["assembly/index.ts", "--baseDir", root, "--outFile", draft],
      ["--optimizeLevel", "3", "--shrinkLevel", "0", "--runtime", "stub", "--noAssert"],
      // See src/matrix/heap.ts for why the memory is a shared one.
      ["--enable", "simd,threads", "--importMemory", "--sharedMemory", "--maximumMemory", "65536"],
    ].flat(),
    { stdout: process.stdout, stderr: process.stderr },
  );
  if (error) throw error;
  fs.renameSync(draft, output);
}
