// The physics of forces, injectors, walls and films, and what bad input is told.
import { definePlugin, FunctionObject } from "@spume/core";
import { LiquidFilm } from "@spume/finite-area";
import { assertClose, boxMesh, TestCase } from "@spume/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { balanceOf, frozenCase, header, listed, manual, parcelsOf, sized, walls } from "./clouds.ts";

const patches = {
  inlet: { sides: ["xMin"] },
  outlet: { sides: ["xMax"] },
  floor: { type: "wall", sides: ["yMin"] },
  walls: { type: "wall", sides: ["yMax", "zMin", "zMax"] },
};

async function run({ points = [[0.5, 0.4, 0.45]], files = {}, move, plugins, ...options }) {
  const mesh = boxMesh({ cells: [3, 3, 3], patches, move });
  const box = new TestCase({
    mesh,
    plugins,
    files: { ...frozenCase(options), "constant/positions": listed(points), ...files },
  });
  onTestFinished(() => box.dispose());
  await box.run();
  const written = box.files;
  return {
    box,
    parcelsAt: (time = "0.4") => parcelsOf((name) => written[`${time}/lagrangian/kinematicCloud/${name}`]),
    balance: () => balanceOf(box.text("postProcessing/kinematicCloud/0/massBalance.dat")),
  };
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const massOf = ({ d, nParticle }) => (nParticle * 1000 * Math.PI * d ** 3) / 6;

test.each(["Euler", "analytical"])("falling droplets reach their terminal velocities with %s", async (scheme) => {
  const sizes = [1e-6, 2e-4, 4e-3];
  const { parcelsAt } = await run({
    injectors: sizes.map((d, at) => `drop${at} { ${manual("0 0 0", d)} }`).join(" "),
    points: [[500, 900, 500]],
    move: (point) => point.map((x) => 1000 * x),
    control: "endTime 20; deltaT 0.5; writeInterval 40;",
    solution: `integrationSchemes { U ${scheme}; }`,
  });
  const [mist, drizzle, rain] = parcelsAt("20").map(({ U }) => -U[1]);
  const weight = (d) => (4 / 3) * d * 9.81 * (1000 / 1.2 - 1);
  assertClose(mist / (((1000 - 1.2) * 9.81 * 1e-12) / (18 * 1.8e-5)), 1, "Stokes's velocity", 1e-4);
  const Re = (drizzle * 2e-4) / 1.5e-5;
  assertClose(drizzle ** 2 * (24 / Re) * (1 + Re ** (2 / 3) / 6), weight(2e-4), "the drag");
  assertClose(rain, Math.sqrt(weight(4e-3) / 0.424), "Newton's velocity");
});

describe("injectors", () => {
  const still = { forces: "", control: "endTime 0.004; deltaT 0.001;" };
  const spread = "sizeDistribution { type uniform; minValue 1e-4; maxValue 3e-4; }";

  test("a hollow cone fills its angles evenly, from each nozzle in turn, with parcels of one mass", async () => {
    const cone = `type coneInjection; duration 0.004; massTotal 0.01; parcelBasisType mass; parcelsPerInjector 200; Umag 2;
      positionAxis (((0.2 0.5 0.5) (0 0 3)) ((0.8 0.5 0.5) (0 0 3))); thetaInner 20; thetaOuter 40; ${spread}`;
    const parcels = (await run({ ...still, injectors: `cone { ${cone} }` })).parcelsAt("0.004");
    const tilts = parcels.map(({ U }) => (Math.acos(U[2] / 2) * 180) / Math.PI);
    assertClose([Math.min(...tilts), mean(tilts), Math.max(...tilts)], [20, 30, 40], "the angles", 0.02);
    assertClose(
      [0, 1].map((i) => mean(parcels.map(({ U }) => U[i]))),
      [0, 0],
      "the mean sideways velocity",
      0.1,
    );
    expect(parcels.filter(({ position }) => position[0] < 0.5).length).toBe(200);
    assertClose(
      parcels.map((parcel) => massOf(parcel) / 2.5e-5),
      Array(400).fill(1),
      "the masses",
    );
  });

  test("a patch gives all its mass evenly by area, though it starts and ends within steps", async () => {
    const inflow = `type patchInjection; patch inlet; SOI 0.0004; duration 0.00255; massTotal 0.01; parcelBasisType number;
      parcelsPerSecond 2e5; U0 (0 0 0); flowRateProfile table ((0 1) (0.003 4)); ${spread}`;
    const parcels = (
      await run({ ...still, injectors: `inflow { ${inflow} }`, move: ([x, y, z]) => [x, y * y, z] })
    ).parcelsAt("0.004");
    expect(parcels.length).toBe(510);
    assertClose(510 * mean(parcels.map(massOf)), 0.01, "the mass", 1e-15);
    assertClose(
      [0, 1, 2].map((i) => mean(parcels.map(({ position }) => position[i]))),
      [0.05, 0.5, 0.5],
      "the centre",
      0.04,
    );
    expect(new Set(parcels.map(({ nParticle }) => nParticle)).size).toBe(3);
  });

  test("the mass of parcels with too few particles goes to later ones", async () => {
    const mass = massOf({ d: 1e-3, nParticle: 1.6 });
    const drip = `type patchInjection; patch inlet; duration 0.004; massTotal ${mass}; parcelBasisType mass; parcelsPerSecond 1e3; U0 (0 0 0); ${sized(1e-3)}`;
    const { parcelsAt, box } = await run({ ...still, injectors: `drip { ${drip} }` });
    assertClose(
      parcelsAt("0.004").map(({ nParticle }) => nParticle),
      [1.2],
    );
    expect(box.warnings.join()).toMatch(/kg unused/);
  });

  test("randomSeed chooses other draws", async () => {
    const sizeWith = async (solution) =>
      (
        await run({ ...still, solution, injectors: `one { ${manual("0 0 0", 1, spread)} }`.replace(sized(1), "") })
      ).parcelsAt("0.004")[0].d;
    expect(await sizeWith("randomSeed 1;")).not.toBe(await sizeWith(""));
  });
});

test("patches stick, swallow and turn back parcels, and the balance says where the mass went", async () => {
  const { parcelsAt, balance } = await run({
    forces: "",
    injectors: ["0 -2 0", "0 2 0", "-2 0 0", "2 0 0"]
      .map((U, at) => `i${at} { ${manual(U, 0.1, `injectorID ${at};`)} }`)
      .join(" "),
    models: `patchInteractionModel localInteraction; localInteractionCoeffs { patches (floor { type stick; } wall { type escape; }
      inlet { type rebound; e 0.5; } outlet { type none; }); }`,
  });
  const [stuck, back, ...others] = parcelsAt();
  expect([stuck.typeId, stuck.active, stuck.U, back.typeId, others]).toEqual([0, 0, [0, 0, 0], 2, []]);
  assertClose([...stuck.position, ...back.position], [0.5, 0, 0.45, 0.2, 0.4, 0.45]);
  const row = balance().at(-1);
  const columns = [
    "injected",
    "airborne",
    "stuck",
    "escaped",
    "escaped:walls",
    "escaped:outlet",
    "escaped:inlet",
    "imbalance",
  ];
  assertClose(
    columns.map((name) => row[name] / massOf(stuck)),
    [4, 1, 1, 2, 1, 1, 0, 0],
  );
});

describe("kinematicSurfaceFilm", () => {
  const liquid = { rho: 1000, mu: 1e-3, sigma: 0.07 };
  const d = 1e-3;
  const speedAt = (We) => Math.sqrt((We * liquid.sigma) / (1000 * d));
  const critical = (A) => A * ((1000 * liquid.sigma * d) / liquid.mu ** 2) ** -0.183;

  /** Drops hit a floor whose film lies still and records what it is given. */
  async function strike(velocities, { depth = 0, stock = 1, settings = "", points = [[0.5, 1e-5, 0.45]] } = {}) {
    const given = { mass: 0, momentum: 0, impulse: 0 };
    class Puddle extends LiquidFilm.define({ typeName: "puddle", description: "Stays as it is." }) {
      liquid = liquid;
      floor = this.context.mesh.patch("floor").context.poly;
      faceOf = (face) => (face >= this.floor.start && face < this.floor.start + this.floor.size ? 0 : -1);
      thickness = () => depth;
      write = () => undefined;
      massOn = () => stock + given.mass;
      totals = () => ({ mass: given.mass, escaped: 0, received: given.mass });
      receive(_, mass, momentum, impulse) {
        Object.assign(given, {
          mass: given.mass + mass,
          momentum: given.momentum + momentum[0],
          impulse: given.impulse + impulse,
        });
      }
    }
    class Flood extends FunctionObject.define({ typeName: "flood", description: "Lays a puddle." }) {
      start = () => new Puddle({}, this.context).start();
    }
    const { parcelsAt, balance } = await run({
      points,
      forces: "",
      plugins: [definePlugin({ name: "flood", models: [Flood] })],
      control: "endTime 0.004; deltaT 0.001; functions { flood { type flood; } }",
      injectors: velocities.map((U, at) => `i${at} { ${manual(U.join(" "), d, `injectorID ${at};`)} }`).join(" "),
      models: `surfaceFilmModel kinematicSurfaceFilm; kinematicSurfaceFilmCoeffs { interactionType splashBai; deltaWet 1e-4; Adry 2630;
        Awet 1320; Cf 0.6; pRef 1e5; Tref 300; thermo { water { type constant; rho 1000; mu 1e-3; sigma 0.07; } } ${settings} }`,
    });
    const { injected, imbalance } = balance().at(-1);
    expect(Math.abs(imbalance)).toBeLessThan(1e-12 * injected);
    const parcels = parcelsAt("0.004");
    return { given, parcels, byDrop: velocities.map((_, at) => parcels.filter(({ typeId }) => typeId === at)) };
  }

  const regimes = async (numbers, options) =>
    (
      await strike(
        numbers.map((We) => [0, -speedAt(We), 0]),
        options,
      )
    ).byDrop.map((left) => (left.length === 0 ? "absorb" : left[0].d === d ? "rebound" : "splash"));
  const around = (We) => [We * (1 - 1e-6), We * (1 + 1e-6)];
  // Fragments this large always have the energy to form.
  const settings = "dMinSplash 8e-4; dMaxSplash 9e-4;";

  test("each regime of a wet wall begins at its Weber number", async () => {
    const found = await regimes([2, 20, critical(1320)].flatMap(around), { depth: 1e-4, settings });
    expect(found).toEqual(["absorb", "rebound", "rebound", "absorb", "absorb", "splash"]);
  });

  test("a dry wall absorbs until its own critical number", async () => {
    const found = await regimes([10, 1.01 * critical(1320), ...around(critical(2630))], { depth: 0.99e-4, settings });
    expect(found).toEqual(["absorb", "absorb", "absorb", "splash"]);
  });

  test("a rebound loses speed by its angle", async () => {
    const [speed, angle] = [speedAt(10), Math.PI / 4];
    const [{ U }] = (await strike([[speed, -speed, 0]], { depth: 1 })).parcels;
    assertClose(U, [(5 / 7) * speed, (0.993 - 1.76 * angle + 1.56 * angle ** 2 - 0.49 * angle ** 3) * speed, 0]);
  });

  test("fragments share out mass and energy as Bai and Gosman say", async () => {
    const speed = speedAt(2000);
    const { byDrop } = await strike(Array(30).fill([1, -speed, 0]), { settings: "parcelsPerSplash 3;" });
    const mass = massOf({ d, nParticle: 1 });
    const ratios = byDrop.map((fragments) => {
      expect(fragments.length).toBe(3);
      const ratio = (3 * massOf(fragments[0])) / mass;
      const sum = (of) => 3 * mean(fragments.map(of));
      const surface = Math.PI * liquid.sigma * (d * d - sum((each) => each.nParticle * each.d ** 2));
      const energy = sum((each) => 0.5 * massOf(each) * (Math.hypot(...each.U) - 0.6) ** 2);
      assertClose(energy / (0.2 * 0.5 * mass * speed ** 2 + surface), 1, "the energy");
      for (const { d: size, U } of fragments) {
        assertClose((Math.acos(U[1] / Math.hypot(...U)) * 180) / Math.PI / 22.5 - 27.5 / 22.5, 0, "the tilt", 1);
        assertClose(size / (0.9 * Math.cbrt(ratio) * d), 0.55, "the size", 0.45);
      }
      return ratio;
    });
    assertClose(ratios, Array(30).fill(0.5), "the mass ratios", 0.3);
    expect(Math.max(...ratios) - Math.min(...ratios)).toBeGreaterThan(0.4);
  });

  test("a splash on a wet wall tears out liquid, but no more than is there", async () => {
    const greatest = async (stock) => {
      const { byDrop } = await strike(Array(80).fill([0, -speedAt(2000), 0]), { depth: 1, stock });
      return Math.max(...byDrop.map(([first]) => (2 * massOf(first)) / massOf({ d, nParticle: 1 })));
    };
    expect(await greatest(1)).toBeGreaterThan(1.01);
    assertClose(await greatest(0), 1);
  });

  test("absorb gives the film mass and momentum, bounce mirrors, and parcelTypes leaves others to the wall", async () => {
    const drops = [
      [2, -3, 0],
      [1, -1, 0],
    ];
    const { given, parcels } = await strike(drops, { settings: "interactionType absorb; parcelTypes (0);" });
    assertClose(
      Object.values(given).map((value) => value / massOf({ d, nParticle: 1 })),
      [1, 2, 3],
    );
    assertClose(
      parcels.flatMap(({ U }) => U),
      [1, 1, 0],
    );
    assertClose(
      (await strike(drops, { settings: "interactionType bounce;" })).parcels.flatMap(({ U }) => U),
      [2, 3, 0, 1, 1, 0],
    );
  });
});

describe("bad input", () => {
  const one = (more) => ({ injectors: `one { ${manual("0 0 0", 1e-3, more)} }` });
  const saved = (files) => ({
    files: Object.fromEntries(
      Object.entries({
        positions: ["Cloud<a>", "1((0.5 0.5 0.5) 13)"],
        d: ["scalarField", "1(1e-3)"],
        U: ["vectorField", "1((0 0 0))"],
        ...files,
      }).map(([name, [type, text]]) => [`0/lagrangian/kinematicCloud/${name}`, header(type, name) + text]),
    ),
  });

  test.each([
    [
      {
        ...one(),
        points: [
          [0.5, 0.5, 0.5],
          [2, 0, 0],
        ],
      },
      /position \(2 0 0\) lies outside the mesh.*between \(0 0 0\) and \(1 1 1\)/s,
    ],
    [{ solution: "coupled true;" }, /Two-way coupling is not supported.*coupled false/s],
    [{ solution: "transient no;" }, /Steady tracking is not supported/],
    [{ models: "collisionModel pairCollision;" }, /"pairCollision" is not supported.*collisionModel none/s],
    [{ forces: "sphereDarg;" }, /Did you mean "sphereDrag"/],
    [one("parcelBasisType mass; massTotal -1;"), /"massTotal" is -1/],
    [one('positionsFile "absent";'), /no file "constant\/absent"/],
    [one("sizeDistribution { type uniform; uniformDistribution { minValue 2; maxValue 1; } }"), /is below minValue/],
    [
      {
        injectors: `a { type patchInjection; patch inlt; parcelBasisType fixed; duration 1; parcelsPerSecond 1; U0 (0 0 0); ${sized(1)} }`,
      },
      /Did you mean "inlet"/,
    ],
    [
      {
        injectors: `a { type patchInjection; patch inlet; parcelBasisType fixed; duration 1; parcelsPerSecond 1e12; U0 (0 0 0); ${sized(1)} }`,
      },
      /The limit is 10000000/,
    ],
    [
      { models: "patchInteractionModel localInteraction; localInteractionCoeffs { patches (wall { type stick; }); }" },
      /no rule for "inlet", "outlet"/,
    ],
    [{ models: walls("type rebounds;") }, /Did you mean "rebound"/],
    [
      {
        models:
          "surfaceFilmModel kinematicSurfaceFilm; kinematicSurfaceFilmCoeffs { interactionType splashBai; Adry 1; }",
      },
      /needs the keywords: deltaWet, Awet/,
    ],
    [{ files: { "constant/transportProperties": "transportModel Newtonian; nu 1;" } }, /density of the fluid.*rhoInf/s],
    [{ control: "functions { again { type icoUncoupledKinematicCloud; } }" }, /already being moved/],
    [saved({ d: ["scalarField", "2(1 1)"] }), /2 values, but its cloud has 1 parcels/],
    [saved({ d: ["scalarField", "1(0)"] }), /finite, positive scalar/],
    [saved({ coordinates: ["Cloud<a>", "1((1 0 0 0) 99 0 1)"] }), /does not lie in the mesh/],
  ])("mistake %# is refused with its cause", async (options, message) => {
    const error = await run(options).catch((thrown) => thrown);
    expect(error.diagnostics?.map((each) => `${each.message} ${each.fix}`).join("\n")).toMatch(message);
  });

  test("ignoreOutOfBounds leaves a position out, and a cloud may start from positions, d and U alone", async () => {
    const { parcelsAt, balance } = await run({
      ...one("ignoreOutOfBounds yes;"),
      ...saved({}),
      points: [
        [2, 0, 0],
        [0.1, 0.9, 0.1],
      ],
    });
    assertClose(
      parcelsAt().map(({ position }) => position[0]),
      [0.5, 0.1],
    );
    const { initial, injected } = balance().at(-1);
    assertClose(initial / injected, 1);
  });
});
