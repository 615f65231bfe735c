// What `spume check` needs of core beyond an author's interface.
export { openFiles, defaultFileHandler } from "./files/select-handler.js";
export { FunctionObjectList } from "./function-object/function-object-list.js";
export { hasMesh, readMesh } from "./mesh/mesh-files.js";
export type { MeshPart, Recovery } from "./runtime/recovery.js";
export { openFoamNames } from "./selection/openfoam-names.js";
