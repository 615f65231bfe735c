import assert from "node:assert/strict";
import { FieldType, SurfaceField, VolField } from "@spume/core";
import { FoamWriter, parseDictionary } from "@spume/dictionary";
import { Field, type Shape } from "@spume/fields";
import { assertClose, refusalOf } from "../assertions.js";
import { defineSuite } from "../conformance/suite.js";

/** Numbers that six digits cannot hold, unless the type is for whole numbers. */
const numberAt = ({ integer }: Shape, index: number): number => (integer ? 7 * index - 20 : (index - 2.5) / 7);

function valuesOf(shape: Shape, size: number, number: (index: number) => number): Field {
  return new Field({ shape, data: Float64Array.from({ length: size * shape.width }, (_, at) => number(at)) });
}

export const fieldTypeSuite = defineSuite(FieldType, {
  checks: {
    "it reads exactly the values that it wrote"(trial) {
      const type = trial.create();
      const { shape } = type;
      for (const size of [0, 1, 3, 40]) {
        for (const period of [shape.width, Infinity]) {
          const values = valuesOf(shape, size, (at) => numberAt(shape, at % period));
          const text = new FoamWriter().entry("value", (out) => type.writeValues(out, values)).toString();
          const found = parseDictionary(text).get("value", (tokens) => type.readValues(tokens, { size }));
          assert.ok(found.shape.equals(shape), `It read a ${found.shape.name}.`);
          assertClose(found, values, `What it read from "${text.slice(0, 60).trim()}"`, 0);
        }
      }
    },

    "it refuses a list of the wrong length"(trial) {
      const type = trial.create();
      const values = valuesOf(type.shape, 3, (at) => numberAt(type.shape, at));
      const entries = parseDictionary(new FoamWriter().entry("value", (out) => type.writeValues(out, values)).bytes());
      const refusal = refusalOf(() => entries.get("value", (tokens) => type.readValues(tokens, { size: 4 })));
      assert.ok(refusal, "It took 3 values where 4 were needed.");
    },

    "volume and surface fields survive ASCII and binary files"(trial) {
      const { shape } = trial.create();
      for (const format of ["ascii", "binary"]) {
        const before = trial.open({ fields: [], entries: { "system/controlDict": `writeFormat ${format};` } });
        let count = 0;
        const profile = (): number[] => shape.components.map(() => numberAt(shape, count++));
        const conditions = { outlet: "type zeroGradient;" };
        const inCells = before.field("inCells", profile, { type: shape.name, units: "m", conditions });
        const { data } = valuesOf(shape, before.mesh.nFaces, (at) => numberAt(shape, at));
        const onFaces = new SurfaceField(before.mesh, { name: "onFaces", shape, data }).register();
        before.advance(inCells);
        before.write();
        const { mesh } = trial.adopt(before.restart());
        assertClose(VolField.read(mesh, "inCells", { shape, units: "m" }), inCells, `The ${format} volume field`, 0);
        assertClose(SurfaceField.read(mesh, "onFaces", { shape }), onFaces, `The ${format} surface field`, 0);
      }
    },
  },
});
