import { param, type Coefficients } from "@spume/core";
import { rotate, Shape } from "@spume/fields";
import { across, dot, length, scaled, unit, vectorAt, type Vector } from "../mesh/vectors.js";
import { AreaCondition } from "./area-condition.js";
import { EdgeField } from "./edge-field.js";

const value = AreaCondition.param();
const start = AreaCondition.param({ optional: true, description: "The values to start from." });

class Calculated extends AreaCondition.define({
  typeName: "calculated",
  description: "Values that are assigned, and not solved for.",
  params: { value },
}) {
  override evaluate(): void {
    // Only an assignment changes them.
  }

  override coefficients(): never {
    const message = `${this.field.name} cannot be solved for, since its condition on "${this.patch.name}" is "calculated".`;
    return this.fail(message, "Choose a condition such as fixedValue or zeroGradient.");
  }
}

class FixedValue extends AreaCondition.define({
  typeName: "fixedValue",
  description: "Given values.",
  params: { value },
}) {
  override update(): void {
    this.refValue.assign(this.params.value);
    this.valueFraction.fill(1);
  }
}

class UniformFixedValue extends AreaCondition.define({
  typeName: "uniformFixedValue",
  description: "One value for all edges, as a function of time.",
  params: { uniformValue: param.function1() },
}) {
  override update(): void {
    this.params.uniformValue.fill(this.refValue, this.context.runtime.time.value);
    this.valueFraction.fill(1);
  }
}

class ZeroGradient extends AreaCondition.define({
  typeName: "zeroGradient",
  description: "The values of the faces behind.",
}) {
  override readonly writesValue = false;
}

class FixedGradient extends AreaCondition.define({
  typeName: "fixedGradient",
  description: "A given gradient across the edges.",
  params: { gradient: AreaCondition.param({ as: "gradient" }) },
}) {
  override update(): void {
    this.refGradient.assign(this.params.gradient);
  }
}

class Mixed extends AreaCondition.define({
  typeName: "mixed",
  description: "A blend of a given value and a given gradient.",
  params: {
    refValue: value,
    refGradient: AreaCondition.param({ as: "gradient" }),
    valueFraction: AreaCondition.param({ as: "fraction" }),
  },
}) {
  override update(): void {
    for (const name of ["refValue", "refGradient", "valueFraction"] as const) this[name].assign(this.params[name]);
  }
}

class InletOutlet extends AreaCondition.define({
  typeName: "inletOutlet",
  description: "A given value where the flux enters, and no gradient where it leaves.",
  params: {
    phi: param.word({ default: "phi", description: "The flux, an edge field." }),
    inletValue: value,
    value: start,
  },
}) {
  /** The flux may not be there yet. */
  override initialise(): void {
    this.value.assign(this.params.value ?? this.params.inletValue);
  }

  override update(): void {
    const flux = this.context.areaMesh.volumeMesh.objects.get(this.params.phi, EdgeField, this.place);
    if (flux.shape !== Shape.scalar) this.fail(`The flux "${flux.name}" must be a scalar field.`);
    const [fluxes, fractions] = [flux.onPatch(this.patch).data, this.valueFraction.data];
    for (let edge = 0; edge < fluxes.length; edge++) fractions[edge] = fluxes[edge] < 0 ? 1 : 0;
    this.refValue.assign(this.params.inletValue);
  }
}

/** A condition that turns the values behind it. A share of each component is implicit, and the rest lags. */
abstract class Turning extends AreaCondition {
  override readonly writesValue = false;

  /** The values on the edges, in place of those behind them. */
  protected abstract turn(values: Float64Array): void;

  /** For each edge, how nearly the x, y and z components of a vector are fixed there. */
  protected abstract readonly fixedShares: Float64Array;

  override coefficients({ internal, boundary }: Coefficients): void {
    const { axes, width, rank } = this.value.shape;
    const behind = this.field.gather(this.patch.faces).data;
    internal.fill(1);
    boundary.set(behind);
    if (rank > 0 && behind.length > 0) this.turn(boundary);
    for (let at = 0; at < behind.length; at++) {
      const indices = axes[at % width] ?? [];
      let share = indices.length > 0 ? 1 : 0;
      for (const axis of indices) share *= this.fixedShares[3 * Math.floor(at / width) + axis];
      internal[at] -= share;
      boundary[at] -= internal[at] * behind[at];
    }
  }
}

const tensorOf = (part: (row: number, column: number) => number): number[] =>
  Array.from({ length: 9 }, (_, at) => part(Math.floor(at / 3), at % 3));

class Slip extends Turning.define({
  typeName: "slip",
  description: "No part across the edges, and no gradient of the rest.",
}) {
  readonly #normals = Array.from({ length: this.patch.size }, (_, edge) =>
    unit(vectorAt(this.context.areaMesh.geometry.edgeVectors, this.patch.start + edge)),
  );

  readonly #mirrors = Float64Array.from(
    this.#normals.flatMap((n) => tensorOf((i, j) => Number(i === j) - 2 * n[i] * n[j])),
  );
  protected readonly fixedShares = Float64Array.from(this.#normals.flat(), Math.abs);

  protected turn(values: Float64Array): void {
    const mirrored = values.slice();
    rotate(this.value.shape, mirrored, this.#mirrors);
    for (let at = 0; at < values.length; at++) values[at] = (values[at] + mirrored[at]) / 2;
  }
}

class Symmetry extends Slip.define({ typeName: "symmetry", description: "The condition of a symmetry patch." }) {}

class Wedge extends Turning.define({ typeName: "wedge", description: "The condition of a wedge patch." }) {
  protected readonly fixedShares = new Float64Array(3 * this.patch.size);

  /** From the middle plane, whose normal is the nearest axis, to the wedge's. */
  protected turn(values: Float64Array): void {
    const { plane } = this.patch;
    if (!plane) return;
    const largest = Math.max(...plane.map(Math.abs));
    const from = unit(
      vectorAt(
        plane.map((part) => (Math.abs(part) === largest ? part : 0)),
        0,
      ),
    );
    const [cosine, sine] = [dot(from, plane), length(across(plane, from))];
    const to: Vector = scaled(across(plane, from), 1 / (sine || 1));
    const turn = (i: number, j: number): number =>
      Number(i === j) + (cosine - 1) * (from[i] * from[j] + to[i] * to[j]) + sine * (to[i] * from[j] - from[i] * to[j]);
    rotate(this.value.shape, values, Float64Array.from(tensorOf(turn)));
  }
}

class Empty extends ZeroGradient.define({ typeName: "empty", description: "The condition of an empty patch." }) {}

class Processor extends AreaCondition.define({
  typeName: "processor",
  description: "The values of another rank's faces.",
}) {
  override evaluate(): void {
    // The field fetches them for all such patches at once.
  }
}

export const areaConditions = [
  Calculated,
  FixedValue,
  UniformFixedValue,
  ZeroGradient,
  FixedGradient,
  Mixed,
  InletOutlet,
  Slip,
  Symmetry,
  Wedge,
  Empty,
  Processor,
];
