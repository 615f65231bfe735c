import fc from "fast-check";
import { expect, test } from "vitest";
import { meshBytes } from "../../../test/support/mesh.ts";
import { MeshSplitter } from "../src/mesh/split-mesh.ts";
import { sortAround } from "../src/methods/partial-sort.ts";
import { periodicBox, scattered } from "./cases.ts";

test.each(["ascii", "binary"])("a part that is written in pieces has the files of its mesh: %s", (format) => {
  const whole = periodicBox([22, 21, 20]);
  // The last rank has no cells.
  const splitter = new MeshSplitter(whole, Int32Array.from(scattered(whole.nCells, 2)), 3);
  for (const rank of [1, 2]) {
    const part = splitter.part(rank);
    const [pieces, expected] = [part.writable(), part.mesh()].map((mesh) => meshBytes(mesh, format));
    expect(Object.keys(expected).filter((name) => Buffer.compare(pieces[name], expected[name]) !== 0)).toEqual([]);
  }
});

test("a partial sort puts the values at some places, and their equals, where a whole one does", () => {
  const sorts = (size, kinds, wanted) => {
    const values = Float64Array.from({ length: size }, (_, at) => Math.round(kinds * Math.sin(at * kinds)) + 0.5);
    const sorted = values.toSorted();
    const places = Int32Array.from(wanted, (place) => place % size);
    sortAround(values, places);
    const isPlaced = (bound) => values.every((value, at) => Math.sign(value - bound) === Math.sign(sorted[at] - bound));
    return places.every((place) => isPlaced(sorted[place]));
  };
  const upTo = (max) => fc.integer({ min: 1, max });
  fc.assert(fc.property(upTo(5000), fc.oneof(upTo(5), upTo(1e5)), fc.array(fc.nat()), sorts), { seed: 8 });
});
