// Cases for the flow solvers and their sources.
import { dictionary, field, makeCase, varied } from "./cases.ts";

/** A bent duct of three blocks along x, whose middle one is the cell zone "core". */
export function zonedMesh({ periodic = false, planar = true } = {}) {
  const bottom = [0, 0.1, 0.05, periodic ? 0 : 0.2];
  const top = [1, 1.2, 1.1, periodic ? 1 : 1.4];
  const layer = (z) => bottom.flatMap((y, at) => [`(${0.7 * at} ${y} ${z})`, `(${0.7 * at + 0.2} ${top[at]} ${z})`]);
  const depth = planar ? 1 : 2;
  const blocks = ["", "core", ""].map((zone, at) => ({ zone, v: [0, 2, 3, 1, 8, 10, 11, 9].map((v) => v + 2 * at) }));
  const faces = (corners, of = blocks) => of.map(({ v }) => `(${corners.map((at) => v[at]).join(" ")})`).join(" ");
  const end = (other) => (periodic ? `cyclic; neighbourPatch ${other}` : "patch");
  const hexes = blocks.map(({ zone, v }) => `hex (${v.join(" ")}) ${zone} (3 5 ${depth}) simpleGrading (1.5 0.7 1)`);
  return {
    nCells: 45 * depth,
    text: `vertices (${[...layer(0), ...layer(planar ? 0.1 : 0.8)].join(" ")});
blocks (${hexes.join("\n")});
boundary (
  left { type ${end("right")}; faces (${faces([0, 4, 7, 3], blocks.slice(0, 1))}); }
  right { type ${end("left")}; faces (${faces([1, 2, 6, 5], blocks.slice(2))}); }
  bottom { type wall; faces (${faces([0, 1, 5, 4])}); }
  top { type wall; faces (${faces([3, 7, 6, 2])}); }
  sides { type ${planar ? "empty" : "wall"}; faces (${faces([0, 3, 2, 1])} ${faces([4, 5, 6, 7])}); }
);`,
  };
}

export const tight = "tolerance 1e-14; relTol 0; maxIter 3000;";
const sections = { simpleFoam: "SIMPLE", pimpleFoam: "PIMPLE", pisoFoam: "PISO", nonNewtonianIcoFoam: "PISO" };

/** The options of `makeCase` for a laminar flow. `algorithm` is the body of the solver's section of fvSolution. */
export function laminar(application, more = {}) {
  const { mesh = zonedMesh(), algorithm = "", schemes, files, solvers = "", fvOptions, ...rest } = more;
  const isSteady = application === "simpleFoam";
  const { relaxation = isSteady ? "fields { p 0.4; } equations { U 0.7; }" : "", ...others } = rest;
  const isOpen = !mesh.text.includes("cyclic");
  return {
    application,
    mesh,
    schemes: { ddt: isSteady ? "steadyState" : "Euler", ...schemes },
    U: { ...(isOpen && { left: "fixedValue; value uniform (1 0.1 0)", right: "zeroGradient" }), wall: "noSlip" },
    ...others,
    files: {
      "constant/transportProperties": dictionary("transportModel Newtonian; nu 0.05;"),
      "constant/turbulenceProperties": dictionary("simulationType laminar;"),
      "system/fvSolution": dictionary(`solvers
{
    "p|pFinal" { solver PCG; preconditioner DIC; ${tight} }
    "U|UFinal" { solver PBiCGStab; preconditioner DILU; ${tight} }
    ${solvers}
}
${sections[application]} { pRefCell 3; pRefValue 0.5; ${algorithm} }
relaxationFactors { ${relaxation} }
${others.solution ?? ""}`),
      "0/p": pressure(mesh, others.p ?? (isOpen ? { right: "fixedValue; value uniform 0" } : {})),
      ...(fvOptions && { "constant/fvOptions": dictionary(fvOptions) }),
      ...files,
    },
  };
}

const pressure = (mesh, conditions) =>
  field("p", "Scalar", "0 2 -2 0 0 0 0", varied.scalar(mesh.nCells), { '".*"': "zeroGradient", ...conditions });

/** The files of a case for potentialFoam. It starts at time 1, where the comparisons look for results. */
export function potential({ omit = [], settings = "", ...more } = {}) {
  const files = makeCase(laminar("simpleFoam", { control: { application: "potentialFoam" }, ...more }));
  files["system/fvSolution"] = dictionary(`solvers { "Phi|p|head" { solver PCG; preconditioner DIC; ${tight} } }
potentialFlow { nNonOrthogonalCorrectors 2; ${settings} }`);
  const kept = Object.entries(files).filter(([name]) => !omit.includes(name));
  return Object.fromEntries(kept.map(([name, text]) => [name.replace(/^0\//, "1/"), text]));
}
