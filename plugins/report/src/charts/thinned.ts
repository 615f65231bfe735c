import type { Series } from "../browser/data.js";
import { limits } from "../limits.js";

/** A series of any length in bounded memory. It keeps both ends, and the extremes and a gap of each run of samples. */
export class Thinned {
  readonly #most: number;
  #x: number[] = [];
  #y: number[] = [];
  /** Each kept sample's place among all, so that runs stay aligned as they double. */
  #places: number[] = [];
  #count = 0;
  #run = 1;

  constructor(most: number = limits.pointsInSeries) {
    this.#most = most;
  }

  static of(x: ArrayLike<number>, y: ArrayLike<number>, most?: number): Thinned {
    const thinned = new Thinned(most);
    for (let at = 0; at < x.length; at++) thinned.add(x[at], y[at]);
    return thinned;
  }

  /** Whether samples were dropped. */
  get isThinned(): boolean {
    return this.#run > 1 || this.#x.length > this.#most;
  }

  add(x: number, y: number): void {
    this.#x.push(x);
    this.#y.push(y);
    this.#places.push(this.#count++);
    if (this.#x.length >= 8 * this.#most) this.#thin();
  }

  /** Forgets the samples from `x` on. */
  rewind(x: number): void {
    const kept = this.#x.findLastIndex((each) => each < x) + 1;
    this.#x.length = this.#y.length = this.#places.length = kept;
  }

  series(label: string): Series {
    if (this.#x.length > this.#most) this.#thin();
    return { label, x: this.#x, y: this.#y.map((y) => (Number.isFinite(y) ? Number(y.toPrecision(10)) : null)) };
  }

  #thin(): void {
    let kept = this.#extremes();
    while (kept.length > this.#most) {
      this.#run *= 2;
      kept = this.#extremes();
    }
    [this.#x, this.#y, this.#places] = [this.#x, this.#y, this.#places].map((all) => kept.map((at) => all[at]));
  }

  #extremes(): number[] {
    const [y, places, run] = [this.#y, this.#places, this.#run];
    const kept: number[] = [];
    for (let start = 0, end = 0; start < y.length; start = end) {
      const next = (Math.floor(places[start] / run) + 1) * run;
      let low = -1;
      let high = -1;
      let gap = -1;
      for (; end < y.length && places[end] < next; end++) {
        if (!Number.isFinite(y[end])) gap = gap < 0 ? end : gap;
        else if (low < 0) low = high = end;
        else if (y[end] < y[low]) low = end;
        else if (y[end] > y[high]) high = end;
      }
      for (let at = start; at < end; at++) {
        if (at === low || at === high || at === gap || at === 0 || at === y.length - 1) kept.push(at);
      }
    }
    return kept;
  }
}
