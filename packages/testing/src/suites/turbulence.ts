import assert from "node:assert/strict";
import { VolField } from "@spume/core";
import { pool, type Field } from "@spume/fields";
import {
  LaminarModel,
  LESDelta,
  LESModel,
  RASModel,
  SimulationType,
  Sources,
  Turbulence,
  Viscosity,
} from "@spume/finite-volume";
import { assertClose } from "../assertions.js";
import type { FlowCase } from "../cases/flow-case.js";
import { defineSuite, type Suite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";

function assertNotNegative(field: Field, units: string, what: string): void {
  assert.ok(field.dimensions.equals(units), `${what} is in ${field.dimensions.describe()}, not ${units}.`);
  const wrong = field.data.find((value) => !(value >= 0 && value < Infinity));
  assert.ok(wrong === undefined, `${what} has the value ${wrong}.`);
}

function viscosityOf(trial: Trial<typeof Viscosity>, settings = trial.example()): Viscosity {
  return Viscosity.forFlow(trial.open({ files: { "constant/transportProperties": settings } }).flow);
}

const viscositySuite = defineSuite(Viscosity, {
  create: viscosityOf,
  checks: {
    "nu is finite and not negative, in motion and at rest"(trial) {
      const model = viscosityOf(trial);
      assertNotNegative(model.nu, "m^2/s", "nu");
      assert.ok(!model.nu.data.includes(0), "Some of nu was not set.");
      model.context.U.fill(0);
      model.correct();
      assertNotNegative(model.nu, "m^2/s", "At rest, nu");
    },

    "nu is the same to a moving observer"(trial) {
      const model = viscosityOf(trial);
      const before = model.nu.copy();
      const { data } = model.context.U;
      data.forEach((value, at) => (data[at] = value + 1 + (at % 3)));
      model.correct();
      assertClose(model.nu, before, "nu");
    },
  },
});

function turbulenceIn(flowCase: FlowCase): Turbulence {
  const model = Turbulence.forFlow(flowCase.flow);
  model.validate();
  return model;
}

function step(model: Turbulence): void {
  model.context.runtime.time.advance();
  pool.scope(() => model.correct());
}

function assertSound(model: Turbulence): void {
  assertNotNegative(model.nut, "m^2/s", "nut");
  assertNotNegative(model.k(), "m^2/s^2", "k");
  assertNotNegative(model.epsilon(), "m^2/s^3", "epsilon");
  assertNotNegative(model.omega(), "s^-1", "omega");
}

/** The checks of a family whose settings `wrap` turns into a whole turbulenceProperties file. */
function modelSuite(family: typeof Turbulence, wrap: (settings: string) => string): Suite {
  const open = (trial: Trial<typeof Turbulence>, settings = trial.example()): FlowCase =>
    trial.open({ files: { "constant/turbulenceProperties": wrap(settings) } });
  return defineSuite(family, {
    create: (trial, settings) => Turbulence.forFlow(open(trial, settings).flow),
    checks: {
      "nut, k, epsilon and omega have their units, and stay finite and not negative"(trial) {
        const model = turbulenceIn(open(trial));
        for (let count = 0; count < 3; count++) step(model);
        assertSound(model);
      },

      "it survives a fluid at rest"(trial) {
        const model = turbulenceIn(open(trial));
        model.U.fill(0);
        model.phi.fill(0);
        step(model);
        assertSound(model);
      },

      "a uniform flow has no stress"(trial) {
        const model = turbulenceIn(open(trial));
        const stress = model.divDevReff(model.U.fill([1, 2, 3]));
        assertClose(stress.H().internal, stress.A().times(model.U).internal, "H, which should be A × U,");
      },

      "a restart continues as if there had been none"(trial) {
        const flowCase = open(trial);
        const model = turbulenceIn(flowCase);
        step(model);
        flowCase.write();
        const restarted = turbulenceIn(trial.adopt(flowCase.restart()));
        step(model);
        step(restarted);
        for (const name of model.mesh.objects.names(VolField)) {
          const [expected, found] = [model, restarted].map(({ mesh }) => mesh.objects.get(name, VolField));
          assertClose(found, expected, `After a restart, ${name}`);
        }
      },
    },
  });
}

const within = (type: string) => (settings: string) => `simulationType ${type}; ${type} { ${settings} }`;

function deltaOf(trial: Trial<typeof LESDelta>, settings = trial.example()): LESDelta {
  const files = { "constant/turbulenceProperties": within("LES")(`LESModel Smagorinsky; ${settings}`) };
  return (turbulenceIn(trial.open({ files })) as LESModel).params.delta;
}

const deltaSuite = defineSuite(LESDelta, {
  create: deltaOf,
  checks: {
    "the width is positive in every cell, before and after a step"(trial) {
      const delta = deltaOf(trial);
      const isSet = (): boolean => delta.width.internal.data.every((width) => width > 1e-9 && width < Infinity);
      assert.ok(isSet(), "The constructor did not give every cell a width.");
      step(Turbulence.of(delta.context.mesh));
      assert.ok(isSet(), "After a step, a cell has no width.");
    },
  },
});

const simulationTypeSuite = defineSuite(SimulationType, {
  create(trial, settings) {
    const { runtime, mesh, flow } = trial.open();
    return trial.select(settings, {
      runtime,
      mesh,
      ...flow,
      viscosity: Viscosity.forFlow(flow),
      sources: Sources.of(mesh),
    });
  },
  checks: {
    "it selects a model that takes a step"(trial) {
      const model = turbulenceIn(trial.open({ files: { "constant/turbulenceProperties": trial.example() } }));
      step(model);
      assertSound(model);
    },
  },
});

export const turbulenceSuites: readonly Suite[] = [
  viscositySuite,
  simulationTypeSuite,
  deltaSuite,
  modelSuite(LaminarModel, within("laminar")),
  modelSuite(RASModel, within("RAS")),
  modelSuite(LESModel, within("LES")),
];
