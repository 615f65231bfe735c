import fs from "node:fs";
import path from "node:path";
import { main, runCommand, useDefaultPlugins } from "@spume/cli";
import { Catalog, definePlugin } from "@spume/core";
import { ExportSource } from "@spume/exporters";
import { Field, Shape } from "@spume/fields";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { dictionary, field, header } from "../../../test/support/cases.ts";
import { snapshot } from "../../../test/support/open-case.ts";
import { capturingLog, runIn } from "../../../test/support/results.ts";
import { scratch, writeFiles } from "../../../test/support/scratch.ts";
import { putFixedWidth, putShortest } from "../src/bytes.ts";

const temperature = (a, b, conditions = {}) =>
  field("T", "Scalar", "0 0 0 1 0 0 0", `nonuniform List<scalar> 2(${a} ${b})`, {
    inlet: "fixedValue; value uniform 7",
    walls: "zeroGradient",
    ...conditions,
  });
const savedTime = (name, index) => ({
  [`${name}/T`]: temperature(index, index + 1),
  [`${name}/uniform/time`]: dictionary(`index ${index};`),
});

/** A case named "box" of two cells, of which the second is the zone "hot". */
async function box(files = { ...savedTime(0, 0), ...savedTime(0.2, 40) }) {
  const directory = writeFiles(path.join(scratch(), "box"), {
    "system/controlDict": dictionary("deltaT 1; writeInterval 1;"),
    "system/blockMeshDict": dictionary(`vertices ((0 0 0) (2 0 0) (2 1 0) (0 1 0) (0 0 1) (2 0 1) (2 1 1) (0 1 1));
      blocks (hex (0 1 2 3 4 5 6 7) (2 1 1) simpleGrading (1 1 1));
      boundary (inlet { type patch; faces ((0 4 7 3)); }); defaultPatch { name walls; type wall; }`),
    "system/decomposeParDict": dictionary("numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }"),
  });
  await runIn(directory, "mesh");
  const zones = `${header("regIOobject", "cellZones")}1(hot { type cellZone; cellLabels List<label> 1(1); })`;
  writeFiles(directory, { "constant/polyMesh/cellZones": zones, ...files });
  const text = (file) => fs.readFileSync(path.join(directory, file), "utf8");
  return {
    directory,
    text,
    words: (file) => text(file).trim().split(/\s+/).join(" "),
    list: (folder) => fs.readdirSync(path.join(directory, folder)).sort(),
    /** The numbers of each array with this name in an ASCII file of VTK's. */
    arrays: (file, name) =>
      [...text(file).matchAll(new RegExp(`Name='${name}'[^>]*>([^<]*)`, "g"))].map(([, all]) =>
        all.trim().split(/\s+/).map(Number),
      ),
    async spume(...args) {
      const printed = capturingLog();
      const status = await main(args, { cwd: directory, env: {}, log: printed.log });
      return { status, out: printed.out, err: printed.err };
    },
  };
}

