import { BitSet } from "@spume/fields";
import type { Turbulence } from "@spume/finite-volume";
import { PolyMesh } from "@spume/mesh";
import { boxMesh, type BoxOptions, type BoxPatch, type Point } from "./box-mesh.js";
import { flowPlugin, readFlow, readTurbulence, type Flow } from "./flow.js";
import { TestCase, type CaseOptions, type Profile } from "./test-case.js";

/** What a FlowCase holds at the start. A `mesh` should have the patches inlet, outlet and walls. */
export interface FlowOptions extends CaseOptions {
  /** Entries by field and then by patch, in place of the usual ones: `{ U: { walls: "type slip;" } }`. */
  readonly conditions?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The fields to write files for, to save time where `flow` is not needed. Default: all. */
  readonly fields?: readonly string[];
}

/** Grades and skews the cells, so that no two faces are alike, but leaves the cube's sides where they are. */
const skew = ([x, y, z]: Point): Point => [
  x + x * (1 - x) * (0.3 * y - 0.2 * z - 0.2),
  y + y * (1 - y) * (0.2 * x + 0.1 * z - 0.3),
  z + z * (1 - z) * (0.1 * x + 0.2 * y),
];

/** A duct along x, with a cell zone "core" and a face zone "middle". The sides zMin and zMax are walls unless taken. */
export function ductMesh({ cells, move = skew, patches }: BoxOptions = {}): PolyMesh {
  const walls: BoxPatch = { type: "wall", sides: patches ? ["yMin", "yMax"] : ["yMin", "yMax", "zMin", "zMax"] };
  const box = boxMesh({
    cells,
    move,
    patches: { inlet: { sides: ["xMin"] }, outlet: { sides: ["xMax"] }, walls, ...patches },
  });
  const columns = cells?.[0] ?? 4;
  const core = Int32Array.from({ length: box.nCells }, (_, cell) => cell).filter((cell) => cell % columns === 1);
  const middle = box.neighbour
    .map((_, face) => face)
    .filter((face) => core.includes(box.owner[face]) && box.neighbour[face] === box.owner[face] + 1);
  const faceZones = [{ name: "middle", members: middle, flipped: new BitSet(middle.length) }];
  return new PolyMesh({ ...box, cellZones: [{ name: "core", members: core }], faceZones });
}

const files = {
  "system/fvSchemes": `
    ddtSchemes { default Euler; }
    gradSchemes { default Gauss linear; }
    divSchemes { default Gauss linear; "div\\(phi,.*\\)" Gauss upwind; }
    laplacianSchemes { default Gauss linear corrected; }
    interpolationSchemes { default linear; }
    snGradSchemes { default corrected; }
    wallDist { method meshWave; }`,
  "system/fvSolution": `
    solvers { ".*" { solver PBiCGStab; preconditioner diagonal; tolerance 1e-13; relTol 0; } }
    PISO { nCorrectors 2; }
    PIMPLE { nCorrectors 2; }
    SIMPLE { }
    relaxationFactors { fields { p 0.3; } equations { U 0.7; } }`,
  "constant/transportProperties": "transportModel Newtonian; nu 1e-3;",
  "constant/turbulenceProperties": "simulationType RAS; RAS { RASModel kEpsilon; turbulence on; }",
};

const free = "type zeroGradient;";
const around =
  (level: number): Profile =>
  ([x, y, z]) =>
    level * (1 + 0.3 * x * x + 0.2 * y - 0.1 * x * z);

/** Each field's units, its profile, and the patches on which it is not fixed. */
export const flowFields: Readonly<Record<string, readonly [string, Profile, Record<string, string>]>> = {
  T: ["K", around(300), { outlet: free }],
  p: ["m^2/s^2", ([x, y, z]) => 1 - x + 0.2 * y * z, { inlet: free, walls: free }],
  // It flows both ways through the inlet and the outlet.
  U: [
    "m/s",
    ([x, y, z]) => [2 * y - 0.5 + 0.2 * x * z, 0.2 * x - 0.1, 0.1 * y],
    { outlet: free, walls: "type noSlip;" },
  ],
  nut: ["m^2/s", around(0.01), {}],
  k: ["m^2/s^2", around(0.1), { outlet: free, walls: free }],
  epsilon: ["m^2/s^3", around(0.09), { outlet: free, walls: free }],
  omega: ["s^-1", around(10), { outlet: free, walls: free }],
  nuTilda: ["m^2/s", around(0.01), { outlet: free }],
};

/**
 * A case with an uneven flow through a skewed duct, for models that look other fields up. It has files for U, p, T, nut,
 * k, epsilon, omega and nuTilda, and `run` carries U, p and T with the first flux.
 */
export class FlowCase extends TestCase {
  constructor(options: FlowOptions = {}) {
    const {
      mesh = ductMesh(),
      plugins = [],
      entries = {},
      conditions = {},
      fields = Object.keys(flowFields),
    } = options;
    super({
      ...options,
      mesh,
      plugins: [...new Set([flowPlugin, ...plugins])],
      files: { ...files, ...options.files },
      entries: {
        ...entries,
        "system/controlDict": `#default application frozenFlow;\n${entries["system/controlDict"] ?? ""}`,
      },
    });
    const { files: store, time } = this.runtime;
    const patchNames = mesh.patches.map(({ name }) => name);
    for (const [name, [units, profile, usual]] of Object.entries(flowFields)) {
      if (!fields.includes(name) || time.startTime > 0 || store.exists(`${time.startDirectory}/${name}`)) continue;
      const present = Object.entries(usual).filter(([patch]) => patchNames.includes(patch));
      this.writeField(name, profile, { units, conditions: { ...Object.fromEntries(present), ...conditions[name] } });
    }
  }

  /** Reads and registers the flow, the first time that it is asked for. */
  get flow(): Flow {
    return this.mesh.cached(readFlow);
  }

  /** Likewise the flow's turbulence model, which is kEpsilon unless the case's files say otherwise. */
  get turbulence(): Turbulence {
    return readTurbulence(this.mesh);
  }
}
