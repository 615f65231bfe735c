#!/usr/bin/env node
// Not the index, which loads the whole library before any command is known to need it.
import { program } from "../dist/program.js";

// A reader that leaves early, as `head` does, is no reason to abandon a run.
process.stdout.on("error", (error) => {
  if (error.code !== "EPIPE") throw error;
});
process.exitCode = await program(process.argv.slice(2));
