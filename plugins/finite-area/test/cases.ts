// Small cases with an area mesh.
import { boxMesh } from "@spume/testing";
import { dictionary, header } from "../../../test/support/cases.ts";

export const gravity = (value) =>
  `${header("uniformDimensionedVectorField", "g")}dimensions [0 1 -2 0 0 0 0]; value ${value};`;

export function areaField(name, type, units, values, conditions = {}) {
  const entries = Object.entries(conditions).map(([patch, text]) => `${patch} { type ${text}; }`);
  return `${header(`area${type}Field`, name)}dimensions [${units}]; internalField ${values}; boundaryField { ${entries.join("\n")} }`;
}

export const edgePatches = (patches, owner = "") =>
  `boundary { ${Object.entries(patches)
    .map(
      ([name, type]) => `${name} { type ${type}; ${owner && `ownerPolyPatch ${owner};`} neighbourPolyPatch ${name}; }`,
    )
    .join("\n")} }`;

export const faSchemes = ({ ddt = "Euler", grad = "Gauss linear", div = "linear", lnGrad = "corrected" } = {}) =>
  dictionary(`ddtSchemes { default ${ddt}; } gradSchemes { default ${grad}; } divSchemes { default Gauss ${div}; }
    laplacianSchemes { default Gauss linear ${lnGrad}; } interpolationSchemes { default linear; } snGradSchemes { default ${lnGrad}; }`);

export const faSolution = (solver = "PBiCGStab; preconditioner DILU") =>
  dictionary(`solvers { ".*" { solver ${solver}; tolerance 1e-14; relTol 0; } }`);

const blockMesh = (vertices, cells, edges = "") =>
  dictionary(`vertices (${vertices}); blocks (hex (0 1 2 3 4 5 6 7) (${cells}) simpleGrading (2 1 1)); edges (${edges});
    boundary (in { type patch; faces ((0 4 7 3)); } out { type patch; faces ((1 2 6 5)); } left { type wall; faces ((0 1 5 4)); }
      right { type wall; faces ((3 7 6 2)); } floor { type wall; faces ((0 3 2 1)); } roof { type wall; faces ((4 5 6 7)); });`);

/** A duct that leans and widens, whose floor and roof are arched both ways. */
export const archedDuct = blockMesh(
  "(0 0 0) (1 0.1 0) (1.3 0.9 0) (0.1 0.6 0) (0 0 0.3) (1 0.1 0.3) (1.3 0.9 0.3) (0.1 0.6 0.3)",
  "7 5 2",
  "arc 4 5 (0.5 0.05 0.45) arc 7 6 (0.7 0.75 0.5) arc 4 7 (0.05 0.3 0.35) arc 0 1 (0.5 0.05 0.05)",
);

export const controlDict = (application, more = "") =>
  dictionary(`application ${application}; startFrom latestTime; startTime 0; stopAt endTime; endTime 0.4; deltaT 0.1;
    writeControl timeStep; writeInterval 2; writePrecision 15; ${more}`);

const fvFiles = {
  "system/fvSchemes":
    dictionary(`ddtSchemes { default Euler; } gradSchemes { default Gauss linear; } divSchemes { default Gauss upwind; }
    laplacianSchemes { default Gauss linear corrected; } interpolationSchemes { default linear; } snGradSchemes { default corrected; }`),
  "system/fvSolution": dictionary(`solvers { "p.*" { solver PCG; preconditioner DIC; tolerance 1e-14; relTol 0; }
    U { solver PBiCGStab; preconditioner DILU; tolerance 1e-14; relTol 0; } } PISO { nCorrectors 2; }`),
};

const list = (type, count, value) =>
  `nonuniform List<${type}> ${count}(${Array.from({ length: count }, (_, at) => value(at)).join(" ")})`;

