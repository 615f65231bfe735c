import fs from "node:fs";
import path from "node:path";
import { main } from "@spume/cli";
import { describe, expect, test } from "vitest";
import { dictionary, makeCase } from "./support/cases.ts";
import { edited, snapshot } from "./support/open-case.ts";
import { capturingLog, runIn, times } from "./support/results.ts";
import { scratch, spume } from "./support/scratch.ts";

/** The program, in this process: starting Node for each of these cases would take minutes. */
async function program(args, cwd) {
  const printed = capturingLog();
  const status = await main(args, { cwd, env: {}, log: printed.log });
  return { status, stdout: printed.out, stderr: printed.err };
}

const flow = makeCase({ control: { writeInterval: 1 } });
const without = (file, files = flow) => Object.fromEntries(Object.entries(files).filter(([name]) => name !== file));
const stackFrame = /^\s+at /m;

/** Runs a case as it is and again after meshing. Both must fail and leave every byte alone. */
async function refusals(files, meshFirst = [false, true]) {
  const results = [];
  for (const isMeshed of meshFirst) {
    const directory = scratch(files);
    if (isMeshed) {
      const meshed = scratch(flow);
      await runIn(meshed, "mesh");
      fs.cpSync(path.join(meshed, "constant/polyMesh"), path.join(directory, "constant/polyMesh"), { recursive: true });
    }
    const before = snapshot(directory);
    const { status, stderr } = await program(["run"], directory);
    expect([status, snapshot(directory)], stderr).toEqual([1, before]);
    expect(stderr).not.toMatch(stackFrame);
    expect(stderr).not.toMatch(/\[internal\]|undefined|\[object /);
    results.push(stderr);
  }
  return results;
}

/** "file:line:column" of the first `text` in a file. */
function placeOf(files, file, text) {
  const lines = files[file].slice(0, files[file].indexOf(text)).split("\n");
  return `${file}:${lines.length}:${lines.at(-1).length + 1}`;
}

test.each([
  "0/U",
  "0/p",
  "constant/transportProperties",
  "system/controlDict",
  "system/fvSchemes",
  "system/fvSolution",
])("a missing %s is named", async (file) => {
  for (const stderr of await refusals(without(file))) expect(stderr).toContain(`${file}: error: This file is missing.`);
});

test("a case with no mesh and no way to make one says so", async () => {
  expect((await refusals(without("system/blockMeshDict"), [false]))[0]).toContain("The case has no mesh");
});

describe("an unknown name gets its place, the nearest spelling and the valid names", () => {
  test.each([
    ["application", "system/controlDict", "application ", "icoFoam", "icoFaom", "laplacianFoam"],
    ["boundary condition", "0/U", "type ", "noSlip", "noslip", "zeroGradient"],
    ["patch type", "system/blockMeshDict", "type ", "empty", "emtpy", "wedge"],
    ["ddt scheme", "system/fvSchemes", "default ", "Euler", "euler", "backward"],
    ["grad scheme", "system/fvSchemes", "gradSchemes { default ", "Gauss", "Guass", "Gauss"],
    ["convection scheme", "system/fvSchemes", "divSchemes { default ", "Gauss", "Guass", "Gauss"],
    ["laplacian scheme", "system/fvSchemes", "laplacianSchemes { default ", "Gauss", "Guass", "Gauss"],
    ["interpolation scheme", "system/fvSchemes", "divSchemes { default Gauss ", "linear", "lineer", "upwind"],
    ["sn grad scheme", "system/fvSchemes", "Gauss linear ", "corrected", "corected", "orthogonal"],
    ["linear solver", "system/fvSolution", "solver ", "PCG", "PGC", "smoothSolver"],
    ["preconditioner", "system/fvSolution", "preconditioner ", "DIC", "DCI", "DILU"],
    ["smoother", "system/fvSolution", "smoother ", "symGaussSeidel", "symGaussSiedel", "GaussSeidel"],
  ])("%s", async (family, file, lead, right, wrong, other) => {
    const files = edited(flow, file, lead + right, lead + wrong);
    for (const stderr of await refusals(files, family === "patch type" ? [false] : undefined)) {
      expect(stderr).toContain(`${placeOf(files, file, wrong)}: error: There is no ${family} named "${wrong}".`);
      expect(stderr).toContain("^".repeat(wrong.length));
      expect(stderr).toMatch(new RegExp(`Did you mean "${right}".*\\? Valid names: .*\\b${other}\\b`));
    }
  });

  test.each([
    ["file handler", "OptimisationSwitches { fileHandler uncolated; }", "uncolated", "uncollated"],
    [
      "function object",
      "functions { errors strict; a { type solverInfo; fields (p); } b { type probs; } }",
      "probs",
      "probes",
    ],
  ])("%s", async (family, entry, wrong, right) => {
    const files = edited(flow, "system/controlDict", "stopAt", `${entry}\nstopAt`);
    for (const stderr of await refusals(files)) {
      expect(stderr).toContain(`${placeOf(files, "system/controlDict", wrong)}: error: There is no ${family} named`);
      expect(stderr).toContain(`Did you mean "${right}"?`);
    }
  });
});

test.each([
  [
    "a field's dimensions",
    "0/p",
    "[0 2 -2 0 0 0 0]",
    "[1 -1 -2 0 0 0 0]",
    "[1 -1",
    'Write "dimensions [0 2 -2 0 0 0 0];"',
  ],
  ["a property's dimensions", "constant/transportProperties", "0.05", "[1 -1 -1 0 0 0 0] 0.05", "[1 -1", "m^2/s"],
  ["a negative viscosity", "constant/transportProperties", "0.05", "-0.05", "-0.05", "at least 0"],
  ["a misspelt property", "constant/transportProperties", "nu ", "Nu ", "Nu", 'Rename "Nu" to "nu"'],
  ["a field of the wrong size", "0/p", /nonuniform[^;]*/, "nonuniform List<scalar> 2(1 2)", undefined, "48"],
  [
    "a field of the wrong class",
    "0/p",
    "volScalarField",
    "volVectorField",
    "volVectorField",
    "volScalarField is needed",
  ],
  ["a missing patch entry", "0/U", /right.*/, "", undefined, 'no entry for the patch "right"'],
  ["a misspelt patch", "0/U", "right", "rihgt", "rihgt", 'Rename "rihgt" to "right"'],
  [
    "a condition that cannot be solved for",
    "0/p",
    "type fixedValue",
    "type calculated",
    undefined,
    "cannot be solved for",
  ],
  [
    "a flux that is not there",
    "0/U",
    "zeroGradient",
    "inletOutlet; phi psi; inletValue uniform (0 0 0)",
    undefined,
    '"psi"',
  ],
  ["a lost semicolon", "system/controlDict", "endTime 0.15;", "endTime 0.15", undefined, "semicolon"],
  ["a step of nothing", "system/controlDict", "deltaT 0.05", "deltaT 0", undefined, "above 0"],
  [
    "a missing scheme",
    "system/fvSchemes",
    "divSchemes { default Gauss linear",
    "divSchemes { default none",
    undefined,
    "div(phi,U) Gauss upwind;",
  ],
  [
    "a misspelt term",
    "system/fvSchemes",
    "divSchemes { default",
    "divSchemes { div(phi,u)",
    "div(phi,u)",
    "div(phi,U)",
  ],
  ["a missing section", "system/fvSchemes", /ddtSchemes.*/, "", undefined, "ddtSchemes"],
  ["half a scheme", "system/fvSchemes", "Gauss linear corrected", "Gauss linear", undefined, "followed by its snGrad"],
  ["a word too many", "system/fvSchemes", "Euler", "Euler 0.9", undefined, "0.9"],
  ["a missing solver", "system/fvSolution", /U \{.*/, "", undefined, 'no entry for "U"'],
  ["a missing final solver", "system/fvSolution", '"p|pFinal"', "p", undefined, "pFinal { $p; relTol 0; }"],
  [
    "a solver for the wrong matrix",
    "system/fvSolution",
    "smoothSolver; smoother symGaussSeidel",
    "PCG; preconditioner DILU",
    undefined,
    "PBiCGStab",
  ],
])("%s is refused at its place", async (_, file, from, to, marked, says) => {
  const files = edited(flow, file, from, to);
  for (const stderr of await refusals(files)) {
    expect(stderr).toMatch(new RegExp(`^${marked ? placeOf(files, file, marked) : `${file}:\\d+:\\d+`}: error: `));
    expect(stderr).toContain(says);
  }
});

test("a scheme that only the results need is missed before the run, not at its first write", async () => {
  const files = makeCase({
    application: "laplacianFoam",
    schemes: { grad: "none", laplacian: "Gauss linear orthogonal" },
  });
  for (const stderr of await refusals(files)) expect(stderr).toContain("no scheme for grad(T)");
});

test("function objects write nothing for a case whose first step fails", async () => {
  const probes = "{ a { type probes; fields (p); probeLocations ((1 0.5 0.05)); } b { type solverInfo; fields (p); } }";
  const files = makeCase({ control: { functions: probes }, schemes: { div: "none" } });
  for (const stderr of await refusals(files)) expect(stderr).toContain("no scheme for div(phi,U)");
});

test("a source that cannot be applied is refused, not ignored", async () => {
  const files = makeCase({
    application: "laplacianFoam",
    files: { "constant/fvOptions": dictionary("heater { type a; }") },
  });
  for (const stderr of await refusals(files)) expect(stderr).toMatch(/^constant\/fvOptions:2:\d+: error: /);
});

describe("the installed command", () => {
  test("exits 1 with no stack trace, unless asked for one", () => {
    const directory = scratch(edited(flow, "0/U", "noSlip", "noslip"));
    const before = snapshot(directory);
    const [plain, debugged] = [spume(["run"], directory), spume(["run", "--debug"], directory)];
    expect([plain.status, debugged.status, snapshot(directory)]).toEqual([1, 1, before]);
    expect(plain.stderr).toMatch(/^0\/U:\d+:\d+: error: /);
    expect([stackFrame.test(plain.stderr), stackFrame.test(debugged.stderr)]).toEqual([false, true]);
  });

  test("stops a diverged run, and names the field and time", () => {
    const files = makeCase({
      application: "laplacianFoam",
      // The inflow of heat overflows a double.
      T: { '".*"': "fixedGradient; gradient uniform 1e150" },
      control: { deltaT: 1e150, endTime: 1e153, writeInterval: 1 },
    });
    const directory = scratch(files);
    const { status, stdout, stderr } = spume(["run"], directory);
    const last = stdout
      .match(/^Time = .*/gm)
      .at(-1)
      .slice("Time = ".length);
    expect(status).toBe(1);
    expect(stderr).toContain(`the field T is not finite at time ${last}.`);
    expect(stderr).not.toMatch(stackFrame);
    expect(times(directory)).not.toContain(last);
  });

  test("exits 2 on bad usage", () => expect(spume(["run", "--fast"], scratch()).status).toBe(2));
});

test("a run stops at the first value that is not finite, and keeps the times before it", async () => {
  const directory = scratch({
    ...edited(flow, "0/U", "fixedValue", 'fading; libs ("./fading.js")'),
    "fading.js": `import { definePlugin, FixedValue } from "@spume/core";
      class Fading extends FixedValue.define({ typeName: "fading", description: "Has no value after 0.12 s." }) {
        update() { this.value.fill([Math.sqrt(0.12 - this.time.value), 0, 0]); }
      }
      export default definePlugin({ models: [Fading] });`,
  });
  const { status, stderr } = await program(["run"], directory);
  expect([status, times(directory)]).toEqual([1, ["0", "0.05", "0.1"]]);
  expect(stderr).toContain("the field U is not finite at time 0.15.");
});

describe("the command line", () => {
  test.each([
    ["rnu", 'Did you mean "run"?'],
    ["icoFaom", 'Did you mean "icoFoam"?'],
    ["run -fileHandlr x", "--file-handler"],
    ["run -case", "argument missing"],
    ["run a b", "Too many arguments"],
    ["run a -case b", "given twice"],
    ["icoFoam --solver laplacianFoam", "already names the solver"],
  ])("spume %s is bad usage", async (line, says) => {
    const directory = scratch(flow);
    const { status, stderr } = await program(line.split(" "), directory);
    expect([status, stderr, times(directory)]).toEqual([2, expect.stringContaining(says), ["0"]]);
  });

  test.each([
    "run NAME",
    "run --case=NAME --file-handler uncollated --no-function-objects",
    "icoFoam -case NAME -fileHandler uncollated -noFunctionObjects",
  ])("spume %s solves the case", async (line) => {
    const directory = scratch(flow);
    const { status, stderr } = await program(
      line.replace("NAME", path.basename(directory)).split(" "),
      path.dirname(directory),
    );
    expect([status, stderr, times(directory)]).toEqual([0, "", ["0", "0.05", "0.1", "0.15"]]);
  });

  test.each(["icoFoam -help", "run --help", "run -h", "help run"])("spume %s lists the options", async (line) => {
    expect(await program(line.split(" "), scratch())).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("--file-handler"),
    });
  });

  test("no command lists the commands and solvers, as bad usage", async () => {
    const [bare, asked] = [await program([], scratch()), await program(["-help"], scratch())];
    expect([bare.status, asked.status]).toEqual([2, 0]);
    expect(bare.stdout).toMatch(/ run .*[^]* icoFoam /);
  });

  test.each(["nowhere", "notes"])("the case %s, which is no directory, is named and not made", async (name) => {
    const directory = scratch({ notes: "" });
    const { status, stderr } = await program(["run", "-case", name], directory);
    expect([status, fs.readdirSync(directory)]).toEqual([1, ["notes"]]);
    expect(stderr).toContain(`There is no case directory ${path.join(directory, name)}.`);
  });
});
