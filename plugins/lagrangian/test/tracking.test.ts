// Parcels in free flight, whose paths are known, through meshes that are hard to follow them in.
import { PolyMesh } from "@spume/mesh";
import { assertClose, boxMesh, TestCase } from "@spume/testing";
import { expect, onTestFinished, test } from "vitest";
import { Random } from "../src/random.ts";
import { frozenCase, listed, manual, parcelsOf, walls } from "./clouds.ts";

/** Sends a parcel from each point with each velocity. With its head start, it flies for 0.45 s. */
async function fly(mesh, points, velocities, options = {}) {
  const injectors = velocities.map((U, at) => `i${at} { ${manual(U.join(" "), 1e-3)} }`).join("\n");
  const files = { ...frozenCase({ injectors, forces: "", ...options }), "constant/positions": listed(points) };
  const box = new TestCase({ mesh, files });
  onTestFinished(() => box.dispose());
  await box.run();
  const parcels = parcelsOf(
    (
      (written) => (name) =>
        written[`0.4/lagrangian/kinematicCloud/${name}`]
    )(box.files),
  );
  expect(parcels.length).toBe(points.length * velocities.length);
  for (const { age } of parcels) assertClose(age, 0.45, "the age");
  const starts = velocities.flatMap((U) => points.map((point) => ({ point, U })));
  return parcels.map((parcel, at) => ({ ...parcel, start: starts[at] }));
}

const straight = ({ point, U }) => point.map((x, i) => x + 0.45 * U[i]);
const wrapped = (x) => x - Math.floor(x);
const folded = (x) => 1 - Math.abs(2 * wrapped(x / 2) - 1);
const sides = ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"];
const closed = (type) => ({ all: { type, sides } });
const pair = (a, b, more = "") => ({
  [a]: { type: "cyclic", sides: [a], settings: `neighbourPatch ${b}; ${more}` },
  [b]: { type: "cyclic", sides: [b], settings: `neighbourPatch ${a}; ${more}` },
});

const random = new Random(2024);
const scatter = (count, low, high) =>
  Array.from({ length: count }, () => [0, 1, 2].map(() => random.uniform(low, high)));
/** Shakes the points of a unit cube, but keeps those of its sides in them. */
const shaken = (by) => (point) => point.map((x) => (x > 1e-9 && x < 1 - 1e-9 ? x + random.uniform(-by, by) : x));

/** Merges cells in threes, into L shapes whose centres lie close to their inner edges. */
function withConcaveCells(mesh, n) {
  const group = (cell) => {
    const [i, j] = [cell % n, Math.floor(cell / n) % n];
    return i % 2 && j % 2 ? cell : cell - (i % 2) - n * (j % 2);
  };
  const kept = [...new Set(Array.from({ length: mesh.nCells }, (_, cell) => group(cell)))].sort((a, b) => a - b);
  const label = (cell) => kept.indexOf(group(cell));
  const all = Array.from({ length: mesh.nFaces }, (_, face) => {
    const points = [...mesh.faces.values.subarray(mesh.faces.offsets[face], mesh.faces.offsets[face + 1])];
    const cells = [label(mesh.owner[face]), face < mesh.nInternalFaces ? label(mesh.neighbour[face]) : Infinity];
    return cells[0] > cells[1] ? { points: points.reverse(), cells: cells.reverse() } : { points, cells };
  });
  const inner = all.slice(0, mesh.nInternalFaces).filter(({ cells }) => cells[0] !== cells[1]);
  inner.sort((a, b) => a.cells[0] - b.cells[0] || a.cells[1] - b.cells[1]);
  const faces = [...inner, ...all.slice(mesh.nInternalFaces)];
  return new PolyMesh({
    points: mesh.points,
    faces: {
      offsets: Int32Array.from({ length: faces.length + 1 }, (_, at) => 4 * at),
      values: Int32Array.from(faces.flatMap(({ points }) => points)),
    },
    owner: Int32Array.from(faces, ({ cells }) => cells[0]),
    neighbour: Int32Array.from(inner, ({ cells }) => cells[1]),
    patches: mesh.patches.map((patch) => ({ ...patch, start: patch.start - mesh.nInternalFaces + inner.length })),
  });
}

test.each([
  ["warped cells", () => boxMesh({ cells: [5, 5, 5], patches: closed("wall"), move: shaken(0.05) })],
  [
    "concave cells",
    () => withConcaveCells(boxMesh({ cells: [4, 4, 3], patches: closed("symmetry"), move: shaken(0.02) }), 4),
  ],
])("parcels are mirrored about a box of %s", async (_, mesh) => {
  for (const { position, start } of await fly(mesh(), scatter(20, 0, 1), scatter(8, -12, 12))) {
    assertClose(position, straight(start).map(folded), "the position", 1e-9);
  }
});

