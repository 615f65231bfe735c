export type { CellShapes } from "./cell-shapes.js";
export { cutMesh, type MeshCut } from "./cut.js";
export { boundsOf, faceGeometry, type FaceGeometry } from "./geometry.js";
export type {
  Bounds,
  CompactList,
  DeferredParts,
  FaceZone,
  MeshParts,
  MeshShape,
  PolyPatch,
  Zone,
  ZoneKind,
} from "./parts.js";
export { PolyMesh } from "./poly-mesh.js";
export { readPatches, readPolyMesh } from "./read.js";
export { growSelection, type MeshSubset, subsetMesh, type SubsetOptions } from "./subset.js";
export { type MeshFile, polyMeshFiles, type WritableMesh } from "./write.js";
