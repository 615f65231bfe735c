#!/usr/bin/env node
// CommonJS, because starting Node's loader of ES modules would be a good part of a short command's time.
const args = process.argv.slice(2);

async function main() {
  if (args[0] === "dict" || args[0] === "foamDictionary") return require("./dict-script.js").load().dictProgram(args);
  // A reader that leaves early, as `head` does, is no reason to abandon a run.
  process.stdout.on("error", (error) => {
    if (error.code !== "EPIPE") throw error;
  });
  // Not the index, which loads the whole library before any command is known to need it.
  const { program } = await import("../dist/program.js");
  return program(args);
}

// A command that never settles must not pass for one that succeeded.
process.exitCode = 13;
main().then((status) => (process.exitCode = status));
