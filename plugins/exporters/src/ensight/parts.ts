// The parts of an EnSight geometry: each has its own points, and a block of elements for each shape.
import type { CompactList, PolyMesh } from "@spume/mesh";
import { hexahedron, polyhedron, prism, putOutwardFace, pyramid, tetrahedron } from "../geometry/cell-shapes.js";
import { range, volumeOf, type Labels, type Surface } from "../geometry/parts.js";
import { EnsightFile } from "./file.js";

interface Block {
  readonly type: string;
  /** Cells of the mesh, or places in the part's list of faces. */
  readonly members: Int32Array;
  writeConnectivity(out: EnsightFile): void;
}

export interface Part {
  readonly number: number;
  readonly name: string;
  readonly points: Labels;
  /** Undefined if it is made of cells. */
  readonly faces: Int32Array | undefined;
  readonly blocks: readonly Block[];
}

/** The labels whose kind is `kind`. */
function ofKind(kinds: Uint8Array, kind: number, labels: Labels): Int32Array {
  if (!kinds.includes(kind)) return new Int32Array();
  const found = new Int32Array(labels?.length ?? kinds.length);
  let count = 0;
  for (let i = 0; i < found.length; i++) {
    const label = labels ? labels[i] : i;
    if (kinds[label] === kind) found[count++] = label;
  }
  return found.subarray(0, count);
}

/** Turns labels of the mesh's points into a part's, which start from 1. */
function renumbered(points: Int32Array, numbers: Labels): Int32Array {
  if (numbers) for (let i = 0; i < points.length; i++) points[i] = numbers[points[i]] + 1;
  else for (let i = 0; i < points.length; i++) points[i]++;
  return points;
}

function copyCorners(
  { offsets, values }: CompactList,
  cells: Int32Array,
  kind: number,
  points: Int32Array,
): Int32Array {
  for (let i = 0, at = 0; at < points.length; i++) {
    for (let from = offsets[cells[i]], end = from + kind; from < end; from++) points[at++] = values[from];
  }
  return points;
}

function writePolyhedra(out: EnsightFile, mesh: PolyMesh, cells: Int32Array, numbers: Labels): void {
  const { offsets, values: faces } = mesh.cellFaces;
  const faceCounts = cells.map((cell) => offsets[cell + 1] - offsets[cell]);
  const sizes = new Int32Array(faceCounts.reduce((sum, count) => sum + count, 0));
  let total = 0;
  for (let i = 0, at = 0; i < cells.length; i++) {
    for (let k = offsets[cells[i]]; k < offsets[cells[i] + 1]; k++) {
      total += sizes[at++] = mesh.faces.offsets[faces[k] + 1] - mesh.faces.offsets[faces[k]];
    }
  }
  const points = new Int32Array(total);
  for (let i = 0, at = 0; i < cells.length; i++) {
    for (let k = offsets[cells[i]]; k < offsets[cells[i] + 1]; k++)
      at = putOutwardFace(mesh, faces[k], cells[i], points, at);
  }
  out.integers(faceCounts).integers(sizes).rows(renumbered(points, numbers), sizes);
}

export function cellPart(number: number, name: string, mesh: PolyMesh, cells: Labels): Part {
  const { kinds, points: corners } = mesh.cellShapes;
  const { points, numbers } = volumeOf(mesh, cells);
  const types = { tetra4: tetrahedron, pyramid5: pyramid, penta6: prism, hexa8: hexahedron, nfaced: polyhedron };
  const blocks = Object.entries(types).map(([type, kind]): Block => {
    const members = ofKind(kinds, kind, cells);
    const writeConnectivity = (out: EnsightFile): void => {
      if (kind === polyhedron) writePolyhedra(out, mesh, members, numbers);
      else {
        out.elements(members.length, kind, (labels, first) => {
          renumbered(copyCorners(corners, members.subarray(first), kind, labels), numbers);
        });
      }
    };
    return { type, members, writeConnectivity };
  });
  return { number, name, points, faces: undefined, blocks: blocks.filter(({ members }) => members.length > 0) };
}

export function facePart(number: number, name: string, { faces, points, polygons }: Surface): Part {
  const { offsets, values } = polygons;
  const sizes = range(0, faces.length).map((face) => offsets[face + 1] - offsets[face]);
  const kinds = new Uint8Array(sizes.map((size) => (size === 3 || size === 4 ? size : 0)));
  const blocks = Object.entries({ tria3: 3, quad4: 4, nsided: 0 }).map(([type, kind]): Block => {
    const members = ofKind(kinds, kind, undefined);
    const writeConnectivity = (out: EnsightFile): void => {
      const counts = members.map((face) => sizes[face]);
      const corners = new Int32Array(counts.reduce((sum, count) => sum + count, 0));
      for (let i = 0, at = 0; i < members.length; i++) {
        for (let k = offsets[members[i]]; k < offsets[members[i] + 1]; k++) corners[at++] = values[k] + 1;
      }
      if (kind === 0) out.integers(counts);
      out.rows(corners, counts);
    };
    return { type, members, writeConnectivity };
  });
  return { number, name, points, faces, blocks: blocks.filter(({ members }) => members.length > 0) };
}

export function geometryFile(parts: readonly Part[], positions: Float64Array, ascii: boolean): EnsightFile {
  const out = new EnsightFile(ascii).format().line("Ensight Geometry File").line("Written by Spume");
  out.line("node id assign").line("element id assign");
  for (const { number, name, points, blocks } of parts) {
    out.line("part").integer(number).line(name);
    out.line("coordinates").integer(points?.length ?? positions.length / 3);
    for (const axis of [0, 1, 2]) out.component(positions, 3, axis, points);
    for (const block of blocks) block.writeConnectivity(out.line(block.type).integer(block.members.length));
  }
  return out;
}
