// Conformance suites for the families that this plugin declares.
import assert from "node:assert/strict";
import { FoamWriter } from "@spume/dictionary";
import { Dimensioned, Shape, writeField } from "@spume/fields";
import * as area from "@spume/finite-area";
import { assertClose, boxMesh, defineSuite } from "@spume/testing";
import { areaField, edgePatches, faSchemes, gravity } from "./cases.ts";

const { AreaField, AreaMesh, fac } = area;
const plain = { xMin: "patch", xMax: "patch", yMin: "patch", yMax: "patch" };

/** The floor of a box, whose side yMin may be turned into a wedge. */
function floor(trial, { patches = plain, files = {}, mesh = boxMesh({ cells: [4, 3, 1] }) } = {}) {
  const definition = `polyMeshPatches (zMin); ${edgePatches(patches)}`;
  const opened = trial.open({
    mesh,
    files: {
      "system/faMeshDefinition": definition,
      "system/faSchemes": faSchemes(),
      "constant/g": gravity("(2 1 -9)"),
      ...files,
    },
  });
  const { runtime, mesh: volume } = opened;
  return { opened, context: { runtime, mesh: volume, areaMesh: AreaMesh.of(volume) } };
}

/** A field that is exact on the rim too. */
function profile({ areaMesh }, name, valueAt) {
  const field = AreaField.readOrZero(areaMesh, name, { shape: Shape.scalar, units: "" });
  field.data.forEach((_, at) => (field.data[at] = valueAt(areaMesh.geometry.centres.subarray(3 * at))));
  return field;
}

const linear = ([x, y]) => 1 + 2 * x - 3 * y;
const wavy = ([x, y]) => Math.sin(5 * x) + y * y;
const onFloor = (trial, settings) => trial.select(settings, floor(trial).context);
const suite = (Family, checks, create = onFloor) => defineSuite(Family, { create, checks });

function fluxOn({ areaMesh }) {
  return fac.flux(AreaField.blank(areaMesh, "V", Shape.vector, "m/s").fill([1, -0.5, 0]));
}

/** A x − b for the field as it is, for a unit of area. */
function residual({ field, diagonal, source, upper, lower }) {
  const { owner, neighbour, geometry } = field.mesh;
  const rows = diagonal.map((value, face) => value * field.data[face] - source[face]);
  upper.forEach((value, edge) => {
    rows[owner[edge]] += value * field.data[neighbour[edge]];
    rows[neighbour[edge]] += lower[edge] * field.data[owner[edge]];
  });
  return rows.map((value, face) => value / geometry.areas[face]);
}

const schemes = [
  suite(area.AreaDdtScheme, {
    "its factors sum to zero, and are exact for a steady rate of change or else all zero"(trial) {
      const scheme = trial.create();
      const factors = scheme.factors(profile(scheme.context, "C", linear));
      const { deltaT } = scheme.context.runtime.time;
      assertClose(
        factors.reduce((sum, factor) => sum + factor),
        0,
        "The sum",
      );
      assertClose(
        factors.reduce((sum, factor, age) => sum - factor * age * deltaT, 0),
        factors[0] === 0 ? 0 : 1,
        "The rate",
      );
    },
  }),
  suite(area.EdgeInterpolationScheme, {
    "it errs by less than a linear field changes across a face, and leaves the rim alone"(trial) {
      const scheme = trial.create();
      const { geometry, nTwoSidedEdges } = scheme.context.areaMesh;
      scheme.interpolate(profile(scheme.context, "C", linear), fluxOn(scheme.context)).data.forEach((value, edge) => {
        const error = Math.abs(value - linear(geometry.edgeCentres.subarray(3 * edge)));
        assert.ok(error < (edge < nTwoSidedEdges ? 0.51 : 1e-12), `It errs by ${error} on edge ${edge}.`);
      });
    },
  }),
  suite(area.AreaGradScheme, {
    "it is exact for a linear field"(trial) {
      const scheme = trial.create();
      const { internal } = scheme.calculate(profile(scheme.context, "C", linear));
      assertClose(internal, internal.copy().fill([2, -3, 0]), "The gradient");
    },
  }),
  suite(area.LnGradScheme, {
    "it is exact for a linear field"(trial) {
      const scheme = trial.create();
      const { edgeVectors, lengths } = scheme.context.areaMesh.geometry;
      const exact = lengths.map((length, edge) => (2 * edgeVectors[3 * edge] - 3 * edgeVectors[3 * edge + 1]) / length);
      assertClose(scheme.evaluate(profile(scheme.context, "C", linear)).data, exact, "The gradient");
    },
  }),
  ...[
    [
      area.AreaDivScheme,
      (scheme, T) => [scheme.assemble(fluxOn(scheme.context), T), scheme.evaluate(T, fluxOn(scheme.context))],
    ],
    [
      area.AreaLaplacianScheme,
      (scheme, T) => [scheme.assemble(Dimensioned.scalar(2), T), scheme.evaluate(Dimensioned.scalar(2), T)],
    ],
  ].map(([Family, both]) =>
    suite(Family, {
      "its matrix agrees with its evaluation"(trial) {
        const scheme = trial.create();
        const [matrix, value] = both(scheme, profile(scheme.context, "C", wavy).correctBoundaryConditions());
        assertClose(residual(matrix), value.internal.data, "The matrix");
      },
    }),
  ),
];

