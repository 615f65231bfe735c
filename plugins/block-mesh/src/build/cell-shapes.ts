import { edgeCorners, sideCorners } from "../hexahedron.js";

/** For each of a cell's six sides, the corners of its face; none if the side has collapsed to a line or a point. */
export type CellFaces = readonly (readonly number[])[];

/**
 * The faces of the standard shapes that a hexahedron can collapse to. Readers of the mesh see the point at which each
 * face starts, and that is decided by laying the first face here on the cell's first face with as many corners.
 */
// prettier-ignore
const shapes: Readonly<Record<string, CellFaces>> = {
  wedge: [[0, 2, 1], [0, 3, 6], [3, 4, 5, 6], [0, 1, 4, 3], [1, 2, 5, 4], [0, 6, 5, 2]],
  prism: [[0, 2, 1], [3, 4, 5], [0, 3, 5, 2], [1, 2, 5, 4], [0, 1, 4, 3]],
  tetWedge: [[0, 2, 1], [0, 1, 3], [0, 3, 4, 2], [1, 2, 4, 3]],
  pyramid: [[0, 3, 2, 1], [0, 4, 3], [3, 4, 2], [1, 2, 4], [0, 1, 4]],
  tetrahedron: [[0, 2, 1], [1, 2, 3], [0, 3, 2], [0, 1, 3]],
};

/** By the set of collapsed edges, a bit for each. */
const known = new Map<number, CellFaces>([[0, sideCorners]]);

/** The faces of a cell whose eight corners have these point labels, some of which may be the same. */
export function facesOfCell(labels: Int32Array): CellFaces {
  let collapsed = 0;
  for (let edge = 0; edge < 12; edge++) {
    if (labels[edgeCorners[edge][0]] === labels[edgeCorners[edge][1]]) collapsed |= 1 << edge;
  }
  let faces = known.get(collapsed);
  if (!faces) known.set(collapsed, (faces = collapse(labels)));
  return faces;
}

function collapse(labels: Int32Array): CellFaces {
  const faces = sideCorners.map((side) => {
    const corners = side.map((corner) => labels.indexOf(labels[corner]));
    const distinct = corners.filter((corner, i) => corner !== corners[i - 1]);
    if (distinct.at(-1) === distinct[0]) distinct.pop();
    return distinct.length >= 3 ? distinct : [];
  });
  for (const shape of Object.values(shapes)) {
    const anchor = faces.find((face) => face.length === shape[0].length) ?? [];
    for (let start = 0; start < anchor.length; start++) {
      const fitted = fit(shape, faces, rotated(anchor, start));
      if (fitted) return fitted;
    }
  }
  return faces;
}

function rotated(face: readonly number[], start: number): number[] {
  return [...face.slice(start), ...face.slice(0, start)];
}

/** `faces`, each starting where the shape's does, if the shape fits with its first face on `anchor`. */
function fit(shape: CellFaces, faces: CellFaces, anchor: readonly number[]): CellFaces | undefined {
  if (faces.filter((face) => face.length > 0).length !== shape.length) return undefined;
  const cornerOf = new Map(shape[0].map((vertex, i) => [vertex, anchor[i]]));
  const fitted = [...faces];
  const waiting = new Set(shape);
  while (waiting.size > 0) {
    // An edge, with its direction, belongs to one face only; so one known edge places a whole face.
    const placed = (face: readonly number[]): number =>
      face.findIndex((vertex, i) => cornerOf.has(vertex) && cornerOf.has(face[(i + 1) % face.length]));
    const model = [...waiting].find((face) => placed(face) >= 0) ?? [];
    const at = placed(model);
    const [from, to] = rotated(model, at).map((vertex) => cornerOf.get(vertex) ?? -1);
    const side = faces.findIndex((face) => face.includes(from) && rotated(face, face.indexOf(from))[1] === to);
    if (side < 0 || faces[side].length !== model.length) return undefined;
    const face = rotated(faces[side], (faces[side].indexOf(from) - at + model.length) % model.length);
    if (model.some((vertex, i) => (cornerOf.get(vertex) ?? face[i]) !== face[i])) return undefined;
    for (const [i, vertex] of model.entries()) cornerOf.set(vertex, face[i]);
    fitted[side] = face;
    waiting.delete(model);
  }
  return fitted;
}
