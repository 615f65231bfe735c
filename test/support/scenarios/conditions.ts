import { field, meshes, varied } from "../cases.ts";
import { turbulent } from "../turbulent-case.ts";

const walls = { '"top|bottom"': "noSlip" };
const inflow = "fixedValue; value uniform (1 0.1 0)";
const flow = (U, p = {}, more = {}) => ({
  U: { ...walls, left: inflow, right: "zeroGradient", ...U },
  p: { '".*"': "zeroGradient", right: "fixedValue; value uniform 0", ...p },
  ...more,
});
const solid = (U, p) => flow({ '"back|front"': "noSlip", ...U }, p, { mesh: meshes.bulging() });
const transported = (T, more = {}) => ({
  application: "scalarTransportFoam",
  T: { '".*"': "zeroGradient", ...T },
  ...more,
});
const rising = "table ((0 0.5) (0.2 1.5))";
/** Open all round, so that the flow both enters and leaves each patch. */
const open = (U, p) => ({ U: { '"left|right|top|bottom"': U }, p: { '"left|right|top|bottom"': p } });
const stirred = { U: { '"left|right|top|bottom"': "zeroGradient" } };
const pressureDriven = (U, p) =>
  flow(
    { '"left|right|top"': U },
    { left: p, top: "totalPressure; p0 uniform 0.4", right: "totalPressure; p0 uniform 0" },
  );
const inAndOut = "pressureInletOutletVelocity; value uniform (0.5 0 0)";

/** The same scenario with and without a first value, which some conditions heed and others do not. */
const bothWays = (name, make, value) => ({
  [name]: make(""),
  [`${name} from a value`]: make(`; value uniform ${value}`),
});

/** A regular grid in the plane of the left patch of the 3-D mesh, which covers only a part of it. */
const grid = [0.2, 0.45, 0.7, 0.95].flatMap((y) => [0.1, 0.4, 0.75].map((z) => [0.2 * y, y, z]));
const scattered = Array.from({ length: 25 }, (_, i) => [0.05 * Math.sin(i), (i * 0.618) % 1.1, (i * 0.271) % 1.05]);
const list = (items) =>
  `${items.length}\n(\n${items.map((it) => (it.length ? `(${it.join(" ")})` : it)).join("\n")}\n)\n`;
const speed = ([, y, z], time) => 1 + y * y * (1 + 5 * time) + 0.5 * Math.sin(4 * z);

function boundaryData(points, name, { isVector = name === "U", average = () => "" } = {}) {
  const valuesAt = (time) =>
    points.map((at) => (isVector ? [speed(at, time), 0.2 * at[2], -0.1 * at[1]] : speed(at, time)));
  return Object.fromEntries([
    ["constant/boundaryData/left/points", list(points)],
    ...[0, 0.07, 0.12].map((time) => [
      `constant/boundaryData/left/${time}/${name}`,
      list(valuesAt(time)) + average(time),
    ]),
  ]);
}
const mapped = (condition, files) => ({ ...solid({ left: condition }), files });
const mappedScalar = (left, files) => ({
  application: "laplacianFoam",
  mesh: meshes.bulging(),
  T: { '".*"': "zeroGradient", left },
  files,
});

function turbulentInlets(model, names, conditions) {
  const scenario = turbulent(`simulationType RAS; RAS { RASModel ${model}; turbulence on; }`, ["k", ...names, "nut"]);
  const inlets = { k: "turbulentIntensityKineticEnergyInlet; intensity 0.2; value uniform 0.1", ...conditions };
  for (const [name, condition] of Object.entries(inlets)) {
    const file = `0/${name}`;
    scenario.files[file] = scenario.files[file].replace(/(left|right) \{.*\}/g, `$1 { type ${condition}; }`);
  }
  return scenario;
}

