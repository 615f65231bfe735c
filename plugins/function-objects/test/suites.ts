// Conformance suites for the families that this plugin declares, and for the interpolation schemes that it provides.
import assert from "node:assert/strict";
import { VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import { Interpolation } from "@spume/finite-volume";
import { SampledSet, SampledSurface, SetWriter, SurfaceWriter } from "@spume/function-objects";
import { assertClose, defineSuite, TestCase } from "@spume/testing";
import { valueSuites } from "./value-suites.ts";

const fields = [
  { name: "p", shape: Shape.scalar, values: Float64Array.of(1.5, 2.5, 3.5) },
  { name: "U", shape: Shape.vector, values: Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9) },
];
const points = Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0);

/** The checks of a writer, given what it writes. */
function writerChecks(samples) {
  const written = (trial, changes = {}) =>
    trial
      .create()
      .files({ ...samples, name: "sample", points, fields, precision: 6, ...changes })
      .map(([path, content]) => [
        path,
        typeof content === "string" ? content : Buffer.concat(content).toString("latin1"),
      ]);
  return {
    "its files have different paths, which hold the name and stay in their directory"(trial) {
      const paths = written(trial).map(([path]) => path);
      assert.equal(new Set(paths).size, paths.length);
      for (const path of paths) assert.ok(path.includes("sample") && !/^\/|\.\./.test(path), `It wrote "${path}".`);
    },
    "a change of any field changes what it writes, if it writes at all"(trial) {
      const usual = written(trial);
      for (const changed of usual.length > 0 ? fields : []) {
        const others = fields.map((field) =>
          field === changed ? { ...field, values: field.values.toReversed() } : field,
        );
        assert.notDeepEqual(written(trial, { fields: others }), usual, `It ignores ${changed.name}.`);
      }
    },
  };
}

export default [
  ...valueSuites,
  defineSuite(Interpolation, {
    checks: {
      "at the centres of regular cells it gives a linear field's values"(trial) {
        const box = trial.adopt(new TestCase());
        const { runtime, mesh } = box;
        const field = box.field("f", ([x, y, z]) => [x + 2 * y, 1 - z, 3]);
        const cells = Int32Array.of(5, 6, 17);
        const values = trial
          .select(trial.example(), { runtime, mesh })
          .sample(field, cells, mesh.centres.gather(cells).data);
        assertClose(values, field.gather(cells), "The sample");
      },
    },
  }),

  defineSuite(SampledSet, {
    checks: {
      "it has points, which are in their cells or on their faces, at different distances"(trial) {
        const set = trial.create();
        const { poly } = set.context.mesh;
        const sites = set.locate();
        assert.ok(sites.length > 0, "Its example has no points in the mesh.");
        assert.equal(new Set(sites.map(({ distance }) => distance)).size, sites.length);
        for (const { point, cell, face = -1 } of sites) {
          const cells = face < 0 ? [poly.findCell(point)] : [poly.owner[face], poly.neighbour[face]];
          assert.ok(cells.includes(cell), `(${point.join(" ")}) is not in cell ${cell}.`);
        }
      },
    },
  }),

  defineSuite(SampledSurface, {
    checks: {
      "its polygons have cells, and a uniform field is uniform on them"(trial) {
        const surface = trial.create();
        const { mesh } = surface.context;
        const { points, faces, cells } = surface.update();
        assert.ok(cells.length > 0, "Its example has no polygons in the mesh.");
        assert.equal(faces.offsets.length, cells.length + 1);
        assert.ok(cells.every((cell) => cell >= 0 && cell < mesh.nCells));
        assert.ok(faces.values.every((point) => point >= 0 && 3 * point < points.length));
        const field = VolField.blank(mesh, "seven", Shape.scalar).fill(7);
        const scheme = Interpolation.New("cellPoint", surface.context);
        assertClose(surface.onFaces(field, scheme), new Float64Array(cells.length).fill(7), "The faces' values");
        assertClose(surface.onPoints(field, scheme), new Float64Array(points.length / 3).fill(7), "The points' values");
      },
    },
  }),

  defineSuite(SetWriter, { checks: writerChecks({ axis: "distance", distances: Float64Array.of(0, 1, 2) }) }),

  defineSuite(SurfaceWriter, {
    checks: writerChecks({
      faces: { offsets: Int32Array.of(0, 3), values: Int32Array.of(0, 1, 2) },
      onPoints: true,
      time: { name: "1", value: 1 },
      directory: "postProcessing/underTest",
    }),
  }),
];
