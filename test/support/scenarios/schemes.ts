import { field, meshes, varied } from "../cases.ts";
import { laminar } from "../flow-cases.ts";
import { turbulent } from "../turbulent-case.ts";

const transport = "scalarTransportFoam";
const closed = { '".*"': "zeroGradient" };
const rotational = "; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)";
const inlet = { left: "fixedValue; value uniform (1 0.1 0)", right: "zeroGradient" };

/** A mesh with each kind of constraint, and conditions that suit it. */
const settings = {
  "translational cyclic": {
    mesh: meshes.periodic(),
    U: { bottom: "noSlip", top: "fixedValue; value uniform (1 0 0)" },
    p: closed,
    T: { top: "fixedValue; value uniform 1", bottom: "zeroGradient" },
  },
  "rotational cyclic": {
    mesh: meshes.sector(rotational),
    U: { left: "fixedValue; value uniform (0 0 0.5)", '"right|front|back"': "noSlip" },
    p: closed,
  },
  wedge: {
    mesh: meshes.wedge(),
    U: { ...inlet, left: "fixedValue; value uniform (1 0 0.4)", '"top|bottom"': "noSlip" },
  },
  symmetry: {
    mesh: meshes.bulging({ top: "symmetry", bottom: "symmetryPlane", back: "symmetryPlane", front: "wall" }),
    U: { ...inlet, wall: "noSlip" },
  },
};

const each = (prefix, values, make) => Object.fromEntries(values.map((value) => [`${prefix} ${value}`, make(value)]));
const onConstraints = (name, more, kinds = Object.keys(settings)) =>
  each(`${name},`, kinds, (kind) => ({ ...settings[kind], ...more }));
const scalar = (schemes) => ({ application: transport, schemes });
const vector = (schemes) => ({ schemes });
const convection = (scheme) => ({ div: `Gauss ${scheme}` });
const gradient = (grad) => ({ grad, div: "Gauss linearUpwind grad" });

const limiters = "vanLeer MUSCL Minmod SuperBee QUICK UMIST SFCD vanAlbada OSPRE".split(" ");
const limited = [...limiters, "Gamma 0.6", "limitedCubic 0.7"];
const directional = limited.map((scheme) => scheme.replace(/^\w+/, "$&V"));
const unlimited = ["midPoint", "cubic", "LUST grad", "skewCorrected linear", "skewCorrected linearUpwind grad"];
const ranged = [
  ...["limitedLinear01 1", "limitedCubic01 1", "Gamma01 1", "vanLeer01", "MUSCL01"],
  ...["LimitedLinear 1", "LimitedCubic 1", "Gamma 1", "VanLeer", "MUSCL"].map((name) => `limited${name} -0.1 0.2`),
];
const gradientLimiters = ["cellLimited", "faceLimited", "cellMDLimited", "faceMDLimited"];
const gradients = [
  "leastSquares",
  "cellLimited leastSquares 1",
  ...gradientLimiters.flatMap((name) => [`${name} Gauss linear 1`, `${name} Gauss linear 0.7`]),
];
const normalGradients = ["limited 0.2", "limited corrected 0.33", "limited 0", "limited 1"];
const fiveSteps = { endTime: 0.25, writeInterval: 5 };
const ramp = "ocCoeff { type scale; scale linearRamp; duration 0.2; value 0.9; }";
const untwisted = ["translational cyclic", "wedge", "symmetry"];

/** kOmegaSST reads the distance on open boundaries as well as in cells. */
function byMeshWave() {
  const scenario = turbulent("simulationType RAS; RAS { RASModel kOmegaSST; turbulence on; }", ["k", "omega", "nut"]);
  scenario.files["system/fvSchemes"] += "wallDist { method meshWave; }";
  return scenario;
}

export default {
  meshWave: byMeshWave(),
  ...each("scalar", [...limited, ...unlimited, ...ranged], (name) => scalar(convection(name))),
  ...each("vector", [...limited, ...directional, ...unlimited, "linearUpwindV grad"], (name) =>
    vector(convection(name)),
  ),
  ...each("scalar gradient", gradients, (name) => scalar(gradient(name))),
  ...each("vector gradient", gradients, (name) => vector(gradient(name))),
  ...each("scalar snGrad", normalGradients, (name) => scalar({ laplacian: `Gauss linear ${name}` })),
  ...each("vector snGrad", normalGradients, (name) => vector({ laplacian: `Gauss linear ${name}` })),
  "bounded scalar": scalar({ div: "bounded Gauss limitedLinear 1" }),
  "bounded vector": vector({ div: "bounded Gauss linearUpwind grad" }),
  "harmonic diffusivity": {
    mesh: meshes.sector(rotational),
    application: "laplacianFoam",
    schemes: { laplacian: "Gauss harmonic corrected" },
    files: {
      "0/DT": field(
        "DT",
        "Scalar",
        "0 2 -1 0 0 0 0",
        varied.scalar(60).replaceAll("-", "").replace("0.000000", "0.1"),
        closed,
      ),
    },
  },

  ...each("CrankNicolson", ["1", "0.6", "0", ramp], (psi) => ({
    schemes: { ddt: `CrankNicolson ${psi}` },
    control: fiveSteps,
  })),
  // These build each equation once in a step: with more, the reference's CrankNicolson is wrong.
  "CrankNicolson scalar": {
    ...scalar({ ddt: "CrankNicolson 0.9" }),
    control: fiveSteps,
    solution: "SIMPLE { nNonOrthogonalCorrectors 0; }",
  },
  "CrankNicolson with changing steps": laminar("pimpleFoam", {
    algorithm: "nCorrectors 3;",
    schemes: { ddt: "CrankNicolson 0.9" },
    control: { adjustTimeStep: "yes", maxCo: 0.8, writeInterval: 1, endTime: 0.3 },
  }),

  ...onConstraints("CrankNicolson", { schemes: { ddt: "CrankNicolson 0.9" } }),
  ...onConstraints("leastSquares", vector(gradient("leastSquares"))),
  ...Object.assign(
    {},
    ...gradientLimiters.map((name) => onConstraints(name, vector(gradient(`${name} Gauss linear 0.8`)))),
    ...["vanLeerV", "GammaV 1", "QUICKV", "limitedCubicV 1", "linearUpwindV grad", "LUST grad", "midPoint"].map(
      (name) => onConstraints(name, vector(convection(name))),
    ),
  ),
  ...onConstraints("bounded", vector({ div: "bounded Gauss upwind", laplacian: "Gauss linear limited 0.2" })),
  ...onConstraints("scalar cubic", scalar(convection("cubic"))),
  // Across a rotational cyclic OpenFOAM does not turn the components whose gradients it takes, but Spume does.
  ...onConstraints("cubic", vector(convection("cubic")), untwisted),
  ...onConstraints("skewCorrected", vector(convection("skewCorrected linear")), untwisted),
};
