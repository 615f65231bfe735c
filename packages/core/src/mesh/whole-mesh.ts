// What makes a parallel run of an undecomposed case pick the same cells as a serial one.
import type { FvMesh } from "./fv-mesh.js";

export function wholeMeshCells(mesh: FvMesh): Int32Array | undefined {
  const { files } = mesh.runtime;
  if (files.typeName !== "distributing") return undefined;
  return files.read(mesh.path("constant/polyMesh/cellProcAddressing")).tokens().labels();
}

export function wholeMeshFaces(mesh: FvMesh): Int32Array | undefined {
  if (!mesh.wholeMeshCells) return undefined;
  const listed = mesh.runtime.files.read(mesh.path("constant/polyMesh/faceProcAddressing")).tokens().labels();
  const faces = new Int32Array(mesh.nFaces);
  faces.set(listed.subarray(0, mesh.nInternalFaces));
  for (const { context, start, size } of mesh.patches) {
    faces.set(listed.subarray(context.poly.start, context.poly.start + size), start);
  }
  return faces;
}

export function findCells(
  mesh: FvMesh,
  points: readonly ArrayLike<number>[],
): { ranks: Int32Array; cells: Int32Array } {
  const { communicator } = mesh.runtime;
  const { wholeMeshCells: numbers } = mesh;
  const found = points.map((point) => mesh.poly.findCell(point));
  // The lowest cell of the whole mesh wins, or else the lowest rank.
  const claim = (cell: number): number => (numbers?.[cell] ?? 0) * communicator.size + communicator.rank;
  const claims = Float64Array.from(found, (cell) => (cell < 0 ? Infinity : claim(cell)));
  communicator.allReduce(claims, "min");
  const ranks = Int32Array.from(claims, (best) => (best === Infinity ? -1 : best % communicator.size));
  return { ranks, cells: Int32Array.from(found, (cell, at) => (ranks[at] === communicator.rank ? cell : -1)) };
}
