// Templates of the function objects that derive fields.
import { atWriteTimes, below, forEach, functionObject, withConfiguration } from "./settings.js";
import type { Files, Settings } from "./settings.js";

const [someField, someFields] = [{ field: "<fieldName>" }, { fields: "(<field names>)" }];

function derived(type: string, input: Settings = {}, library?: string): Settings {
  return { ...functionObject(type, library), ...input, ...atWriteTimes };
}

const fields: Files = {
  ...forEach("components ddt div grad mag magSqr", (type) => derived(type, someField)),
  ...forEach("add subtract turbulenceFields", (type) => derived(type, someFields)),
  ...forEach("enstrophy flowType lambVector LambVector Lambda2 MachNo Q vorticity", (type) =>
    derived(type, { field: "U" }),
  ),
  ...forEach("CourantNo PecletNo streamFunction", (type) => derived(type, { field: "phi" })),
  ...forEach("processorField wallHeatFlux wallShearStress writeCellCentres writeCellVolumes yPlus", derived),
  momentumError: derived("momentumError"),
  fieldAverage: { ...functionObject("fieldAverage"), ...someFields, writeControl: "writeTime" },
  readFields: { ...functionObject("readFields"), ...someFields },
  R: derived("turbulenceFields", { field: "R" }),
  XiReactionRate: derived("XiReactionRate", { fields: "(b Xi Su)" }),
  energySpectrum: derived("energySpectrum", {}, "randomProcessesFunctionObjects"),
  "randomise.cfg": derived("randomise"),
  randomise: { ...someField, magPerturbation: "<scalar>", ...derived("randomise") },
  AMIWeights: { ...functionObject("AMIWeights"), writeFields: "yes", writeControl: "writeTime" },
  writeObjects: {
    ...functionObject("writeObjects", "utilityFunctionObjects"),
    objects: "(<object names>)",
    writeControl: "writeTime",
  },
};

const pressureBase = { ...derived("pressure"), log: false };

const pressure: Files = {
  "pressure.cfg": pressureBase,
  ...withConfiguration("staticPressure", { rhoInf: 1.2 }, { ...pressureBase, mode: "static", rho: "rhoInf" }),
  staticPressureIncompressible: { rhoInf: 1.2, ...pressureBase, mode: "static", rho: "rhoInf" },
  ...withConfiguration("totalPressureCompressible", { pRef: 0 }, { ...pressureBase, mode: "total" }),
  ...withConfiguration(
    "totalPressureIncompressible",
    { pRef: 0, rhoInf: 1.2 },
    { ...pressureBase, mode: "total", rho: "rhoInf" },
  ),
};

const transport = functionObject("scalarTransport", "solverFunctionObjects");
const meansOfParticles = "(rhoNMean rhoMMean momentumMean linearKEMean internalEMean iDofMean fDMean)";

export const fieldFunctions: Files = {
  ...below("fields", fields),
  ...below("pressure", pressure),
  "solvers/scalarTransport/scalarTransport.cfg": transport,
  "solvers/scalarTransport/scalarTransport": { ...transport, field: "s", schemesField: "s", D: 1e-9 },
  "lagrangian/dsmcFields": derived("dsmcFields", { fields: meansOfParticles }, "lagrangianFunctionObjects"),
};
