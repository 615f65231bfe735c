import { param, readParams } from "@spume/core";
import { SpumeError, type Dictionary, type FoamWriter } from "@spume/dictionary";
import type { Injection, Launch } from "../injection/injection.js";
import { sphereVolume } from "../parcel.js";
import { combine, combineText, Random } from "../random.js";

/** Of one injector in one step. */
const mostParcels = 1e7;

const savedParams = {
  massInjected: param.scalar({ default: 0 }),
  parcelsAddedTotal: param.scalar({ default: 0 }),
  timeStep0: param.scalar({ optional: true }),
  delayedMass: param.scalar({ default: 0 }),
};

/** A parcel as every rank knows it. */
export interface Newborn extends Launch {
  readonly d: number;
  readonly nParticle: number;
  /** The time from its birth to the end of the step. */
  readonly lifetime: number;
}

/** Turns an injection model's running totals into each step's parcels. All ranks work out all of them. */
export class Injector {
  massInjected: number;
  parcelsAdded: number;
  readonly name: string;
  readonly model: Injection;
  /** What was due before this time has been given. */
  #servedUntil: number;
  /** What parcels with too few particles would have had. */
  #delayedMass: number;
  readonly #key: number;
  readonly #rho: number;

  constructor(name: string, model: Injection, cloud: { key: number; rho: number }, saved: Dictionary | undefined) {
    const state = readParams(savedParams, saved ?? {}, {}, { shared: true });
    this.name = name;
    this.model = model;
    this.massInjected = state.massInjected;
    this.parcelsAdded = state.parcelsAddedTotal;
    this.#servedUntil = state.timeStep0 ?? model.params.SOI;
    this.#delayedMass = state.delayedMass;
    this.#key = combineText(cloud.key, name);
    this.#rho = cloud.rho;
  }

  /** Hands over the parcels of the step just taken, and returns their number. */
  inject(add: (parcel: Newborn) => void): number {
    const { model } = this;
    const { SOI, parcelBasisType, massTotal = 0, minParticlesPerParcel } = model.params;
    const { time } = model.context.runtime;
    if (time.value <= SOI) return 0;
    const [before, now] = [this.#givenBy(this.#servedUntil), this.#givenBy(time.value)];
    const share = now.share - before.share;
    // A last parcel carries what is left, so that all of massTotal is given.
    const needsLast = now.isOver && now.parcels > 0 && parcelBasisType !== "fixed";
    const count = share > 0 ? Math.max(now.parcels - before.parcels, needsLast ? 1 : 0) : 0;
    if (count === 0 && share > 0) return 0;
    this.#servedUntil = time.value;
    if (count === 0) return 0;
    if (count > mostParcels) this.#refuse(count);

    const randomOf = (at: number): Random => new Random(combine(this.#key, before.parcels + at));
    const sizeOf = (random: Random): number => model.params.sizeDistribution.quantile(random.uniform(2 ** -53, 1));
    const mass = share * massTotal + this.#delayedMass;
    let massOfOneEach = 0;
    for (let at = 0; parcelBasisType === "number" && at < count; at++) {
      massOfOneEach += this.#rho * sphereVolume(sizeOf(randomOf(at)));
    }
    const start = Math.max(time.value - time.deltaT, SOI);
    const window = Math.max(0, Math.min(time.value, SOI + model.duration) - start);
    const added = this.parcelsAdded;
    this.#delayedMass = 0;
    // Summed apart from the total, which would otherwise be rounded once for every parcel.
    let given = 0;
    for (let at = 0; at < count; at++) {
      const random = randomOf(at);
      const d = sizeOf(random);
      const each = this.#rho * sphereVolume(d);
      const nParticle = parcelBasisType === "fixed" ? model.params.nParticle : mass / (massOfOneEach || count * each);
      if (nParticle < minParticlesPerParcel || nParticle === 0) {
        this.#delayedMass += nParticle * each;
        continue;
      }
      const birth = start + (window * at) / count;
      add({ ...model.launch(before.parcels + at, birth - SOI, random), d, nParticle, lifetime: time.value - birth });
      this.parcelsAdded++;
      given += nParticle * each;
    }
    this.massInjected += given;
    if (now.isOver && this.#delayedMass > 1e-3 * massTotal) this.#warnOfRest();
    return this.parcelsAdded - added;
  }

  write(out: FoamWriter): void {
    out.entry("massInjected", this.massInjected).entry("parcelsAddedTotal", this.parcelsAdded);
    out.entry("timeStep0", this.#servedUntil).entry("delayedMass", this.#delayedMass);
  }

  #givenBy(time: number): { parcels: number; share: number; isOver: boolean } {
    const { model } = this;
    const elapsed = time - model.params.SOI;
    if (elapsed <= 0) return { parcels: 0, share: 0, isOver: false };
    // Steps that should add up to the duration may fall short by rounding.
    const isOver = elapsed >= model.duration * (1 - 1e-11);
    const within = isOver ? model.duration : elapsed;
    return { parcels: model.parcelsBy(within), share: model.shareBy(within), isOver };
  }

  #refuse(count: number): never {
    throw new SpumeError({
      code: "size-limit",
      message: `The injector "${this.name}" would add ${count} parcels in one step. The limit is ${mostParcels}.`,
      fix: "Ask for fewer parcels, each of more particles. In a run that starts late, set SOI to its start time.",
      place: this.model.place,
    });
  }

  #warnOfRest(): void {
    const { log } = this.model.context.runtime;
    log.warn({
      code: "mass-not-injected",
      message: `The injector "${this.name}" ends with ${log.number(this.#delayedMass)} kg unused, since its parcels had too few particles.`,
      fix: "Ask for fewer parcels, or lower minParticlesPerParcel.",
      place: this.model.place,
    });
  }
}
