import fs from "node:fs";
import { Application, Communicator, FileHandler, provide, services, VolField } from "@spume/core";
import { Interpolation } from "@spume/function-objects";
import { describe, expect, test } from "vitest";
import { field, meshes } from "../../../test/support/cases.js";
import { caseWith, outputs, solve } from "../../../test/support/functions.js";
import { readValues } from "../../../test/support/results.js";
import { scratch } from "../../../test/support/scratch.js";

/** Leaves its fields as they were read, so results are known. */
class Still extends Application.define({ typeName: "still", description: "Changes nothing." }) {
  fields = ["T", "U", "R"].map((name) => VolField.read(this.mesh, name));
  flux = this.mesh.faceCentres.copy().named("Cf").register();
  step = () => undefined;
}

/** Three cells, 1 by 4 by 0.5, in a row along x. */
const row = (ends) => ({
  nCells: 3,
  text: `vertices ((0 0 0) (3 0 0) (3 4 0) (0 4 0) (0 0 0.5) (3 0 0.5) (3 4 0.5) (0 4 0.5));
    blocks (hex (0 1 2 3 4 5 6 7) (3 1 1) simpleGrading (1 1 1));
    boundary (left { type ${ends("right")}; faces ((0 4 7 3)); } right { type ${ends("left")}; faces ((1 2 6 5)); });
    defaultPatch { name sides; type empty; }`,
});

async function still(functions, { cyclic = false, models = [], ...options } = {}) {
  const open = cyclic ? {} : { '"left|right"': "zeroGradient" };
  const fixed = cyclic ? {} : { ...open, right: "fixedValue; value uniform 9" };
  const none = "0 0 0 0 0 0 0";
  const directory = scratch(
    caseWith(`functions { ${functions} }`, {
      application: "still",
      mesh: row((other) => (cyclic ? `cyclic; neighbourPatch ${other}` : "patch")),
      control: { deltaT: 1, endTime: 1, writePrecision: 3 },
      files: {
        "0/T": field("T", "Scalar", none, "nonuniform List<scalar> 3(2 -5 1)", fixed),
        "0/U": field("U", "Vector", none, "nonuniform List<vector> 3((3 4 0) (0 -2 0) (-3 -2 0))", open),
        "0/R": field("R", "SymmTensor", none, "uniform (1 2 0 0 0 0)", open),
      },
    }),
  );
  const { out, err } = await solve(directory, { ...options, models: [Still, ...models] });
  return { out, err, directory, files: outputs(directory) };
}

const cellsOf = (text) =>
  text
    .split("\n")
    .slice(1, -1)
    .map((line) => line.split("\t").map((cell) => cell.trim()));

describe("fieldMinMax", () => {
  test("searches cells and boundary, for fields of any type", async () => {
    const { out, err, files } = await still('a { type fieldMinMax; libs (fieldFunctionObjects); fields ("T|U" R); }');
    expect(out).toContain(`fieldMinMax a write:
    min(mag(R)) = 3 in cell 0 at location (0.5 2 0.25)
    max(mag(R)) = 3 in cell 0 at location (0.5 2 0.25)
    min(T) = -5 in cell 1 at location (1.5 2 0.25)
    max(T) = 9 in cell 2 at location (3 2 0.25)
    min(mag(U)) = 2 in cell 1 at location (1.5 2 0.25)
    max(mag(U)) = 5 in cell 0 at location (0.5 2 0.25)\n\n`);
    expect(cellsOf(files["a/0/fieldMinMax.dat"])[2].join("|")).toBe(
      "1|T|-5.000e+00|(1.500e+00 2.000e+00 2.500e-01)|9.000e+00|(3.000e+00 2.000e+00 2.500e-01)",
    );
    expect(err).toBe("");
  });

  test("gives each component's extremes", async () => {
    const { out, files } = await still("a { type fieldMinMax; fields (U); mode component; location no; }");
    expect(out).toContain("min/max(U) = (-3 -2 0) (3 4 0)");
    expect(cellsOf(files["a/0/fieldMinMax.dat"])[0]).toEqual(["# Time", "min(U)", "max(U)"]);
  });

  test("uses the values on a cyclic's faces", async () => {
    const { out } = await still("a { type fieldMinMax; fields (U); }", { cyclic: true });
    expect(out).toContain("min(mag(U)) = 1 in cell 0 at location (0 2 0.25)");
  });

  test("names the processor in a parallel run", async () => {
    class First extends Communicator.define({ typeName: "first", description: "Its partner has no cells." }) {
      rank = 0;
      size = 2;
      allReduce = () => undefined;
    }
    const first = provide(services.communicator, (runtime) => new First({}, { runtime }));
    const store = provide(services.files, (runtime) => FileHandler.New("uncollated", { runtime }));
    const { out, files } = await still("a { type fieldMinMax; fields (T); }", { services: [first, store] });
    expect(out).toContain("(3 2 0.25) on processor 0");
    const [headings, values] = cellsOf(files["a/0/fieldMinMax.dat"]);
    expect([headings[4], values[4], headings[7], values[7]]).toEqual(["processor", "0", "processor", "0"]);
  });
});

