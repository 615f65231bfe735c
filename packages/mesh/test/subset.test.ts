import { BitSet } from "@spume/fields";
import { growSelection, PolyMesh, subsetMesh } from "@spume/mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { boxParts, warp } from "./fixtures.js";

const row = new PolyMesh({
  ...boxParts([4, 1, 1]),
  cellZones: [
    { name: "left", members: Int32Array.of(0, 1), groups: ["ends"] },
    { name: "last", members: Int32Array.of(3), groups: ["ends"] },
  ],
  faceZones: [{ name: "cuts", members: Int32Array.of(0, 1, 2), flipped: BitSet.of([2], 3) }],
  pointZones: [{ name: "edge", members: Int32Array.of(0, 1, 2, 3, 4) }],
});
const sizes = ({ patches }) => patches.map(({ name, size }) => `${name} ${size}`).join(", ");

test("zones are selected by name, group or pattern", () => {
  expect([...row.selectZones("cell", ["last"])]).toEqual([3]);
  expect([...row.selectZones("cell", ["ends"])]).toEqual([0, 1, 3]);
  expect([...row.selectZones("cell", [(name) => name.startsWith("le")])]).toEqual([0, 1]);
  expect(row.selectZones("face", ["cuts"]).size).toBe(row.nFaces);
  expect(() => row.selectZones("cell", ["lefft"])).toThrow(/no cell zone "lefft"[^]*Did you mean "left"/);
});

test("a selection grows by layers of face neighbours", () => {
  const box = new PolyMesh(boxParts([5, 5, 5]));
  const middle = BitSet.of([62], 125);
  expect([0, 1, 2, 1e9].map((layers) => growSelection(box, middle, layers).count())).toEqual([1, 7, 25, 125]);
  expect(middle.count()).toBe(1);
  expect(() => growSelection(box, BitSet.of([3]), 1)).toThrow(/over 4 cells, but the mesh has 125/);
});

test("a subset exposes its cut faces and carries its zones", () => {
  const { mesh, cellMap, faceMap, flipped } = subsetMesh(row, BitSet.of([1, 2], 4));
  expect([...cellMap]).toEqual([1, 2]);
  expect(sizes(mesh)).toBe("xMin 0, xMax 0, yMin 2, yMax 2, zMin 2, zMax 2, oldInternalFaces 2");
  expect([...faceMap.subarray(9)]).toEqual([0, 2]);
  expect([...flipped]).toEqual([9]);
  expect(mesh.cellZones.map(({ members }) => [...members])).toEqual([[0], []]);
  expect([...mesh.faceZones[0].members]).toEqual([0, 9, 10]);
  expect([...mesh.faceZones[0].flipped]).toEqual([1, 2]);
  expect([...mesh.pointZones[0].members]).toEqual([0, 1, 2]);
  expect(sizes(subsetMesh(mesh, BitSet.of([0], 2)).mesh)).toMatch(/zMax 1, oldInternalFaces 2$/);
});

test("the exposed patch can be named and placed, and takes uncoupled faces", () => {
  const uncoupled = BitSet.of([row.patches[0].start]);
  const { mesh } = subsetMesh(row, BitSet.of([0], 4), {
    patchName: "cut",
    patchType: "wall",
    patchIndex: 1,
    uncoupled,
  });
  expect(sizes(mesh)).toBe("xMin 0, cut 2, xMax 0, yMin 1, yMax 1, zMin 1, zMax 1");
  expect(mesh.patches[1].type).toBe("wall");
});

test("any subset keeps the geometry of what it maps to", () => {
  const whole = new PolyMesh(boxParts([3, 3, 2], warp));
  const property = fc.property(fc.array(fc.boolean(), { minLength: 18, maxLength: 18 }), (flags) => {
    const { mesh, cellMap, faceMap, pointMap, flipped } = subsetMesh(whole, BitSet.fromBooleans(flags));
    expect(mesh.nCells).toBe(flags.filter(Boolean).length);
    cellMap.forEach((old, cell) => expect(mesh.cellVolumes[cell]).toBeCloseTo(whole.cellVolumes[old], 12));
    pointMap.forEach((old, point) => expect(mesh.points[3 * point]).toBe(whole.points[3 * old]));
    faceMap.forEach((old, face) => {
      expect(mesh.faceAreas[3 * face]).toBeCloseTo((flipped.test(face) ? -1 : 1) * whole.faceAreas[3 * old], 12);
    });
  });
  fc.assert(property, { seed: 3, numRuns: 40, examples: [[Array(18).fill(false)]] });
});
