// Each run here is really killed, or finds its disk full, at a seeded change to its files.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runIn } from "./support/results.ts";
import { scratch } from "./support/scratch.ts";
import { decomposedCase, processorNames, storedTimes, withFault } from "./support/stored-cases.ts";

const latest = (stored) => Math.max(...Object.keys(stored).map(Number));
const only = (stored, names) => Object.fromEntries(Object.keys(names).map((name) => [name, stored[name]]));

test("runs that are killed at 50 moments, in both layouts, resume to the uninterrupted result", async () => {
  const control = { endTime: 12 };
  const whole = await decomposedCase(scratch(), { control });
  await runIn(whole, "run", { np: 2 });
  const expected = storedTimes(whole);

  // Each run resumes from what the last one left. A step makes 15 changes and a purge 2, so these reach into the third step.
  async function killRepeatedly(fileHandler, watched, seed) {
    const directory = await decomposedCase(scratch(), { control: { ...control, purgeWrite: 1 }, fileHandler });
    let reached = 0;
    const moments = fc.sample(fc.noBias(fc.integer({ min: 1, max: 38 })), { seed, numRuns: 25 });
    for (const [index, moment] of moments.entries()) {
      const fault = `kill ${moment} ${watched[index % watched.length]}`;
      const ending = await withFault(fault, ["run", "--np=2", `--file-handler=${fileHandler}`], directory);
      expect(ending.signal, `${fault}: ${ending.stderr}`).toBe("SIGKILL");
      const stored = storedTimes(directory);
      expect(stored, fault).toEqual(only(expected, stored));
      expect(latest(stored), fault).toBeGreaterThanOrEqual(reached);
      reached = latest(stored);
    }
    expect(reached).toBeGreaterThan(1);
    const { out } = await runIn(directory, "run", { np: 2, fileHandler });
    expect(/^Time = (.*)/m.exec(out)[1]).toBe(String(reached + 0.125));
    expect(storedTimes(directory)["12"]).toEqual(expected["12"]);
  }
  await Promise.all([
    killRepeatedly("uncollated", ["processor0", "processor1"], 1),
    killRepeatedly("collated", ["processors2"], 2),
  ]);
}, 1_200_000);

test.each([
  ["uncollated", "processor1"],
  ["collated", "processors2"],
])(
  "with %s, a full disk fails the run and costs no time that was complete",
  async (fileHandler, watched) => {
    const directory = await decomposedCase(scratch(), { control: { purgeWrite: 1 }, fileHandler });
    const { status, stderr } = await withFault(
      `full 22 ${watched}`,
      ["run", "--np=2", `--file-handler=${fileHandler}`],
      directory,
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining("no space left on device")]);
    const stored = storedTimes(directory);
    expect(Object.keys(stored)).toEqual(["0", "0.125"]);
    expect(Object.keys(stored["0.125"][1]).sort()).toEqual([
      "DT",
      "T",
      "flux",
      "gradTx",
      "gradTy",
      "gradTz",
      "uniform",
    ]);
  },
  120_000,
);

test("a conversion that is killed again and again loses nothing", async () => {
  const directory = await decomposedCase(scratch(), { ranks: 3 });
  fs.cpSync(`${directory}/processor0/0`, `${directory}/processor0/1`, { recursive: true });
  fs.cpSync(`${directory}/processor1/0`, `${directory}/processor1/1`, { recursive: true });
  fs.cpSync(`${directory}/processor2/0`, `${directory}/processor2/1`, { recursive: true });
  const expected = storedTimes(directory);
  for (const [fileHandler, moments, names] of [
    ["collated", [3, 21, 5], ["processors3"]],
    ["uncollated", [2, 58], ["processor0", "processor1", "processor2"]],
  ]) {
    for (const moment of moments) {
      const ending = await withFault(
        `kill ${moment} processor`,
        ["convert", `--file-handler=${fileHandler}`],
        directory,
      );
      expect(ending, `${fileHandler} ${moment}`).toMatchObject({ signal: "SIGKILL" });
      expect(storedTimes(directory)).toEqual(expected);
    }
    await runIn(directory, "convert", { fileHandler });
    expect([processorNames(directory), storedTimes(directory)]).toEqual([names, expected]);
  }
  await runIn(directory, "run", { np: 3, dryRun: true });
}, 120_000);
