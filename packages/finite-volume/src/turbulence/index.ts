export { EddyViscosity, RASModel, type Transport } from "./eddy-viscosity.js";
export { FlowProperties } from "./flow-properties.js";
export { deltaParam, LESDelta, LESModel } from "./large-eddy.js";
export { shearRateSqr, strainRateSqr, vorticitySqr } from "./strain.js";
export { LaminarModel, SimulationType, Turbulence, type TurbulenceContext } from "./turbulence.js";
export { ShearDependentViscosity, Viscosity, type Flow, type ViscosityContext } from "./viscosity.js";
export { logLaw, NutWallFunction, WallFunction, type LogLaw } from "./wall-function.js";
