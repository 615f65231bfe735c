// Conformance suites for the families that this plugin declares.
import assert from "node:assert/strict";
import { BlockEdge, BlockSurface } from "@spume/block-mesh";
import { assertClose, defineSuite } from "@spume/testing";

const distance = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));

const edgeContext = {
  vertices: [
    [0, 0, 0],
    [1, 1, 0],
  ],
  readVertex: (tokens) => tokens.label(),
  readProjection: (tokens) => ({ names: tokens.list((names) => names.word()), project: ([x, y]) => [x, y, 0] }),
};

const edges = defineSuite(BlockEdge, {
  create: (trial, settings) => trial.select(settings, { ...edgeContext, runtime: trial.open().runtime }),
  checks: {
    "it runs from its first vertex to its second, without a jump"(trial) {
      const edge = trial.create();
      const points = edge.pointsAt(Array.from({ length: 101 }, (_, index) => index / 100));
      assertClose(points[0], edge.start, "Its start");
      assertClose(points[100], edge.end, "Its end");
      const steps = points.slice(1).map((point, index) => distance(point, points[index]));
      const length = steps.reduce((sum, step) => sum + step);
      assert.ok(length > 0 && Math.max(...steps) < length / 20, "It jumps.");
    },
  },
});

const samples = Array.from({ length: 20 }, (_, at) => [1, 2, 3].map((axis) => 2 * Math.sin(at * axis + axis)));

const surfaces = defineSuite(BlockSurface, {
  checks: {
    "it gives the nearest of its points, with a unit normal"(trial) {
      const surface = trial.create();
      const footings = samples.map((point) => surface.nearest(point));
      footings.forEach(({ point, normal }, at) => {
        assertClose(Math.hypot(...normal), 1, "The normal's length");
        assertClose(surface.nearest(point).point, point, "The point nearest to one of its own");
        const least = Math.min(...footings.map((other) => distance(other.point, samples[at])));
        assertClose(distance(point, samples[at]), least, "The distance");
      });
    },
  },
});

export default [edges, surfaces];
