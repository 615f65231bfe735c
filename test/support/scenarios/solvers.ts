import { dictionary, field, meshes } from "../cases.ts";
import { imitateFaultyProduct } from "../faulty-product.ts";
import { laminar, potential, zonedMesh } from "../flow-cases.ts";
import { turbulent } from "../turbulent-case.ts";

const simple = (more) => laminar("simpleFoam", more);
const pimple = (more) => laminar("pimpleFoam", more);
const potentialFoam = (options, more) => ({
  application: "potentialFoam",
  options,
  whole: potential(more),
  setUp: imitateFaultyProduct,
});
const rotational = "; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)";
const sector = {
  mesh: meshes.sector(rotational),
  U: { left: "fixedValue; value uniform (0 0 0.5)", '"right|front|back"': "noSlip" },
  p: {},
};
const box = "vertices ((0 0 0) (2 0 0) (2 1 0) (0 1 0) (0 0 0.1) (2 0 0.1) (2 1 0.1) (0 1 0.1));";
const outer = "nOuterCorrectors 3; nCorrectors 2;";
const relaxed = "fields { p 0.6; } equations { U 0.7; }";
const adjusted = { adjustTimeStep: "yes", maxCo: 0.4, endTime: 0.4 };
const everyFifth = { writeControl: "adjustableRunTime", writeInterval: 0.2 };
const probe = (timing) => `{ probe { type probes; libs (sampling); fields (p); probeLocations (); ${timing} } }`;
const fluxBound = { right: "fixedValue; value uniform 0", '"left|top"': "fixedFluxPressure; value uniform 0" };
const kEpsilon = (solution) => {
  const scenario = turbulent("simulationType RAS; RAS { RASModel kEpsilon; turbulence on; }", ["k", "epsilon", "nut"], {
    application: "pimpleFoam",
  });
  scenario.files["system/fvSolution"] += solution;
  return scenario;
};

