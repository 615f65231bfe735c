import fs from "node:fs";
import path from "node:path";
import { parseDictionary } from "@spume/dictionary";
import { Dimensioned, Shape } from "@spume/fields";
import { AreaField, AreaMesh, fac, fam, Liquid, LiquidFilm } from "@spume/finite-area";
import { assertClose, boxMesh, TestCase } from "@spume/testing";
import { describe, expect, test } from "vitest";
import { failure } from "../../../test/support/open-case.ts";
import { solveOnRanks } from "../../../test/support/ranks.ts";
import { fieldError, readValues, runIn } from "../../../test/support/results.ts";
import { scratch } from "../../../test/support/scratch.ts";
import { areaField, edgePatches, faSchemes, faSolution, filmCase, gravity, surfactantCase } from "./cases.ts";

const open = (definition, { files, ...options } = {}) =>
  new TestCase({ ...options, files: { "system/faMeshDefinition": definition, ...files } });

describe("a definition", () => {
  test("takes an edge to the entry with its owner, or else to the first beside it, and the rest to the default", () => {
    const { mesh, warnings } =
      open(`polyMeshPatches ("z.*"); emptyPatch none; defaultPatch { name rest; type symmetry; }
      boundary { low { type patch; ownerPolyPatch yMin; neighbourPolyPatch xMin; } high { type patch; ownerPolyPatch zMax; neighbourPolyPatch xMin; }
        unused { type patch; neighbourPolyPatch zMin; } }`);
    const patches = AreaMesh.of(mesh).patches.map(({ name, typeName, size }) => `${name} ${typeName} ${size}`);
    expect(patches).toEqual(["low patch 3", "high patch 3", "unused patch 0", "none empty 0", "rest symmetry 22"]);
    expect(warnings).toEqual([]);
  });

  test("warns of edges that nothing takes, and of one pattern among others that matches nothing", () => {
    const { mesh, warnings } = ((opened) => (AreaMesh.of(opened.mesh), opened))(
      open('polyMeshPatches (zMin "wall.*"); boundary {}'),
    );
    expect(AreaMesh.of(mesh).patches[0].name).toBe("undefined");
    expect(warnings.join()).toMatch(
      /"wall\.\*" in polyMeshPatches matches no patch[^]*14 outer edges.*xMax, xMin, yMax, yMin/,
    );
  });

  test.each([
    ["", 0],
    ["polyMeshPatches (zMax);", 1],
    ["polyMeshPatches (zMin zMax);", 1],
    ["polyMeshPatches (none);", 1],
    ["boundary { a { neighbourPolyPatch xMin; } }", 1],
    ["boundary { a { type symmetry; } }", 1],
    ["#remove boundary\nboundary {}", 1],
    ["defaultPatch { name other; }", 1],
  ])("loses to the stored mesh, which earns a warning if it differs: %j", async (change, count) => {
    const definition = `polyMeshPatches (zMin); defaultPatch { name rim; }
      boundary { a { type patch; neighbourPolyPatch xMax; } }`;
    const first = open(definition);
    const { faceLabels } = AreaMesh.of(first.mesh);
    const directory = scratch(first.files);
    await runIn(directory, "makeFaMesh");
    const stored = ["faceLabels", "faBoundary"].map((name) => `constant/faMesh/${name}`);
    const files = Object.fromEntries(stored.map((file) => [file, fs.readFileSync(path.join(directory, file), "utf8")]));
    const second = open(`${definition}\n${change}`, { files });
    expect(AreaMesh.of(second.mesh).faceLabels).toEqual(faceLabels);
    expect(second.warnings.filter((text) => text.includes("The stored area mesh is used"))).toHaveLength(count);
  });

  test.each([
    ["polyMeshPatches (zmin); boundary {}", "matches no patch", '"zMin"'],
    ["polyMeshPatches (zMin); boundary { a { type patch; neighbourPolyPatch xmax; } }", 'no patch "xmax"', '"xMax"'],
    ["polyMeshPatches (zMin); boundary { a { type symetry; neighbourPolyPatch xMax; } }", "symetry", '"symmetry"'],
  ])("points at the mistake in %s", (definition, message, fix) => {
    const found = failure(() => AreaMesh.of(open(definition).mesh));
    expect([found.message, found.fix, found.at]).toEqual(
      [message, fix, "system/faMeshDefinition:1:"].map((text) => expect.stringContaining(text)),
    );
  });
});

