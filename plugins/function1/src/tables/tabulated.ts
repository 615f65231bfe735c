import { Function1, param } from "@spume/core";
import { componentsOf } from "../values.js";
import type { Rows } from "./rows.js";

/** The weights of the row before an interval, the two that bound it and the one after, at a share of its length. */
const schemes = {
  linear: (t: number) => [0, 1 - t, t, 0],
  /** Catmull-Rom, as if the rows were evenly spaced. */
  spline: (t: number) =>
    [-t * (1 - t) ** 2, 2 + t * t * (3 * t - 5), t * (1 + t * (4 - 3 * t)), t * t * (t - 1)].map((w) => w / 2),
  step: () => [0, 1, 0, 0],
};

const maxBreaks = 1e7;

/** A function that interpolates between rows. */
export abstract class Tabulated extends Function1.withParams({
  outOfBounds: param.choice(["clamp", "warn", "error", "repeat"], {
    default: "clamp",
    description: "Beyond the rows: keep the nearest value, keep it and warn, stop, or start again after the last.",
  }),
  interpolationScheme: param.choice(["linear", "spline", "step"], { default: "linear" }),
  units: param.unsupported("Give the table in SI units, or multiply it by a function of type scale."),
}) {
  abstract readonly rows: Rows;
  #warned = false;

  at(argument: number): number[] {
    const { rows } = this;
    const x = this.#within(argument);
    const row = this.#lastRowUpTo(x);
    if (row === rows.length - 1) return componentsOf(rows[row][1]);
    const weights = schemes[this.params.interpolationScheme]((x - rows[row][0]) / (rows[row + 1][0] - rows[row][0]));
    const [low, high] = [componentsOf(rows[row][1]), componentsOf(rows[row + 1][1])];
    // At each end, the missing row continues the straight line.
    const before = row > 0 ? componentsOf(rows[row - 1][1]) : low.map((value, at) => 2 * value - high[at]);
    const after = row + 2 < rows.length ? componentsOf(rows[row + 2][1]) : high.map((value, at) => 2 * value - low[at]);
    return low.map((_, at) => [before, low, high, after].reduce((sum, values, k) => sum + weights[k] * values[at], 0));
  }

  override breaks(from: number, to: number): number[] {
    const { rows } = this;
    const [first, span] = [rows[0][0], rows[rows.length - 1][0] - rows[0][0]];
    const repeats = this.params.outOfBounds === "repeat" && span > 0;
    const [firstCycle, lastCycle] = [from, to].map((x) => (repeats ? Math.max(0, Math.floor((x - first) / span)) : 0));
    if ((lastCycle - firstCycle) * rows.length > maxBreaks) {
      this.fail(`An integral may span at most ${maxBreaks} rows of a table that repeats.`);
    }
    return Array.from({ length: lastCycle - firstCycle + 1 }, (_, cycle) => (firstCycle + cycle) * span).flatMap(
      (shift) => rows.slice(this.#lastRowUpTo(from - shift), this.#lastRowUpTo(to - shift) + 1).map(([x]) => x + shift),
    );
  }

  #within(x: number): number {
    const { rows, params } = this;
    const [first, last] = [rows[0][0], rows[rows.length - 1][0]];
    if (x >= first && x <= last) return x;
    if (params.outOfBounds === "repeat" && x > last && last > first) return first + ((x - first) % (last - first));
    const message = `This table runs from ${first} to ${last}, but is needed at ${Number(x.toPrecision(15))}.`;
    const fix = 'Extend it, or set "outOfBounds" to clamp or repeat.';
    // Time is a sum of steps, so it can pass the last row by round-off alone.
    const isBeyond = Math.max(first - x, x - last) > 1e-12 * Math.abs(x);
    if (isBeyond && params.outOfBounds === "error") this.fail(message, fix);
    if (isBeyond && params.outOfBounds === "warn" && !this.#warned) {
      this.#warned = true;
      this.context.runtime.log.report({ severity: "warning", code: "out-of-bounds", message, fix, place: this.place });
    }
    return x < first ? first : last;
  }

  /** The first row, if none is. */
  #lastRowUpTo(x: number): number {
    let [low, high] = [0, this.rows.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.rows[middle][0] <= x) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
