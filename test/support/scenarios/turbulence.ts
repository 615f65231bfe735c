import { dictionary, meshes } from "../cases.ts";
import { corners, turbulent, walled } from "../turbulent-case.ts";

const withEpsilon = ["nut", "k", "epsilon"];
const withOmega = ["nut", "k", "omega"];
const steady = { application: "simpleFoam" };
const solid = { mesh: corners };
const byVelocity = { nut: "nutUSpaldingWallFunction" };

/** For each model: its fields, and a value other than the default for every coefficient. */
const averaged = {
  kEpsilon: [withEpsilon, "Cmu 0.1; C1 1.5; C2 1.8; C3 0.4; sigmak 1.2; sigmaEps 1.1;"],
  RNGkEpsilon: [withEpsilon, "Cmu 0.1; C1 1.5; C2 1.8; C3 0.4; sigmak 1.2; sigmaEps 1.1; eta0 4; beta 0.02;"],
  realizableKE: [withEpsilon, "A0 4.5; C2 1.8; sigmak 1.2; sigmaEps 1.1;"],
  kOmega: [withOmega, "betaStar 0.1; beta 0.08; gamma 0.6; alphaK 0.7; alphaOmega 0.4;"],
  kOmegaSST: [
    withOmega,
    "alphaK1 0.8; alphaK2 1.1; alphaOmega1 0.6; alphaOmega2 0.9; gamma1 0.5; gamma2 0.4; beta1 0.07; beta2 0.09;" +
      " betaStar 0.1; a1 0.35; b1 1.1; c1 2; F3 yes; decayControl yes; kInf 0.02; omegaInf 1;",
  ],
  SpalartAllmaras: [
    ["nut", "nuTilda"],
    "sigmaNut 0.7; kappa 0.4; Cb1 0.15; Cb2 0.5; Cw2 0.35; Cw3 1.8; Cv1 6; Cs 0.4;",
  ],
};
const filtered = {
  Smagorinsky: [["nut"], "Ck 0.12; Ce 0.9;"],
  WALE: [["nut"], "Ck 0.02; Cw 0.5;"],
  kEqn: [["nut", "k"], "Ck 0.12; Ce 0.9;"],
};

function ras(model, settings = "", more = {}) {
  const [names] = averaged[model];
  const walls = { ...(!names.includes("k") && byVelocity), ...more.walls };
  return turbulent(`simulationType RAS; RAS { RASModel ${model}; turbulence on; ${settings} }`, names, {
    ...more,
    walls,
  });
}

function les(model, settings = "delta cubeRootVol;", more = {}) {
  return turbulent(
    `simulationType LES; LES { LESModel ${model}; turbulence on; ${settings} }`,
    filtered[model][0],
    more,
  );
}

const laminar = (transport, more) => turbulent("simulationType laminar;", [], { transport, ...more });
const fluids = {
  powerLaw: "k 0.03; n 0.6; nuMin 0.012; nuMax 0.03;",
  CrossPowerLaw: "nu0 0.05; nuInf 0.004; m 0.7; n 1.3;",
  BirdCarreau: "nu0 0.05; nuInf 0.004; k 0.7; n 0.4;",
  HerschelBulkley: "k 0.02; n 0.7; tau0 0.03; nu0 0.05;",
};

const each = (table, make) =>
  Object.fromEntries(Object.entries(table).flatMap(([name, value]) => Object.entries(make(name, value))));
const wall = (name, model, condition, more = solid) => ({
  [condition]: ras(model, "", { ...more, walls: { [name]: condition } }),
});
const law = "Cmu 0.08; kappa 0.38; E 8";
const cube = "delta cubeRootVol; cubeRootVolCoeffs { deltaCoeff 1.3; }";
const channel = { mesh: meshes.periodic(walled("top", "bottom")) };
const options = (text) => ({ files: { "constant/fvOptions": dictionary(text) } });
const injection = (rates) =>
  `feed { type scalarSemiImplicitSource; selectionMode all; volumeMode specific; injectionRateSuSp { ${rates} } }`;
const fixing = (values) =>
  `hold { type scalarFixedValueConstraint; selectionMode points; points ((1 0.6 0.05) (1 0.15 0.05)); fieldValues { ${values} } }`;

