import { dictionary, field, meshes, varied } from "./cases.ts";

const tight = "tolerance 1e-14; relTol 0; maxIter 3000;";
export const walled = (...names) => Object.fromEntries(names.map((name) => [name, "wall"]));
export const duct = meshes.skewed(walled("top", "bottom"));
/** Cells along its edges have two wall faces. */
export const corners = meshes.bulging(walled("top", "bottom", "back", "front"));

const positive = (count, mean, phase, swing) =>
  `nonuniform List<scalar> ${count}(${Array.from({ length: count }, (_, i) =>
    (mean * (1 + swing * Math.sin(0.61 * i + phase))).toPrecision(6),
  ).join(" ")})`;

const quantities = {
  k: { dimensions: "0 2 -2 0 0 0 0", mean: 0.1, wall: "kqRWallFunction" },
  epsilon: { dimensions: "0 2 -3 0 0 0 0", mean: 0.1, wall: "epsilonWallFunction" },
  omega: { dimensions: "0 0 -1 0 0 0 0", mean: 3, wall: "omegaWallFunction" },
  nuTilda: { dimensions: "0 2 -1 0 0 0 0", mean: 0.01, wall: "fixedValue" },
  nut: { dimensions: "0 2 -1 0 0 0 0", mean: 0.005, wall: "nutkWallFunction" },
};

/** A turbulent duct, with y+ on both sides of the sublayer's edge. `walls` and `means` are by field.
 * A `leaky` one skips the pressure solve, so that terms in div(U) show. */
export function turbulent(properties, names, more = {}) {
  const { application = "pisoFoam", mesh = duct, transport = "transportModel Newtonian; nu 1.5e-3;" } = more;
  const { walls = {}, means = {}, swing = 0.6, leaky = false, schemes, files, ...rest } = more;
  const isSteady = application === "simpleFoam";
  const isOpen = !mesh.text.includes("cyclic");
  const fieldFile = (name, phase) => {
    const { dimensions, mean, wall } = quantities[name];
    const value = `value uniform ${means[name] ?? mean}`;
    const ends =
      name === "nut"
        ? { '"left|right"': `calculated; ${value}` }
        : { left: `fixedValue; ${value}`, right: "zeroGradient" };
    const conditions = {
      ...(isOpen && ends),
      wall: `${walls[name] ?? wall}; value uniform ${name === "nuTilda" ? 0 : mean}`,
    };
    const values = positive(mesh.nCells, means[name] ?? mean, phase, swing);
    return [`0/${name}`, field(name, "Scalar", dimensions, values, conditions)];
  };
  const velocity = {
    ...(isOpen && { left: "fixedValue; value uniform (1 0.1 0)", right: "zeroGradient" }),
    wall: "noSlip",
  };
  const pressure = { '".*"': "zeroGradient", ...(isOpen && { right: "fixedValue; value uniform 0" }) };
  const chosen = { ddt: isSteady ? "steadyState" : "Euler", div: "Gauss linear", ...schemes };
  return {
    ...rest,
    application,
    mesh,
    files: {
      "constant/transportProperties": dictionary(transport),
      "constant/turbulenceProperties": dictionary(properties),
      "system/fvSchemes": dictionary(`ddtSchemes { default ${chosen.ddt}; }
gradSchemes { default Gauss linear; }
divSchemes { default none; "div\\(phi,.*" ${isSteady ? "bounded Gauss upwind" : chosen.div}; div((nuEff*dev2(T(grad(U))))) Gauss linear; }
laplacianSchemes { default Gauss linear corrected; }
interpolationSchemes { default linear; }
snGradSchemes { default corrected; }
wallDist { method exactDistance; }`),
      "system/fvSolution": dictionary(`solvers
{
    "p|pFinal" { solver PCG; preconditioner DIC; ${tight} ${leaky ? "maxIter 0;" : ""} }
    "(U|k|epsilon|omega|nuTilda)(Final)?" { solver PBiCGStab; preconditioner DILU; ${tight} }
}
PISO { nCorrectors 2; pRefCell 3; pRefValue 0; }
PIMPLE { nOuterCorrectors 2; turbOnFinalIterOnly no; pRefCell 3; pRefValue 0; }
SIMPLE { pRefCell 3; pRefValue 0; }
${application === "pisoFoam" ? "" : 'relaxationFactors { fields { p 0.4; } equations { "U|k|epsilon|omega|nuTilda" 0.7; ".*Final" 0.9; } }'}`),
      "0/U": field("U", "Vector", "0 1 -1 0 0 0 0", varied.vector(mesh.nCells, mesh.text.includes("empty")), velocity),
      "0/p": field("p", "Scalar", "0 2 -2 0 0 0 0", varied.scalar(mesh.nCells), pressure),
      ...Object.fromEntries(names.map(fieldFile)),
      ...files,
    },
  };
}
