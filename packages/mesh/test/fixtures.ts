import { PolyMesh } from "@spume/mesh";

export function compact(lists) {
  const offsets = [0];
  for (const list of lists) offsets.push(offsets.at(-1) + list.length);
  return { offsets: Int32Array.from(offsets), values: Int32Array.from(lists.flat()) };
}

export function listsOf({ offsets, values }) {
  return [...offsets.subarray(1)].map((end, i) => [...values.subarray(offsets[i], end)]);
}

/** One cell, from its points and its outward faces. */
export function oneCell(points, faces) {
  return new PolyMesh({
    points: Float64Array.from(points.flat()),
    faces: compact(faces),
    owner: new Int32Array(faces.length),
    neighbour: new Int32Array(0),
    patches: [{ name: "all", type: "patch", start: 0, size: faces.length, groups: [] }],
  });
}

/** The parts of a box of unit cubes, with a patch at each end of each axis. `move` displaces the points. */
export function boxParts(counts, move = (point) => point) {
  const positions = ([x, y, z]) =>
    Array.from({ length: x * y * z }, (_, n) => [n % x, Math.floor(n / x) % y, Math.floor(n / x / y)]);
  const step = (position, axis) => position.with(axis % 3, position[axis % 3] + 1);
  const point = ([i, j, k]) => i + (counts[0] + 1) * (j + (counts[1] + 1) * k);
  const cell = ([i, j, k]) => i + counts[0] * (j + counts[1] * k);
  const square = (at, axis) =>
    [at, step(at, axis + 1), step(step(at, axis + 1), axis + 2), step(at, axis + 2)].map(point);
  const [faces, owner, neighbour, patches] = [[], [], [], []];
  for (const at of positions(counts)) {
    for (const axis of [0, 1, 2].filter((each) => at[each] + 1 < counts[each])) {
      faces.push(square(step(at, axis), axis));
      owner.push(cell(at));
      neighbour.push(cell(step(at, axis)));
    }
  }
  for (const [side, name] of ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"].entries()) {
    const [axis, far] = [side >> 1, side % 2];
    const cells = positions(counts).filter((at) => at[axis] === far * (counts[axis] - 1));
    patches.push({ name, type: "patch", start: faces.length, size: cells.length, groups: [] });
    faces.push(...cells.map((at) => (far ? square(step(at, axis), axis) : square(at, axis).reverse())));
    owner.push(...cells.map(cell));
  }
  return {
    points: Float64Array.from(positions(counts.map((count) => count + 1)).flatMap(move)),
    faces: compact(faces),
    owner: Int32Array.from(owner),
    neighbour: Int32Array.from(neighbour),
    patches,
  };
}

/** Warps every face, but leaves the cells sound. */
export const warp = ([x, y, z]) => [
  x + 0.2 * Math.sin(7 * y + 3 * z),
  y + 0.2 * Math.sin(5 * z + 2 * x),
  z + 0.2 * Math.sin(4 * x + 9 * y),
];
