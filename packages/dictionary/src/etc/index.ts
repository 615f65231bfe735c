// Spume's equivalents of the files that cases name in #includeEtc and #includeFunc, for when OpenFOAM is not installed.
import { fieldFunctions } from "./field-functions.js";
import { meshing } from "./meshing.js";
import { samplingFunctions } from "./sampling-functions.js";
import { below, forEach, functionObject, settingsText, type Files, type Settings } from "./settings.js";
import { valueFunctions } from "./value-functions.js";

const constraints =
  "cyclic cyclicAMI cyclicACMI cyclicSlip empty nonuniformTransformCyclic processor processorCyclic " +
  "symmetryPlane symmetry wedge overset";
const storingValues = new Set(["cyclicACMI", "processor", "processorCyclic"]);

function axes(first: string, second: string): Settings {
  const axis = (name: string): Settings => ({ [`e${"xyz".indexOf(name) + 1}`]: `$${name}` });
  return { type: "cartesian", origin: "(0 0 0)", rotation: { type: "axes", ...axis(first), ...axis(second) } };
}

const general: Files = {
  ...below("coordinateSystem", {
    cartesianXY: axes("x", "y"),
    cartesianXZ: axes("x", "z"),
    cartesianYZ: axes("y", "z"),
    cylindrical: { type: "cylindrical", rotation: { type: "cylindrical", e3: "$axis" } },
  }),
  ...below("fvSolution/relaxationFactors", {
    steadyState: { relaxationFactors: { fields: { p: 0.3 }, equations: { U: 0.7, '".*"': 0.7 } } },
    transient: { relaxationFactors: { fields: {}, equations: { '".*"': 1 } } },
  }),
};

const functions = { ...fieldFunctions, ...valueFunctions, ...samplingFunctions };

const caseDicts = (): Files => ({
  setConstraintTypes: forEach(constraints, (type) => ({
    type,
    ...(storingValues.has(type) && { value: "$internalField" }),
  })),
  ...meshing,
  ...below("general", general),
  ...below("postProcessing", functions),
  "insitu/catalyst/catalyst.cfg": {
    ...functionObject("catalyst", "catalystFoam"),
    executeControl: "timeStep",
    writeControl: "none",
  },
});

// Made on first use, since few commands need them.
let allFiles: Map<string, Settings> | undefined;
let allTemplates: Map<string, Settings> | undefined;
const files = (): Map<string, Settings> => (allFiles ??= new Map(Object.entries(below("caseDicts", caseDicts()))));
const templates = (): Map<string, Settings> =>
  (allTemplates ??= new Map(
    Object.entries(functions)
      .filter(([path]) => !path.endsWith(".cfg"))
      .map(([path, settings]) => [path.slice(path.lastIndexOf("/") + 1), settings]),
  ));

/** The text of a file such as "caseDicts/setConstraintTypes". */
export function builtInEtcFile(relativePath: string): string | undefined {
  const steps = relativePath.split("/").filter((step) => step !== "" && step !== ".");
  const settings = files().get(steps.join("/"));
  return settings && settingsText(settings);
}

/** The paths that `builtInEtcFile` knows. */
export function builtInEtcNames(): string[] {
  return [...files().keys()];
}

/** The text of the template that `#includeFunc name` reads. */
export function builtInFunctionTemplate(name: string): string | undefined {
  const settings = templates().get(name);
  return settings && settingsText(settings);
}

/** The names that `builtInFunctionTemplate` knows. */
export function builtInFunctionNames(): string[] {
  return [...templates().keys()].sort();
}