/** A surfactant on the duct's roof, with a condition of each kind. */
export function surfactantCase(schemes = {}, more = "") {
  return {
    ...fvFiles,
    "system/blockMeshDict": archedDuct,
    "system/controlDict": controlDict("surfactantFoam", more),
    "system/faSchemes": faSchemes(schemes),
    "system/faSolution": faSolution(),
    "constant/faMesh/faMeshDefinition": dictionary(
      `polyMeshPatches (roof); ${edgePatches({ in: "patch", out: "patch", left: "patch", right: "patch" }, "roof")}`,
    ),
    "constant/transportProperties": dictionary("Ds Ds [0 2 -1 0 0 0 0] 0.02;"),
    "0/Us": areaField(
      "Us",
      "Vector",
      "0 1 -1 0 0 0 0",
      list("vector", 35, (at) => `(${0.5 + 0.01 * at} ${0.2 * Math.sin(at)} 0.1)`),
      {
        in: "fixedValue; value uniform (0.5 0 0.2)",
        out: "zeroGradient",
        left: "slip",
        right: "zeroGradient",
      },
    ),
    "0/Cs": areaField(
      "Cs",
      "Scalar",
      "1 -2 0 0 0 0 0",
      list("scalar", 35, (at) => 1 + Math.cos(at / 3)),
      {
        in: `fixedValue; value ${list("scalar", 5, (at) => 1 + at / 4)}`,
        out: "inletOutlet; phi phis; inletValue uniform 0.5; value uniform 1",
        left: `fixedGradient; gradient ${list("scalar", 7, (at) => at - 2)}`,
        right: "mixed; refValue uniform 2; refGradient uniform 1; valueFraction uniform 0.3",
      },
    ),
  };
}

/** A film on the duct's floor and one side, in a flow. `wall` is the velocity's condition there, and `suffix` its fields'. */
export function filmCase({ functions = "", wall = "noSlip", suffix = "" }) {
  const volField = (name, type, units, value, entries) =>
    `${header(`vol${type}Field`, name)}dimensions [${units}]; internalField uniform ${value}; boundaryField { ${entries} }`;
  return {
    ...fvFiles,
    "system/blockMeshDict": archedDuct,
    "system/controlDict": controlDict("icoFoam", `functions { ${functions} }`),
    "system/faMeshDefinition": dictionary(
      `polyMeshPatches ("fl.*" left); ${edgePatches({ in: "patch" })} defaultPatch { name rim; }`,
    ),
    "constant/g": gravity("(3 1 -9)"),
    "constant/transportProperties": dictionary("nu 0.05;"),
    "0/p": volField(
      "p",
      "Scalar",
      "0 2 -2 0 0 0 0",
      0,
      '".*" { type zeroGradient; } out { type fixedValue; value uniform 0; }',
    ),
    "0/U": volField(
      "U",
      "Vector",
      "0 1 -1 0 0 0 0",
      "(1 0 0)",
      `".*" { type noSlip; } "floor|left" { type ${wall}; } in { type fixedValue; value uniform (1 0 0); } out { type zeroGradient; }`,
    ),
    [`0/hf${suffix}`]: areaField(
      "hf",
      "Scalar",
      "m",
      list("scalar", 49, (at) => (at % 3) * 5e-4),
      {
        in: "zeroGradient",
        rim: `inletOutlet; phi phif${suffix}; inletValue uniform 0`,
      },
    ),
  };
}

/** For a FlowCase: its whole boundary as a stored area mesh, which has no rim. */
const { nInternalFaces, nFaces } = boxMesh();
const closed = {
  "constant/faMesh/faceLabels": `(${Array.from({ length: nFaces - nInternalFaces }, (_, at) => nInternalFaces + at).join(" ")})`,
  "constant/faMesh/faBoundary": "0()",
  "constant/g": gravity("(1 2 -9)"),
  "system/faSchemes": faSchemes(),
  "system/faSolution": faSolution(),
  "0/Cs": areaField(
    "Cs",
    "Scalar",
    "kg/m^2",
    list("scalar", nFaces - nInternalFaces, (at) => at % 5),
  ),
  "0/Us": areaField("Us", "Vector", "m/s", "uniform (1 2 3)"),
  "0/hf": areaField("hf", "Scalar", "m", "uniform 1e-3"),
};

export const conformanceOptions = {
  "application surfactantFoam": { files: closed },
  "application sphereSurfactantFoam": { files: closed },
  "functionObject liquidFilm": { files: closed },
  "functionObject areaWrite": {
    files: closed,
    entries: { "system/controlDict": "functions { film { type liquidFilm; log false; } }" },
  },
  "boundaryCondition velocityFilmShell": { files: closed },
};