test("paths along faces and edges, and through corners, stay straight", async () => {
  const points = [
    [0.25, 0.25, 0.25],
    [0.5, 0.5, 0.375],
    [0.125, 0.125, 0.125],
    [0, 0, 0],
    [1, 0.5, 0.25],
    [0.375, 0.5, 0.625],
  ];
  const steps = [-5, 0, 5];
  const velocities = steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, y, z])));
  for (const { position, start } of await fly(
    boxMesh({ cells: [4, 4, 4], patches: closed("wall") }),
    points,
    velocities,
  )) {
    assertClose(position, straight(start).map(folded), "the position", 1e-9);
  }
});

test("no parcel is lost among cells so warped that their tetrahedra are inside out", async () => {
  const move = (point) => (point.every((x) => x > 1e-9 && x < 1 - 1e-9) ? shaken(0.13)(point) : point);
  const mesh = boxMesh({ cells: [6, 6, 6], patches: closed("wall"), move });
  const parcels = await fly(mesh, scatter(20, 0, 1), scatter(8, -12, 12));
  const offCourse = parcels.filter(({ position, start }) =>
    straight(start).some((x, i) => Math.abs(folded(x) - position[i]) > 1e-8),
  );
  expect(offCourse.length).toBeLessThan(0.1 * parcels.length);
  for (const { position } of parcels) assertClose(position, [0.5, 0.5, 0.5], "the position", 0.5);
});

test.each([walls("type rebound; e 0;"), walls("type rebound; e 0.3; mu 0.2;"), "patchInteractionModel none;"])(
  "parcels come to rest in a corner with %s",
  async (models) => {
    const mesh = boxMesh({ cells: [3, 3, 3], patches: closed("wall"), move: shaken(0.05) });
    const options = { models, forces: "gravity;", g: "-900 -700 -800", solution: "maxCo 0.01;" };
    for (const { position } of await fly(mesh, scatter(3, 0, 1), scatter(2, -3, 3), options)) {
      assertClose(position, [0, 0, 0], "the position", 1e-3);
    }
  },
);

test("translational cyclics wrap paths round", async () => {
  const patches = { ...pair("xMin", "xMax"), ...pair("yMin", "yMax"), ...pair("zMin", "zMax") };
  const move = (point) => (point.every((x) => x > 1e-9 && x < 1 - 1e-9) ? shaken(0.05)(point) : point);
  const parcels = await fly(
    boxMesh({ cells: [4, 4, 4], patches, move }),
    [[0.5, 0.5, 0.5], ...scatter(8, 0, 1)],
    [[5, 5, 5], ...scatter(5, -12, 12)],
  );
  for (const { position, start } of parcels) assertClose(position, straight(start).map(wrapped), "the position", 1e-9);
});

/** A path as it is seen from a frame that is turned about the x axis by an angle. */
const turned = ([x, y, z], angle) => [
  x,
  y * Math.cos(angle) + z * Math.sin(angle),
  z * Math.cos(angle) - y * Math.sin(angle),
];
const sector =
  (angle, from) =>
  ([x, y, z]) =>
    turned([20 * x - 10, 0.1 + 20 * y, 0], -angle * (z + from));
const rim = { rim: { type: "wall", sides: sides.slice(0, 4) } };

test("a rotational cyclic turns position and velocity", async () => {
  const patches = {
    ...rim,
    ...pair("zMin", "zMax", "transform rotational; rotationAxis (1 0 0); rotationCentre (0 0 0);"),
  };
  const mesh = boxMesh({ cells: [2, 6, 3], patches, move: sector(Math.PI / 6, 0) });
  for (const { position, U, start } of await fly(
    mesh,
    [
      [0, 2, 0.5],
      [1, 3, 0.1],
    ],
    [
      [1, 0, 12],
      [0, -3, -14],
    ],
  )) {
    const end = straight(start);
    const angle = (Math.PI / 6) * Math.floor(Math.atan2(end[2], end[1]) / (Math.PI / 6));
    expect(angle).not.toBe(0);
    assertClose([...position, ...U], [...turned(end, angle), ...turned(start.U, angle)], "position and velocity");
  }
});

test("swirl flings a parcel outwards in a wedge, whose middle it never leaves", async () => {
  const patches = { ...rim, front: { type: "wedge", sides: ["zMin"] }, back: { type: "wedge", sides: ["zMax"] } };
  const mesh = boxMesh({ cells: [4, 1, 1], patches, move: sector(0.05, -0.5) });
  for (const { position, U, start } of await fly(
    mesh,
    [[0.3, 2, 0]],
    [
      [1, 3, 0],
      [2, 1, 6],
    ],
  )) {
    const end = straight(start);
    const angle = Math.atan2(end[2], end[1]);
    assertClose([...position, ...U], [...turned(end, angle), ...turned(start.U, angle)], "position and velocity");
  }
});

test("parcels of a 2-D case stay in its middle", async () => {
  const patches = { ...rim, faces: { type: "empty", sides: ["zMin", "zMax"] } };
  const parcels = await fly(boxMesh({ cells: [5, 4, 1], patches }), scatter(6, 0, 1), scatter(4, -9, 9), {
    forces: "gravity;",
    g: "0 0 -9.81",
  });
  for (const { position, U, start } of parcels) {
    assertClose([...position, U[2]], [...straight(start).slice(0, 2).map(folded), 0.5, 0], "the position");
  }
});
