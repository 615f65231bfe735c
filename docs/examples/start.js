// `npm start`: meshes and solves a copy of the example case.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { main } from "@spume/cli";

const copy = path.join(fs.mkdtempSync(path.join(os.tmpdir(), "spume-")), "obstacle");
fs.cpSync(path.join(import.meta.dirname, "obstacle"), copy, { recursive: true });
process.exitCode = await main(["run", copy]);
if (process.exitCode === 0) console.log(`The case and its results are in ${copy}`);
