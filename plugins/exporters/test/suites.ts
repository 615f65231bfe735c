// Conformance suites for the families that this plugin declares.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { runCommand } from "@spume/cli";
import { Logger } from "@spume/core";
import { Exporter, ExportSource } from "@spume/exporters";
import { defineSuite } from "@spume/testing";

const silence = { write: () => undefined };
const contextIn = (cwd) => ({ cwd, env: {}, log: new Logger({ out: silence, err: silence }) });
const header = (className) => `FoamFile { version 2.0; format ascii; class ${className}; object file; }\n`;

/** A row of two cells, with this temperature at time 0. */
async function smallCase(directory, temperature) {
  const files = {
    "system/controlDict": `${header("dictionary")}deltaT 1; writeInterval 1;`,
    "system/blockMeshDict": `${header("dictionary")}
      vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
      blocks (hex (0 1 2 3 4 5 6 7) (2 1 1) simpleGrading (1 1 1)); boundary (); defaultPatch { name all; type wall; }`,
    "0/T": `${header("volScalarField")}dimensions [0 0 0 1 0 0 0]; internalField uniform ${temperature};
      boundaryField { all { type zeroGradient; } }`,
  };
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), text);
  }
  if (!fs.existsSync(path.join(directory, "constant"))) await runCommand("mesh", {}, contextIn(directory));
}

/** Exports the case, and gives the bytes of all that was written. */
async function exported({ Model }, directory) {
  assert.equal(await new Model({ name: "out" }, contextIn(directory)).run(), 0);
  const entries = fs.readdirSync(path.join(directory, "out"), { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile())
    .map((file) => fs.readFileSync(path.join(file.parentPath, file.name)));
}

const formats = defineSuite(Exporter, {
  create: (trial, settings) => trial.select(settings, contextIn(trial.folder())),
  checks: {
    "each option has a description"({ Model }) {
      for (const [name, { description }] of Object.entries(Model.declaration.params)) assert.ok(description, name);
    },
    async "it writes the same files again, and others once a field changes"(trial) {
      const directory = trial.folder();
      await smallCase(directory, 300);
      const first = await exported(trial, directory);
      assert.deepEqual(await exported(trial, directory), first);
      await smallCase(directory, 301);
      assert.notDeepEqual(await exported(trial, directory), first);
    },
  },
});

const sources = defineSuite(ExportSource, {
  checks: {
    "it adds nothing to a case that has none of its data"(trial) {
      assert.deepEqual([...trial.create().datasets(trial.open().mesh)], []);
    },
  },
});

export default [formats, sources];
