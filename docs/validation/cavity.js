// The unit square, whose lid slides at 1 m/s.
import { ghia } from "./ghia.js";
import { solveSteadyFlow, unitSquare, vertices } from "./steady-flow.js";

const towardsWalls = "((0.5 0.5 4) (0.5 0.5 0.25))";

/** The cubic through the four points of a profile that lie around a position. */
export function velocityAt(profile, position) {
  const next = profile.findIndex((point) => point.position > position);
  const first = Math.min(Math.max(next - 2, 0), profile.length - 4);
  const near = profile.slice(first, first + 4);
  const share = (point) =>
    near.reduce(
      (product, other) =>
        product * (other === point ? 1 : (position - other.position) / (point.position - other.position)),
      1,
    );
  return near.reduce((sum, point) => sum + share(point) * point.velocity, 0);
}

/** For u and v: the profile through the middle, the published points, and the largest difference. `n` must be even. */
export async function cavity(reynolds, n) {
  const cells = await solveSteadyFlow({
    mesh: `${vertices(unitSquare)}
blocks (hex (0 1 2 3 4 5 6 7) (${n} ${n} 1) simpleGrading (${towardsWalls} ${towardsWalls} 1));
boundary (lid { type wall; faces ((3 7 6 2)); } walls { type wall; faces ((0 4 7 3) (1 2 6 5) (0 1 5 4)); });`,
    nu: 1 / reynolds,
    U: { lid: "fixedValue; value uniform (1 0 0)", walls: "noSlip" },
    p: { wall: "zeroGradient" },
  });
  const compared = (component, axis, cellAt, atFarWall) => {
    // The centre line runs between two rows of cells.
    const inside = Array.from({ length: n }, (_, along) => {
      const [a, b] = [cellAt(along, n / 2 - 1), cellAt(along, n / 2)];
      return { position: a[axis], velocity: (a[component] + b[component]) / 2 };
    });
    const profile = [{ position: 0, velocity: 0 }, ...inside, { position: 1, velocity: atFarWall }];
    const published = ghia(component, reynolds);
    const differences = published.map(({ position, velocity }) => Math.abs(velocityAt(profile, position) - velocity));
    return { profile, published, difference: Math.max(...differences) };
  };
  return {
    u: compared("u", "y", (along, across) => cells[n * along + across], 1),
    v: compared("v", "x", (along, across) => cells[n * across + along], 0),
  };
}