export default {
  Stokes: turbulent("simulationType laminar; laminar { laminarModel Stokes; }", [], solid),
  ...each(fluids, (model, values) => ({ [model]: laminar(`transportModel ${model}; ${model}Coeffs { ${values} }`) })),
  "BirdCarreau with Yasuda's exponent": laminar(`transportModel BirdCarreau; ${fluids.BirdCarreau} a 1.4;`, solid),
  "turbulent and shear-thinning": ras("kEpsilon", "", {
    transport: "transportModel CrossPowerLaw; nu0 4e-3; nuInf 1e-3; m 0.7; n 1.3;",
  }),

  ...each(averaged, (model, [, values]) => ({
    [`${model}, transient`]: ras(model),
    [`${model}, steady`]: ras(model, "", { ...steady, ...solid }),
    [`${model} with its own coefficients`]: ras(model, `${model}Coeffs { ${values} }`, { ...solid, leaky: true }),
    [`${model} switched off`]: ras(model, "turbulence off;"),
  })),
  "kEpsilon with outer correctors": ras("kEpsilon", "", { application: "pimpleFoam", schemes: { ddt: "backward" } }),
  "kEpsilon, periodic": ras("kEpsilon", "", channel),
  "kOmegaSST, periodic": ras("kOmegaSST", "", channel),
  "kEpsilon with floors": ras("kEpsilon", "kMin 0.07; epsilonMin 0.08;"),
  "kOmega with floors": ras("kOmega", "kMin 0.07; omegaMin 2.5;"),
  "kEpsilon from negative values": ras("kEpsilon", "kMin 0.01; epsilonMin 0.01;", { ...channel, swing: 1.2 }),
  "SpalartAllmaras from negative values": ras("SpalartAllmaras", "", { swing: 1.2 }),
  "kEpsilon with sources": ras("kEpsilon", "", options(injection("k (0.1 -0.5); epsilon (0.2 -1);"))),
  "kEpsilon with constraints": ras("kEpsilon", "", { ...steady, ...options(fixing("k 0.3; epsilon 0.4;")) }),
  "kOmegaSST with sources": ras(
    "kOmegaSST",
    "",
    options(injection("k (0.1 -0.5); omega (2 -1);") + fixing("omega 5;")),
  ),

  ...each(filtered, (model, [, values]) => ({
    [model]: les(model, undefined, solid),
    [`${model} with its own coefficients`]: les(model, `${cube} ${model}Coeffs { ${values} }`, { leaky: true }),
    [`${model} switched off`]: les(model, `${cube} turbulence off;`),
  })),
  "Smagorinsky, periodic": les("Smagorinsky", undefined, channel),
  "cubeRootVol on a wedge": les("Smagorinsky", undefined, { mesh: meshes.wedge(walled("top", "bottom")) }),
  vanDriest: les("Smagorinsky", `delta vanDriest; vanDriestCoeffs { ${cube} }`, channel),
  "vanDriest with its own coefficients": les(
    "kEqn",
    `delta vanDriest; kappa 0.38; vanDriestCoeffs { ${cube} Aplus 20; Cdelta 0.2; calcInterval 2; }`,
    solid,
  ),
  "vanDriest beyond its reach": les("Smagorinsky", `delta vanDriest; vanDriestCoeffs { ${cube} Cdelta 2; }`, {
    transport: "transportModel Newtonian; nu 3e-5;",
  }),

  ...wall("nut", "kEpsilon", `nutkWallFunction; ${law}`),
  ...wall(
    "nut",
    "kEpsilon",
    "nutkRoughWallFunction; Ks nonuniform 8(0 0.005 0.02 0.05 0.1 0.3 0.8 1); Cs uniform 0.6",
    {},
  ),
  ...wall("nut", "kEpsilon", "nutUWallFunction"),
  ...wall("nut", "kOmega", `nutUWallFunction; ${law}`),
  ...wall("nut", "kOmega", `nutUSpaldingWallFunction; ${law}; maxIter 2`),
  ...wall("nut", "kOmega", "nutUSpaldingWallFunction; tolerance 1e-7"),
  ...wall("nut", "kOmega", "nutUSpaldingWallFunction; tolerance 0.05"),
  ...wall("nut", "kOmega", "nutUBlendedWallFunction"),
  ...wall("nut", "kOmega", `nutUBlendedWallFunction; ${law}; n 3`),
  ...wall("nut", "kOmega", "nutLowReWallFunction"),
  ...wall("epsilon", "kEpsilon", "epsilonWallFunction; lowReCorrection on"),
  ...wall("epsilon", "kEpsilon", `epsilonWallFunction; ${law}`),
  ...wall("omega", "kOmega", "omegaWallFunction; blended yes; beta1 0.07"),
  ...wall("omega", "kOmega", "omegaWallFunction; blended no"),
  ...wall("omega", "kOmega", "omegaWallFunction"),
};
