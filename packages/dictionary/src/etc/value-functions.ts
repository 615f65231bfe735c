// Templates of the function objects that reduce fields to numbers.
import { below, everyStep, functionObject, withConfiguration, type Files, type Settings } from "./settings.js";

const someFields = { fields: "(<field names>)" };

const fieldValue = (type: string): Settings => ({
  ...functionObject(type),
  ...everyStep,
  writeFields: false,
  log: false,
});
const region = fieldValue("surfaceFieldValue");
const onPatch = { ...region, regionType: "patch" };
const onFaceZone = { ...region, regionType: "faceZone" };
const triSurface = { type: "sampledTriSurfaceMesh" };
const triSurfaceRegion = {
  ...region,
  regionType: "sampledSurface",
  sampledSurfaceDict: { ...triSurface, surface: "$triSurface", source: "cells", interpolate: true },
};
const onTriSurface = { triSurface: "<triSurfaceFile>", ...triSurfaceRegion };

const surfaceFieldValue: Files = {
  "surfaceRegion.cfg": region,
  "patch.cfg": onPatch,
  "faceZone.cfg": onFaceZone,
  "triSurfaceRegion.cfg": triSurfaceRegion,
  patchAverage: { name: "<patchName>", ...someFields, operation: "areaAverage", ...onPatch },
  patchIntegrate: { name: "<patchName>", ...someFields, operation: "areaIntegrate", ...onPatch },
  faceZoneAverage: { name: "<faceZoneName>", ...someFields, operation: "areaAverage", ...onFaceZone },
  patchFlowRate: { name: "<patchName>", fields: "(phi)", operation: "sum", ...onPatch },
  faceZoneFlowRate: { name: "<faceZoneName>", fields: "(phi)", operation: "orientedSum", ...onFaceZone },
  triSurfaceAverage: { ...onTriSurface, ...someFields, operation: "areaAverage" },
  triSurfaceVolumetricFlowRate: { ...onTriSurface, fields: "(U)", operation: "areaNormalIntegrate" },
};

const flowRate: Files = {
  ...withConfiguration("flowRatePatch", { name: "<patchName>" }, { ...onPatch, fields: "(phi)", operation: "sum" }),
  ...withConfiguration(
    "flowRateFaceZone",
    { name: "<faceZoneName>" },
    { ...onFaceZone, fields: "()", orientedFields: "(phi)", operation: "sum" },
  ),
  ...withConfiguration(
    "volFlowRateSurface",
    { triSurface: "<triSurfaceFile>" },
    { ...triSurfaceRegion, fields: "(U)", operation: "areaNormalIntegrate" },
  ),
};

const velocityAndPressure = { fields: "(U p)" };
const magnitudes = { ...functionObject("fieldMinMax"), ...everyStep, write: true, log: false, mode: "magnitude" };

function extremes(where: string, type: string): Files {
  const greatest = { ...fieldValue(type), ...(where === "face" && { regionType: "all" }), operation: "max" };
  return {
    [`${where}MinMax.cfg`]: greatest,
    [`${where}Max`]: { ...velocityAndPressure, ...greatest },
    ...withConfiguration(`${where}Min`, velocityAndPressure, { ...greatest, operation: "min" }),
  };
}

const minMax: Files = {
  ...extremes("cell", "volFieldValue"),
  ...extremes("face", "surfaceFieldValue"),
  cellMaxMag: { ...someFields, ...fieldValue("volFieldValue"), operation: "maxMag" },
  cellMinMag: { ...someFields, ...fieldValue("volFieldValue"), operation: "minMag" },
  "fieldMinMax.cfg": magnitudes,
  minMaxMagnitude: { ...velocityAndPressure, ...magnitudes },
  ...withConfiguration("minMaxComponents", velocityAndPressure, { ...magnitudes, mode: "component" }),
};

