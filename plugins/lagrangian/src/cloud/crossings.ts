import { CoupledPatch } from "@spume/core";
import type { Space } from "../tracking/space.js";
import { addScaled, dot, minus, vectorAt } from "../vectors.js";
import { Cursor, ParcelList, slot } from "./parcel-list.js";

/**
 * Carries parcels through cyclic and processor patches. On the way, a parcel's `tet` is the face that it is to enter
 * by, and its first weights are its offset from that face's centre.
 */
export class Crossings {
  readonly #space: Space;
  readonly #outgoing: Map<number, ParcelList>;
  readonly #arrival: Cursor;

  constructor(space: Space) {
    this.#space = space;
    this.#outgoing = new Map(space.couplings.ranks.map((rank) => [rank, new ParcelList()]));
    this.#arrival = new Cursor(space.tets);
  }

  /** Returns whether the parcel is still on this rank. */
  cross(parcel: Cursor, patch: CoupledPatch): boolean {
    const { tets, couplings } = this.#space;
    const face = tets.faceOf(parcel.tet);
    parcel.weights.set(minus(parcel.position, vectorAt(tets.mesh.faceCentres, face)));
    parcel.tet = couplings.faceBeyond(patch, face);
    const queue = this.#outgoing.get(couplings.rankBeyond(patch, face));
    if (queue) queue.push(parcel);
    else this.#enter(parcel);
    return !queue;
  }

  /** Adds the parcels that other ranks have sent. It returns false once none is on its way between any ranks. */
  exchange(parcels: ParcelList): boolean {
    const { communicator } = this.#space.mesh.runtime;
    const queues = [...this.#outgoing];
    if (!communicator.any(queues.some(([, queue]) => queue.count > 0))) return false;
    const bytesOf = ({ data, count }: ParcelList): Uint8Array =>
      new Uint8Array(data.slice(0, count * slot.size).buffer);
    const received = communicator.exchange(new Map(queues.map(([rank, queue]) => [rank, bytesOf(queue)])));
    for (const [, queue] of queues) queue.count = 0;
    for (const bytes of received.values()) {
      const message = { data: new Float64Array(new Uint8Array(bytes).buffer) };
      for (let index = 0; index < message.data.length / slot.size; index++) {
        this.#arrival.load(message, index);
        this.#enter(this.#arrival);
        parcels.push(this.#arrival);
      }
    }
    return true;
  }

  #enter(parcel: Cursor): void {
    const { tets } = this.#space;
    const { tet: face, weights, position, U } = parcel;
    const patch = this.#space.patchOf(face);
    const rotation = patch instanceof CoupledPatch ? patch.rotation : undefined;
    const turned = (vector: Float64Array): ArrayLike<number> =>
      rotation ? [0, 1, 2].map((i) => dot(vectorAt(rotation, i), vector)) : vector;
    U.set(turned(U));
    position.set(vectorAt(tets.mesh.faceCentres, face));
    addScaled(position, turned(weights), 1);
    tets.locate(parcel, tets.mesh.owner[face], position);
  }
}
