/** A list of numbers that grows as a file is read. */
export class NumberList {
  #values = new Float64Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.#values.length) {
      const before = this.#values;
      (this.#values = new Float64Array(2 * before.length)).set(before);
    }
    this.#values[this.length++] = value;
  }

  get values(): Float64Array {
    return this.#values.subarray(0, this.length);
  }
}

/** A name without the characters that a word of OpenFOAM's cannot have. */
export const asWord = (name: string): string => name.replace(/[\s\p{Cc}"'/\\;{}]/gu, "");

/** Numbers regions by name, in the order that they are met. */
export class RegionTable {
  readonly #indices = new Map<string, number>();

  indexOf(name: string): number {
    const index = this.#indices.get(name) ?? this.#indices.size;
    this.#indices.set(name, index);
    return index;
  }

  get names(): string[] {
    return [...this.#indices.keys()];
  }
}
