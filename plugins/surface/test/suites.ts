// Conformance suites for the families that this plugin declares.
import assert from "node:assert/strict";
import { SpumeError } from "@spume/dictionary";
import { TriSurface, TriSurfaceFormat } from "@spume/surface";
import { assertClose, defineSuite } from "@spume/testing";
import { facets } from "./shapes.ts";

const tetrahedron = () =>
  new TriSurface({
    points: Float64Array.of(0, 0, 0, 1.5, 0, 0, 0, -2e3, 0, 0.1, 0.2, 3e-4),
    triangles: Int32Array.of(0, 1, 2, 0, 3, 1, 1, 3, 2, 2, 3, 0),
    regions: Int32Array.of(0, 1, 1, 1),
    regionNames: ["base", "sides"],
  });

const bytesOf = (format, surface = tetrahedron()) => Buffer.concat(format.write(surface, {}));

export default [
  defineSuite(TriSurfaceFormat, {
    checks: {
      "it writes the same bytes each time, and leaves the surface alone"(trial) {
        const [format, surface] = [trial.create(), tetrahedron()];
        assert.deepEqual(bytesOf(format, surface), bytesOf(format));
        assert.notDeepEqual(bytesOf(format, surface.scaled(2)), bytesOf(format));
        assert.deepEqual(surface, tetrahedron());
      },
      "if it reads, it gives the triangles and regions that it wrote, with their points shared"(trial) {
        const [format, surface] = [trial.create(), tetrahedron()];
        if (!format.read) return;
        const again = format.read({ name: "trial", bytes: bytesOf(format) });
        const coordinates = (of) => facets(of).flatMap((facet) => facet.slice(1));
        assertClose(coordinates(again), coordinates(surface), "The coordinates", 1e-9);
        assert.equal(again.nPoints, 4);
        assert.deepEqual(again.regions, surface.regions);
        if (trial.Model.traits.keepsNames) assert.deepEqual(again.regionNames, surface.regionNames);
      },
      "if it reads, a file that is cut short gives a SpumeError or no more triangles"(trial) {
        const format = trial.create();
        const bytes = bytesOf(format);
        for (let end = 0; format.read && end < bytes.length; end++) {
          try {
            assert.ok(format.read({ name: "trial", bytes: bytes.subarray(0, end) }).nTriangles <= 4);
          } catch (error) {
            if (!(error instanceof SpumeError)) throw error;
          }
        }
      },
    },
  }),
];
