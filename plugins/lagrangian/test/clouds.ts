// Small cases with a cloud, for tests.
import { parseFile } from "@spume/dictionary";

export const header = (className, object) =>
  `FoamFile { version 2.0; format ascii; class ${className}; object ${object}; }\n`;
export const sized = (d) => `sizeDistribution { type fixedValue; fixedValueDistribution { value ${d}; } }`;
export const listed = (points) =>
  `${header("vectorField", "positions")}(${points.map((point) => `(${point.join(" ")})`).join("\n")})`;

/** An injector of one particle at each point of `constant/<file>`. */
export const manual = (U, d, more = "", file = "positions") =>
  `type manualInjection; SOI 0; massTotal 0; parcelBasisType fixed; nParticle 1; positionsFile "${file}"; U0 (${U}); ${sized(d)} ${more}`;

export const walls = (rule) =>
  `patchInteractionModel standardWallInteraction; standardWallInteractionCoeffs { ${rule} }`;

/** The files in `constant` that a cloud needs. Later entries of `models` and `solution` replace the usual ones. */
export const cloudFiles = ({
  injectors = "",
  forces = "sphereDrag; gravity;",
  models = "",
  solution = "",
  g = "0 -9.81 0",
  name = "kinematicCloud",
} = {}) => ({
  "constant/g": `${header("uniformDimensionedVectorField", "g")}dimensions [0 1 -2 0 0 0 0]; value (${g});`,
  [`constant/${name}Properties`]: `${header("dictionary", "properties")}
solution {
  active true; coupled false; transient yes; cellValueSourceCorrection off;
  interpolationSchemes { rho cell; U cellPoint; mu cell; } integrationSchemes { U Euler; }
  ${solution}
}
constantProperties { rho0 1000; }
subModels {
  particleForces { ${forces} }
  injectionModels { ${injectors} }
  dispersionModel none; surfaceFilmModel none; stochasticCollisionModel none; collisionModel none;
  ${models.includes("patchInteractionModel") ? "" : walls("type rebound;")}
  ${models}
}
cloudFunctions {}`,
});

/** A whole case for the frozen-flow solver, but for its mesh. */
export const frozenCase = ({ control = "", U = "0 0 0", conditions = "", ...cloud } = {}) => ({
  ...cloudFiles(cloud),
  "system/controlDict": `${header("dictionary", "controlDict")}application icoUncoupledKinematicParcelFoam;
startFrom latestTime; startTime 0; stopAt endTime; endTime 0.4; deltaT 0.05; writeControl timeStep; writeInterval 4;
writeFormat ascii; writePrecision 16; ${control}`,
  "system/fvSchemes": `${header("dictionary", "fvSchemes")}ddtSchemes { default none; } gradSchemes { default Gauss linear; }
divSchemes { default none; } laplacianSchemes { default none; } interpolationSchemes { default linear; } snGradSchemes { default corrected; }`,
  "system/fvSolution": header("dictionary", "fvSolution"),
  "constant/transportProperties": `${header("dictionary", "transportProperties")}transportModel Newtonian; nu 1.5e-5; rhoInf 1.2;`,
  "constant/turbulenceProperties": `${header("dictionary", "turbulenceProperties")}simulationType laminar;`,
  "0/U": `${header("volVectorField", "U")}dimensions [0 1 -1 0 0 0 0]; internalField uniform (${U});
boundaryField { ${["cyclic", "empty", "wedge", "symmetry", "symmetryPlane"].map((type) => `${type} { type ${type}; }`).join(" ")}
  ".*" { type zeroGradient; } ${conditions} }`,
});

/** The parcels of a written cloud, in the order of their identities. `bytesOf` gives a file of its folder. */
export function parcelsOf(bytesOf) {
  const tokens = (name) => parseFile(bytesOf(name)).tokens();
  const places = tokens("positions").list((item) => ({ position: item.tuple(3), cell: item.label() }));
  const U = tokens("U").scalars({ width: 3 });
  const columns = [
    ...["d", "nParticle", "age"].map((name) => [name, tokens(name).scalars()]),
    ...["origId", "active", "typeId"].map((name) => [name, tokens(name).labels()]),
  ];
  return places
    .map((place, at) => ({
      ...place,
      U: [...U.subarray(3 * at, 3 * at + 3)],
      ...Object.fromEntries(columns.map(([name, values]) => [name, values[at]])),
    }))
    .sort((a, b) => a.origId - b.origId);
}

/** The rows of a mass balance, by column name. */
export function balanceOf(text) {
  const lines = text
    .trim()
    .split("\n")
    .map((line) => line.split("\t").map((cell) => cell.trim()));
  return lines.slice(2).map((cells) => Object.fromEntries(lines[1].map((name, at) => [name, Number(cells[at])])));
}

/** What the conformance suites of the solver and the function object need in their case. */
export const conformanceOptions = {
  files: cloudFiles({
    injectors: `inflow { type patchInjection; patch inlet; parcelBasisType fixed; duration 1; parcelsPerSecond 300; U0 (1 0 0); ${sized(1e-4)} }`,
  }),
  entries: { "constant/transportProperties": "rhoInf 1.2;" },
};
