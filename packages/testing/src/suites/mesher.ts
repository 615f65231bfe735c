import assert from "node:assert/strict";
import { FvMesh, Mesher } from "@spume/core";
import { parseDictionary } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { assertClose } from "../assertions.js";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";

/** A mesher's example is the dictionary that it builds from. */
function build(trial: Trial<typeof Mesher>, mesher = trial.create()): PolyMesh {
  return mesher.build(parseDictionary(trial.example(), { name: "its example" }));
}

export const mesherSuite = defineSuite(Mesher, {
  checks: {
    "it says where a case keeps its dictionary"({ Model }) {
      assert.ok(Model.traits.dictionaries.length > 0, 'Declare it with, say, dictionaries: ["system/myMeshDict"].');
    },

    "its example gives closed cells of positive volume, which a case can use"(trial) {
      const mesher = trial.create();
      const mesh = build(trial, mesher);
      const { owner, neighbour, faceAreas, cellVolumes } = mesh;
      assert.ok(mesh.nCells > 0 && cellVolumes.every((volume) => volume > 0), "It has no cells, or one is inside out.");
      const openness = new Float64Array(3 * mesh.nCells);
      faceAreas.forEach((area, at) => {
        const [face, axis] = [Math.floor(at / 3), at % 3];
        openness[3 * owner[face] + axis] += area;
        if (face < neighbour.length) openness[3 * neighbour[face] + axis] -= area;
      });
      assertClose(openness, 0, "The sum of a cell's outward areas");
      new FvMesh(mesher.context.runtime, mesh).dispose();
    },

    "it builds the same mesh every time"(trial) {
      const mesher = trial.create();
      const [first, second] = [build(trial, mesher), build(trial, mesher)];
      assert.deepEqual([second.points, second.faces, second.owner], [first.points, first.faces, first.owner]);
    },
  },
});