describe("on a sphere", () => {
  const onto = (point) => {
    const bent = point.map((part) => Math.tan(((part - 0.5) * Math.PI) / 2));
    const scale = Math.max(...bent.map(Math.abs)) / (Math.hypot(...bent) || 1);
    return bent.map((part) => part * scale);
  };

  /** The relative errors in the decay of x, which is an eigenfunction of the Laplacian, and in its gradient. */
  function errors(count, solver) {
    const files = { "system/faSchemes": faSchemes({ grad: "leastSquares" }), "system/faSolution": faSolution(solver) };
    const mesh = AreaMesh.of(
      open('polyMeshPatches (".*"); boundary {}', {
        files,
        mesh: boxMesh({ cells: [count, count, count], move: onto }),
      }).mesh,
    );
    const { centres, normals } = mesh.geometry;
    const T = AreaField.readOrZero(mesh, "T", { shape: Shape.scalar, units: "m" });
    const x = T.copy();
    x.data.forEach((_, face) => (x.data[face] = centres[3 * face]));
    const gradientError = Math.max(
      ...fac
        .grad(x)
        .data.map((value, at) => Math.abs(value - (Number(at % 3 === 0) - normals[at - (at % 3)] * normals[at]))),
    );
    for (let pass = 0; pass < 3; pass++)
      fam
        .Sp(Dimensioned.scalar(1), T)
        .minus(fam.laplacian(Dimensioned.scalar(1, "m^2"), T))
        .equals(x)
        .solve();
    return [Math.max(...T.data.map((value, face) => Math.abs(3 * value - x.data[face]))), gradientError];
  }

  test("the worst errors of diffusion and gradients fall with the spacing, with multigrid too", () => {
    const [coarse, fine] = [errors(5, "PCG; preconditioner DIC"), errors(10, "GAMG; smoother GaussSeidel")];
    expect(fine[0]).toBeLessThan(Math.min(coarse[0] / 2, 0.01));
    expect(fine[1]).toBeLessThan(Math.min(coarse[1] / 1.5, 0.05));
  });
});

test("a vector diffuses to its exact profile between a fixed end and a plane of symmetry", () => {
  const conditions = { xMin: "fixedValue; value uniform (1 2 0)", xMax: "symmetry" };
  const files = { "system/faSchemes": faSchemes(), "system/faSolution": faSolution("PCG; preconditioner DIC") };
  files["0/V"] = areaField("V", "Vector", "m/s", "uniform (0 0 0)", conditions);
  const definition = `polyMeshPatches (zMin); ${edgePatches({ xMin: "patch", xMax: "symmetry" })} defaultPatch { name sides; type empty; }`;
  const V = AreaField.read(AreaMesh.of(open(definition, { files, mesh: boxMesh({ cells: [4, 1, 1] }) }).mesh), "V");
  fam.laplacian(Dimensioned.scalar(1), V).solve();
  assertClose(
    V.internal,
    [0.875, 0.625, 0.375, 0.125].flatMap((x) => [x, 2, 0]),
    "V",
  );
});

test("a swirl about the axis of a wedge has no divergence, and is turned onto its sides", () => {
  const [slope, side] = [0.04, (name) => ({ type: "wedge", sides: [name] })];
  const patches = {
    yMin: side("yMin"),
    yMax: side("yMax"),
    skin: { sides: ["zMax"] },
    rest: { sides: ["xMin", "xMax", "zMin"] },
  };
  const mesh = boxMesh({ cells: [3, 1, 1], patches, move: ([x, y, z]) => [x, (2 * y - 1) * slope * (1 + z), 1 + z] });
  const definition = `polyMeshPatches (skin); ${edgePatches({ yMin: "wedge", yMax: "wedge", rest: "patch" })}`;
  const areaMesh = AreaMesh.of(open(definition, { mesh }).mesh);
  const V = AreaField.readOrZero(areaMesh, "V", { shape: Shape.vector, units: "m/s" })
    .fill([0, 1, 0])
    .correctBoundaryConditions();
  assertClose(
    V.onPatch(areaMesh.patches[1]).at(0),
    [0, 1, -slope].map((part) => part / Math.hypot(1, slope)),
    "V",
  );
  assertClose(fac.flux(V).onPatch(areaMesh.patches[1]), [1 / 3, 1 / 3, 1 / 3], "the flux");
  assertClose(fac.div(fac.flux(V)).internal, [0, 0, 0], "the divergence");
});

