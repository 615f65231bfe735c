import type { MeshField } from "@spume/core";
import { pool, Shape, sqr } from "@spume/fields";
import { orientedLike } from "./algebra.js";

/** A copy of a field in an exact window. */
export interface Sample {
  readonly field: MeshField;
  /** The time since the start of its step. */
  age: number;
}

export interface Rule {
  readonly byTime: boolean;
  /** In seconds or steps. Infinite if there is none. */
  readonly window: number;
  readonly isExact: boolean;
}

export const hasSquare = ({ shape }: MeshField): boolean => shape === Shape.scalar || shape === Shape.vector;

/** Moves `values` a share of the way to `target`. */
function approach(values: Float64Array, target: Float64Array, share: number): void {
  if (share === 1) return values.set(target);
  for (let at = 0; at < values.length; at++) values[at] += share * (target[at] - values[at]);
}

/** The mean of a field and of the square of its fluctuation, step by step. */
export class RunningAverage {
  readonly mean: MeshField;
  readonly prime2Mean: MeshField | undefined;
  totalIter = 0;
  totalTime = 0;
  /** Oldest first. */
  samples: Sample[] = [];
  readonly #rule: Rule;

  constructor(field: MeshField, rule: Rule, names: { readonly mean: string; readonly prime2Mean?: string }) {
    this.#rule = rule;
    this.mean = orientedLike(field, (field.copy() as MeshField).named(names.mean));
    const square = names.prime2Mean && (sqr(field).copy() as MeshField).fill(0).named(names.prime2Mean);
    this.prime2Mean = square || undefined;
  }

  get fields(): MeshField[] {
    return this.prime2Mean ? [this.mean, this.prime2Mean] : [this.mean];
  }

  /** The next step is the first of a new average. */
  restart(): void {
    this.totalIter = this.totalTime = 0;
    this.samples = [];
  }

  /** Takes in a step. `sampleName` names its copy, if one is kept. */
  add(field: MeshField, deltaT: number, sampleName: string): void {
    const { byTime, window, isExact } = this.#rule;
    this.totalIter++;
    this.totalTime += deltaT;
    if (isExact) return this.#slide(orientedLike(field, (field.copy() as MeshField).named(sampleName)), deltaT);
    const [step, total] = byTime ? [deltaT, this.totalTime] : [1, this.totalIter];
    // A window shorter than the step holds only that step.
    this.#blend(field, Math.min(step / (total - step >= window ? window : total), 1));
  }

  /** Working from the fluctuation, and not from the mean of squares, keeps the digits of a small one. */
  #blend(field: MeshField, share: number): void {
    if (this.prime2Mean) {
      const [out, squares] = [this.prime2Mean.data, sqr(field.minus(this.mean)).data];
      for (let at = 0; at < out.length; at++) out[at] = (1 - share) * (out[at] + share * squares[at]);
    }
    approach(this.mean.data, field.data, share);
  }

  #slide(field: MeshField, deltaT: number): void {
    const { byTime, window } = this.#rule;
    for (const sample of this.samples) sample.age += deltaT;
    // By iteration, OpenFOAM's restart expects the copy that has just left the window too.
    const kept = byTime ? this.samples.filter(({ age }) => age <= window) : this.samples.slice(-Math.round(window));
    this.samples = [...kept, { field, age: deltaT }];
    const inside = byTime ? this.samples : this.samples.slice(-Math.round(window));
    let total = 0;
    inside.forEach(({ field: copy, age }, index) => {
      const weight = byTime ? age - (inside[index + 1]?.age ?? 0) : 1;
      total += weight;
      pool.scope(() => this.#blend(copy, weight / total));
    });
  }
}
