// Templates of the function objects that sample fields or draw them.
import { atWriteTimes, forEach, functionObject, everyStep, namedList, withConfiguration } from "./settings.js";
import type { Files, Settings } from "./settings.js";

const origin = "(0 0 0)";
const pressureAndVelocity = { fields: "(p U)" };
const sets = functionObject("sets", "sampling");

const sampling = {
  interpolationScheme: "cellPoint",
  setFormat: "raw",
  setConfig: { type: "uniform", axis: "distance", nPoints: 100 },
};
const graph = { ...sets, writeControl: "writeTime", sets: "( line { $setConfig; start $start; end $end; } )" };

function cloud(type: string, more: Settings = {}): Settings {
  return { ...sets, ...atWriteTimes, sets: namedList({ cloud: { type, axis: "xyz", points: "$points", ...more } }) };
}

const streamlines = {
  ...functionObject("streamLine"),
  ...atWriteTimes,
  setFormat: "vtk",
  trackForward: true,
  lifeTime: 10000,
  nSubCycle: 5,
  cloud: "particleTracks",
  seedSampleSet: { type: "uniform", axis: "x", start: "$start", end: "$end", nPoints: "$nLines" },
};

const plane = (basePoint: string, normalVector: string): Settings => ({
  type: "cuttingPlane",
  planeType: "pointAndNormal",
  pointAndNormalDict: { basePoint, normalVector },
  interpolate: true,
});
const isosurface = { type: "isoSurfaceCell", interpolate: true };
const patchSurface = { type: "patch", interpolate: true };
const surfaces = {
  ...functionObject("surfaces", "sampling"),
  writeControl: "writeTime",
  surfaceFormat: "vtk",
  interpolationScheme: "cellPoint",
  ...{ x: "(1 0 0)", y: "(0 1 0)", z: "(0 0 1)", origin },
  cuttingPlane: plane("$origin", "$x"),
  isosurface,
  patchSurface,
};

// The Foundation's templates. A <placeholder> must be given as an argument of that name.
const ends = { start: "<start>", end: "<end>" };
const sampleSet = (name: string, set: Settings): Settings => ({
  ...sets,
  ...atWriteTimes,
  setFormat: "raw",
  sets: { [name]: set },
});
const lineGraph = (type: string, more: Settings = {}): Settings =>
  sampleSet("line", { type, axis: "distance", ...ends, ...more });
const sampleSurface = (name: string, surface: Settings): Settings => ({
  ...functionObject("surfaces", "sampling"),
  ...atWriteTimes,
  surfaceFormat: "vtk",
  surfaces: { [name]: { ...surface, interpolate: true } },
});
const streamlinesFrom = (seedSampleSet: Settings): Settings => ({
  ...functionObject("streamLine"),
  ...atWriteTimes,
  setFormat: "vtk",
  lifeTime: 10000,
  nSubCycle: 5,
  seedSampleSet,
});

const foundationFunctions: Files = {
  "graphs/graphUniform": lineGraph("uniform", { nPoints: 100 }),
  "graphs/graphCell": lineGraph("midPoint"),
  "graphs/graphFace": lineGraph("face"),
  "graphs/graphCellFace": lineGraph("midPointAndFace"),
  "probes/internalProbes": sampleSet("points", { type: "cloud", points: "<points>" }),
  "probes/boundaryProbes": sampleSet("points", {
    type: "patchCloud",
    points: "<points>",
    patches: '(".*")',
    maxDistance: 1,
  }),
  "surface/cutPlaneSurface": sampleSurface("cutPlane", { type: "cuttingPlane", point: "<point>", normal: "<normal>" }),
  "surface/isoSurface": sampleSurface("isoSurface", {
    type: "isoSurface",
    isoField: "<isoField>",
    isoValue: "<isoValue>",
  }),
  "surface/patchSurface": sampleSurface("patch", { type: "patch", patch: "<patch>" }),
  "streamlines/streamlinesLine": streamlinesFrom({ type: "uniform", ...ends, nPoints: 20 }),
  "streamlines/streamlinesPatch": streamlinesFrom({ type: "patchSeed", patch: "<patch>", maxPoints: 20 }),
  "streamlines/streamlinesPoints": streamlinesFrom({ type: "cloud", points: "<points>" }),
};

const grey = (level: number): string => `(${level} ${level} ${level})`;

function colours(text: number, background: string, background2?: string): Settings {
  const objects = { edge: "(1 0 0)", surface: grey(0.5), line: "(1 0 0)", point: grey(0.5) };
  return { background, ...(background2 && { background2 }), text: grey(text), ...objects };
}

function scalarBar(vertical: boolean, position: string, size: string): Settings {
  const labels = { fontSize: 0, labelFormat: '"%f"', numberOfLabels: 5, bold: "yes", italic: "yes", shadow: "yes" };
  return { visible: true, vertical, position, size, ...labels };
}

export const samplingFunctions: Files = {
  ...foundationFunctions,
  "graphs/sampleDict.cfg": sampling,
  "graphs/graph.cfg": graph,
  "graphs/singleGraph": { start: "(0 1e-06 0)", end: "(1 1e-06 0)", fields: "(U p)", ...sampling, ...graph },
  ...withConfiguration(
    "probes/probes",
    { ...pressureAndVelocity, probeLocations: `(${origin})` },
    { ...functionObject("probes", "sampling"), ...everyStep },
  ),
  "probes/cloud.cfg": { ...sets, ...atWriteTimes },
  ...withConfiguration("probes/internalCloud", { ...pressureAndVelocity, points: `(${origin})` }, cloud("cloud")),
  ...withConfiguration(
    "probes/boundaryCloud",
    { ...pressureAndVelocity, points: `(${origin})`, maxDistance: 0.1, patches: '(".*")' },
    cloud("patchCloud", { maxDistance: "$maxDistance", patches: "$patches" }),
  ),
  ...withConfiguration(
    "visualization/streamlines",
    { nLines: 20, start: "(0 -4 1e-06)", end: "(0 4 1e-06)", fields: "(U p)" },
    streamlines,
  ),
  "visualization/surfaces.cfg": surfaces,
  "visualization/surfaces": {
    ...surfaces,
    ...pressureAndVelocity,
    surfaces: namedList({
      ...forEach("xNormal yNormal", (name) => plane("$origin", `$${name[0]}`)),
      zNormal: plane("(0 0 2)", "$z"),
      p100: { ...isosurface, isoField: "p", isoValue: 100 },
      CAD: { ...patchSurface, patches: "(CAD)" },
    }),
  },
  "visualization/runTimePostPro.cfg": {
    ...functionObject("runTimePostProcessing", "runTimePostProcessing"),
    writeControl: "writeTime",
    output: { name: "image", width: 1400, height: 1050 },
    colourScheme: {
      black: colours(0.75, grey(0)),
      blueGradient: colours(0, grey(1), "(0 0 1)"),
      greyGradient: colours(1, grey(0.5), grey(0.7)),
      paraview: colours(0.75, "(0.317647 0.341176 0.431373)"),
    },
    scalarBar: {
      right: scalarBar(true, "(0.8 0.1)", "(0.1 0.75)"),
      bottom: scalarBar(false, "(0.2 0.1)", "(0.6 0.1)"),
    },
  },
};
