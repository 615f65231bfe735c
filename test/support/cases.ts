// Small cases of our own, as maps from path to text.

export const header = (className, object) =>
  `FoamFile { version 2.0; format ascii; class ${className}; object ${object}; }\n`;

export const dictionary = (text) => header("dictionary", "settings") + text + "\n";

const entries = (settings) =>
  Object.entries(settings)
    .map(([keyword, value]) => `${keyword} ${value};\n`)
    .join("");

const box = (corners) =>
  `vertices (${[0, 1].flatMap((z) => corners.map(([x, y]) => `(${x} ${y} ${z * 0.1})`)).join(" ")});`;

const hexFaces = {
  left: "(0 4 7 3)",
  right: "(1 2 6 5)",
  bottom: "(0 1 5 4)",
  top: "(3 7 6 2)",
  back: "(0 3 2 1)",
  front: "(4 5 6 7)",
};

/** One block with a patch for each side, typed as `types` says. */
function block(geometry, cells, types, grading = "2 0.5 1") {
  const patches = Object.entries(hexFaces).map(
    ([name, face]) => `${name} { type ${types[name] ?? "patch"}; faces (${face}); }`,
  );
  return {
    nCells: cells.reduce((product, count) => product * count),
    text: `${geometry}\nblocks (hex (0 1 2 3 4 5 6 7) (${cells.join(" ")}) simpleGrading (${grading}));\nboundary (\n${patches.join("\n")}\n);`,
  };
}

const flat = { back: "empty", front: "empty" };
const cyclicPair = (a, b, more = "") => ({
  [a]: `cyclic; neighbourPatch ${b}${more}`,
  [b]: `cyclic; neighbourPatch ${a}${more}`,
});
const polar = (radius, degrees, z) =>
  `(${radius * Math.cos((degrees * Math.PI) / 180)} ${radius * Math.sin((degrees * Math.PI) / 180)} ${z})`;

export const meshes = {
  /** A 2-D duct that widens and leans, so that no face is orthogonal. */
  skewed: (types = {}) =>
    block(
      box([
        [0, 0],
        [2, 0.2],
        [2.3, 1.4],
        [0.2, 1],
      ]),
      [8, 6, 1],
      { ...flat, ...types },
    ),
  /** The same in 3-D, with a bulging top. */
  bulging: (types = {}) =>
    block(
      "vertices ((0 0 0) (2 0.2 0) (2.3 1.4 0) (0.2 1 0) (0 0 1) (2 0.2 1.2) (2.3 1.4 1.2) (0.2 1 1));\n" +
        "edges (arc 3 2 (1.2 1.4 0) arc 7 6 (1.2 1.4 1.1));",
      [5, 4, 3],
      types,
    ),
  /** A leaning duct that repeats along x. */
  periodic: (types = {}) =>
    block(
      box([
        [0, 0],
        [2, 0],
        [2.3, 1],
        [0.3, 1],
      ]),
      [7, 5, 1],
      { ...flat, ...cyclicPair("left", "right"), ...types },
    ),
  /** Sixty degrees of the gap between two cylinders, with twisted sides. */
  sector: (transform, twist = 10) => {
    const corners = [
      [1, 0],
      [2, twist],
      [2, twist + 60],
      [1, 60],
    ];
    const vertices = [0, 0.5].flatMap((z) => corners.map(([radius, angle]) => polar(radius, angle, z)));
    const arcs = [
      [0, 3, 1, 30, 0],
      [4, 7, 1, 30, 0.5],
      [1, 2, 2, twist + 30, 0],
      [5, 6, 2, twist + 30, 0.5],
    ];
    const edges = arcs.map(([from, to, radius, angle, z]) => `arc ${from} ${to} ${polar(radius, angle, z)}`);
    return block(
      `vertices (${vertices.join(" ")});\nedges (${edges.join(" ")});`,
      [5, 6, 2],
      cyclicPair("bottom", "top", transform),
    );
  },
  /** A slice of a widening annular pipe about the x axis. */
  wedge: (types = {}) => {
    const corners = [
      [0, 0.2],
      [2, 0.2],
      [2.2, 1.3],
      [0, 1],
    ];
    const vertices = [-1, 1].flatMap((side) => corners.map(([x, y]) => `(${x} ${y} ${side * 0.04 * y})`));
    return block(`vertices (${vertices.join(" ")});`, [7, 5, 1], { back: "wedge", front: "wedge", ...types });
  },
};

