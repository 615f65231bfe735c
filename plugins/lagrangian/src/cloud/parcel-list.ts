import { sphereVolume, type Parcel } from "../parcel.js";
import { Random } from "../random.js";
import type { Location, Tetrahedra } from "../tracking/tetrahedra.js";

/** Where each quantity lies in a parcel's record. */
export const slot = {
  weights: 0,
  tet: 4,
  U: 5,
  d: 8,
  rho: 9,
  nParticle: 10,
  age: 11,
  typeId: 12,
  active: 13,
  origProcId: 14,
  origId: 15,
  /** The time that it has yet to fly in this step, and the span that `maxCo` is a share of. */
  timeLeft: 16,
  span: 17,
  key: 18,
  /** How many moves in a row have got it nowhere. */
  stalls: 19,
  size: 20,
} as const;

/** The `origId` of a parcel that was made during this step, until the ranks agree on one. */
export const unnumbered = -1;

/** Parcels as records in one array, so that a copy or a message to another rank is one slice. */
export class ParcelList {
  data = new Float64Array(64 * slot.size);
  count = 0;

  /** Adds a record of zeros, and returns its index. */
  grow(): number {
    const end = ++this.count * slot.size;
    if (end > this.data.length) {
      const grown = new Float64Array(2 * end);
      grown.set(this.data);
      this.data = grown;
    }
    this.data.fill(0, end - slot.size, end);
    return this.count - 1;
  }

  push(parcel: Cursor): void {
    parcel.save(this, this.grow());
  }

  /** Puts them in the order of their identities, which is the same however they have travelled. */
  sort(): void {
    const { data, count } = this;
    const differ = (a: number, b: number, item: number): number =>
      data[a * slot.size + item] - data[b * slot.size + item];
    const order = Array.from({ length: count }, (_, index) => index);
    order.sort((a, b) => differ(a, b, slot.origProcId) || differ(a, b, slot.origId));
    this.data = new Float64Array(data.length);
    order.forEach((from, to) => this.data.set(data.subarray(from * slot.size, (from + 1) * slot.size), to * slot.size));
  }

  /** One quantity of every parcel. */
  column(first: number, width = 1): Float64Array {
    const values = new Float64Array(this.count * width);
    for (let index = 0; index < this.count; index++) {
      for (let i = 0; i < width; i++) values[index * width + i] = this.data[index * slot.size + first + i];
    }
    return values;
  }
}

/** One parcel, taken out of a list to be worked on. */
export class Cursor implements Parcel, Location {
  readonly weights = new Float64Array(4);
  readonly U = new Float64Array(3);
  /** As of the last `updatePosition`. */
  readonly position = new Float64Array(3);
  readonly random = new Random();
  tet = 0;
  d = 0;
  rho = 0;
  nParticle = 0;
  age = 0;
  typeId = -1;
  active = true;
  origProcId = 0;
  origId = unnumbered;
  timeLeft = 0;
  span = 0;
  stalls = 0;
  readonly #tets: Tetrahedra;

  constructor(tets: Tetrahedra) {
    this.#tets = tets;
  }

  get cell(): number {
    return this.#tets.cellOf(this.tet);
  }

  get mass(): number {
    return this.rho * sphereVolume(this.d);
  }

  updatePosition(): void {
    this.#tets.position(this, this.position);
  }

  load({ data }: Pick<ParcelList, "data">, index: number): void {
    const at = index * slot.size;
    for (let i = 0; i < 4; i++) this.weights[i] = data[at + slot.weights + i];
    for (let i = 0; i < 3; i++) this.U[i] = data[at + slot.U + i];
    this.tet = data[at + slot.tet] | 0;
    this.d = data[at + slot.d];
    this.rho = data[at + slot.rho];
    this.nParticle = data[at + slot.nParticle];
    this.age = data[at + slot.age];
    this.typeId = data[at + slot.typeId];
    this.active = data[at + slot.active] !== 0;
    this.origProcId = data[at + slot.origProcId];
    this.origId = data[at + slot.origId];
    this.timeLeft = data[at + slot.timeLeft];
    this.span = data[at + slot.span];
    this.stalls = data[at + slot.stalls];
    this.random.key = data[at + slot.key];
  }

  save({ data }: ParcelList, index: number): void {
    const at = index * slot.size;
    for (let i = 0; i < 4; i++) data[at + slot.weights + i] = this.weights[i];
    for (let i = 0; i < 3; i++) data[at + slot.U + i] = this.U[i];
    data[at + slot.tet] = this.tet;
    data[at + slot.d] = this.d;
    data[at + slot.rho] = this.rho;
    data[at + slot.nParticle] = this.nParticle;
    data[at + slot.age] = this.age;
    data[at + slot.typeId] = this.typeId;
    data[at + slot.active] = this.active ? 1 : 0;
    data[at + slot.origProcId] = this.origProcId;
    data[at + slot.origId] = this.origId;
    data[at + slot.timeLeft] = this.timeLeft;
    data[at + slot.span] = this.span;
    data[at + slot.stalls] = this.stalls;
    data[at + slot.key] = this.random.key;
  }
}
