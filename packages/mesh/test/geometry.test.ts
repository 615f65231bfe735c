import { PolyMesh } from "@spume/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boxParts, listsOf, oneCell, warp } from "./fixtures.js";

const close = (values) => values.map((value) => expect.closeTo(value, 13));
// prettier-ignore
const pyramid = {
  points: [[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [1, 1, 3], [0.5, 0, 0]],
  faces: [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
};

describe("geometry", () => {
  test("a pyramid has its exact volume, centroid and faces", () => {
    const mesh = oneCell(pyramid.points, pyramid.faces);
    expect([...mesh.cellVolumes]).toEqual(close([4]));
    expect([...mesh.cellCentres]).toEqual(close([1, 1, 0.75]));
    expect([...mesh.faceAreas.subarray(0, 6)]).toEqual(close([0, 0, -4, 0, -3, 1]));
    expect([...mesh.faceCentres.subarray(0, 6)]).toEqual(close([1, 1, 0, 1, 1 / 3, 1]));
    expect(mesh.bounds).toEqual({ min: [0, 0, 0], max: [2, 2, 3] });
  });

  test("a hanging point does not move a face's centre", () => {
    const mesh = oneCell(pyramid.points, pyramid.faces.with(0, [0, 3, 2, 1, 5]).with(1, [0, 5, 1, 4]));
    expect([...mesh.faceCentres.subarray(0, 6)]).toEqual(close([1, 1, 0, 1, 1 / 3, 1]));
  });

  test("collapsed faces and cells stay finite", () => {
    const mesh = new PolyMesh(boxParts([1, 1, 1], ([x, y]) => [x, y, 0]));
    expect([...mesh.faceAreas.subarray(0, 3)]).toEqual([0, 0, 0]);
    expect([...mesh.faceCentres.subarray(0, 3)]).toEqual([0, 0.5, 0]);
    expect([...mesh.cellVolumes, ...mesh.cellCentres]).toEqual([0, 0.5, 0.5, 0]);
  });

  test("warped cells fill the box that holds them", () => {
    const inside = (point) => point.every((value) => value > 0 && value < 4);
    const mesh = new PolyMesh(boxParts([4, 4, 4], (point) => (inside(point) ? warp(point) : point)));
    expect(Math.max(...mesh.cellVolumes)).toBeGreaterThan(1.05);
    expect(mesh.cellVolumes.reduce((sum, volume) => sum + volume)).toBeCloseTo(64, 11);
  });

  test("a cell lists the faces that it owns first", () => {
    expect(listsOf(new PolyMesh(boxParts([2, 1, 1])).cellFaces)).toEqual([
      [0, 1, 3, 5, 7, 9],
      [2, 4, 6, 8, 10, 0],
    ]);
  });
});

describe("search", () => {
  const box = new PolyMesh(boxParts([7, 6, 5]));
  const warped = new PolyMesh(boxParts([7, 6, 5], warp));
  const within = (low, high) => {
    const coordinate = fc.integer({ min: low * 1000, max: high * 1000 }).map((value) => value / 1000);
    return fc.tuple(coordinate, coordinate, coordinate);
  };

  test("finds each cell from its centre", () => {
    for (let cell = 0; cell < warped.nCells; cell++) {
      expect(warped.findCell(warped.cellCentres.subarray(3 * cell, 3 * cell + 3))).toBe(cell);
    }
  });

  test("a point that cells share goes to the lowest", () => {
    expect(box.findCell([2, 0.5, 0.5])).toBe(1);
    expect(box.findCell([2, 2, 2])).toBe(1 + 7 + 42);
    expect(box.findCell([7, 6, 5])).toBe(box.nCells - 1);
    expect(box.findNearestCell([2, 2, 2])).toBe(1 + 7 + 42);
  });

  test("a point outside, or one that is not a number, is in no cell", () => {
    expect(box.findCell([-1e-12, 1, 1])).toBe(-1);
    expect(box.findCell([NaN, 1, 1])).toBe(-1);
  });

  test("warped faces leave no gaps between cells", () => {
    fc.assert(
      fc.property(within(0.5, 4.5), (point) => warped.findCell(point) >= 0),
      { seed: 1, numRuns: 500 },
    );
  });

  test("the nearest cell is the one that a full search gives", () => {
    const property = fc.property(within(-5, 12), (point) => {
      const gap = (cell) =>
        point.reduce((sum, value, axis) => sum + (warped.cellCentres[3 * cell + axis] - value) ** 2, 0);
      const gaps = Array.from({ length: warped.nCells }, (_, cell) => gap(cell));
      expect(warped.findNearestCell(point)).toBe(gaps.indexOf(Math.min(...gaps)));
    });
    fc.assert(property, { seed: 2 });
  });

  test("a mesh with no cells holds nothing", () => {
    const mesh = new PolyMesh({ ...boxParts([0, 0, 0]), points: new Float64Array(0) });
    expect([mesh.nCells, mesh.findCell([0, 0, 0]), mesh.findNearestCell([0, 0, 0])]).toEqual([0, -1, -1]);
  });
});

test("cell centres alone are the same to the last bit", () => {
  const parts = boxParts([4, 3, 5], warp);
  expect(new PolyMesh(parts).findCellCentres()).toEqual(new PolyMesh(parts).cellCentres);
});

describe("cell by cell", () => {
  test("geometry is the same to the bit, whichever is asked for first", () => {
    // More faces than are remembered at once.
    const parts = boxParts([30, 30, 26], warp);
    const [usual, frugal] = [new PolyMesh(parts), new PolyMesh(parts)];
    expect(frugal.cellFaces.values).toHaveLength(6 * frugal.nCells);
    const bytes = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);
    for (const name of ["cellCentres", "cellVolumes", "boundaryFaceCentres"]) {
      expect(bytes(frugal[name]).equals(bytes(usual[name])), name).toBe(true);
    }
  });

  test("a known shape lists its base and then its top, and any other cell each point once", () => {
    const shapeOf = ({ cellShapes }) => [cellShapes.kinds[0], listsOf(cellShapes.points)[0]];
    expect(shapeOf(oneCell(pyramid.points, pyramid.faces))).toEqual([5, [0, 1, 2, 3, 4]]);
    const hanging = pyramid.faces.with(0, [0, 3, 2, 1, 5]).with(1, [0, 5, 1, 4]);
    expect(shapeOf(oneCell(pyramid.points, hanging))).toEqual([0, [0, 3, 2, 1, 5, 4]]);
    const parts = boxParts([1, 1, 1]);
    expect(shapeOf(new PolyMesh(parts))[0]).toBe(8);
    const values = parts.faces.values.map((point) => (point === 7 ? 6 : point));
    const [kind, points] = shapeOf(new PolyMesh({ ...parts, faces: { ...parts.faces, values } }));
    expect([kind, points.toSorted()]).toEqual([0, [0, 1, 2, 3, 4, 5, 6]]);
  });
});
