import { FieldType, SurfaceField, VolField } from "@spume/core";
import { describe, expect, test } from "vitest";
import { field, makeCase, meshes } from "../../../test/support/cases.ts";
import { failure, openDirectory, openMeshed } from "../../../test/support/open-case.ts";

const widths = { Scalar: 1, Vector: 3, SphericalTensor: 1, SymmTensor: 6, Tensor: 9, Label: 1 };
const constrained = {
  "empty and translational cyclic": meshes.periodic(),
  "rotational cyclic": meshes.sector("", 0),
  wedge: meshes.wedge(),
  "symmetry and symmetryPlane": meshes.bulging({ top: "symmetry", bottom: "symmetryPlane" }),
};
const uncapitalised = (name) => name[0].toLowerCase() + name.slice(1);

function fieldOf(type, { nCells }) {
  const parts = (cell) => Array.from({ length: widths[type] }, (_, part) => ((7 * cell + 3 * part) % 11) - 4).join(" ");
  const value = (cell) => (["Scalar", "Label"].includes(type) ? parts(cell) : `(${parts(cell)})`);
  const cells = Array.from({ length: nCells }, (_, cell) => value(cell)).join(" ");
  const conditions = { '".*"': `fixedValue; value uniform ${value(1)}` };
  return field(type, type, "0 0 0 0 0 0 0", `nonuniform List<${uncapitalised(type)}> ${nCells}(${cells})`, conditions);
}

const files = (mesh) => Object.fromEntries(Object.keys(widths).map((type) => [`0/${type}`, fieldOf(type, mesh)]));

describe.each(["ascii", "binary"])("in %s", (writeFormat) => {
  test.each(Object.entries(constrained))("all six types are read and written on %s patches", async (_, blocks) => {
    const control = { writeFormat, writePrecision: 17 };
    const { runtime, directory, printed } = await openMeshed(makeCase({ mesh: blocks, control, files: files(blocks) }));
    const { mesh, time } = runtime;
    const inCells = Object.keys(widths).map((type) => VolField.read(mesh, type));
    expect(inCells.map(({ shape }) => shape.name).sort()).toEqual(FieldType.table("word").names({ runtime }));
    const onFaces = inCells.map(({ name, shape }) => {
      const data = Float64Array.from({ length: mesh.nFaces * shape.width }, (_, at) => at % 13);
      return new SurfaceField(mesh, { name: `face${name}`, shape, data });
    });
    time.advance();
    for (const each of [...inCells, ...onFaces]) each.write();

    const again = openDirectory(directory).runtime.mesh;
    for (const each of [...inCells, ...onFaces]) {
      const read = each.constructor.read(again, each.name, { shape: each.shape });
      expect(read.data.every(Number.isFinite)).toBe(true);
      expect([...read.data]).toEqual([...each.data].map((value) => expect.closeTo(value, 14)));
      expect(read.boundary?.map(({ typeName }) => typeName)).toEqual(each.boundary?.map(({ typeName }) => typeName));
    }
    expect(printed.err).toBe("");
  });
});

test("a mirror removes the components that change sign in it", async () => {
  const blocks = meshes.bulging({ back: "symmetryPlane" });
  const { mesh } = (await openMeshed(makeCase({ mesh: blocks, files: files(blocks) }))).runtime;
  const patch = mesh.patch("back");
  const odd = { Vector: [2], SymmTensor: [2, 4], Tensor: [2, 5, 6, 7] };
  for (const type of Object.keys(widths)) {
    const values = VolField.read(mesh, type);
    const expected = values
      .at(patch.faceCells[1])
      .map((part, at) => expect.closeTo(odd[type]?.includes(at) ? 0 : part, 12));
    expect(values.onPatch(patch).at(1)).toEqual(expected);
  }
});

test("a label must be whole", async () => {
  const text = field("n", "Label", "0 0 0 0 0 0 0", "uniform 1.5", { '".*"': "zeroGradient" });
  const { mesh } = (await openMeshed(makeCase({ files: { "0/n": text } }))).runtime;
  expect(failure(() => VolField.read(mesh, "n")).at).toBe("0/n:3:23");
});
