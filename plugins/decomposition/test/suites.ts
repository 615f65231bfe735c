// Conformance suites for the families that this plugin declares.
import assert from "node:assert/strict";
import { DecompositionConstraint, DecompositionMethod } from "@spume/decomposition";
import { boxMesh, defineSuite } from "@spume/testing";

const cyclic = (side, other) => ({ sides: [side], type: "cyclic", settings: `neighbourPatch ${other};` });
const mesh = boxMesh({ cells: [4, 4, 2], patches: { left: cyclic("xMin", "right"), right: cyclic("xMax", "left") } });
const count = 4;

const methods = defineSuite(DecompositionMethod, {
  create(trial, settings) {
    const { runtime } = trial.open();
    const ranks = Array.from({ length: mesh.nCells }, (_, cell) => cell % count);
    runtime.files.writeBytes("constant/cellDecomposition", [Buffer.from(`(${ranks.join(" ")})`)]);
    return trial.select(settings, { runtime, mesh, count, directory: "constant" });
  },
  checks: {
    "it gives each cell a rank, and each rank a cell"(trial) {
      const ranks = trial.create().assign();
      assert.equal(ranks.length, mesh.nCells);
      assert.deepEqual([...new Set(ranks)].sort(), [0, 1, 2, 3]);
    },
    "it gives the same ranks again"(trial) {
      assert.deepEqual(trial.create().assign(), trial.create().assign());
    },
  },
});

const constraints = defineSuite(DecompositionConstraint, {
  create: (trial, settings) => trial.select(settings, { runtime: trial.open().runtime, mesh }),
  checks: {
    "its pairs are of the mesh's cells"(trial) {
      for (const { first, second } of trial.create().pairs()) {
        assert.equal(first.length, second.length);
        assert.ok([...first, ...second].every((cell) => cell >= 0 && cell < mesh.nCells));
      }
    },
  },
});

export default [methods, constraints];
