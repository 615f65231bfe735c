import assert from "node:assert/strict";
import { Function1, param, type Function1Context } from "@spume/core";
import { FoamWriter, parseDictionary } from "@spume/dictionary";
import { Field, Shape } from "@spume/fields";
import { assertClose, refusalOf } from "../assertions.js";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";

const samples = [0, 0.013, 0.25, 0.4, 0.77, 1, 1.9, 30];

function contextFor(trial: Trial<typeof Function1, Shape>): Function1Context {
  const { runtime, mesh } = trial.open();
  return { runtime, shape: trial.variant, patch: mesh.patch("inlet") };
}

/** Its values on every face of the patch. */
function valuesAt(subject: Function1, x: number): Field {
  return subject.fill(Field.zeros(subject.shape, subject.context.patch?.size ?? 1).fill(NaN), x);
}

export const function1Suite = defineSuite(Function1, {
  variants: () =>
    Object.fromEntries<Shape>(
      [Shape.scalar, Shape.vector, Shape.symmTensor].map((shape) => [`a ${shape.name} value`, shape]),
    ),
  create: (trial: Trial<typeof Function1, Shape>, settings) => trial.select(settings, contextFor(trial)),
  checks: {
    "its values are finite, in whatever order they are asked for"(trial) {
      const subject = trial.create();
      const forwards = samples.map((x) => valuesAt(subject, x));
      for (const [at, x] of [...samples.entries()].reverse()) {
        assert.ok(forwards[at].data.every(Number.isFinite), `A value at ${x} is not finite.`);
        assertClose(valuesAt(subject, x), forwards[at], `The second value at ${x}`, 0);
      }
    },

    "it has the same values after it is written as a parameter and read"(trial) {
      const context = contextFor(trial);
      const read = (text: string): Function1 => {
        const entries = parseDictionary(text);
        return entries.get("signal", (tokens) => Function1.read(tokens, context, entries));
      };
      const subject = read(`signal { ${trial.example(trial.variant.width)} }`);
      const [declared, out] = [param.function1(), new FoamWriter()];
      out[declared.isDictionary?.(subject) ? "dictionary" : "entry"]("signal", () => declared.write(out, subject));
      const again = read(out.toString());
      for (const x of samples) assertClose(valuesAt(again, x), valuesAt(subject, x), `The value at ${x}`);
    },

    "its integral is the area under its values"(trial) {
      const subject = trial.create();
      const [from, to, count] = [0.1, 1.7, 8000];
      if (refusalOf(() => subject.at(from))) {
        return assert.ok(
          refusalOf(() => subject.integral(from, to)),
          "It has an integral, but no single value.",
        );
      }
      const step = (to - from) / count;
      const values = Array.from({ length: count }, (_, at) => subject.at(from + (at + 0.5) * step));
      const found = subject.integral(from, to);
      assert.equal(found.length, subject.shape.width);
      found.forEach((integral, component) => {
        const area = values.reduce((sum, value) => sum + value[component] * step, 0);
        const size = Math.max(...values.map((value) => Math.abs(value[component])));
        // The midpoint rule is only of first order across a jump.
        assert.ok(
          Math.abs(integral - area) <= 5 * step * size,
          `The integral is ${integral}, but the area is ${area}.`,
        );
        assert.ok(
          subject.integral(to, from)[component] === -integral,
          "Swapping the limits must change only the sign.",
        );
      });
    },
  },
});
