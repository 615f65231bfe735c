// A plane channel 1 m wide and 2 m long, driven by the difference in pressure between its ends.
import { solveSteadyFlow, vertices } from "./steady-flow.js";

const [nu, length, columns] = [0.1, 2, 4];

export const exactVelocity = (y) => 4 * y * (1 - y);

/** The profile across the channel on `n` cells, and the largest error in any cell. */
export async function poiseuille(n) {
  const cells = await solveSteadyFlow({
    mesh: `${vertices([
      [0, 0],
      [length, 0],
      [length, 1],
      [0, 1],
    ])}
blocks (hex (0 1 2 3 4 5 6 7) (${columns} ${n} 1) simpleGrading (1 1 1));
boundary (
    inlet { type patch; faces ((0 4 7 3)); }
    outlet { type patch; faces ((1 2 6 5)); }
    walls { type wall; faces ((0 1 5 4) (3 7 6 2)); }
);`,
    nu,
    U: { '"inlet|outlet"': "zeroGradient", walls: "noSlip" },
    p: {
      inlet: `fixedValue; value uniform ${8 * nu * length}`,
      outlet: "fixedValue; value uniform 0",
      walls: "zeroGradient",
    },
    // v is zero, so its residual is round-off over round-off, and never falls.
    iterations: 60 * n,
    convection: "upwind",
  });
  return {
    profile: cells.filter((_, cell) => cell % columns === 0).map(({ y, u }) => ({ position: y, velocity: u })),
    error: Math.max(...cells.map(({ y, u, v }) => Math.hypot(u - exactVelocity(y), v))),
  };
}
