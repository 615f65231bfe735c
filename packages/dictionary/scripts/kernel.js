// Compiles assembly/ into a TypeScript module, so that the package loads it with no file access in Node or a browser.
import { main } from "assemblyscript/asc";
import fs from "node:fs";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
export const kernelFile = path.join(root, "src/syntax/list-kernel-text.ts");
export const writingKernel = {
  source: "assembly/list-text.ts",
  file: path.join(root, "src/writing/list-text-kernel.ts"),
};

/** The text that a kernel's module should have. */
export async function kernelModule(source = "assembly/index.ts") {
  let binary;
  const { error } = await main(
    [
      [source, "--baseDir", root, "--outFile", "kernel.wasm", "--enable", "simd"],
      ["--optimizeLevel", "3", "--shrinkLevel", "0", "--runtime", "stub", "--noAssert"],
      // It warns of vectors that pass between files, though none leaves the module.
      ["--disableWarning", "112"],
    ].flat(),
    { stderr: process.stderr, writeFile: (_, contents) => void (binary = contents) },
  );
  if (error) throw error;
  const lines = Buffer.from(binary)
    .toString("base64")
    .match(/.{1,112}/g);
  const note = `// Generated from ${source} by \`npm run kernel\`. WebAssembly, in base 64.`;
  return `${note}\nexport const kernelText = \`\n${lines.join("\n")}\`;\n`;
}

if (process.argv[1] === import.meta.filename) {
  fs.writeFileSync(kernelFile, await kernelModule());
  fs.writeFileSync(writingKernel.file, await kernelModule(writingKernel.source));
}
