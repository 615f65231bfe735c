#!/usr/bin/env node
import { main } from "@spume/cli";

// A reader that leaves early, as `head` does, is no reason to abandon a run.
process.stdout.on("error", (error) => {
  if (error.code !== "EPIPE") throw error;
});
process.exitCode = await main(process.argv.slice(2), { ownsProcess: true });
