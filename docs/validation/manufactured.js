// A vortex in the unit square, made a solution of the Navier-Stokes equations by a body force.
import { definePlugin } from "@spume/core";
import { Source } from "@spume/finite-volume";
import { solveSteadyFlow, unitSquare, vertices } from "./steady-flow.js";

const { cos, sin, PI } = Math;
const nu = 0.05;

/** s(t) = sin²(πt), and its first three derivatives. */
const bump = (t) => [
  sin(PI * t) ** 2,
  PI * sin(2 * PI * t),
  2 * PI ** 2 * cos(2 * PI * t),
  -4 * PI ** 3 * sin(2 * PI * t),
];

/** The stream function is s(x) s(y) / π, and p = cos(πx) cos(πy). The force is U·∇U + ∇p − ν∇²U. */
function exact(x, y) {
  const [sx, sy] = [bump(x), bump(y)];
  /** The stream function, differentiated i times in x and j times in y. */
  const psi = (i, j) => (sx[i] * sy[j]) / PI;
  const [u, v] = [psi(0, 1), -psi(1, 0)];
  const force = [
    u * psi(1, 1) + v * psi(0, 2) - PI * sin(PI * x) * cos(PI * y) - nu * (psi(2, 1) + psi(0, 3)),
    -u * psi(2, 0) - v * psi(1, 1) - PI * cos(PI * x) * sin(PI * y) + nu * (psi(3, 0) + psi(1, 2)),
  ];
  return { u, v, force };
}

class VortexForce extends Source.define({ typeName: "vortexForce", description: "Sustains the manufactured vortex." }) {
  fields = ["U"];
  forces = Array.from(this.mesh.volumes.data, (_, cell) => {
    const [x, y] = this.mesh.centres.data.subarray(3 * cell);
    return exact(x, y).force;
  });

  addTo(terms) {
    this.forces.forEach((force, cell) => force.forEach((part, axis) => terms.gain(cell, part, axis)));
  }
}

/** Four blocks that meet at `middle`. Away from the square's centre, it makes their cells lean. */
function fourBlocks(n, middle) {
  const points = [0, 0.5, 1].flatMap((y) => [0, 0.5, 1].map((x) => (x === 0.5 && y === 0.5 ? middle : [x, y])));
  const blocks = [0, 1, 3, 4].map((first) => {
    const corners = [0, 1, 4, 3, 9, 10, 13, 12].map((corner) => first + corner);
    return `hex (${corners.join(" ")}) (${n / 2} ${n / 2} 1) simpleGrading (1 1 1)`;
  });
  const rim = [0, 1, 2, 5, 8, 7, 6, 3];
  const faces = rim.map((a, at) => [a, rim[(at + 1) % rim.length]]).map(([a, b]) => `(${a} ${b} ${b + 9} ${a + 9})`);
  return `${vertices(points)}\nblocks (${blocks.join(" ")});\nboundary (walls { type wall; faces (${faces.join(" ")}); });`;
}

/** One block, with an expansion ratio for each of its four edges in the plane: bottom, top, left and right. */
function oneBlock(n, [bottom, top, left, right]) {
  const ratios = [bottom, top, top, bottom, left, right, right, left, 1, 1, 1, 1];
  return `${vertices(unitSquare)}
blocks (hex (0 1 2 3 4 5 6 7) (${n} ${n} 1) edgeGrading (${ratios.join(" ")}));
boundary (walls { type wall; faces ((0 4 7 3) (1 2 6 5) (0 1 5 4) (3 7 6 2)); });`;
}

const meshes = {
  uniform: (n) => oneBlock(n, [1, 1, 1, 1]),
  graded: (n) => oneBlock(n, [3, 3, 0.5, 0.5]),
  leaning: (n) => oneBlock(n, [2, 0.5, 1.5, 0.7]),
  kinked: (n) => fourBlocks(n, [0.65, 0.6]),
};

/** The root mean square of the error in velocity, on n × n cells. */
export async function manufacturedError(n, mesh, convection) {
  const cells = await solveSteadyFlow({
    mesh: meshes[mesh](n),
    nu,
    U: { walls: "noSlip" },
    p: { walls: "zeroGradient" },
    convection,
    files: { "constant/fvOptions": "force { type vortexForce; }" },
    plugins: [definePlugin({ models: [VortexForce] })],
  });
  const integral = (of) => cells.reduce((sum, cell) => sum + cell.volume * of(cell), 0);
  const errorSqr = ({ x, y, u, v }) => (u - exact(x, y).u) ** 2 + (v - exact(x, y).v) ** 2;
  return Math.sqrt(integral(errorSqr) / integral(() => 1));
}
