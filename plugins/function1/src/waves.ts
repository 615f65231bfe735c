import { Function1, param, type Function1Context, type ModelInput } from "@spume/core";
import { Shape } from "@spume/fields";

const ofOwnShape = param.function1({ optional: true });
const scalarAmplitude = param.function1({
  shape: Shape.scalar,
  optional: true,
  description: "Default: 1. With no scale, it has the function's own shape, as in the Foundation's versions.",
});

const amplitude: typeof scalarAmplitude = {
  ...scalarAmplitude,
  read: (tokens, context, parent) =>
    (parent?.has("scale") ? scalarAmplitude : ofOwnShape).read(tokens, context, parent),
};

/** Beyond this many cycles an integral is not split at each. */
const maxCycles = 1e6;

/** amplitude × wave × scale + level. */
abstract class Wave extends Function1.withParams({
  t0: param.scalar({ default: 0, aliases: [{ name: "start" }], description: "When a cycle begins." }),
  frequency: param.function1({ shape: Shape.scalar, optional: true, description: "Give it or the period." }),
  period: param.function1({ shape: Shape.scalar, optional: true, description: "Give it or the frequency." }),
  amplitude,
  scale: param.function1({ optional: true, description: "The direction, or size, of the swing." }),
  level: param.function1({ description: "The value about which it swings." }),
}) {
  readonly #factor: Function1;
  readonly #swing: Function1;

  constructor(input: ModelInput, context: Function1Context) {
    super(input, context);
    const { frequency, period, amplitude, scale } = this.params;
    if (!frequency === !period) {
      this.fail(`The function "${this.typeName}" needs either a "frequency" or a "period".`, "Give exactly one.");
    }
    this.#swing = scale ?? amplitude ?? this.fail(`The function "${this.typeName}" needs a "scale" or an "amplitude".`);
    this.#factor = (scale && amplitude) ?? param.function1({ shape: Shape.scalar, default: 1 }).fallback(context);
  }

  /** From −1 to 1, after some cycles and a part of one. */
  protected abstract wave(cycles: number): number;

  /** The share of a cycle at which its second part begins. */
  protected get midway(): number {
    return 0.5;
  }

  at(x: number): number[] {
    const factor = this.#factor.scalarAt(x) * this.wave(this.#cyclesIn(x - this.params.t0, x));
    const level = this.params.level.at(x);
    return this.#swing.at(x).map((swing, component) => factor * swing + level[component]);
  }

  override breaks(from: number, to: number): number[] {
    const { t0 } = this.params;
    const frequency = this.#cyclesIn(1, (from + to) / 2);
    const [first, last] = [from, to].map((x) => Math.floor((x - t0) * frequency)).sort((a, b) => a - b);
    if (last - first > maxCycles) this.fail(`An integral may span at most ${maxCycles} cycles of this function.`);
    const cycles = Array.from({ length: last - first + 1 }, (_, cycle) => first + cycle);
    const own = cycles.flatMap((cycle) => [t0 + cycle / frequency, t0 + (cycle + this.midway) / frequency]);
    return [...own, ...super.breaks(from, to)];
  }

  /** OpenFOAM v1912 needs both an amplitude and a scale. */
  protected override paramsToWrite(): object {
    return { ...this.params, amplitude: this.#factor, scale: this.#swing };
  }

  #cyclesIn(span: number, x: number): number {
    const { frequency, period } = this.params;
    const cycles = period ? span / period.scalarAt(x) : span * (frequency?.scalarAt(x) ?? 0);
    return Number.isFinite(cycles) ? cycles : this.fail(`The period of this function is zero at ${x}.`);
  }
}

const example = "frequency 2;\namplitude 0.1;\nscale one;";

export class Sine extends Wave.define({
  typeName: "sine",
  description: "amplitude × sin(2π frequency (x − t0)) × scale + level.",
  example,
}) {
  protected wave(cycles: number): number {
    return Math.sin(2 * Math.PI * cycles);
  }
}

export class Cosine extends Wave.define({
  typeName: "cosine",
  description: "amplitude × cos(2π frequency (x − t0)) × scale + level.",
  example,
}) {
  protected wave(cycles: number): number {
    return Math.cos(2 * Math.PI * cycles);
  }
}

export class Square extends Wave.define({
  typeName: "square",
  description: "level + amplitude × scale in the first part of each cycle, and level − amplitude × scale in the rest.",
  example,
  params: {
    mark: param.scalar({ min: 0, optional: true, description: "The length of the first part. Default: 1." }),
    space: param.scalar({ above: 0, optional: true, description: "The length of the second. Default: 1." }),
    markSpace: param.scalar({ min: 0, optional: true, description: "The name of mark before version 2006." }),
  },
}) {
  protected wave(cycles: number): number {
    return cycles - Math.floor(cycles) < this.midway ? 1 : -1;
  }

  protected override get midway(): number {
    return this.#ratio / (1 + this.#ratio);
  }

  /** Every version reads markSpace, whereas older ones would ignore mark and space. */
  protected override paramsToWrite(): object {
    const markSpace = this.#ratio === 1 ? undefined : this.#ratio;
    return { ...super.paramsToWrite(), mark: undefined, space: undefined, markSpace };
  }

  get #ratio(): number {
    const { mark, markSpace, space } = this.params;
    return (mark ?? markSpace ?? 1) / (space ?? 1);
  }
}
