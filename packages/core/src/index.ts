import { field } from "./field/field-param.js";
import { function1 } from "./function1/function1-param.js";
import { param as selectionParam } from "./selection/params.js";

export * from "./command/index.js";
export * from "./selection/index.js";

/** The kinds of parameter that a model can declare: those of `@spume/core/selection`, `field` and `function1`. */
export const param = { ...selectionParam, field, function1 };

export { Directive } from "./runtime/directive.js";
export { Runtime, type RuntimeContext, type RuntimeOptions } from "./runtime/runtime.js";
export { provide, serviceToken, type ServiceToken } from "./runtime/services.js";
export { services } from "./runtime/standard-services.js";
export { Application } from "./application/application.js";
export { divergenceError } from "./application/divergence.js";
export { FixedGradient, FixedValue, Mixed } from "./boundary/basic-conditions.js";
export {
  BoundaryCondition,
  type BoundaryContext,
  type Coefficients,
  type MeshContext,
} from "./boundary/boundary-condition.js";
export { Coupled } from "./boundary/coupled.js";
export { Transformed } from "./boundary/transformed.js";
export { FieldMapper } from "./field/field-mapper.js";
export { FieldType } from "./field/field-type.js";
export { MeshField } from "./field/mesh-field.js";
export { pointValues } from "./field/point-values.js";
export { SurfaceField } from "./field/surface-field.js";
export { VolField } from "./field/vol-field.js";
export { FileHandler, type FileChange, type FileHandlerContext, type FileStatus } from "./files/file-handler.js";
export { processorDirectories, splitProcessorPath, type ProcessorDirectory } from "./files/processor-paths.js";
export { broadcastCopy, filesWithin, locateFile, moveToBackup, readObjects } from "./files/operations.js";
export { rankFiles } from "./files/select-handler.js";
export { Function1, type Function1Context } from "./function1/function1.js";
export { DerivedField } from "./function-object/derived-field.js";
export { FunctionObject, type FunctionObjectContext } from "./function-object/function-object.js";
export type { ResultValue } from "./function-object/shared-state.js";
export type { OutputFile } from "./function-object/output-file.js";
export type { OutputTable, TableCell, TableNote } from "./function-object/output-table.js";
export { listTables, readTable } from "./function-object/tables/read-table.js";
export type { ResultTable } from "./function-object/tables/result-table.js";
export { FvMesh } from "./mesh/fv-mesh.js";
export { writeMesh } from "./mesh/mesh-files.js";
export { Mesher, type MeshSketch } from "./mesh/mesher.js";
export { SizeLimit, type MeshSize } from "./mesh/size-limit.js";
export { CoupledPatch, Patch, type Link, type PatchContext } from "./mesh/patch.js";
export { Communicator, type Reduction } from "./parallel/communicator.js";
export { GlobalIndex } from "./parallel/global-index.js";
export type { ObjectRegistry } from "./runtime/object-registry.js";
export type { Time } from "./time/time.js";
