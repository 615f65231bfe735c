import { dictionary, meshes } from "../cases.ts";
import { imitateFaultyProduct } from "../faulty-product.ts";
import { laminar, potential, zonedMesh } from "../flow-cases.ts";
import { turbulent } from "../turbulent-case.ts";

const solid = zonedMesh({ planar: false });
const periodic = zonedMesh({ periodic: true });
const core = "selectionMode cellZone; cellZone core;";

const porous = (system, application = "simpleFoam", coefficients = "d (200 20 5); f (1 8 30);") =>
  laminar(application, {
    mesh: solid,
    fvOptions: `plug { type explicitPorositySource; explicitPorositySourceCoeffs {
      ${core} type DarcyForchheimer; ${coefficients} coordinateSystem { origin (1 0.4 0.3); ${system} } } }`,
  });
const rotated = (rotation) => porous(`rotation { type ${rotation} }`);

const frame = (settings = "omega 3;") => ({
  "constant/MRFProperties": dictionary(`rotor { cellZone core; origin (1.1 0.5 0); axis (0.2 0 2); ${settings} }
    spare { active no; cellZone core; origin (0 0 0); axis (1 0 0); omega 50; }`),
});

const scalar = (application, fvOptions) => ({
  application,
  mesh: solid,
  U: { '".*"': "zeroGradient" },
  files: { "system/fvOptions": dictionary(fvOptions) },
});
const heater = (settings) =>
  `heater { type scalarSemiImplicitSource; volumeMode specific; injectionRateSuSp { T (4 -2); } ${settings} }`;

const driven = (application, settings, more) =>
  laminar(application, {
    mesh: periodic,
    fvOptions: `fan { type meanVelocityForce; fields (U); Ubar (1.5 0.2 0); ${settings} }`,
    ...more,
  });

export default {
  "porosity by e1 and e2": porous("e1 (1 1 0.3); e2 (0 1 0.5);"),
  "porosity by e2 and e3": porous("e2 (1 1 0.3); e3 (0 1 0.5);", "pisoFoam"),
  "porosity by axis and direction": porous("axis (1 1 0.3); direction (0 1 0.5);", "pimpleFoam"),
  "porosity with negative coefficients and no rotation": porous(
    "rotation { type none; }",
    "simpleFoam",
    "d d [0 -2 0 0 0 0 0] (20 -10 -3); f (-2 1 0);",
  ),
  "porosity by an old keyword and name": porous("coordinateRotation { type axesRotation; e3 (1 2 3); e1 (1 0 0); }"),
  "porosity by axisAngle": rotated("axisAngle; axis (1 2 3); angle 40;"),
  "porosity by euler": rotated("euler; angles (20 50 70);"),
  "porosity by euler in radians": rotated("euler; angles (0.3 0.9 1.4); degrees no;"),
  "porosity by starcd": rotated("starcd; angles (20 50 70);"),
  "porosity by one axis": rotated("cylindrical; axis (1 2 3);"),
  "porosity in a cylindrical system": porous("type cylindrical; e3 (0.3 0.1 1); e1 (1 0 0);"),

  "MRF with SIMPLE": laminar("simpleFoam", { mesh: solid, files: frame() }),
  "MRF with patches at rest": laminar("pisoFoam", {
    mesh: solid,
    files: frame('omega 3; nonRotatingPatches ("t.*" sides);'),
  }),
  "MRF that speeds up, with fixedFluxPressure": laminar("pimpleFoam", {
    algorithm: "nOuterCorrectors 2;",
    p: { right: "fixedValue; value uniform 0", wall: "fixedFluxPressure; value uniform 0" },
    files: frame("omega table ((0 1) (1 20)); nonRotatingPatches (top);"),
  }),
  "MRF that ends at a cyclic": laminar("simpleFoam", {
    mesh: { ...periodic, text: periodic.text.replace(" core ", " ").replace(/hex \([^)]*\)/, "$& core") },
    U: { wall: "noSlip" },
    files: {
      "constant/MRFProperties": dictionary("rotor { cellZone core; origin (0 9 0); axis (0 0 1); omega 0.1; }"),
    },
  }),
  "MRF in potential flow": {
    application: "potentialFoam",
    options: { writephi: true },
    setUp: imitateFaultyProduct,
    whole: potential({ files: frame("omega 3; nonRotatingPatches (top);") }),
  },

  "mean velocity with PIMPLE": driven("pimpleFoam", "selectionMode all;", {
    algorithm: "nOuterCorrectors 2; nCorrectors 2;",
  }),
  "mean velocity of a zone, relaxed": driven("simpleFoam", `${core} relaxation 0.6;`),

  "semi-implicit source in a zone": scalar("laplacianFoam", heater(core)),
  "semi-implicit source for a while": scalar(
    "scalarTransportFoam",
    heater("selectionMode all; timeStart 0.07; duration 0.05;"),
  ),
  "semi-implicit source at points": scalar(
    "scalarTransportFoam",
    `options { ${heater("selectionMode points; points ((0.5 0.5 0.05) (1.5 0.8 0.05) (0.501 0.5 0.05));")}
      off { type scalarSemiImplicitSource; active no; volumeMode specific; injectionRateSuSp { T (9 0); } selectionMode all; } }`,
  ),
  "absolute sources of both signs": laminar("pisoFoam", {
    fvOptions: `push { type vectorSemiImplicitSource; vectorSemiImplicitSourceCoeffs {
        ${core} volumeMode absolute; injectionRateSuSp { U ((0.3 0.1 0) 0.2); } } }
      drag { type vectorSemiImplicitSource; selectionMode all; volumeMode absolute; injectionRateSuSp { U ((0 0 0) -0.4); } }`,
  }),

  "fixed scalar": scalar("laplacianFoam", `hot { type scalarFixedValueConstraint; ${core} fieldValues { T 2; } }`),
  "fixed velocity": laminar("simpleFoam", {
    fvOptions: `fan { type vectorFixedValueConstraint; ${core} fieldValues { U (1 0.3 0); } }`,
  }),
  "sources of turbulence": turbulent(
    "simulationType RAS; RAS { RASModel kEpsilon; turbulence on; }",
    ["k", "epsilon", "nut"],
    {
      application: "simpleFoam",
      files: {
        "constant/fvOptions": dictionary(`
        grid { type scalarSemiImplicitSource; selectionMode all; volumeMode specific; injectionRateSuSp { k (0.2 -0.5); } }
        trip { type scalarFixedValueConstraint; selectionMode points; points ((1 0.6 0.05)); fieldValues { k 0.3; epsilon 0.2; } }`),
      },
    },
  ),
  "speed limit everywhere": laminar("pisoFoam", {
    fvOptions: "cap { type limitVelocity; selectionMode all; max 0.9; }",
  }),
  "speed limit in a zone": laminar("simpleFoam", { fvOptions: `cap { type limitVelocity; ${core} max 0.8; }` }),
  "speed limit across a cyclic": laminar("pisoFoam", {
    mesh: meshes.periodic({ top: "wall", bottom: "wall" }),
    fvOptions: "cap { type limitVelocity; selectionMode all; max 0.9; }",
  }),
};
