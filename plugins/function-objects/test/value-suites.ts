// Conformance suites for the operations of field values, and the conditions of runTimeControl.
import assert from "node:assert/strict";
import { FoamWriter, parseDictionary } from "@spume/dictionary";
import { Field, Shape } from "@spume/fields";
import { RunTimeCondition, ValueOperation } from "@spume/function-objects";
import { assertClose, defineSuite, TestCase } from "@spume/testing";

const faces = [
  { value: [1, 2, -3], size: 2, area: [2, 0, 0], weight: 0.5 },
  { value: [4, -1, 2], size: 1, area: [0, 0.6, 0.8], weight: 2 },
  { value: [-2, 5, 7], size: 3, area: [0, 0, 3], weight: 1.5 },
];

function sampleOf(some, shape, communicator) {
  const column = (of) => Float64Array.from(some.flatMap(of));
  return {
    values: new Field({ shape, data: column(({ value }) => value.slice(0, shape.width)) }),
    sizes: column(({ size }) => size),
    areas: column(({ area }) => area),
    weights: column(({ weight }) => weight),
    weightedSizes: column(({ weight, size }) => weight * size),
    communicator,
  };
}

const shapes = [Shape.scalar, Shape.vector];
const partsOf = (result) => [result ?? []].flat();

function createCondition(trial, settings) {
  const { runtime, mesh } = trial.adopt(new TestCase());
  const context = { runtime, mesh, name: "underTest", resultOf: () => 2, publish() {}, info() {} };
  return trial.select(settings, context);
}

function stateOf(condition) {
  const out = new FoamWriter();
  condition.writeState?.(out);
  return out.toString();
}

export const valueSuites = [
  defineSuite(ValueOperation, {
    create: (trial, settings) => trial.select(settings, { runtime: trial.adopt(new TestCase()).runtime }),
    checks: {
      "it leaves its sample alone, heeds no order, and is finite for an empty region"(trial) {
        const operation = trial.create();
        const { communicator } = operation.context.runtime;
        for (const shape of shapes) {
          const [sample, reversed, empty] = [faces, faces.toReversed(), []].map((some) =>
            sampleOf(some, shape, communicator),
          );
          assertClose(partsOf(operation.reduce(sample)), partsOf(operation.reduce(reversed)), "The result");
          const arraysOf = ({ values, sizes, areas, weights }) => [values.data, sizes, areas, weights];
          assert.deepEqual(arraysOf(sample), arraysOf(sampleOf(faces, shape)));
          assert.ok(partsOf(operation.reduce(empty)).every(Number.isFinite));
        }
      },
    },
  }),
  defineSuite(RunTimeCondition, {
    create: createCondition,
    checks: {
      "a restart takes up its state and gives its answer"(trial) {
        const [first, second] = [trial.create(), trial.create()];
        for (let step = 0; step < 3; step++) assert.equal(typeof first.isSatisfied(), "boolean");
        second.restore?.(parseDictionary(stateOf(first)), new Map());
        assert.equal(second.isSatisfied(), first.isSatisfied());
        assert.equal(stateOf(second), stateOf(first));
      },
    },
  }),
];
