// What `spume check` and `spume post` need of core beyond an author's interface.
export { openFiles, defaultFileHandler } from "./files/select-handler.js";
export { listFunctions, type FunctionEntry } from "./function-object/function-entries.js";
export { PostProcessor } from "./function-object/post-processor.js";
export { FunctionObjectList } from "./function-object/function-object-list.js";
export { hasMesh, readMesh } from "./mesh/mesh-files.js";
export type { ValueLocation, Recovery } from "./runtime/recovery.js";
export { openFoamNames } from "./selection/openfoam-names.js";
