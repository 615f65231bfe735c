import { between, distance, lengthFractions, locate, type Vector } from "../vector.js";

// Projection bunches points, so it alternates with sliding them back to their spacing. These are OpenFOAM's limits.
/** The most rounds of the two. */
export const mostRounds = 10;
/** They stop once the sliding has fallen to this share of the first round's. */
export const enoughProgress = 0.1;

/** A chain with its inner points slid along it to the given fractions of its length, and how far they moved in all. */
export function respace(chain: readonly Vector[], fractions: readonly number[]): { chain: Vector[]; moved: number } {
  const marks = lengthFractions(chain);
  const slid = chain.map((point, i) => {
    if (i === 0 || i === chain.length - 1) return point;
    const { interval, fraction } = locate(marks, fractions[i]);
    return between(chain[interval], chain[interval + 1], fraction);
  });
  return { chain: slid, moved: slid.reduce((sum, point, i) => sum + distance(point, chain[i]), 0) };
}
