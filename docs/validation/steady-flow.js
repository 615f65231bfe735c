// Solves a steady, laminar, 2-D flow with simpleFoam, in a temporary case.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { useDefaultPlugins } from "@spume/cli";
import { Application, Logger, Runtime, VolField } from "@spume/core";

const mostIterations = 5000;

/** The vertices of a mesh one cell deep: the points at z = 0, and then the same at z = 0.1. */
export const vertices = (points) =>
  `vertices (${[0, 0.1].flatMap((z) => points.map(([x, y]) => `(${x} ${y} ${z})`)).join(" ")});`;

export const unitSquare = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

function field(name, type, dimensions, value, conditions) {
  const patches = Object.entries(conditions).map(([patch, condition]) => `${patch} { type ${condition}; }`);
  return `FoamFile { version 2.0; format ascii; class vol${type}Field; object ${name}; }
dimensions ${dimensions}; internalField uniform ${value};
boundaryField { ${patches.join(" ")} sides { type empty; } }`;
}

function caseFiles({ mesh, nu, U, p, convection = "linear", iterations = mostIterations, files }) {
  return {
    "system/blockMeshDict": `${mesh}\ndefaultPatch { name sides; type empty; }`,
    "system/controlDict": `application simpleFoam; deltaT 1; endTime ${iterations}; writeInterval ${mostIterations};`,
    "system/fvSchemes": `ddtSchemes { default steadyState; }
gradSchemes { default Gauss linear; }
divSchemes { default Gauss linear; div(phi,U) bounded Gauss ${convection}; }
laplacianSchemes { default Gauss linear corrected; }`,
    "system/fvSolution": `solvers
{
    p { solver GAMG; smoother GaussSeidel; tolerance 1e-12; relTol 0.05; }
    U { solver PBiCGStab; preconditioner DILU; tolerance 1e-12; relTol 0.05; }
}
SIMPLE { consistent yes; pRefCell 0; pRefValue 0; residualControl { p 1e-7; U 1e-8; } }
relaxationFactors { equations { U 0.95; } }`,
    "constant/transportProperties": `transportModel Newtonian; nu ${nu};`,
    "constant/turbulenceProperties": "simulationType laminar;",
    "0/U": field("U", "Vector", "[0 1 -1 0 0 0 0]", "(0 0 0)", U),
    "0/p": field("p", "Scalar", "[0 2 -2 0 0 0 0]", "0", p),
    ...files,
  };
}

/**
 * For each cell: its centre `x`, `y`, its `volume`, and its velocity `u`, `v`. The run ends when its residuals are
 * small, or after a given number of `iterations`.
 */
export async function solveSteadyFlow({ plugins = [], ...description }) {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "spume-"));
  for (const [name, text] of Object.entries(caseFiles(description))) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), text);
  }
  useDefaultPlugins();
  const runtime = new Runtime({ case: directory, plugins, log: new Logger({ out: { write() {} } }) });
  try {
    await Application.forCase(runtime).run();
    if (runtime.time.index >= mostIterations) throw new Error("The flow did not converge.");
    const { centres, volumes, objects } = runtime.mesh;
    const velocity = objects.get("U", VolField).data;
    return Array.from(volumes.data, (volume, cell) => {
      const [[x, y], [u, v]] = [centres.data, velocity].map((vectors) => vectors.subarray(3 * cell));
      return { x, y, volume, u, v };
    });
  } finally {
    runtime.dispose();
    fs.rmSync(directory, { recursive: true });
  }
}
