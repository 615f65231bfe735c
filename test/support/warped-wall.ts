// Two prisms on a warped wall of many sides, such as snappyHexMesh makes and blockMesh cannot.
import { header } from "./cases.ts";
import { wallCase } from "./wall-cases.ts";

export function warpedWallCase(sides) {
  const ring = Array.from({ length: sides }, (_, at) => at);
  const points = [0, 1, 2].flatMap((layer) =>
    ring.map((at) => {
      const [angle, radius] = [(2 * Math.PI * at) / sides, 1 + 0.25 * Math.sin(2.1 * at + 0.4)];
      const height = layer === 0 ? 0.3 * Math.sin(2.6 * at + 1) : layer;
      return `(${radius * Math.cos(angle)} ${radius * Math.sin(angle)} ${height})`;
    }),
  );
  const across = (layer) => ring.map((at) => layer * sides + at);
  const around = (layer) =>
    ring.map((at) => [at, (at + 1) % sides, ((at + 1) % sides) + sides, at + sides].map((p) => p + layer * sides));
  const faces = [across(1), across(0).reverse(), across(2), ...around(0), ...around(1)];
  const list = (name, className, items) => [
    `constant/polyMesh/${name}`,
    `${header(className, name)}${items.length}(${items.join(" ")})`,
  ];
  const files = wallCase(undefined, "method exactDistance;");
  delete files["system/blockMeshDict"];
  delete files["0/U"];
  delete files["0/p"];
  return Object.fromEntries([
    ...Object.entries(files),
    list("points", "vectorField", points),
    list(
      "faces",
      "faceList",
      faces.map((face) => `${face.length}(${face.join(" ")})`),
    ),
    list("owner", "labelList", [0, 0, 1, ...ring.map(() => 0), ...ring.map(() => 1)]),
    list("neighbour", "labelList", [1]),
    list("boundary", "polyBoundaryMesh", [
      "floor { type wall; nFaces 1; startFace 1; }",
      `rest { type patch; nFaces ${2 * sides + 1}; startFace 2; }`,
    ]),
  ]);
}

/** What OpenFOAM's exactDistance gives in the two cells, by the number of sides. */
export const recordedDistances = {
  "5": [0.473896444219878, 1.41612507546045],
  "6": [0.36563889122346, 1.3166929151238],
  "9": [0.357068845366405, 1.33334470204522],
};