describe("probes", () => {
  const probes = (settings) => `a { type probes; probeLocations ((1.2 1 0.1) (7 0 0) (2.9 1 0.1)); ${settings} }`;

  test("a second run from the same time names its files after that time, as tables do", async () => {
    const { directory } = await still(probes("fields (T);"));
    fs.rmSync(`${directory}/1`, { recursive: true, force: true });
    await solve(directory, { models: [Still] });
    expect(Object.keys(outputs(directory))).toEqual(["a/0/T", "a/0/T_0"]);
  });

  test("writes a file for each field, and warns of points outside", async () => {
    const { err, files } = await still(probes("fields (T R);"));
    expect(files["a/0/T"]).toBe(`# Probe 0 (1.2 1 0.1)
# Probe 1 (7 0 0)  # Not Found
# Probe 2 (2.9 1 0.1)
#    Probe          0          1          2
#     Time
         1         -5    -1e+300          1\n`);
    expect(files["a/0/R"]).toMatch(/\(-1e\+300( -1e\+300){5}\) +\(1 2 0 0 0 0\)\n$/);
    expect(err).toContain('Probe 1 of "a", at (7 0 0), is not in any cell.');
  });

  test("can leave out those points, and takes surface values from faces that have them", async () => {
    const { files } = await still(probes("fields (Cf); includeOutOfBounds no;"));
    expect(files["a/0/Cf"]).toMatch(/Probe +0 +2\n.*\n +1 +\([12] 2 0.25\) +\([23] 2 0.25\)\n$/);
  });

  test("selects its interpolation from a table that others can join", async () => {
    class Abscissa extends Interpolation.define({ typeName: "abscissa", description: "The point's x." }) {
      prepare = () => (point, _cell, _face, out) => void (out[0] = point[0]);
    }
    const settings = "fields (T); includeOutOfBounds no; interpolationScheme abscissa;";
    const models = [Abscissa];
    expect((await still(probes(settings), { models })).files["a/0/T"]).toMatch(/ 1.2 +2.9\n$/);
    const moving = await still(probes(`${settings} fixedLocations no;`), { models });
    expect(moving.files["a/0/T"]).toMatch(/ -5 +1\n$/);
    expect(moving.err).toContain("With fixedLocations off");
    await expect(still(probes(settings))).rejects.toThrow("Valid names: cell");
  });
});

describe("solverInfo", () => {
  const flow = async (functions, options) => {
    const directory = scratch(caseWith(`functions { ${functions} }`, { control: { writePrecision: 6 }, ...options }));
    return { directory, ...(await solve(directory, options)), files: outputs(directory) };
  };

  test("tabulates each step's first solve, as the log shows it", async () => {
    const { out, err, files } = await flow("a { type residuals; fields (p U pp); }");
    const [headings, ...rows] = cellsOf(files["a/0/solverInfo.dat"]);
    expect(headings.join(" ")).toBe(
      "# Time U_solver Ux_initial Ux_final Ux_iters Uy_initial Uy_final Uy_iters U_converged " +
        "p_solver p_initial p_final p_iters p_converged",
    );
    const logged = out
      .split("\nTime = ")
      .slice(1)
      .map((step) => /for p, Initial residual = (\S+), Final residual = (\S+), No Iterations (\d+)/.exec(step));
    expect(logged).toHaveLength(3);
    expect(rows.map((cells) => cells.slice(10, 13).map(Number))).toEqual(logged.map((m) => m.slice(1).map(Number)));
    expect([rows[0][8], rows[0][9], rows[0][13]]).toEqual(["true", "DICPCG", "true"]);
    expect(err).toContain('became "solverInfo"');
    expect(err.match(/finds no field "pp"/g)).toHaveLength(1);
  });

  test("leaves blanks for a step in which a field is not solved", async () => {
    const prepare = (solver) => {
      const step = solver.step.bind(solver);
      solver.step = () => solver.time.index !== 2 && step();
    };
    const { files } = await flow("a { type solverInfo; fields (p); }", { prepare });
    const rows = cellsOf(files["a/0/solverInfo.dat"]);
    expect(rows.map((cells) => cells[1])).toEqual(["p_solver", "DICPCG", "", "DICPCG"]);
    expect(rows[2]).toEqual(["0.1", "", "", "", "", ""]);
  });

  test("writes residual fields, which sum to nothing where nothing enters", async () => {
    const { directory } = await flow(
      "a { type solverInfo; fields (T); writeResidualFields yes; writeControl writeTime; }",
      { application: "laplacianFoam", mesh: meshes.periodic(), T: { '"top|bottom"': "zeroGradient" } },
    );
    const { values } = readValues(`${directory}/0.15/initialResidual:T`).internalField;
    const largest = Math.max(...values.map(Math.abs));
    expect(largest).toBeGreaterThan(1e-4);
    expect(Math.abs(values.reduce((sum, value) => sum + value))).toBeLessThan(1e-4 * largest);
    expect(fs.existsSync(`${directory}/0.1`)).toBe(false);
  });
});

test("#includeFunc gives each model with no OpenFOAM installed", async () => {
  const calls = ["residuals", "minMaxMagnitude(U)", "minMaxComponents", "probes(p, probeLocations=((1 0.5 0.05)))"];
  const directory = scratch(caseWith(`functions {\n${calls.map((call) => `#includeFunc ${call}\n`).join("")}}`));
  expect((await solve(directory)).err).toBe("");
  expect(Object.keys(outputs(directory))).toEqual([
    "minMaxComponents/0/fieldMinMax.dat",
    "minMaxMagnitude(U)/0/fieldMinMax.dat",
    "probes(p,probeLocations=((10.50.05)))/0/p",
    "residuals/0/solverInfo.dat",
  ]);
});
