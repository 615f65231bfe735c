/** Vertices by their gain, the greatest first. Of equal gains the latest comes first, so that moves stay close together. */
export class GainHeap {
  size = 0;
  readonly #vertices: Int32Array;
  readonly #keys: Float64Array;
  /** Each vertex's place in the heap plus one, or 0. */
  readonly #places: Int32Array;
  #clock = 0;

  constructor(capacity: number) {
    this.#vertices = new Int32Array(capacity);
    this.#keys = new Float64Array(capacity);
    this.#places = new Int32Array(capacity);
  }

  clear(): void {
    for (let at = 0; at < this.size; at++) this.#places[this.#vertices[at]] = 0;
    this.size = this.#clock = 0;
  }

  /** Adds a vertex, or changes its gain. */
  set(vertex: number, gain: number): void {
    const place = this.#places[vertex];
    this.#settle(place > 0 ? place - 1 : this.size++, vertex, gain + this.#clock++ * 2 ** -28);
  }

  pop(): number {
    const top = this.#vertices[0];
    this.#places[top] = 0;
    if (--this.size > 0) this.#settle(0, this.#vertices[this.size], this.#keys[this.size]);
    return top;
  }

  #settle(start: number, vertex: number, key: number): void {
    const keys = this.#keys;
    let at = start;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] < key; at = parent, parent = (at - 1) >> 1) {
      this.#put(at, this.#vertices[parent], keys[parent]);
    }
    for (let child = 2 * at + 1; child < this.size; at = child, child = 2 * at + 1) {
      if (child + 1 < this.size && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      this.#put(at, this.#vertices[child], keys[child]);
    }
    this.#put(at, vertex, key);
  }

  #put(at: number, vertex: number, key: number): void {
    this.#vertices[at] = vertex;
    this.#keys[at] = key;
    this.#places[vertex] = at + 1;
  }
}