export default {
  SIMPLE: simple(),
  "SIMPLE in 3-D with non-orthogonal correctors": simple({
    mesh: zonedMesh({ planar: false }),
    algorithm: "nNonOrthogonalCorrectors 2;",
  }),
  "SIMPLE with no predictor and no fixed pressure": simple({ algorithm: "momentumPredictor no;", p: {} }),
  "SIMPLE with a cached gradient": simple({ solution: "cache { grad(U); grad(p); }" }),
  SIMPLEC: simple({ algorithm: "consistent yes;", relaxation: "equations { U 0.8; }" }),
  "SIMPLEC across a rotational cyclic": simple({ ...sector, algorithm: "consistent yes;" }),
  "SIMPLE until the first matching limits are met": simple({
    algorithm: 'residualControl { p 0.05; "U.*" 5e-3; U 1e-9; }',
    control: { deltaT: 1, endTime: 100, writeInterval: 100 },
  }),
  "relaxation by pattern and default": simple({ relaxation: 'fields { default 0.5; } equations { ".*" 0.6; k 1; }' }),
  "old-style relaxation": simple({ relaxation: "p 0.3; U 0.6;" }),
  "old-style relaxation by pattern leaves fields alone": simple({ relaxation: '"(p|U)" 0.6;' }),
  "SIMPLEC with fixedFluxPressure": simple({ algorithm: "consistent yes;", p: fluxBound }),

  PISO: laminar("pisoFoam", { algorithm: "nCorrectors 2; nNonOrthogonalCorrectors 1;" }),
  "PISO relaxes equations, not fields": laminar("pisoFoam", { relaxation: relaxed, schemes: { ddt: "backward" } }),
  nonNewtonianIcoFoam: laminar("nonNewtonianIcoFoam", {
    setUp: imitateFaultyProduct,
    algorithm: "nCorrectors 2;",
    files: {
      "constant/transportProperties": dictionary(
        "transportModel CrossPowerLaw; CrossPowerLawCoeffs { nu0 0.1; nuInf 0.01; m 0.5; n 1.2; }",
      ),
    },
  }),

  "PIMPLE as PISO": pimple({ algorithm: "nCorrectors 2;", relaxation: relaxed }),
  "PIMPLE relaxed but for the last pass": pimple({ algorithm: outer, relaxation: relaxed }),
  "PIMPLE with Final factors": pimple({
    algorithm: `${outer} nNonOrthogonalCorrectors 1;`,
    relaxation: "fields { p 0.6; pFinal 0.9; } equations { U 0.7; UFinal 0.8; }",
  }),
  "PIMPLE with old-style Final factors": pimple({ algorithm: outer, relaxation: 'p 0.6; U 0.7; ".*Final" 0.8;' }),
  "PIMPLE with Final solvers": pimple({
    algorithm: outer,
    solvers:
      "p { solver PCG; preconditioner DIC; maxIter 2; } U { solver smoothSolver; smoother GaussSeidel; maxIter 1; }",
  }),
  "PIMPLE consistent": pimple({ algorithm: `${outer} consistent yes;`, control: { deltaT: 2, endTime: 6 } }),
  "PIMPLE until absolute limits are met": pimple({
    algorithm: 'nOuterCorrectors 20; residualControl { "U|p" { tolerance 0.01; relTol 0; } }',
    relaxation: relaxed,
  }),
  "PIMPLE until relative limits are met": pimple({
    algorithm:
      "nOuterCorrectors 20; residualControl { U { tolerance 0; relTol 0.05; } p { tolerance 0; relTol 0.1; } }",
    relaxation: relaxed,
  }),
  "PIMPLE with turbulence in the last pass": kEpsilon("PIMPLE { turbOnFinalIterOnly yes; }"),
  "PIMPLE with turbulence in every pass": kEpsilon("PIMPLE { turbOnFinalIterOnly no; }"),
  "adjusted steps": pimple({ control: { ...adjusted, timePrecision: 8 }, schemes: { ddt: "backward" } }),
  "adjusted steps that meet write times": pimple({ control: { ...adjusted, ...everyFifth, deltaT: 0.003 } }),
  "adjusted steps under maxDeltaT": pimple({ control: { ...adjusted, ...everyFifth, maxCo: 5, maxDeltaT: 0.035 } }),
  "adjusted steps that meet a function's write times": pimple({
    control: { ...adjusted, functions: probe("writeControl adjustableRunTime; writeInterval 0.11;") },
  }),
  "adjusted steps ignore a function's execute times": pimple({
    control: { ...adjusted, functions: probe("executeControl adjustableRunTime; executeInterval 0.11;") },
  }),

  // Square cells give the reference's faulty product nothing to spoil, so it is not imitated here.
  "potential flow round a corner": {
    application: "potentialFoam",
    whole: potential({
      mesh: { ...meshes.skewed(), text: meshes.skewed().text.replace(/vertices .*/, box) },
      U: { left: "fixedValue; value uniform (1 0 0)", top: "zeroGradient", '"right|bottom"': "slip" },
      p: { top: "fixedValue; value uniform 0" },
    }),
  },
  "potential flow with every field": potentialFoam({ writep: true, writePhi: true, writephi: true }),
  "potential flow in 3-D with inferred pressure conditions": potentialFoam(
    { writep: true, writePhi: true },
    { mesh: zonedMesh({ planar: false }), omit: ["0/p"] },
  ),
  "potential flow with references": potentialFoam(
    { writep: true, writePhi: true },
    {
      U: {
        left: "fixedValue; value uniform (1 0 0)",
        right: "inletOutlet; inletValue uniform (0 0 0); value uniform (1 0 0)",
        wall: "slip",
      },
      p: {},
      settings: "PhiRefCell 4; PhiRefValue 2; pRefPoint (1 0.6 0.05); pRefValue 1;",
    },
  ),
  "potential flow with evaluated conditions": potentialFoam(
    { initialiseUBCs: true, writephi: true },
    {
      U: {
        left: "mixed; refValue uniform (1 0 0); refGradient uniform (0 0 0); valueFraction uniform 0.5",
        right: "zeroGradient",
        wall: "slip",
      },
    },
  ),
  "potential flow with another name for pressure": potentialFoam(
    { pName: "head", writep: true },
    {
      files: {
        "0/head": field("head", "Scalar", "0 2 -2 0 0 0 0", "uniform 0", {
          '".*"': "zeroGradient",
          '"right|top"': "fixedValue; value uniform 2",
        }),
      },
    },
  ),
};
