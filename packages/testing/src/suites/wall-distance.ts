import assert from "node:assert/strict";
import { isWall, WallDistance, wallDistance } from "@spume/finite-volume";
import { assertClose } from "../assertions.js";
import type { FlowCase } from "../cases/flow-case.js";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";

function caseOf(trial: Trial<typeof WallDistance>): FlowCase {
  return trial.open({ fields: [], entries: { "system/fvSchemes": `wallDist { ${trial.example()} }` } });
}

export const wallDistanceSuite = defineSuite(WallDistance, {
  create(trial, settings = trial.example()) {
    const { runtime, mesh } = trial.open({ fields: [] });
    return trial.select(settings, { runtime, mesh });
  },
  checks: {
    "it is zero on walls, and positive in cells"(trial) {
      const { mesh } = caseOf(trial);
      const y = wallDistance(mesh);
      for (const wall of mesh.patches.filter(isWall)) assertClose(y.onPatch(wall), 0, "On a wall, the distance");
      assert.ok(Math.min(...y.internal.data) > 1e-9, "Some cell has no distance.");
    },

    "a cell on a wall is not much further from walls than from its own face"(trial) {
      const { mesh } = caseOf(trial);
      const [y, centres] = [wallDistance(mesh).data, mesh.centres.data];
      for (const wall of mesh.patches.filter(isWall)) {
        wall.faceCells.forEach((cell, face) => {
          const step = [0, 1, 2].map((axis) => wall.centres.data[3 * face + axis] - centres[3 * cell + axis]);
          assert.ok(y[cell] <= 1.5 * Math.hypot(...step), `Cell ${cell} has the distance ${y[cell]}.`);
        });
      }
    },
  },
});
