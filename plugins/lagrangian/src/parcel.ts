import type { MeshContext } from "@spume/core";

/** What the models of a cloud receive. */
export interface CloudContext extends MeshContext {
  /** In m/s², from `constant/g`. */
  readonly gravity: readonly number[];
}

/** A seeded sequence of random numbers. */
export interface RandomDraws {
  /** The next number, spread evenly from `low` up to `high`: by default, from 0 up to 1. */
  uniform(low?: number, high?: number): number;
}

/** A group of like particles that move together. One object stands for each parcel in turn, so do not keep it. */
export interface Parcel {
  readonly position: ArrayLike<number>;
  /** Of this rank's mesh. */
  readonly cell: number;
  /** The velocity. A model that turns a parcel back changes it in place. */
  readonly U: Float64Array;
  /** The diameter of a particle. */
  readonly d: number;
  /** The density of a particle. */
  readonly rho: number;
  /** The mass of one particle. */
  readonly mass: number;
  /** How many particles it stands for. It need not be whole. */
  readonly nParticle: number;
  /** The seconds since it was injected. */
  readonly age: number;
  /** A label that is written with it, such as that of splashed parcels. */
  readonly typeId: number;
  /** Draws that are the same on any number of ranks, and after a restart. */
  readonly random: RandomDraws;
}

export const sphereVolume = (diameter: number): number => (Math.PI / 6) * diameter * diameter * diameter;
