import { definePlugin, FieldMapper, FixedValue, FvMesh, param, SurfaceField } from "@spume/core";
import { FoamWriter, parseDictionary } from "@spume/dictionary";
import { BitSet, Shape } from "@spume/fields";
import { PolyMesh, subsetMesh } from "@spume/mesh";
import { assertClose, boxMesh, TestCase } from "@spume/testing";
import { expect, test } from "vitest";

const cells = [3, 2, 1];

function cut({ runtime, mesh }, kept, options) {
  const subset = subsetMesh(mesh.poly, new BitSet(mesh.nCells).set(kept), options);
  return new FieldMapper(mesh, new FvMesh(runtime, subset.mesh), subset);
}

function settingsOn(field, patch) {
  const out = new FoamWriter();
  field.conditionOn(field.mesh.patch(patch)).writeSettings(out);
  return parseDictionary(out.bytes()).toString();
}

const profile = ([x, y]) => [6 * x, 4 * y, 1];
const atCentres = ({ mesh: { centres } }) =>
  Array.from({ length: centres.size }, (_, at) => profile(centres.at(at))).flat();

test("cells, kept faces and exposed faces all hold a linear field's values, around an empty patch", () => {
  const box = new TestCase({
    mesh: boxMesh({ cells, patches: { sides: { type: "empty", sides: ["zMin", "zMax"] } } }),
  });
  const mapped = cut(box, [1, 4, 5]).map(box.field("U", profile, { units: "m/s" }));
  assertClose(mapped, atCentres(mapped));
  expect(mapped.dimensions.equals("m/s")).toBe(true);
  const types = mapped.boundary.map(({ typeName }) => typeName);
  expect(types).toEqual(["empty", ...Array(4).fill("fixedValue"), "calculated"]);
});

test("a patch that gains faces is calculated", () => {
  const box = new TestCase({ mesh: boxMesh({ cells }) });
  const mapped = cut(box, [0, 3, 4], { patchName: "yMax" }).map(box.field("U", profile));
  expect(mapped.conditionOn(mapped.mesh.patch("yMax")).typeName).toBe("calculated");
  assertClose(mapped, atCentres(mapped));
});

test("a coupled patch on the cut holds the far cells' values, whichever side owned the face", () => {
  const box = new TestCase({ mesh: boxMesh({ cells: [3, 1, 1] }) });
  const subset = subsetMesh(box.mesh.poly, new BitSet(3).set([1]));
  const { start } = subset.mesh.patches.at(-1);
  const side = (name, other, start) => {
    return { name, type: "cyclic", start, size: 1, groups: [], settings: parseDictionary(`neighbourPatch ${other};`) };
  };
  const patches = [...subset.mesh.patches.slice(0, -1), side("left", "right", start), side("right", "left", start + 1)];
  const part = new FvMesh(box.runtime, new PolyMesh({ ...subset.mesh, patches }));
  const mapped = new FieldMapper(box.mesh, part, subset).map(box.field("T", ([x]) => 6 * x));
  assertClose(
    ["left", "right"].flatMap((name) => mapped.onPatch(part.patch(name)).at(0)),
    [1, 5],
  );
});

test("only an oriented surface field changes sign on turned faces", () => {
  const box = new TestCase({ mesh: boxMesh({ cells }) });
  const mapper = cut(box, [1, 2, 5]);
  const areas = box.mesh.areas.copy();
  areas.oriented = true;
  assertClose(mapper.map(areas), mapper.part.areas);
  expect(mapper.map(areas).oriented).toBe(true);
  assertClose(mapper.map(box.mesh.faceCentres), mapper.part.faceCentres);
  expect(mapper.map(SurfaceField.blank(box.mesh, "f", Shape.scalar).fill(1))).toBeInstanceOf(SurfaceField);
});

test("per-face parameters are cut down however deep they lie, and a list of the same length is not", () => {
  class Deep extends FixedValue.define({
    typeName: "deep",
    description: "Nested parameters.",
    params: { inner: param.group({ level: param.field() }), samples: param.list(param.scalar()) },
  }) {}
  const box = new TestCase({ mesh: boxMesh({ cells }), plugins: [definePlugin({ models: [Deep] })] });
  const yMin = "type deep; inner { level nonuniform List<scalar> 3(7 8 0.1234567890123456); } samples (1 2 3);";
  const mapped = cut(box, [0, 2]).map(box.field("T", () => 0, { conditions: { yMin } }));
  const { inner, samples } = mapped.conditionOn(mapped.mesh.patch("yMin")).params;
  expect([[...inner.level.data], samples]).toEqual([
    [7, 0.1234567890123456],
    [1, 2, 3],
  ]);
});

test("a condition that no plugin provides keeps its entries, with the nonuniform ones cut down", () => {
  const box = new TestCase({ mesh: boxMesh({ cells }) });
  box.runtime.unknownTypes = "carry";
  const yMin = `type exotic; a uniform 1; table (1 2 3); b nonuniform List<vector> 3((1 0 0) (2 0 0) (3 0 0));
    inner { c constant nonuniform List<scalar> 3(4 5 6); } value nonuniform List<scalar> 3(7 8 9);`;
  const mapped = cut(box, [0, 2]).map(box.field("T", () => 0, { conditions: { yMin } }));
  expect(settingsOn(mapped, "yMin").replace(/\s*([()])\s*/g, "$1")).toBe(
    "{ type exotic; a uniform 1; table(1 2 3); b nonuniform List<vector> 2((1 0 0)(3 0 0)); inner { c constant nonuniform List<scalar> 2(4 6); } }",
  );
  assertClose(mapped.onPatch(mapped.mesh.patch("yMin")), [7, 9]);
});
