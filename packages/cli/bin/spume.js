#!/usr/bin/env node
// CommonJS, because starting Node's loader of ES modules would be a good part of a short command's time.
const fs = require("node:fs");
const { Script } = require("node:vm");

/** Runs dist/dict.script with the code that the build compiled from it. Another version of V8 rejects that, and compiles. */
function loadDict() {
  const filename = `${__dirname}/../dist/dict.script`;
  const cachedData = fs.existsSync(`${filename}.cache`) ? fs.readFileSync(`${filename}.cache`) : undefined;
  const script = new Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
  const exported = { script };
  script.runInThisContext()(exported, require, filename);
  return exported;
}

async function main(args) {
  const isDict = args[0] === "dict" || args[0] === "foamDictionary";
  const status = isDict ? await loadDict().dictProgram(args.slice(1)) : undefined;
  // It has written everything by the time that it returns, so nothing needs winding down.
  if (status !== undefined) process.exit(status);
  // A reader that leaves early, as `head` does, is no reason to abandon a run.
  process.stdout.on("error", (error) => {
    if (error.code !== "EPIPE") throw error;
  });
  // A command that never settles must not pass for one that succeeded.
  process.exitCode = 13;
  // Not the index, which loads the whole library before any command is known to need it.
  const { program } = await import("../dist/program.js");
  process.exitCode = await program(args);
}

if (require.main === module) void main(process.argv.slice(2));
else module.exports = { loadDict };
