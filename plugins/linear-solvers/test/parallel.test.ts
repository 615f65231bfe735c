import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { combinations, solve } from "./select.js";
import { addressingOf, block, largestDifference, pressureOn, systemOn } from "./systems.js";

const width = 6;
const shared = (Type, length) => new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));

/** Cells `from` to `to` of a system, with only the faces that `keep` allows. */
function portion(system, from, to, keep) {
  const { owner, neighbour } = system.addressing;
  const faces = [...owner.keys()].filter((face) => keep(owner[face], neighbour[face]));
  const pick = (values) => Float64Array.from(faces, (face) => values[face]);
  const pairs = faces.map((face) => [owner[face] - from, neighbour[face] - from]);
  const upper = pick(system.upper);
  const lower = system.lower === system.upper ? upper : pick(system.lower);
  const [diagonal, source, solution] = [system.diagonal, system.source, system.solution].map((x) => x.slice(from, to));
  return { name: "T", addressing: addressingOf(to - from, pairs), diagonal, upper, lower, source, solution };
}

/** A system cut in two, as three ranks (the last empty) hold it, and as one rank would with a cyclic patch for the cut. */
function decomposed(whole, cut) {
  const { size } = whole.addressing;
  const isCut = (owner, neighbour) => owner < cut && neighbour >= cut;
  const { addressing, upper, lower } = portion(whole, 0, size, isCut);
  const sides = [
    { cells: addressing.owner, coefficients: upper },
    { cells: addressing.neighbour, coefficients: lower },
  ];
  const parts = [
    [0, cut],
    [cut, size],
    [size, size],
  ].map(([from, to], rank) => ({
    ...portion(whole, from, to, (owner, neighbour) => owner >= from && neighbour < to),
    couplings: rank < 2 ? [{ ...sides[rank], cells: sides[rank].cells.map((cell) => cell - from) }] : [],
  }));
  const sent = [];
  const couplings = sides.map((side, half) => ({
    ...side,
    link: { send: (own) => (sent[half] = own), receive: (out) => out.set(sent[1 - half]) },
  }));
  return { parts, joined: { ...portion(whole, 0, size, (owner, neighbour) => !isCut(owner, neighbour)), couplings } };
}

/** For each rank, the result of each case. */
function solveOnRanks(cases) {
  const ranks = [0, 1, 2];
  const common = {
    ranks: ranks.length,
    barrier: shared(Int32Array, 2),
    partials: ranks.map(() => shared(Float64Array, 100 ** 2)),
    mail: { counts: shared(Int32Array, 2), boxes: [0, 1].map(() => [0, 1].map(() => shared(Float64Array, width))) },
  };
  return Promise.all(
    ranks.map(async (rank) => {
      const jobs = cases.map(({ entry, symmetric, parts }) => ({ entry, symmetric, part: parts[rank] }));
      const worker = new Worker(new URL("rank.js", import.meta.url), { workerData: { ...common, rank, jobs } });
      onTestFinished(async () => void (await worker.terminate()));
      return (await once(worker, "message"))[0];
    }),
  );
}

test("three ranks, one of them empty, make the iterates of one rank with the same cut", async () => {
  const cases = combinations.map(({ entry, symmetric }) => ({
    entry,
    symmetric,
    ...decomposed(systemOn(block(width, 8), { symmetric }), 18),
  }));
  const results = await solveOnRanks(cases);
  cases.forEach(({ entry, joined }, index) => {
    const expected = solve(entry, joined);
    const [first, ...others] = results.map((result) => result[index].performance);
    expect(others, entry).toEqual([first, first]);
    expect(first, entry).toMatchObject({ iterations: expected.iterations, converged: true });
    expect(first.initialResidual, entry).toBeCloseTo(expected.initialResidual, 13);
    const solution = results.flatMap((result) => [...result[index].solution]);
    expect(largestDifference(joined.solution, solution), entry).toBeLessThan(1e-9);
  });
});

test("GAMG on three ranks, one of them empty, finds one rank's answer in about as many cycles", async () => {
  const settings = ["", "directSolveCoarsest no;", "nCellsInCoarsestLevel 1; nPreSweeps 1; cacheAgglomeration no;"];
  const addressing = block(width, 200);
  // With the first cut, one rank is down to a single cell long before the other.
  const cases = [width, 100 * width].flatMap((cut) =>
    settings.flatMap((more) =>
      [pressureOn(addressing), systemOn(addressing, { symmetric: false })].map((whole) => ({
        entry: `solver GAMG; smoother GaussSeidel; agglomerator algebraicPair; tolerance 1e-11; ${more}`,
        symmetric: whole.upper === whole.lower,
        whole,
        ...decomposed(whole, cut),
      })),
    ),
  );
  const results = await solveOnRanks(cases);
  cases.forEach(({ entry, whole }, index) => {
    const { iterations } = solve(entry, whole);
    const [first, ...others] = results.map((result) => result[index].performance);
    expect(others, entry).toEqual([first, first]);
    expect(first.converged, entry).toBe(true);
    expect(first.iterations, entry).toBeLessThan(1.5 * iterations);
    const solution = results.flatMap((result) => [...result[index].solution]);
    expect(largestDifference(whole.solution, solution), entry).toBeLessThan(1e-7);
  });
});