/** What a patch of a type, on the side yMin, needs of the volume mesh. */
function withPatch(type) {
  const patches = Object.fromEntries(
    ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"].map((side) => [side, { sides: [side] }]),
  );
  if (type === "wedge") patches.yMin.type = patches.yMax.type = "wedge";
  const move = ([x, y, z]) => [x, (y - 0.5) * (0.1 + 0.05 * z), z];
  return {
    patches: { ...plain, yMin: type },
    mesh: boxMesh({ cells: [4, 1, 1], patches, move: type === "wedge" ? move : undefined }),
  };
}

const patchTypes = suite(
  area.EdgePatch,
  {
    "a constraint has a condition of its name, and a coupled patch is a link"(trial) {
      const patch = trial.create();
      assert.ok(!patch.traits.constraint || area.AreaCondition.table("word")(patch.typeName, patch.context));
      assert.equal(typeof patch.send === "function" && typeof patch.receive === "function", patch.traits.coupled);
    },
  },
  (trial, settings) => {
    const { context } = floor(trial);
    return trial.select(settings, { ...context, layout: context.areaMesh.patches[0].context.layout });
  },
);

function conditionFrom(trial, settings) {
  const { typeName } = trial.Model.declaration;
  const { traits } = area.EdgePatch.table("word")(typeName, trial.open()) ?? {};
  const { context } = floor(trial, withPatch(traits?.constraint && !traits.coupled ? typeName : "patch"));
  fluxOn(context).named("phi").register();
  const field = AreaField.readOrZero(context.areaMesh, "V", { shape: Shape.vector, units: "m/s" });
  field.data.forEach((_, at) => (field.data[at] = Math.sin(at)));
  const condition = trial.select(settings, { ...context, field, patch: context.areaMesh.patches[2] });
  condition.initialise();
  return condition;
}

function evaluated(condition) {
  condition.update();
  condition.evaluate();
  return condition.value;
}

const conditions = defineSuite(area.AreaCondition, {
  variants: () => ({ vectors: { width: 3 } }),
  create: conditionFrom,
  checks: {
    "its values are finite, and the same after writing and reading"(trial) {
      const first = trial.create();
      const out = new FoamWriter();
      first.writeSettings(out);
      if (first.writesValue) out.entry("value", () => writeField(out, evaluated(first)));
      assert.ok(evaluated(first).data.every(Number.isFinite));
      assertClose(evaluated(trial.create(out.toString())), first.value, "The values");
    },
  },
});

const liquids = defineSuite(area.Liquid, {
  checks: {
    "its properties are positive at room temperature"(trial) {
      const { rho, mu, sigma } = trial.create().at(1e5, 293);
      assert.ok([rho, mu, sigma].every((value) => value > 0 && Number.isFinite(value)));
    },
  },
});

const frictions = defineSuite(area.FilmFriction, {
  checks: {
    "it never drives the film, and holds a thinner or a faster one at least as hard"(trial) {
      const out = new Float64Array(3);
      const flow = {
        thickness: Float64Array.of(1e-3, 1e-7, 1e-3),
        speed: Float64Array.of(1, 1, 2),
        nu: 1e-6,
        rho: 1e3,
        g: 9.81,
      };
      trial.create().coefficients(flow, out);
      assert.ok(out.every(Number.isFinite) && out[0] > 0 && out[1] >= out[0] && out[2] >= out[0], out.join(" "));
    },
  },
});

function inFlow(trial, settings) {
  const files = {
    "system/faMeshDefinition": `polyMeshPatches (walls); boundary {} defaultPatch { name rim; }`,
    "constant/g": gravity("(5 1 -9)"),
    "0/hf": areaField("hf", "Scalar", "m", "uniform 1e-3", { rim: "zeroGradient" }),
  };
  const { mesh } = trial.open({ files }).turbulence;
  return trial.select(settings, {
    runtime: mesh.runtime,
    mesh,
    areaMesh: AreaMesh.of(mesh),
    U: "U",
    rho: 1e3,
    name: "film",
    suffix: "",
  });
}

const shears = suite(
  area.FilmShear,
  {
    "it sets a finite stress on every face, and a slip that is not negative"(trial) {
      const shear = trial.create();
      const drive = new Float64Array(3 * shear.context.areaMesh.nFaces).fill(NaN);
      assert.ok(shear.stress(drive) >= 0 && drive.every(Number.isFinite));
    },
  },
  inFlow,
);

const films = suite(
  area.LiquidFilm,
  {
    "it can be found, and conserves what it has and is given"(trial) {
      const film = trial.create();
      const { mesh, runtime } = film.context;
      const polyFace = mesh.patch("walls").context.poly.start;
      film.start();
      assert.equal(area.LiquidFilm.covering(mesh, polyFace), film);
      const start = film.totals().mass;
      film.receive(film.faceOf(polyFace), 0.02, [0.01, 0, 0], 0.05);
      for (let step = 0; step < 4; step++) {
        runtime.time.advance();
        film.advance();
      }
      const { mass, escaped, received } = film.totals();
      assertClose([mass + escaped, received], [start + 0.02, 0.02], "The balance", 1e-13);
      film.end();
      assert.deepEqual(area.LiquidFilm.on(mesh), []);
    },
  },
  inFlow,
);

export default [...schemes, patchTypes, conditions, liquids, frictions, shears, films];