function difference(side: (number: number) => Settings, fields = "(p)"): Settings {
  const average = { ...region, operation: "areaAverage", fields: "$fields" };
  const base = { ...functionObject("multiFieldValue"), operation: "subtract", ...everyStep, log: false };
  return { fields, ...base, functions: { region1: { ...average, ...side(1) }, region2: { ...average, ...side(2) } } };
}

/** Cases that include a ".cfg" add their own region1 and region2 to it, as v1912's type takes them. */
function oldDifference(side: (number: number) => Settings): Settings {
  const average = { ...region, operation: "areaAverage", fields: "(p)" };
  const base = { ...functionObject("fieldValueDelta"), operation: "subtract", ...everyStep, log: false };
  return { ...base, region1: { ...average, ...side(1) }, region2: { ...average, ...side(2) } };
}

const patchSide = (side: number): Settings => ({ regionType: "patch", name: `$patch${side}` });
const surfaceSide = (side: number): Settings => ({
  regionType: "sampledSurface",
  sampledSurfaceDict: { ...triSurface, source: "cells", interpolate: true, surface: `$triSurface${side}` },
});
const twoPatches = { patch1: "<patch1>", patch2: "<patch2>" };
const twoSurfaces = { triSurface1: "<triSurface1>", triSurface2: "<triSurface2>" };

const pressure: Files = {
  "pressureDifference.cfg": oldDifference(() => ({})),
  "pressureDifferencePatch.cfg": oldDifference(patchSide),
  "pressureDifferenceSurface.cfg": oldDifference(surfaceSide),
  pressureDifferencePatch: { ...twoPatches, ...difference(patchSide) },
  pressureDifferenceSurface: { ...twoSurfaces, ...difference(surfaceSide) },
  patchDifference: { ...twoPatches, ...difference(patchSide, "<fieldNames>") },
  triSurfaceDifference: { ...twoSurfaces, ...difference(surfaceSide, "<fieldNames>") },
};

const volume = (operation: string): Settings => ({ ...someFields, ...fieldValue("volFieldValue"), operation });

const force = {
  ...functionObject("forces", "forces"),
  writeControl: "writeTime",
  executeControl: "timeStep",
  executeInterval: 1,
  log: "off",
};
const coefficients = { ...force, type: "forceCoeffs" };
const patches = { patches: "(patch1 patch2)" };
const moments = { CofR: "(0 0 0)", pitchAxis: "(0 1 0)" };
const references = { lRef: 1, Aref: 1, liftDir: "(0 0 1)", dragDir: "(1 0 0)", ...moments };

const forces: Files = {
  "forces.cfg": force,
  "forceCoeffs.cfg": coefficients,
  forcesCompressible: { ...patches, ...moments, ...force },
  forceCoeffsCompressible: { ...patches, magUInf: 20, rhoInf: 1.225, ...references, ...coefficients },
  ...withConfiguration("forcesIncompressible", { rhoInf: 1.225, ...patches, ...moments }, { ...force, rho: "rhoInf" }),
  ...withConfiguration(
    "forceCoeffsIncompressible",
    { ...patches, magUInf: 20, ...references },
    { ...coefficients, rho: "rhoInf", rhoInf: 1 },
  ),
};

const solverInfo = { ...functionObject("solverInfo", "utilityFunctionObjects"), ...everyStep };

export const valueFunctions: Files = {
  "fields/fieldMinMax": { ...functionObject("fieldMinMax"), fields: '(".*")', executeControl: "timeStep" },
  ...below("pressure", pressure),
  ...below("surfaceFieldValue", surfaceFieldValue),
  ...below("flowRate", flowRate),
  ...below("minMax", minMax),
  ...below("forces", forces),
  ...below("volFieldValue", { volAverage: volume("volAverage"), volIntegrate: volume("volIntegrate") }),
  "numerical/time": { ...functionObject("timeInfo", "utilityFunctionObjects"), ...everyStep },
  ...withConfiguration("numerical/residuals", { fields: "(p U)" }, solverInfo),
  ...withConfiguration("numerical/solverInfo", { fields: "(p U)" }, solverInfo),
};
