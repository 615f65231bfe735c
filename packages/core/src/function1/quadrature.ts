type Integrand = (x: number) => number[];

/** The five-point Gauss-Legendre rule on [-1, 1], as positions and weights. */
const rule = [-1, 1]
  .flatMap((sign) => {
    const position = Math.sqrt(5 + sign * 2 * Math.sqrt(10 / 7)) / 3;
    const weight = (322 - sign * 13 * Math.sqrt(70)) / 900;
    return [-position, position].map((at) => [at, weight]);
  })
  .concat([[0, 128 / 225]]);

const tolerance = 1e-13;
/** Halvings of one piece. They bound the work on a function that is noisy or singular. */
const maxHalvings = 2000;

const added = (a: number[], b: number[]): number[] => a.map((value, at) => value + b[at]);

/** The integral over an interval, and that of the magnitude, by which errors are judged. */
function estimate(integrand: Integrand, from: number, to: number): { sums: number[]; size: number } {
  const half = (to - from) / 2;
  const terms = rule.map(([at, weight]) => integrand(from + half * (1 + at)).map((value) => value * weight * half));
  return { sums: terms.reduce(added), size: terms.flat().reduce((sum, term) => sum + Math.abs(term), 0) };
}

function integratePiece(integrand: Integrand, start: number, end: number): number[] {
  const { sums, size } = estimate(integrand, start, end);
  const pending = [{ from: start, to: end, whole: sums }];
  let total = sums.map(() => 0);
  for (const { from, to, whole } of pending) {
    const middle = (from + to) / 2;
    const [left, right] = [estimate(integrand, from, middle).sums, estimate(integrand, middle, to).sums];
    const finer = added(left, right);
    const isRough = finer.some((value, at) => Math.abs(value - whole[at]) > tolerance * size);
    if (!isRough || pending.length > 2 * maxHalvings) total = added(total, finer);
    else pending.push({ from, to: middle, whole: left }, { from: middle, to, whole: right });
  }
  return total;
}

/** The integral from the first of `limits` to the last, of a function that should be smooth between each two. */
export function integrate(integrand: Integrand, limits: readonly number[]): number[] {
  return limits
    .slice(1)
    .map((end, piece) => integratePiece(integrand, limits[piece], end))
    .reduce(added);
}