test("an edge field is split with its ranks' signs, and joined again", async () => {
  const values = Array.from({ length: 58 }, (_, edge) => edge + 1);
  const flux = areaField("flux", "Scalar", "m^2/s", `nonuniform List<scalar> 58(${values.join(" ")})`, {
    '".*"': "calculated; value uniform 3",
  });
  const directory = scratch({ ...surfactantCase(), "0/flux": flux.replace("areaScalar", "edgeScalar") });
  await runIn(directory, "mesh");
  await runIn(directory, "decompose", { np: 3 });
  const shares = [0, 1, 2].map((rank) => readValues(path.join(directory, `processor${rank}/0/flux`)));
  const between = shares.flatMap((share) =>
    Object.entries(share).flatMap(([name, part]) => (name.startsWith("proc") ? part.values : [])),
  );
  expect([between.length > 0, between.reduce((sum, value) => sum + value)]).toEqual([true, 0]);
  fs.rmSync(path.join(directory, "0/flux"));
  await runIn(directory, "reconstruct", { withZero: true });
  expect(readValues(path.join(directory, "0/flux")).internalField.values).toEqual(values);
});

describe("a film", () => {
  const oil = "liquidFilmModel kinematicThinFilm; thermo { oil { type constant; rho 900; mu 0.009; sigma 0.03; } }";

  /** On a strip 0.1 m long and 1 m wide, for 200 steps. */
  function drain(g, settings, fields, ends = "patch") {
    const files = { "constant/g": gravity(g), ...fields };
    const mesh = boxMesh({ cells: [20, 1, 1], move: ([x, y, z]) => [x / 10, y, z] });
    const definition = `polyMeshPatches (zMin); ${edgePatches({ xMin: ends, xMax: ends })} defaultPatch { name sides; type empty; }`;
    const opened = open(definition, { files, mesh, entries: { "system/controlDict": "deltaT 0.1; endTime 100;" } });
    opened.field("U", () => [2, 0, 0], { units: "m/s" });
    const film = LiquidFilm.New(parseDictionary(`${oil} laminarCoeffs { ${settings} }`), {
      runtime: opened.runtime,
      mesh: opened.mesh,
      name: "film",
      suffix: "",
    });
    let least = 0;
    for (let step = 0; step < 200; step++) {
      opened.advance();
      film.advance();
      for (let face = 0; face < 20; face++) least = Math.min(least, film.thickness(face));
    }
    expect(least).toBe(0);
    return film;
  }

  const [q, nu] = [2e-5, 1e-5];
  const fed = {
    "0/hf": areaField("hf", "Scalar", "m", "uniform 0", {
      xMin: "fixedValue; value uniform 1e-3",
      xMax: "zeroGradient",
    }),
    "0/Uf": areaField("Uf", "Vector", "m/s", "uniform (0 0 0)", {
      xMin: `fixedValue; value uniform (${q / 1e-3} 0 0)`,
      xMax: "zeroGradient",
    }),
  };

  test.each([
    ["Nusselt's thickness on a wall", "(9.81 0 0)", "shearStress none;", Math.cbrt((3 * nu * q) / 9.81)],
    ["Manning's on a rough one", "(9.81 0 0)", "shearStress none; friction ManningStrickler; n 0.1;", (0.1 * q) ** 0.6],
    [
      "that of the gas's drag",
      "(0 0 0)",
      "friction linearProfile; Cf 0.01;",
      (q + Math.sqrt(q * q + (16 * nu * q) / 0.01)) / 4,
    ],
  ])("reaches %s, and conserves mass", (_, g, settings, thickness) => {
    const film = drain(g, settings, fed);
    assertClose(film.thickness(18) / thickness, 1, "the thickness", 1e-3);
    const { mass, escaped } = film.totals();
    assertClose(-escaped / mass, 1, "what came in", 1e-11);
  });

  test("comes to rest with a level surface in a tilted tray", () => {
    const film = drain(
      "(0.3 0 -9.81)",
      "shearStress none;",
      { "0/hf": areaField("hf", "Scalar", "m", "uniform 5e-3") },
      "symmetry",
    );
    for (const face of [8, 9])
      assertClose((film.thickness(face + 1) - film.thickness(face)) / 0.005 / (0.3 / 9.81), 1, "the slope", 1e-3);
    assertClose(film.totals().mass, 900 * 0.1 * 5e-3, "the mass", 1e-12);
  });

  test("refuses models that it lacks", () => {
    const { runtime, mesh } = open("");
    const found = failure(() =>
      LiquidFilm.New(parseDictionary(`${oil} injectionModels (curvatureSeparation);`), { runtime, mesh }),
    );
    expect(found.fix).toContain("injectionModels ();");
  });

  test("does not take a default in place of a misspelt keyword", () => {
    expect(failure(() => drain("(0 0 0)", "frction linearProfile;", {})).fix).toContain('"friction"');
  });

  test("has water's tabulated properties", () => {
    const { rho, mu, sigma } = Liquid.New("H2O", {}).at(1e5, 293.15);
    assertClose([rho / 998.21, mu / 1.0016e-3, sigma / 0.07274], [1, 1, 1], "water", 1e-4);
  });
});

