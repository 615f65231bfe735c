// Runs on threads. MPI, and cases that OpenFOAM decomposed, are in reference/parallel.test.ts.
import fs from "node:fs";
import path from "node:path";
import { runCommand } from "@spume/cli";
import { Logger } from "@spume/core";
import { describe, expect, test } from "vitest";
import { dictionary, makeCase } from "./support/cases.ts";
import { solveOnRanks, spumeProgram, start, troubleMaker, withTrouble } from "./support/ranks.ts";
import { expectRecorded } from "./support/recorded.ts";
import { fingerprint, mismatches, runIn, times } from "./support/results.ts";
import { scenarios } from "./support/scenarios.ts";
import { scratch } from "./support/scratch.ts";

const count = (text, part) => text.split(part).length - 1;
const heat = (control, files) => scratch(makeCase({ application: "laplacianFoam", control, files }));
const troubled = (body, more) => heat(withTrouble(more), troubleMaker(body));
const endless = { endTime: 1e6, writeInterval: 1e9 };

describe("an undecomposed case", () => {
  const sample = [
    "several at once, in pimpleFoam",
    "timeVaryingMappedFixedValue with an average",
    "flowRateInletVelocity with the cells' profile",
    "wedge with swirl",
    "SIMPLEC across a rotational cyclic",
    "adjusted steps",
    "MRF that ends at a cyclic",
    "semi-implicit source at points",
    "fixed velocity",
    "faceLimited, translational cyclic",
    "faceMDLimited, rotational cyclic",
    "kEpsilon, steady",
    "kOmegaSST, transient",
    "cubeRootVol on a wedge",
  ];

  test("gives the values recorded from serial OpenFOAM on three ranks", async () => {
    const chosen = sample.map((name) => scenarios.find((scenario) => scenario.name === name));
    const cases = chosen.map((scenario) => ({ ...scenario, directory: scratch(scenario.files) }));
    await solveOnRanks(3, cases);
    for (const scenario of cases) expectRecorded(scenario, fingerprint(scenario.directory));
  });

  test("has the serial reference cell and probes, the same bits each time, and may leave a rank empty", async () => {
    const probes = "{ probes { type probes; fields (p U); probeLocations ((0.3 0.3 0.05) (2 1 0.05) (9 9 9)); } }";
    const files = makeCase({ p: { '".*"': "zeroGradient" }, control: { functions: probes, writePrecision: 17 } });
    files["system/fvSolution"] = files["system/fvSolution"]
      .replace("pRefCell 3", "pRefCell 46")
      .replace("solver PCG; preconditioner DIC;", "solver GAMG; smoother GaussSeidel; nCellsInCoarsestLevel 2;");
    const lopsided = {
      "system/decomposeParDict": dictionary('numberOfSubdomains 3; method manual; coeffs { dataFile "owners"; }'),
      "constant/owners": `48(${Array.from({ length: 48 }, (_, cell) => (cell % 8 < 3 ? 2 : 1)).join(" ")})`,
    };
    const [serial, ...parallel] = [files, files, files, { ...files, ...lopsided }].map((each) => scratch(each));
    await runIn(serial);
    const { out, err } = await solveOnRanks(
      3,
      parallel.map((directory) => ({ directory })),
    );
    const text = (directory, file) => fs.readFileSync(path.join(directory, file), "utf8");
    const probed = (directory) =>
      text(directory, "postProcessing/probes/0/p").trim().split(/\s+/).slice(-3).map(Number);
    for (const directory of parallel) {
      expect(mismatches(serial, directory, 1e-9)).toEqual([]);
      expect(probed(directory)).toEqual(probed(serial).map((value) => expect.closeTo(value, 9)));
    }
    expect(text(parallel[1], "0.15/p")).toBe(text(parallel[0], "0.15/p"));
    expect(count(out, "Time = 0.1\n")).toBe(parallel.length);
    expect(count(err, "[probe-outside-mesh]")).toBe(parallel.length);
  });
});

describe("on one rank of two,", () => {
  const run = (directory, options) => runIn(directory, "run", { np: 2, ...options });

  test.each([
    ["an exception", 'if (isLast) throw new Error("Out of cheese.");', /trouble\.ts:6.*On rank 1.*Out of cheese/],
    ["an exit", "if (isLast) process.exit(0);", /On rank 1: The thread ended/],
    ["a wait that nobody ends", "if (isLast) communicator.receive(0, 5);", /rank 0 waits for 1, rank 1 waits for 0/],
    ["a failure while the other is stuck", 'while (!isLast); throw new Error("Alone.");', /On rank 1.*Alone/],
  ])("%s ends the run with its message", async (_, body, message) => {
    await expect(run(troubled(body))).rejects.toThrow(message);
  });

  test("a function object that may fail is dropped by both, and a warning appears once", async () => {
    const body = `communicator.barrier();
      log.warn({ code: "both", message: "From both." });
      if (isLast) throw new Error("From one.");`;
    const directory = troubled(body, "errors warn;");
    const { err } = await run(directory);
    expect([count(err, "From both."), count(err, "From one."), times(directory)]).toEqual([1, 1, ["0", "0.15"]]);
  });
});

describe("an interruption", () => {
  const lastStep = (log) => [...log.matchAll(/^Time = (.*)$/gm)].at(-1)[1];

  test.each([1, 2])("by an AbortSignal writes the step under way, on %i ranks", async (np) => {
    const directory = heat(endless);
    const controller = new AbortController();
    let out = "";
    const write = (text) => (out += text).includes("Time = 0.1\n") && controller.abort();
    const context = { cwd: directory, log: new Logger({ out: { write } }), signal: controller.signal };
    expect(await runCommand("run", { np }, context)).toBe(130);
    expect(times(directory)).toEqual(["0", lastStep(out)]);
  });

  test("by Ctrl-C does the same", async () => {
    const directory = heat(endless);
    const { child, printed, ended } = start([...spumeProgram, "laplacianFoam", "--np", "2"], directory);
    await printed("Time = 0.1\n");
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    expect([status, times(directory)]).toEqual([130, ["0", lastStep(stdout)]]);
  });

  test("by a second Ctrl-C stops a step that would never end", async () => {
    const { child, printed, ended } = start([...spumeProgram, "run"], troubled('log.info("Stuck"); for (;;);'));
    await printed("Stuck");
    child.kill("SIGINT");
    await printed("Ctrl-C again");
    child.kill("SIGINT");
    expect((await ended).signal).toBe("SIGINT");
  });
});