/** Relaxation and outer correctors change when each condition is updated, and what is assigned to it. */
function relaxed(application) {
  const scenario = turbulent("simulationType laminar;", [], {
    application,
    transport: "transportModel Newtonian; nu 0.05;",
  });
  const { nCells } = scenario.mesh;
  scenario.files["0/U"] = field("U", "Vector", "0 1 -1 0 0 0 0", varied.vector(nCells, true), {
    left: "pressureInletVelocity; value uniform (1 0 0)",
    right: inAndOut,
    top: "freestreamVelocity; freestreamValue uniform (1 0 0)",
    bottom: `rotatingWallVelocity; origin (1 2 0); axis (0 0 1); omega ${rising}`,
  });
  scenario.files["0/p"] = field("p", "Scalar", "0 2 -2 0 0 0 0", varied.scalar(nCells), {
    left: `uniformTotalPressure; p0 ${rising}`,
    right: "fixedMean; meanValue 0.05; value uniform 0",
    top: "freestreamPressure; freestreamValue uniform 0",
    bottom: "fixedFluxPressure",
  });
  return scenario;
}

export default {
  "several at once, in simpleFoam": relaxed("simpleFoam"),
  "several at once, in pimpleFoam": relaxed("pimpleFoam"),
  "pressureInletOutletVelocity beside an outflow that is adjusted": flow(
    { top: inAndOut, right: "freestream; freestreamValue uniform (0 0 0); value uniform (1 0 0)" },
    { right: "zeroGradient" },
  ),
  ...bothWays(
    "uniformFixedValue",
    (value) => flow({ left: `uniformFixedValue; uniformValue table ((0 (1 0 0)) (1 (3 1 0)))${value}` }),
    "(2 0 0)",
  ),
  ...bothWays(
    "uniformFixedGradient",
    (value) => flow({}, { left: `uniformFixedGradient; uniformGradient ${rising}${value}` }),
    "2",
  ),
  ...bothWays(
    "outletInlet",
    (value) => transported({ '"left|right|top|bottom"': `outletInlet; outletValue uniform 2${value}` }, stirred),
    "1",
  ),
  freestream: transported({ '"left|right|top|bottom"': "freestream; freestreamValue uniform 2" }, stirred),
  ...bothWays(
    "freestreamVelocity and freestreamPressure",
    (value) =>
      open(
        `freestreamVelocity; freestreamValue uniform (1 0.2 0)${value}`,
        "freestreamPressure; freestreamValue uniform 0.1",
      ),
    "(0.8 -0.1 0)",
  ),
  directionMixed: solid({
    top: "directionMixed; refValue uniform (0.3 0.1 0.2); refGradient uniform (1 0.5 -1); valueFraction uniform (0.2 0.1 0 0.9 0.05 0.4); value uniform (0 0 0)",
  }),
  partialSlip: solid({
    top: "partialSlip; valueFraction uniform 0.3",
    front: "partialSlip; valueFraction uniform 0.6; refValue uniform (0.5 0.1 0)",
  }),
  "partialSlip of a scalar": transported({ top: "partialSlip; valueFraction uniform 0.3; refValue uniform 2" }),
  ...bothWays(
    "totalPressure",
    (value) => pressureDriven(inAndOut, `totalPressure; p0 uniform 1; rho none; psi none; gamma 1${value}`),
    "0.2",
  ),
  ...bothWays(
    "uniformTotalPressure",
    (value) => pressureDriven(inAndOut, `uniformTotalPressure; p0 ${rising}${value}`),
    "0.2",
  ),
  "pressureInletOutletVelocity with a tangentialVelocity": pressureDriven(
    `${inAndOut}; tangentialVelocity uniform (0.3 0.4 0)`,
    "totalPressure; p0 uniform 1",
  ),
  "pressureInletOutletVelocity with no momentum predictor": {
    ...pressureDriven(inAndOut, "totalPressure; p0 uniform -1"),
    solution: "PISO { momentumPredictor no; }",
  },
  pressureInletVelocity: flow(
    { left: "pressureInletVelocity; value uniform (1 0.3 0)" },
    { left: "totalPressure; p0 uniform 1" },
  ),
  ...bothWays(
    "fixedFluxPressure",
    (value) =>
      flow(
        { top: "inletOutlet; inletValue uniform (0 -0.2 0)" },
        { '"left|top"': `fixedFluxPressure; gradient uniform 1${value}` },
      ),
    "0.2",
  ),
  "fixedMean by shifting": flow({}, { right: "fixedMean; meanValue 0; value uniform 0" }),
  "fixedMean by scaling": flow({
    left: "fixedMean; meanValue table ((0 (1 0 0)) (0.15 (3 0 0))); value uniform (1 0 0)",
  }),
  ...bothWays(
    "flowRateInletVelocity",
    (value) => solid({ left: `flowRateInletVelocity; volumetricFlowRate ${rising}${value}` }),
    "(2 0 0)",
  ),
  "flowRateInletVelocity by mass": solid({ left: "flowRateInletVelocity; massFlowRate 3; rhoInlet 2" }),
  "flowRateInletVelocity with the cells' profile": solid({
    left: "flowRateInletVelocity; volumetricFlowRate table ((0 1) (0.1 1.2) (0.15 4)); extrapolateProfile yes",
  }),
  ...bothWays(
    "surfaceNormalFixedValue",
    (value) => solid({ top: `surfaceNormalFixedValue; refValue uniform -0.4; ramp ${rising}${value}` }),
    "(1 0 0)",
  ),
  "surfaceNormalFixedValue with no ramp": solid({
    top: "surfaceNormalFixedValue; refValue uniform -0.4; value uniform (1 0 0)",
  }),
  ...bothWays(
    "uniformNormalFixedValue",
    (value) =>
      solid({ top: `uniformNormalFixedValue; uniformValue polynomial ((-0.2 0) (-1 1)); ramp ${rising}${value}` }),
    "(1 0 0)",
  ),
  ...bothWays(
    "rotatingWallVelocity",
    (value) => solid({ top: `rotatingWallVelocity; origin (1 -1 0); axis (0.2 0.1 2); omega ${rising}${value}` }),
    "(1 0 0)",
  ),
  movingWallVelocity: flow({ bottom: "movingWallVelocity; value uniform (1 0.1 0)" }),
  extrapolatedCalculated: transported(
    {},
    { U: { ...walls, left: inflow, right: "extrapolatedCalculated; value uniform (2 0 0)" } },
  ),
  "turbulent inlets of k and epsilon": turbulentInlets("RNGkEpsilon", ["epsilon"], {
    epsilon: "turbulentMixingLengthDissipationRateInlet; mixingLength 0.03; value uniform 0.2",
  }),
  "turbulent inlets of k and omega": turbulentInlets("kOmega", ["omega"], {
    omega: "turbulentMixingLengthFrequencyInlet; mixingLength 0.1; value uniform 2",
  }),
  ...bothWays(
    "timeVaryingMappedFixedValue",
    (value) => mapped(`timeVaryingMappedFixedValue${value}`, boundaryData(grid, "U")),
    "(1 0 0)",
  ),
  "timeVaryingMappedFixedValue from scattered points": mapped(
    "timeVaryingMappedFixedValue; perturb 1e-3; offset table ((0 (0 0 0)) (1 (1 1 0)))",
    boundaryData(scattered, "U"),
  ),
  "timeVaryingMappedFixedValue by nearest": mappedScalar(
    "timeVaryingMappedFixedValue; mapMethod nearest; offset 3",
    boundaryData(scattered, "T"),
  ),
  "timeVaryingMappedFixedValue with an average": mapped(
    "timeVaryingMappedFixedValue; setAverage yes",
    boundaryData(grid, "U", { average: (time) => `(${1 + 4 * time} 0.3 0)\n` }),
  ),
  mappedFile: mappedScalar("uniformFixedValue; uniformValue mappedFile; fieldTable T", boundaryData(grid, "T")),
};