const shifted = ({ text }, by, rank = "") =>
  text(`${rank}constant/polyMesh/points`).replace(/\((\d) /g, (_, x) => `(${Number(x) + by} `);

describe("the command line", () => {
  test("lists formats, shows each one's options, and refuses what it lacks", async () => {
    const { spume, directory } = await box();
    expect(await spume("export")).toMatchObject({ status: 2, out: expect.stringMatching(/\n +ensight .*\n +vtk /) });
    expect(await spume("export", "--help")).toMatchObject({ status: 0 });
    expect((await spume("export", "vtk", "--help")).out).toMatch(/spume export vtk[^]*--poly-decomp/);
    expect((await spume("help", "export", "ensight")).out).toContain("--node-values");
    expect(await spume("export", "vkt")).toMatchObject({
      status: 2,
      err: expect.stringContaining('Did you mean "vtk"'),
    });
    expect((await spume("foamToVtk")).err).toContain('Did you mean "foamToVTK"');
    expect(await spume("foamToVTK", "-parallel")).toMatchObject({
      status: 2,
      err: expect.stringContaining("one rank"),
    });
    await expect(runIn(directory, "export vtk", { processorFields: true })).rejects.toThrow("not supported");
    await expect(runCommand("export")).rejects.toThrow("export ensight, export vtk");
    expect((await spume("foamToVTK", "-fields", "t")).err).toContain('Did you mean "T"');
  });

  test("finds a format in the case's plugins, if it may load them", async () => {
    const { spume, text, directory } = await box();
    writeFiles(directory, {
      "system/controlDict": dictionary('deltaT 1; writeInterval 1; libs ("plugins/counts.mjs");'),
      "plugins/counts.mjs": `import { definePlugin } from "@spume/core";
        import { Exporter } from "@spume/exporters";
        class Counts extends Exporter.define({ typeName: "counts", description: "The number of cells." }) {
          open(job) {
            const write = ([{ mesh }]) => job.write(job.runtime.time.name, [Buffer.from(String(mesh.nCells))]);
            return { write, finish() {} };
          }
        }
        export default definePlugin({ models: [Counts] });`,
    });
    expect(await spume("export", "counts")).toMatchObject({
      status: 2,
      err: expect.stringContaining("--case-plugins"),
    });
    expect(await spume("export", "counts", "--case-plugins", "-latestTime")).toMatchObject({ status: 0, err: "" });
    expect(text("counts/0.2")).toBe("2");
  });
});

describe("EnSight", () => {
  test("has a part for each zone and patch, and the fields of the last time", async () => {
    const { spume, words, list, directory } = await box();
    const extra = temperature(1, 2);
    writeFiles(directory, { "0/gone": extra, "0.2/T_0": extra, "0.2/grad(a.b)": extra, "0.1/T": extra });
    expect((await spume("foamToEnsight", "-ascii")).err).toMatch(/left out: 0\.1\.[^]*--index 0/);
    expect(words("EnSight/box.case")).toBe(
      "FORMAT type: ensight gold GEOMETRY model: data/constant/geometry VARIABLE " +
        "scalar per element: 1 T data/********/T scalar per element: 2 gradab data/********/gradab TIME " +
        "time set: 1 number of steps: 2 filename numbers: 0 40 time values: 0.00000e+00 2.00000e-01 " +
        "time set: 2 number of steps: 1 filename numbers: 40 time values: 2.00000e-01 # end",
    );
    const parts = () =>
      [...words("EnSight/data/constant/geometry").matchAll(/part \d+ (\w+)/g)].map(([, name]) => name);
    expect(parts()).toEqual(["internalMesh", "hot", "inlet", "walls"]);
    expect(words("EnSight/data/00000040/T")).toContain(
      "00000040/T <scalar> part 1 hexa8 4.00000e+01 part 2 hexa8 4.10000e+01 part 3 quad4 7.00000e+00 part 4",
    );
    await spume("foamToEnsight", "-ascii", "-cellZone", "hot", "-index", "3", "-width", "2", "-nodeValues");
    expect(parts()).toEqual(["hot", "walls"]);
    expect(list("EnSight/data")).toEqual(["03", "04", "05", "constant"]);
    expect(words("EnSight/data/05/T")).toContain("part 1 coordinates 4.05000e+01 4.10000e+01");
    expect((await spume("foamToEnsight", "-width", "1")).err).toContain("--width 2");
  });

  test("gives each time a geometry once the mesh moves, and keeps close or negative times apart", async () => {
    const made = await box({
      ...savedTime(-1, 1),
      ...savedTime(1000.001, 2),
      ...savedTime(1000.002, 3),
      ...savedTime(1001, 3),
    });
    const { spume, words, directory } = made;
    writeFiles(directory, { "1000.002/polyMesh/points": shifted(made, 5) });
    await spume("export", "ensight", "--ascii");
    expect(words("EnSight/box.case")).toMatch(
      /model: 1 data\/\*{8}\/geometry.* 1 2 3 4 time values: 0.000000e\+00 1.001001e\+03 1.001002e\+03/,
    );
    const firstX = (number) => Number(/coordinates 8 (\S+)/.exec(words(`EnSight/data/0000000${number}/geometry`))[1]);
    expect([1, 2, 3, 4].map(firstX)).toEqual([0, 0, 5, 5]);
  });
});

describe("VTK", () => {
  test("selects, and adds to an earlier export unless told to replace it", async () => {
    const { spume, text, list, arrays } = await box();
    await spume("foamToVTK", "-time", "0");
    await spume("foamToVTK", "-latestTime", "-ascii", "-patches", "(wall)", "-noPointValues");
    const series = () => JSON.parse(text("VTK/box.vtm.series")).files.map(({ name, time }) => [name, time]);
    expect(series()).toEqual([
      ["box_0.vtm", 0],
      ["box_40.vtm", 0.2],
    ]);
    expect(list("VTK/box_40/boundary")).toEqual(["walls.vtp"]);
    expect(arrays("VTK/box_40/internal.vtu", "T")).toEqual([[40, 41]]);
    await spume("foamToVTK", "-latestTime", "-ascii", "-overwrite", "-allPatches", "-with-ids", "-nearCellValue");
    expect(series()).toEqual([["box_40.vtm", 0.2]]);
    expect(arrays("VTK/box_40/boundary.vtp", "patchID")[0].slice(0, 2)).toEqual([0, 1]);
    expect(arrays("VTK/box_40/boundary.vtp", "T")[0][0]).toBe(40);
    await spume("foamToVTK", "-latestTime", "-ascii", "-cellZone", "hot", "-with-ids");
    expect(arrays("VTK/hot_40/internal.vtu", "cellID")).toEqual([[1]]);
    expect(arrays("VTK/hot_40/internal.vtu", "T")).toEqual([[41], [40.5, 41, 40.5, 41, 40.5, 41, 40.5, 41]]);
  });

  test("writes sets, fields on points and faces, unknown conditions and awkward names", async () => {
    const { spume, text, arrays, directory } = await box({ "0/a<&'b": temperature(1, 2, { inlet: "madeUp" }) });
    const size = "dimensions [0 0 0 0 0 0 0];";
    const patches = 'boundaryField { ".*" { type calculated; value uniform 0; } }';
    writeFiles(directory, {
      "0/shift": `${header("pointVectorField", "shift")}${size} internalField uniform (1 2 3); ${patches}`,
      "0/phi": `${header("surfaceScalarField", "phi")}${size} internalField uniform -3; ${patches}`,
      "0/source": `${header("volScalarField::Internal", "source")}${size} value nonuniform List<scalar> 2(1e300 6);`,
      "constant/polyMesh/sets/some": `${header("faceSet", "some")}2(3 0)`,
      "constant/polyMesh/faceZones": `${header("regIOobject", "faceZones")}1(middle { faceLabels 1(0); flipMap 1(0); })`,
    });
    const { status, err } = await spume("foamToVTK", "-ascii", "-surfaceFields", "-faceZones", "middle");
    expect({ status, err }).toEqual({ status: 0, err: expect.stringContaining('"madeUp" on "inlet" has no "value"') });
    expect(arrays("VTK/box_0/boundary/inlet.vtp", "a&#60;&#38;&#39;b")[0]).toEqual([1]);
    expect(arrays("VTK/box_0/internal.vtu", "shift")[0].slice(-3)).toEqual([1, 2, 3]);
    expect(arrays("VTK/box_0/internal.vtu", "source")[0].map(Math.fround)).toEqual([3.4028234663852886e38, 6]);
    expect(arrays("VTK/middle/middle_0.vtp", "phi")).toEqual([[-3]]);
    expect(arrays("VTK/surface-fields/surfaceFields_0.vtp", "phi")[0].slice(0, 3)).toEqual([-3, 0, 0]);
    await spume("foamToVTK", "-ascii", "-faceSet", "some");
    expect(arrays("VTK/face-set/some/some_0.vtp", "faceID")).toEqual([[0, 3]]);
    expect((await spume("foamToVTK", "-cellSet", "some")).err).toContain("is a faceSet, not a cellSet");
    expect(text("VTK/box.vtm.series")).toContain("box_0.vtm");
  });

  test("follows a mesh that moves, changes and moves again", async () => {
    const made = await box({ ...savedTime(1, 1), ...savedTime(2, 2), ...savedTime(3, 3), ...savedTime(4, 4) });
    const { spume, arrays, list, text, directory } = made;
    fs.cpSync(path.join(directory, "constant/polyMesh"), path.join(directory, "3/polyMesh"), { recursive: true });
    writeFiles(directory, {
      "2/polyMesh/points": shifted(made, 5),
      "3/polyMesh/boundary": text("constant/polyMesh/boundary").replace("walls", "sides"),
      "4/polyMesh/points": shifted(made, 7),
      ...Object.fromEntries([3, 4].map((time) => [`${time}/T`, temperature(1, 2, { sides: "zeroGradient" })])),
    });
    await spume("foamToVTK", "-ascii");
    expect([1, 2, 3, 4].map((step) => arrays(`VTK/box_${step}/internal.vtu`, "Points")[0][0])).toEqual([0, 5, 0, 7]);
    expect([2, 4].map((step) => list(`VTK/box_${step}/boundary`)[1])).toEqual(["walls.vtp", "sides.vtp"]);
  });

  test("follows a mesh that moved on its ranks", async () => {
    const made = await box();
    await made.spume("decompose", "-time", "0:");
    for (const rank of ["processor0/", "processor1/"]) {
      writeFiles(made.directory, { [`${rank}0.2/polyMesh/points`]: shifted(made, 5, rank) });
    }
    await made.spume("foamToVTK", "-ascii", "-decomposed");
    const alongX = (step) => made.arrays(`VTK/box_${step}/internal.vtu`, "Points")[0].filter((_, at) => at % 3 === 0);
    expect(alongX(40)).toEqual(alongX(0).map((x) => x + 5));
  });
});

test("other plugins' datasets are exported, and such a plugin is loaded only for a case with its folder", async () => {
  const values = (shape, ...data) => ({ name: "h", read: () => new Field({ shape, data: Float64Array.from(data) }) });
  class Spray extends ExportSource.define({ typeName: "spray", description: "A drop and a sheet." }) {
    *datasets({ poly: { points } }) {
      yield { name: "drops", points: Float64Array.of(1, 2, 3), fields: [values(Shape.vector, 4, 5, 6)] };
      const faces = { offsets: Int32Array.of(0, 3), values: Int32Array.of(2, 5, 4) };
      yield { name: "thin-sheet", points, faces, fields: [values(Shape.scalar, 8)] };
    }
  }
  const load = vi.fn(() => definePlugin({ models: [Spray] }));
  useDefaultPlugins();
  const provides = { exportSource: { spray: { description: "", tables: ["word"] } } };
  Catalog.global.offer({ name: "spray", manifest: { provides }, load });
  onTestFinished(() => void Catalog.global.remove(ExportSource, "spray"));

  const { spume, arrays, words, directory } = await box();
  await spume("foamToVTK");
  writeFiles(directory, { "0.2/spray/file": "" });
  await spume("foamToVTK", "--exclude-sources", "spray");
  expect(load).not.toHaveBeenCalled();
  await spume("foamToVTK", "-ascii");
  expect(arrays("VTK/spray/drops/drops_40.vtp", "h")).toEqual([[4, 5, 6]]);
  expect(arrays("VTK/thin-sheet/thinSheet_40.vtp", "Points")).toEqual([[2, 0, 0, 2, 1, 0, 1, 1, 0]]);
  await spume("foamToEnsight", "-ascii");
  expect(words("EnSight/box.case")).toContain("vector per measured node: 1 c0h data/********/spray/drops/h");
  expect(words("EnSight/data/00000000/spray/drops/positions")).toBe("spray/drops particle coordinates 0");
  expect(words("EnSight/data/00000040/spray/drops/positions")).toContain("1 1 1.00000e+00 2.00000e+00 3.00000e+00");
  expect(words("EnSight/thin-sheet/data/00000040/h")).toBe("00000040/h <scalar> part 1 tria3 8.00000e+00");
});

describe.each([
  ["ensight", "EnSight", {}],
  ["vtk", "VTK", { overwrite: true }],
])("%s", (format, folder, replacing) => {
  const command = `export ${format}`;

  test("loses nothing of the user's", async () => {
    const { directory } = await box();
    await runIn(directory, command);
    writeFiles(directory, { "0/T": temperature(8, 9), "0.2/T": temperature(1, "oops"), "notes/todo": "mine" });
    const before = snapshot(directory);
    await expect(runIn(directory, command, replacing)).rejects.toThrow("0.2/T");
    for (const name of ["constant", "0", ".", "..", "/tmp", "a/../..", "system/x", "processor0", ""]) {
      await expect(runIn(directory, command, { ...replacing, name })).rejects.toThrow("cannot be written into");
    }
    await expect(runIn(directory, command, { ...replacing, name: "notes" })).rejects.toThrow(
      "not hold an earlier export",
    );
    const context = { cwd: directory, env: {}, log: capturingLog().log, signal: AbortSignal.abort() };
    expect(await runCommand(command, replacing, context)).toBe(130);
    expect(snapshot(directory)).toEqual(before);
  });

  test.each(["uncollated", "collated"])(
    "gives the same files for a case that is decomposed, %s",
    async (fileHandler) => {
      const { directory } = await box();
      await runIn(directory, command);
      const whole = snapshot(path.join(directory, folder));
      await runIn(directory, "decompose", { time: "0:", fileHandler });
      for (const name of ["0", "0.2", "constant/polyMesh"]) fs.rmSync(path.join(directory, name), { recursive: true });
      await runIn(directory, command, replacing);
      expect(snapshot(path.join(directory, folder))).toEqual(whole);
    },
  );

  test.each([false, true])("opens no time before its turn, and each costs the same (moving: %s)", async (moves) => {
    const count = 30;
    const made = await box({});
    for (let time = 1; time <= count; time++) {
      const points = moves && { [`${time}/polyMesh/points`]: shifted(made, time) };
      writeFiles(made.directory, { ...savedTime(time, time), [`${time}/unwanted`]: "", ...points });
    }
    /** The operations on files before each line of the log. */
    const stages = [[]];
    for (const operation of ["openSync", "statSync", "readdirSync"]) {
      const original = fs[operation];
      const spy = vi.spyOn(fs, operation).mockImplementation((file, ...rest) => {
        stages.at(-1).push(`${operation} ${path.relative(made.directory, String(file))}`);
        return original(file, ...rest);
      });
      onTestFinished(() => spy.mockRestore());
    }
    const { log } = capturingLog();
    log.info = () => void stages.push([]);
    await runCommand(command, { fields: ["T"] }, { cwd: made.directory, env: {}, log });

    const timesInside = stages[0].flatMap((done) => /^\w+ (\d+)\//.exec(done)?.[1] ?? []);
    // The clock starts from the latest time.
    expect(new Set(timesInside)).toEqual(new Set(["1", String(count)]));
    expect(stages[count - 1].length).toBe(stages[3].length);
    expect(stages[3]).not.toContain("readdirSync ");
    expect(stages.flat().filter((done) => /unwanted$|^openSync constant.*owner$/.test(done))).toHaveLength(1);
  });
});

test("numbers as text are rounded rightly, or give their single-precision value back", () => {
  const bytes = Buffer.alloc(24);
  const textOf = (put, value) => bytes.toString("latin1", 0, put(bytes, 0, value));
  const edges = [0, 1, 10, 1e5, 999999.94, 1e6, 9.999999e-5, 1e-4, 0.1, 1e-45, 3.4028234e38, 123456.7, 0.99999994];
  const spread = Array.from({ length: 4000 }, (_, at) => Math.sin(at + 1) * 10 ** ((at % 76) - 38));
  for (const value of Float32Array.from([...edges, ...spread])) {
    expect(Math.fround(Number(textOf(putShortest, value)))).toBe(value);
    const fixed = textOf(putFixedWidth, value);
    expect([fixed.length, Number(fixed)]).toEqual([12, Number(value.toExponential(5))]);
  }
  expect([0.1, -250, 1e-7, NaN].map((value) => textOf(putShortest, Math.fround(value)))).toEqual([
    "0.1",
    "-250",
    "1e-07",
    "nan",
  ]);
});
