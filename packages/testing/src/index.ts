export { assertClose } from "./assertions.js";
export { boxMesh, type BoxOptions, type BoxPatch, type Point } from "./cases/box-mesh.js";
export { FlowCase, type FlowOptions } from "./cases/flow-case.js";
export type { Flow } from "./cases/flow.js";
export { TestCase, type CaseOptions, type FieldOptions, type Profile } from "./cases/test-case.js";
export { conformanceChecks, type Check, type ConformanceOptions } from "./conformance/checks.js";
export { defineSuite, type Suite, type SuiteDeclaration } from "./conformance/suite.js";
export type { Trial } from "./conformance/trial.js";
