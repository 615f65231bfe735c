import fc from "fast-check";
import { expect, test } from "vitest";
import { graphOf } from "../src/graph/graph.ts";
import { partitionGraph } from "../src/graph/partition.ts";

/** The edges of a lattice. A `stride` with no factor in common with its size hides its order. */
function lattice([nx, ny, nz], stride = 1) {
  const size = nx * ny * nz;
  const [first, second] = [[], []];
  for (let cell = 0; cell < size; cell++) {
    const steps = [
      (cell % nx) + 1 < nx && 1,
      (Math.floor(cell / nx) % ny) + 1 < ny && nx,
      cell + nx * ny < size && nx * ny,
    ];
    for (const step of steps.filter(Boolean)) {
      first.push((cell * stride) % size);
      second.push(((cell + step) * stride) % size);
    }
  }
  return { size, first: Int32Array.from(first), second: Int32Array.from(second) };
}

function divide(edges, shares) {
  const parts = partitionGraph(graphOf(edges.size, [edges]), shares, 0.01);
  const sizes = shares.map((_, part) => parts.filter((each) => each === part).length);
  return { parts, sizes, cut: edges.first.filter((cell, at) => parts[cell] !== parts[edges.second[at]]).length };
}

const equal = (count) => new Array(count).fill(1);

test.each([
  [[60, 60, 1], 1, 4, 120],
  [[60, 60, 1], 1789, 16, 360],
  [[120, 20, 1], 1789, 3, 40],
  [[16, 16, 16], 1789, 8, 768],
])("a lattice of %j, stride %i, in %i parts is cut nearly as well as by planes", (cells, stride, count, planes) => {
  const edges = lattice(cells, stride);
  const { sizes, cut } = divide(edges, equal(count));
  expect(cut).toBeLessThanOrEqual(1.15 * planes);
  expect(Math.max(...sizes)).toBeLessThanOrEqual((1.01 * edges.size) / count);
});

test("parts follow their shares", () => {
  const { sizes } = divide(lattice([40, 30, 1]), [1, 2, 3]);
  sizes.forEach((size, part) => expect(Math.abs(size / (200 * (part + 1)) - 1)).toBeLessThanOrEqual(0.01));
});

test("any graph, in however many pieces, gets balanced parts and the same ones each time", () => {
  const pairs = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 400, size: "max" });
  const property = fc.property(
    fc.integer({ min: 0, max: 200 }),
    fc.integer({ min: 1, max: 9 }),
    pairs,
    (extra, count, ends) => {
      const size = count + extra;
      const [first, second] = [0, 1].map((end) => Int32Array.from(ends, (pair) => pair[end] % size));
      const { parts, sizes } = divide({ size, first, second }, equal(count));
      expect(Math.min(...sizes)).toBeGreaterThan(0);
      expect(Math.max(...sizes)).toBeLessThanOrEqual((1.01 * size) / count + 1);
      expect(divide({ size, first, second }, equal(count)).parts).toEqual(parts);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 40 });
});
