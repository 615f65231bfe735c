import assert from "node:assert/strict";
import { BoundaryCondition, Patch, writeMesh } from "@spume/core";
import { assertClose } from "../assertions.js";
import type { Point } from "../cases/box-mesh.js";
import type { FlowCase } from "../cases/flow-case.js";
import { settingsOf } from "../conformance/general.js";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";
import { meshWithSides, thinShapes } from "./patch-meshes.js";
import { uneven, uniform } from "./profiles.js";

type PatchTrial = Trial<typeof Patch, (point: Point) => Point>;

function open(trial: PatchTrial, settings = trial.example()): FlowCase {
  return trial.open({ mesh: meshWithSides(trial.Model, settings, trial.variant) });
}

export const patchTypeSuite = defineSuite(Patch, {
  variants: () => thinShapes,
  create: (trial: PatchTrial, settings) => open(trial, settings).mesh.patch("front"),
  checks: {
    "a constraint has its boundary condition"(trial) {
      const { typeName, isConstraint, context } = trial.create();
      for (const table of isConstraint ? ["dictionary", "patch"] : []) {
        const message = `The ${table} table of boundary conditions needs a "${typeName}".`;
        assert.ok(BoundaryCondition.table(table)(typeName, context), message);
      }
    },

    "a uniform scalar stays uniform on it"(trial) {
      const field = open(trial).field("level", uniform(1));
      assertClose(field.times(1).extrapolate(), field.data[0], "The extrapolated field");
    },

    "it survives the mesh's files"(trial) {
      const before = open(trial);
      writeMesh(before.runtime, before.mesh.poly);
      const [patch, again] = [before, trial.adopt(before.restart())].map(({ mesh }) => mesh.patch("front"));
      assert.equal(settingsOf(again), settingsOf(patch));
      assert.deepEqual([again.size, again.groups], [patch.size, patch.groups]);
    },

    "if it is coupled, each side receives what the other sent"(trial) {
      const flowCase = open(trial);
      const sides = flowCase.mesh.coupledPatches.filter(({ size }) => size > 0);
      if (sides.length === 0) return;
      const field = flowCase.field("level", uneven(1));
      const sent = sides.map(({ faceCells }) => field.gather(faceCells).data.map((value, face) => value + face));
      sent[1].forEach((value, face) => (sent[1][face] = -value));
      sides.forEach((side, index) => side.send(sent[index]));
      sides.forEach((side, index) => {
        const received = new Float64Array(side.size).fill(NaN);
        side.receive(received);
        assertClose(received, sent[1 - index], `What "${side.name}" received`);
      });
    },
  },
});