const wave = (index, phase) => (0.3 * Math.sin(0.37 * index + phase)).toFixed(6);

/** Values that differ from cell to cell, since on uniform data limiters flip on round-off. */
export const varied = {
  scalar: (count) =>
    `nonuniform List<scalar> ${count}(${Array.from({ length: count }, (_, i) => wave(i, 0)).join(" ")})`,
  vector: (count, planar) =>
    `nonuniform List<vector> ${count}(${Array.from(
      { length: count },
      (_, i) => `(${1 + Number(wave(i, 1))} ${wave(i, 2)} ${planar ? 0 : wave(i, 3)})`,
    ).join(" ")})`,
};

/** A field file. Patches that `conditions` leaves out get their constraint type. */
export function field(name, type, dimensions, values, conditions) {
  const constraints = ["empty", "wedge", "cyclic", "symmetry", "symmetryPlane"].map((kind) => [kind, kind]);
  const patches = [...constraints, ...Object.entries(conditions)].map(
    ([patch, text]) => `    ${patch} { type ${text}; }\n`,
  );
  return `${header(`vol${type}Field`, name)}dimensions [${dimensions}];\ninternalField ${values};\nboundaryField\n{\n${patches.join("")}}\n`;
}

const tight = "tolerance 1e-14; relTol 0; maxIter 3000;";

/** A whole case. Every linear system is converged, so results depend on the discretisation alone. */
export function makeCase({
  application = "icoFoam",
  mesh = meshes.skewed(),
  U,
  p,
  T,
  control,
  schemes,
  solution = "",
  files,
} = {}) {
  const isFlow = application === "icoFoam";
  const planar = mesh.text.includes("empty");
  const chosen = {
    ddt: "Euler",
    grad: "Gauss linear",
    div: "Gauss linear",
    laplacian: "Gauss linear corrected",
    interpolation: "linear",
    snGrad: "corrected",
    ...schemes,
  };
  const conditions = {
    U: U ?? { left: "fixedValue; value uniform (1 0.1 0)", right: "zeroGradient", '"top|bottom"': "noSlip" },
    p: p ?? { '".*"': "zeroGradient", right: "fixedValue; value uniform 0" },
    T: T ?? { '".*"': "zeroGradient", left: "fixedValue; value uniform 1" },
  };
  return {
    "system/blockMeshDict": dictionary(mesh.text),
    "system/controlDict": dictionary(
      entries({
        application,
        startFrom: "latestTime",
        stopAt: "endTime",
        endTime: 0.15,
        deltaT: 0.05,
        writeControl: "timeStep",
        writeInterval: 3,
        writePrecision: 15,
        ...control,
      }),
    ),
    "system/fvSchemes": dictionary(
      Object.entries(chosen)
        .map(([kind, scheme]) => `${kind}Schemes { default ${scheme}; }`)
        .join("\n"),
    ),
    "system/fvSolution": dictionary(`solvers
{
    "p|pFinal" { solver PCG; preconditioner DIC; ${tight} }
    U { solver smoothSolver; smoother symGaussSeidel; ${tight} }
    T { solver ${application === "laplacianFoam" ? "PCG; preconditioner DIC" : "PBiCGStab; preconditioner DILU"}; ${tight} }
}
${isFlow ? "PISO { nCorrectors 2; nNonOrthogonalCorrectors 1; pRefCell 3; pRefValue 0.5; }" : "SIMPLE { nNonOrthogonalCorrectors 1; }"}
${solution}`),
    "constant/transportProperties": dictionary(isFlow ? "nu 0.05;" : "DT 0.05;"),
    ...(application !== "laplacianFoam" && {
      "0/U": field("U", "Vector", "0 1 -1 0 0 0 0", varied.vector(mesh.nCells, planar), conditions.U),
    }),
    ...(isFlow
      ? { "0/p": field("p", "Scalar", "0 2 -2 0 0 0 0", varied.scalar(mesh.nCells), conditions.p) }
      : { "0/T": field("T", "Scalar", "0 0 0 1 0 0 0", varied.scalar(mesh.nCells), conditions.T) }),
    ...files,
  };
}