describe("whole cases", () => {
  const shell =
    "velocityFilmShell; region film; liquidFilmModel kinematicThinFilm; zeroWallVelocity false; laminarCoeffs { Cf 1e-3; } value uniform (0 0 0)";
  const cases = [
    {
      fields: ["Cs", "Us"],
      files: surfactantCase(
        { ddt: "backward", div: "linearUpwind" },
        "functions { skin { type areaWrite; fields (Cs); surfaceFormat vtk; } }",
      ),
    },
    { fields: ["hf", "Uf"], files: filmCase({ functions: "film { type liquidFilm; }" }), totals: "liquidFilm" },
    {
      fields: ["hf_film", "Uf_film", "U"],
      files: filmCase({ wall: shell, suffix: "_film" }),
      totals: "liquidFilm_film",
    },
  ];
  const halved = (files) => ({
    ...files,
    "system/controlDict": files["system/controlDict"].replace("endTime 0.4", "endTime 0.2"),
  });
  const entry = (directory, file, keyword) =>
    Number(
      parseDictionary(fs.readFileSync(path.join(directory, file), "utf8"))
        .entry(keyword)
        .toString(),
    );

  test("give the serial result on two ranks, and after a restart on decomposed files", async () => {
    const runs = cases.map(({ files }) => ({
      serial: scratch(files),
      whole: scratch(files),
      split: scratch(halved(files)),
    }));
    for (const [index, { serial, whole, split }] of runs.entries()) {
      expect((await runIn(serial, "check")).err).toBe("");
      expect((await runIn(serial)).err).toBe("");
      await runIn(whole, "mesh");
      await runIn(split);
      fs.writeFileSync(path.join(split, "system/controlDict"), cases[index].files["system/controlDict"]);
      await runIn(split, "decompose", { np: 2 });
    }
    const printed = await solveOnRanks(
      2,
      runs.flatMap(({ whole, split }) => [{ directory: whole }, { directory: split }]),
    );
    expect(printed.err).toBe("");
    for (const [index, { serial, whole, split }] of runs.entries()) {
      const { fields, totals } = cases[index];
      await runIn(split, "reconstruct");
      for (const other of [whole, split]) {
        for (const name of fields)
          expect(fieldError(path.join(serial, "0.4", name), path.join(other, "0.4", name)), name).toBeLessThan(1e-9);
        if (!totals) continue;
        const [expected, found] = [serial, other].map((directory) =>
          entry(directory, `0.4/uniform/${totals}`, "escaped"),
        );
        assertClose(found / expected, 1, "what escaped", 1e-9);
        expect(Math.min(...readValues(path.join(other, "0.4", fields[0])).internalField.values)).toBeGreaterThanOrEqual(
          0,
        );
      }
    }
    expect(fs.readFileSync(path.join(runs[0].whole, "postProcessing/skin/0.4/faMesh.vtp"), "latin1")).toContain(
      "NumberOfPolys",
    );
    await runIn(runs[1].serial, "export vtk", { latestTime: true });
    expect(fs.readdirSync(path.join(runs[1].serial, "VTK"), { recursive: true }).join()).toContain("finite-area");
  }, 120_000);
});
