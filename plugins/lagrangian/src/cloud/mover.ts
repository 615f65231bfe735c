import { CoupledPatch, type VolField } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import type { Space } from "../tracking/space.js";
import { nudge, Walker } from "../tracking/walk.js";
import { length } from "../vectors.js";
import { Accelerator, type Flow } from "./accelerator.js";
import { Crossings } from "./crossings.js";
import type { Fates } from "./fates.js";
import { Impacts } from "./impacts.js";
import { Cursor, type ParcelList } from "./parcel-list.js";
import type { CloudProperties } from "./properties.js";

/** A parcel that passes through a corner makes a few moves of no length. More than these mean that it is caught. */
const harmlessStalls = 6;
/** By now it has been nudged as far as it can be, and it waits where it is for the forces to turn it. */
const hopelessStalls = 64;
const mostMoves = 1e6;

/** Flies parcels for the time that each has left, in moves that end at every face. */
export class Mover {
  readonly #space: Space;
  readonly #properties: CloudProperties;
  readonly #parcels: ParcelList;
  readonly #parcel: Cursor;
  readonly #walker: Walker;
  readonly #accelerator: Accelerator;
  readonly #impacts: Impacts;
  readonly #crossings: Crossings;
  readonly #step = new Float64Array(3);

  constructor(space: Space, properties: CloudProperties, parcels: ParcelList, fates: Fates) {
    this.#space = space;
    this.#properties = properties;
    this.#parcels = parcels;
    this.#parcel = new Cursor(space.tets);
    this.#walker = new Walker(space.tets);
    this.#accelerator = new Accelerator(space.tets, properties);
    this.#impacts = new Impacts(space, properties, parcels, fates);
    this.#crossings = new Crossings(space);
  }

  /** Every rank must call it, before each step's moves. */
  prepare(flow: Flow): void {
    this.#accelerator.prepare(flow);
  }

  /** Moves the parcels from an index on, with those that they make and those that arrive. Every rank must call it. */
  move(first: number, flow: Flow): void {
    const [parcels, parcel] = [this.#parcels, this.#parcel];
    let kept = first;
    do {
      for (let index = kept; index < parcels.count; index++) {
        parcel.load(parcels, index);
        if (this.#fly(parcel, flow.U)) parcel.save(parcels, kept++);
      }
      parcels.count = kept;
    } while (this.#crossings.exchange(parcels));
  }

  /** Returns whether this rank still has the parcel. */
  #fly(parcel: Cursor, flow: VolField<"vector">): boolean {
    const { midPlane, cellSizes } = this.#space;
    const { maxCo, deltaTMax } = this.#properties;
    const { U, position } = parcel;
    const step = this.#step;
    const isReduced = midPlane.dimensions < 3;
    let leastLeft = parcel.timeLeft;
    if (isReduced) parcel.updatePosition();
    for (let moves = 0; parcel.active && parcel.timeLeft > 0; moves++) {
      const speed = length(U);
      if (moves > mostMoves || !(speed < Infinity)) this.#giveUp(parcel, speed);
      const planned = Math.min(
        parcel.timeLeft,
        maxCo * parcel.span,
        (maxCo * cellSizes[parcel.cell]) / speed,
        deltaTMax,
      );
      for (let i = 0; i < 3; i++) step[i] = U[i] * planned;
      const angle = isReduced ? midPlane.constrainStep(position, step) : 0;
      const waits = parcel.stalls > hopelessStalls;
      if (parcel.stalls > harmlessStalls) nudge(parcel, Math.min(0.5, 1e-14 * 2 ** parcel.stalls));
      const share = waits ? 1 : this.#walker.walk(parcel, step);
      const spent = share * planned;
      parcel.timeLeft -= spent;
      parcel.age += spent;
      parcel.stalls = waits || parcel.timeLeft <= leastLeft - 1e-6 * planned ? 0 : parcel.stalls + 1;
      leastLeft = Math.min(leastLeft, parcel.timeLeft);
      parcel.updatePosition();
      if (angle !== 0) midPlane.turn(U, share * angle);
      if (spent > 0) this.#accelerator.accelerate(parcel, spent);
      if (!waits && this.#walker.isOnFace && !this.#meetFace(parcel, flow)) return false;
      if (isReduced) midPlane.constrainVelocity(U);
    }
    parcel.age += parcel.timeLeft;
    parcel.timeLeft = parcel.stalls = 0;
    if (!(length(U) < Infinity)) this.#giveUp(parcel, length(U));
    return true;
  }

  #meetFace(parcel: Cursor, flow: VolField<"vector">): boolean {
    const { tets, mesh } = this.#space;
    const face = tets.faceOf(parcel.tet);
    if (face < mesh.nInternalFaces) {
      tets.crossFace(parcel);
      return true;
    }
    const patch = this.#space.patchOf(face);
    return patch instanceof CoupledPatch
      ? this.#crossings.cross(parcel, patch)
      : this.#impacts.settle(parcel, patch, flow);
  }

  #giveUp({ cell, d }: Cursor, speed: number): never {
    const { log, time } = this.#space.mesh.runtime;
    throw new SpumeError({
      code: "runaway-parcel",
      message: `A parcel of diameter ${log.number(d)} m in cell ${cell} cannot finish the step to time ${time.name}: its speed is ${log.number(speed)} m/s.`,
      fix: "Check the flow, the injectors' speeds and the forces, or shorten deltaT.",
    });
  }
}
