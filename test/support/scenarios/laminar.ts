import { field, meshes, varied } from "../cases.ts";

const transport = "scalarTransportFoam";
const inlet = "fixedValue; value uniform (1 0.1 0)";
const closed = { '".*"': "zeroGradient" };
const rotational = "; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)";
const stirred = { left: "fixedValue; value uniform (0 0 0.5)", '"right|front|back"': "noSlip" };
const enclosed = { ...stirred, left: "noSlip" };
const driven = { bottom: "noSlip", top: "fixedValue; value uniform (1 0 0)" };

const each = (prefix, values, make) => Object.fromEntries(values.map((value) => [`${prefix} ${value}`, make(value)]));
const convection = ["upwind", "linearUpwind grad", "limitedLinear 1", "limitedLinear 0.3"];

export default {
  "duct flow": {},
  ...each("vector", [...convection, "limitedLinearV 0.7"], (scheme) => ({ schemes: { div: `Gauss ${scheme}` } })),
  ...each("scalar", ["linear", ...convection], (scheme) => ({
    application: transport,
    schemes: { div: `Gauss ${scheme}` },
  })),
  ...each("snGrad", ["orthogonal", "uncorrected"], (scheme) => ({ schemes: { laplacian: `Gauss linear ${scheme}` } })),
  "backward flow": { schemes: { ddt: "backward" } },
  "backward diffusion": { application: "laplacianFoam", mesh: meshes.bulging(), schemes: { ddt: "backward" } },
  "gradient without an interpolation": { schemes: { grad: "Gauss" } },
  "gradient by upwind values": { application: transport, schemes: { grad: "Gauss upwind phi" } },
  "steady and relaxed": {
    application: transport,
    schemes: { ddt: "steadyState", div: "Gauss linearUpwind grad" },
    solution: "relaxationFactors { equations { T 0.7; } }",
  },
  "residual control": {
    application: transport,
    schemes: { ddt: "steadyState", div: "Gauss upwind" },
    control: { deltaT: 1, endTime: 200, writeInterval: 200 },
    solution: "relaxationFactors { equations { default 0.9; } } SIMPLE { residualControl { T 1e-3; } }",
  },
  "no momentum predictor": { solution: "PISO { momentumPredictor no; nCorrectors 3; }" },
  "reference point": {
    U: { ...driven, top: "noSlip", '"left|right"': "noSlip" },
    p: closed,
    solution: "PISO { #remove pRefCell\n pRefPoint (1.1 0.6 0.05); }",
  },
  "outflow scaled to inflow": { p: closed },
  "fixedGradient and mixed": {
    application: transport,
    T: {
      left: "mixed; refValue uniform 2; refGradient uniform -1; valueFraction nonuniform List<scalar> 6(0 0.2 0.4 0.6 0.8 1)",
      right: "fixedGradient; gradient uniform 3",
      '"top|bottom"': "mixed; refValue uniform 1; refGradient uniform 0.5; valueFraction uniform 0.3",
    },
  },
  "vector fixedGradient and mixed": {
    U: {
      left: inlet,
      right: "fixedGradient; gradient uniform (0.2 -0.1 0)",
      '"top|bottom"': "mixed; refValue uniform (0.5 0 0); refGradient uniform (1 0 0); valueFraction uniform 0.6",
    },
  },
  "diffusivity field": {
    mesh: meshes.bulging(),
    application: "laplacianFoam",
    T: { '".*"': "fixedGradient; gradient uniform 2", left: "fixedValue; value uniform 1" },
    files: { "0/DT": field("DT", "Scalar", "0 2 -1 0 0 0 0", varied.scalar(60).replaceAll("-", ""), closed) },
  },
  "inletOutlet with backflow": {
    U: {
      left: "zeroGradient",
      right: "inletOutlet; inletValue uniform (-0.2 0 0)",
      bottom: "noSlip",
      top: "fixedValue; value uniform (-3 -0.571428571428571 0)",
    },
    p: { ...closed, left: "fixedValue; value uniform 0", right: "fixedValue; value uniform 20" },
  },
  "scalar inletOutlet": { application: transport, T: { '".*"': "inletOutlet; inletValue uniform 2; value uniform 1" } },
  slip: {
    U: { left: inlet, right: "zeroGradient", '"top|bottom"': "slip" },
    p: { '".*"': "slip", right: "fixedValue; value uniform 0" },
  },
  "symmetry and symmetryPlane": {
    mesh: meshes.bulging({ top: "symmetry", bottom: "symmetryPlane", back: "symmetryPlane", front: "wall" }),
    U: { left: inlet, right: "zeroGradient", wall: "noSlip" },
    schemes: { div: "Gauss limitedLinearV 1" },
  },
  "wedge with swirl": {
    mesh: meshes.wedge(),
    U: { left: "fixedValue; value uniform (1 0 0.4)", right: "zeroGradient", '"top|bottom"': "noSlip" },
    schemes: { div: "Gauss linearUpwind grad" },
  },
  ...each("translational cyclic,", ["linear", "linearUpwind grad", "limitedLinear 1"], (scheme) => ({
    mesh: meshes.periodic(),
    U: driven,
    p: closed,
    schemes: { div: `Gauss ${scheme}` },
  })),
  "relaxed scalar across a cyclic": {
    application: transport,
    mesh: meshes.periodic(),
    U: driven,
    T: { top: "fixedValue; value uniform 1", bottom: "zeroGradient" },
    solution: "relaxationFactors { equations { T 0.6; } }",
  },
  ...each("rotational cyclic,", ["linear", "linearUpwind grad", "limitedLinearV 1"], (scheme) => ({
    mesh: meshes.sector(rotational),
    U: stirred,
    p: closed,
    schemes: { div: `Gauss ${scheme}` },
  })),
  "rotation found from the normals": { mesh: meshes.sector("", 0), U: enclosed, p: closed },
};
