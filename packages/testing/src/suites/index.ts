import type { Suite } from "../conformance/suite.js";
import { applicationSuite } from "./application.js";
import { boundaryConditionSuite } from "./boundary-condition.js";
import { commandSuite } from "./command.js";
import { communicatorSuite } from "./communicator.js";
import { fieldTypeSuite } from "./field-type.js";
import { fileHandlerSuite } from "./file-handler.js";
import { functionObjectSuite } from "./function-object.js";
import { function1Suite } from "./function1.js";
import { linearSolverSuite } from "./linear-solver.js";
import { mesherSuite } from "./mesher.js";
import { patchTypeSuite } from "./patch-type.js";
import { schemeSuites } from "./schemes.js";
import { sizeLimitSuite } from "./size-limit.js";
import { turbulenceSuites } from "./turbulence.js";
import { wallDistanceSuite } from "./wall-distance.js";

/** The suites of the families that Spume's packages declare. A family that a plugin declares brings its own. */
export const builtInSuites: readonly Suite[] = [
  applicationSuite,
  boundaryConditionSuite,
  commandSuite,
  communicatorSuite,
  fieldTypeSuite,
  fileHandlerSuite,
  functionObjectSuite,
  function1Suite,
  linearSolverSuite,
  mesherSuite,
  patchTypeSuite,
  ...schemeSuites,
  sizeLimitSuite,
  ...turbulenceSuites,
  wallDistanceSuite,
];
