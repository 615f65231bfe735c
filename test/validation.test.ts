// Coarse versions of the studies in docs/validation.md.
import { expect, test } from "vitest";
import { cavity } from "../docs/validation/cavity.js";
import { manufacturedError } from "../docs/validation/manufactured.js";
import { poiseuille } from "../docs/validation/poiseuille.js";

test.each([
  [100, 32, 0.015],
  [1000, 32, 0.035],
])("the cavity at Re %d on %d cells a side is within %d of Ghia, Ghia and Shin", async (reynolds, n, allowed) => {
  const { u, v } = await cavity(reynolds, n);
  expect(Math.max(u.difference, v.difference)).toBeLessThan(allowed);
});

test("Poiseuille flow has the error that theory gives the discrete equations", async () => {
  expect((await poiseuille(8)).error).toBeCloseTo(1 / 8 ** 2, 6);
});

test("on a manufactured solution, halving the cells quarters the error", async () => {
  const [coarse, fine] = [
    await manufacturedError(12, "graded", "linear"),
    await manufacturedError(24, "graded", "linear"),
  ];
  expect(Math.abs(Math.log2(coarse / fine) - 2)).toBeLessThan(0.15);
});
