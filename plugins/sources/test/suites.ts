// Conformance suites for the families whose models this plugin provides.
import assert from "node:assert/strict";
import {
  CellSelection,
  CellTerms,
  CoordinateRotation,
  CoordinateSystem,
  fvm,
  Source,
  Viscosity,
} from "@spume/finite-volume";
import { Porosity } from "@spume/sources";
import { assertClose, defineSuite } from "@spume/testing";

const files = { "constant/polyMesh/sets/name": "FoamFile { format ascii; class cellSet; object name; } 3(7 2 4)" };

/** A flow with its viscosity, as a solver would have it. */
function open(trial) {
  const { runtime, mesh, flow } = trial.open({ files });
  if (!mesh.objects.names().includes("nu")) Viscosity.forFlow(flow);
  return { runtime, mesh, ...flow };
}

const sources = defineSuite(Source, {
  create: (trial, settings) => trial.select(settings, { ...open(trial), name: "trial" }),
  checks: {
    "it changes the solution of a step, which stays finite"(trial) {
      const [plain, changed] = [false, true].map((applies) => {
        const source = trial.create();
        const field = source.context[source.fields[0]];
        source.time.advance();
        source.prepare?.(field);
        const terms = new CellTerms(field);
        if (applies) source.addTo?.(terms);
        const equation = fvm.ddt(field).equals(terms);
        if (applies) source.constrain?.(equation);
        equation.solve();
        if (applies) source.correct?.(field);
        return field.data;
      });
      assert.ok(changed.every(Number.isFinite), "The field is not finite.");
      assert.notDeepEqual(changed, plain, "It had no effect.");
    },

    "it heeds timeStart and duration"(trial) {
      const source = trial.create(`${trial.example()}\ntimeStart 0.015; duration 0.01;`);
      const active = [1, 2, 3].map(() => (source.time.advance(), source.isActive));
      assert.deepEqual(active, [false, true, false]);
    },
  },
});

const selections = defineSuite(CellSelection, {
  create: (trial, settings) => trial.select(settings, open(trial)),
  checks: {
    "it gives cells of the mesh, each once, in order"(trial) {
      const selection = trial.create();
      const cells = selection.cells();
      assert.ok(cells.length > 0, "Its example selects nothing.");
      assert.ok(cells.every((cell, at) => cell > (cells[at - 1] ?? -1) && cell < selection.context.mesh.nCells));
    },
  },
});

const porosities = defineSuite(Porosity, {
  create: (trial, settings) => trial.select(settings, { ...open(trial), cells: Int32Array.of(1, 5, 6) }),
  checks: {
    "it opposes the flow, in its own cells only"(trial) {
      const porosity = trial.create();
      const { U, cells, mesh } = porosity.context;
      const terms = new CellTerms(U);
      porosity.addDrag(terms);
      for (let cell = 0; cell < mesh.nCells; cell++) {
        const work = (part, axis) => part * (terms.diagonal[cell] * part - terms.source[3 * cell + axis]);
        const power = U.at(cell).reduce((sum, part, axis) => sum + work(part, axis), 0);
        assert.ok(cells.includes(cell) ? power < 0 : power === 0, `Its power in cell ${cell} is ${power}.`);
      }
    },
  },
});

function assertRotation(tensor) {
  const [x, y, z] = [0, 1, 2].map((column) => [0, 3, 6].map((row) => tensor[row + column]));
  const cross = (a, b) => a.map((_, at) => a[(at + 1) % 3] * b[(at + 2) % 3] - a[(at + 2) % 3] * b[(at + 1) % 3]);
  assertClose([Math.hypot(...x), Math.hypot(...y), Math.hypot(...z)], [1, 1, 1], "The lengths of its axes");
  assertClose(cross(x, y), z, "The cross product of its x and y axes");
}

const rotations = defineSuite(CoordinateRotation, {
  checks: { "its axes are unit, square and right-handed": (trial) => assertRotation(trial.create().tensor()) },
});

const systems = defineSuite(CoordinateSystem, {
  checks: {
    "its axes are unit, square and right-handed, at its origin too"(trial) {
      const system = trial.create();
      for (const point of [system.params.origin, [0, 0, 2], [1, -2, 3]]) assertRotation(system.axesAt(point));
    },
  },
});

export default [sources, selections, porosities, rotations, systems];
