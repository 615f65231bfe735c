import type { CoupledPatch, FvMesh } from "@spume/core";
import { rotate, Shape } from "@spume/fields";
import type { Sampler } from "@spume/finite-volume";
import { Ray } from "../ray.js";
import { along, minus, vectorAt, type Vector } from "../vectors.js";

/** The head of a streamline. */
export interface Particle {
  readonly track: number;
  /** 1 to go with the flow, and -1 against it. */
  readonly sense: number;
  readonly point: Vector;
  readonly cell: number;
  readonly face: number;
  /** The number of points that it may still record. */
  readonly life: number;
  /** The number of cyclics that it has passed through. */
  readonly laps: number;
}

/** The part of a track that one rank follows without a break. */
export interface Leg extends Pick<Particle, "track" | "life" | "laps"> {
  readonly points: number[];
  readonly cells: number[];
  readonly faces: number[];
}

export interface Stepping {
  readonly nSubCycle: number;
  readonly trackLength?: number;
  readonly crossCyclics: boolean;
}

/** A particle crosses a patch as its face there, its offset from that face's centre, its track, sense, life and laps. */
const parcelSize = 8;
const leastSpeed = 1e-15;

/** Follows particles through a velocity field in straight steps, none of which passes a face. */
export class Tracker {
  readonly #mesh: FvMesh;
  readonly #velocity: Sampler;
  readonly #stepping: Stepping;
  readonly #ray: Ray;
  readonly #leaving = new Map<CoupledPatch, number[]>();

  constructor(mesh: FvMesh, velocity: Sampler, stepping: Stepping) {
    this.#mesh = mesh;
    this.#velocity = velocity;
    this.#stepping = stepping;
    this.#ray = new Ray(mesh.poly);
  }

  /** This rank's legs of all ranks' tracks. Every rank must call it. */
  follow(seeds: readonly Particle[]): Leg[] {
    const legs: Leg[] = [];
    for (
      let particles = seeds;
      this.#mesh.runtime.communicator.any(particles.length > 0);
      particles = this.#handOver()
    ) {
      for (const particle of particles) legs.push(this.#move(particle));
    }
    return legs;
  }

  #move(particle: Particle): Leg {
    const { owner, neighbour, nInternalFaces } = this.#mesh.poly;
    const { nSubCycle, trackLength } = this.#stepping;
    const ray = this.#ray;
    const { origin, direction } = ray;
    const { track, laps, sense } = particle;
    let { cell, face, life } = particle;
    const leg: Leg = { track, life, laps, points: [], cells: [], faces: [] };
    const record = (): void => {
      leg.points.push(origin[0], origin[1], origin[2]);
      leg.cells.push(cell);
      leg.faces.push(face);
    };
    origin.set(particle.point);
    for (let cycle = 0, step = 0; ;) {
      record();
      this.#velocity(origin, cell, face, direction);
      const speed = Math.hypot(direction[0], direction[1], direction[2]);
      if (--life === 0 || !(speed >= leastSpeed)) return leg;
      for (let axis = 0; axis < 3; axis++) direction[axis] *= sense / speed;
      const exit = ray.exit(cell);
      if (exit < 0) return leg;
      // The first step in a cell is a share of the way across it, and the last goes all the way.
      if (cycle === 0) step = trackLength ?? ray.distance / nSubCycle;
      const arrives = step >= ray.distance || (trackLength === undefined && cycle === nSubCycle - 1);
      for (let axis = 0; axis < 3; axis++) origin[axis] += (arrives ? ray.distance : step) * direction[axis];
      face = arrives ? exit : -1;
      cycle = arrives ? 0 : cycle + 1;
      if (face >= nInternalFaces) break;
      if (arrives) cell = owner[face] === cell ? neighbour[face] : owner[face];
    }
    const patch = this.#passableAt(face);
    if (!patch?.isInterior) record();
    if (!patch) return leg;
    const offset = minus([...origin], vectorAt(this.#mesh.poly.faceCentres, face));
    const parcels = this.#leaving.get(patch) ?? [];
    parcels.push(face - patch.context.poly.start, ...offset, track, sense, life, laps + Number(!patch.isInterior));
    this.#leaving.set(patch, parcels);
    return leg;
  }

  #passableAt(face: number): CoupledPatch | undefined {
    return this.#mesh.coupledPatches.find(({ context: { poly }, isInterior }) => {
      return face >= poly.start && face < poly.start + poly.size && (isInterior || this.#stepping.crossCyclics);
    });
  }

  /** Sends the particles that have reached coupled patches, and returns those that arrive. */
  #handOver(): Particle[] {
    const { coupledPatches, poly } = this.#mesh;
    const leaving = coupledPatches.map((patch) => Float64Array.from(this.#leaving.get(patch) ?? []));
    this.#leaving.clear();
    coupledPatches.forEach((patch, at) => patch.send(Float64Array.of(leaving[at].length)));
    const arriving = coupledPatches.map((patch) => {
      const size = new Float64Array(1);
      patch.receive(size);
      return new Float64Array(size[0]);
    });
    coupledPatches.forEach((patch, at) => patch.send(leaving[at]));
    return coupledPatches.flatMap((patch, at) => {
      patch.receive(arriving[at]);
      return Array.from({ length: arriving[at].length / parcelSize }, (_, index) => {
        const parcel = arriving[at].subarray(index * parcelSize, (index + 1) * parcelSize);
        const [face, offset] = [patch.context.poly.start + parcel[0], parcel.slice(1, 4)];
        if (patch.rotation) rotate(Shape.vector, offset, patch.rotation);
        const [track, sense, life, laps] = parcel.subarray(4);
        const point = along(vectorAt(poly.faceCentres, face), [...offset], 1);
        return { track, sense, life, laps, point, face, cell: poly.owner[face] };
      });
    });
  }
}
