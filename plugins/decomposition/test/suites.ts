// Conformance suites for the families that this plugin declares.
import assert from "node:assert/strict";
import { DecompositionConstraint, DecompositionMethod, ObjectDivider } from "@spume/decomposition";
import { identity } from "@spume/fields";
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

const dividers = defineSuite(ObjectDivider, {
  create(trial, settings) {
    const { runtime } = trial.open();
    const { poly } = runtime.mesh;
    const faces = Int32Array.from({ length: poly.nFaces }, (_, face) => face + 1);
    const part = {
      cells: identity(poly.nCells),
      faces,
      patches: poly.patches,
      points: () => identity(poly.nPoints),
      mesh: () => poly,
    };
    const findWhole = (file) => runtime.files.find(file);
    return trial.select(settings, {
      runtime,
      region: "",
      wholeMesh: () => poly,
      parts: () => [part],
      findWhole,
      findShare: () => undefined,
    });
  },
  checks: {
    "building it reads no mesh and writes nothing, since a case may have none of its files"(trial) {
      const { context } = trial.create();
      const refuse = () => assert.fail("It asked for a mesh.");
      const before = context.runtime.files.list("constant");
      trial.select(trial.example(), { ...context, wholeMesh: refuse, parts: refuse });
      assert.deepEqual(context.runtime.files.list("constant"), before);
    },
  },
});

export default [dividers, methods, constraints];
