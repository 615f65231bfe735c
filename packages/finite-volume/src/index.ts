export * as fvc from "./fvc.js";
export * as fvm from "./fvm.js";
export { constrainPressure, FluxConstrainedPressure } from "./flow/constrain-pressure.js";
export { PisoControl, PotentialControl, SimpleControl } from "./flow/controls.js";
export { PimpleControl } from "./flow/pimple-control.js";
export { PreviousIteration } from "./flow/previous-iteration.js";
export { TimeStepControl } from "./flow/time-step.js";
export { reportContinuityErrors, reportCourantNumber } from "./flow/monitors.js";
export { adjustPhi, constrainHbyA, readFlux } from "./flow/pressure-velocity.js";
export {
  LinearSolver,
  type Addressing,
  type Coupling,
  type LinearSolverContext,
  type LinearSystem,
  type SolverPerformance,
} from "./linear-solver.js";
export { Interpolation, type Sampler } from "./interpolation.js";
export { FvMatrix } from "./matrix/fv-matrix.js";
export { SolveHistory } from "./matrix/solve-history.js";
export { DdtScheme, type TimeDerivative } from "./schemes/ddt-scheme.js";
export { GradScheme } from "./schemes/grad-scheme.js";
export { InterpolationScheme, UpwindBiased, type Flux } from "./schemes/interpolation-scheme.js";
export { LimitedScheme } from "./schemes/limited-scheme.js";
export { SnGradScheme } from "./schemes/sn-grad-scheme.js";
export { ConvectionScheme, DivScheme, LaplacianScheme, type Diffusivity } from "./schemes/term-schemes.js";
export type { SchemeContext } from "./settings/fv-schemes.js";
export { bound } from "./bound.js";
export { CellTerms } from "./matrix/cell-terms.js";
export * from "./sources/index.js";
export * from "./turbulence/index.js";
export { correctNearWalls, isWall, wallCellDistances } from "./walls/near-walls.js";
export { WallDistance, wallDistance } from "./walls/wall-distance.js";
export { distancesToSurface } from "./walls/wall-surface.js";
export { distancesByWave, wallWave, type NearestWalls } from "./walls/wall-wave.js";
