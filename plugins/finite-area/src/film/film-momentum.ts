import type { AreaField } from "../field/area-field.js";
import type { AreaMesh } from "../mesh/area-mesh.js";
import type { FilmFriction } from "./friction.js";

/** What acts on a film throughout a time step, for a unit of its density. */
export interface FilmForces {
  readonly g: readonly number[];
  readonly nu: number;
  readonly rho: number;
  /** The thickness that keeps friction finite on a dry wall. */
  readonly h0: number;
  readonly friction: FilmFriction;
  /** The gas's stress is `drive − slip × U`. */
  readonly drive: Float64Array;
  readonly slip: number;
  /** The pressure of impacts, on each face. */
  readonly impacts: Float64Array;
}

/** The forces in the shallow-water equations: h dU/dt = h (g − ∇p) + drive − (slip + friction) U, along the wall. */
export class FilmMomentum {
  /** As an area field: the weight of the film, where the wall bears it, and the impacts. */
  readonly pressure: Float64Array;
  readonly pressureGradient: Float64Array;
  /** On each face, the velocity that a unit of pressure gradient took away in the last `accelerate`. */
  readonly mobility: Float64Array;

  readonly #mesh: AreaMesh;
  readonly #conditions: AreaField["conditions"];
  readonly #h: Float64Array;
  readonly #U: Float64Array;
  readonly #force: Float64Array;
  readonly #resistance: Float64Array;
  readonly #thickness: Float64Array;
  readonly #speed: Float64Array;
  /** Twice the area over the perimeter: half the side of a square. */
  readonly #reach: Float64Array;

  constructor(h: AreaField, U: AreaField) {
    const { nFaces, nValues, nEdges, owner, neighbour, geometry } = (this.#mesh = h.mesh);
    const zeros = (size: number): Float64Array => new Float64Array(size);
    [this.#h, this.#U, this.#conditions] = [h.data, U.data, h.conditions];
    [this.pressure, this.pressureGradient, this.#force] = [nValues, 3 * nValues, 3 * nFaces].map(zeros);
    [this.mobility, this.#resistance, this.#thickness, this.#speed] = [nFaces, nFaces, nFaces, nFaces].map(zeros);
    const perimeters = zeros(nValues);
    for (let edge = 0; edge < nEdges; edge++) {
      perimeters[owner[edge]] += geometry.lengths[edge];
      perimeters[neighbour[edge]] += geometry.lengths[edge];
    }
    this.#reach = geometry.areas.map((area, face) => (2 * area) / perimeters[face]);
  }

  /** Works out the forces on the film as it is, and returns one over the longest stable step, up to `longest`. */
  prepare(forces: FilmForces, longest: number): number {
    const { g, h0, drive, slip } = forces;
    const { nFaces, nEdges, nTwoSidedEdges, owner, neighbour, geometry } = this.#mesh;
    const { normals } = geometry;
    const [h, U, force, resistance, gradient] = [
      this.#h,
      this.#U,
      this.#force,
      this.#resistance,
      this.pressureGradient,
    ];
    this.#findPressure(forces);
    for (let face = 0; face < nFaces; face++) {
      let [normal, squared] = [0, 0];
      for (let at = 3 * face, axis = 0; axis < 3; axis++, at++) {
        force[at] = h[face] * (g[axis] - gradient[at]) + drive[at];
        normal += force[at] * normals[at];
        squared += U[at] * U[at];
      }
      for (let at = 3 * face; at < 3 * face + 3; at++) force[at] -= normal * normals[at];
      this.#thickness[face] = h[face] + h0;
      this.#speed[face] = Math.sqrt(squared);
    }
    forces.friction.coefficients(
      { ...forces, thickness: this.#thickness, speed: this.#speed, g: magnitude(g, 0) },
      resistance,
    );
    let rate = 0;
    for (let face = 0; face < nFaces; face++) {
      resistance[face] += slip;
      if (h[face] <= h0) continue;
      const [push, reach] = [magnitude(force, face), this.#reach[face]];
      // It gains no more than friction and the time allow, nor than it can in crossing the face.
      const gain = Math.min(push / (h[face] / longest + resistance[face]), Math.sqrt((push / h[face]) * reach));
      const weight = bearing(g, normals, face) * h[face];
      // Gravity spreads it as waves do or, where friction rules, as diffusion does.
      const spread =
        weight === 0 ? 0 : Math.min(Math.sqrt(weight), (2 * weight * h[face]) / (resistance[face] * reach));
      rate = Math.max(rate, (2 * Math.max(this.#speed[face], gain) + gain + 2 * spread) / reach);
    }
    for (let edge = nTwoSidedEdges; edge < nEdges; edge++) {
      if (h[neighbour[edge]] > h0) rate = Math.max(rate, magnitude(U, neighbour[edge]) / this.#reach[owner[edge]]);
    }
    return rate;
  }

  /** Applies the prepared forces for a time. Friction is implicit, so that it cannot reverse the flow. */
  accelerate(deltaT: number, h0: number): void {
    const [h, U, force, resistance] = [this.#h, this.#U, this.#force, this.#resistance];
    for (let face = 0; face < resistance.length; face++) {
      const share = h[face] > h0 ? 1 / (h[face] + deltaT * resistance[face]) : 0;
      this.mobility[face] = deltaT * h[face] * share;
      for (let at = 3 * face; at < 3 * face + 3; at++) U[at] = (h[face] * U[at] + deltaT * force[at]) * share;
    }
  }

  #findPressure({ g, impacts }: FilmForces): void {
    const { nFaces, nEdges, nTwoSidedEdges, owner, neighbour, geometry } = this.#mesh;
    const { normals, edgeVectors, weights, areas } = geometry;
    const { pressure, pressureGradient: gradient } = this;
    for (let face = 0; face < nFaces; face++)
      pressure[face] = bearing(g, normals, face) * this.#h[face] + impacts[face];
    this.#mesh.exchange(pressure, 1);
    gradient.fill(0);
    for (let edge = 0; edge < nEdges; edge++) {
      const [own, far] = [owner[edge], neighbour[edge]];
      if (edge >= nTwoSidedEdges) pressure[far] = bearing(g, normals, own) * this.#h[far] + impacts[own];
      const rise = pressure[far] - pressure[own];
      for (let axis = 0; axis < 3; axis++) {
        gradient[3 * own + axis] += (1 - weights[edge]) * rise * edgeVectors[3 * edge + axis];
        gradient[3 * far + axis] += weights[edge] * rise * edgeVectors[3 * edge + axis];
      }
    }
    for (let at = 0; at < 3 * nFaces; at++) gradient[at] /= areas[Math.floor(at / 3)];
    for (const { patch, valueFraction } of this.#conditions) {
      const fractions = valueFraction.data;
      for (let edge = 0; edge < fractions.length && !patch.traits.coupled; edge++) {
        if (fractions[edge] === 0) this.#carryToRim(patch.start + edge);
      }
    }
  }

  /** Lets the pressure keep its slope up to an edge of the rim, as it does in a pool at rest. */
  #carryToRim(edge: number): void {
    const { owner, neighbour, geometry } = this.#mesh;
    const { centres, edgeVectors, areas } = geometry;
    const [own, far, gradient] = [3 * owner[edge], 3 * neighbour[edge], this.pressureGradient];
    let [rise, swept] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      rise += (centres[far + axis] - centres[own + axis]) * gradient[own + axis];
      swept += (centres[far + axis] - centres[own + axis]) * edgeVectors[3 * edge + axis];
    }
    const rest = Math.max(areas[owner[edge]] - swept, areas[owner[edge]] / 2);
    for (let axis = 0; axis < 3; axis++) gradient[own + axis] += (edgeVectors[3 * edge + axis] * rise) / rest;
  }
}

const magnitude = (vectors: ArrayLike<number>, index: number): number =>
  Math.sqrt(vectors[3 * index] ** 2 + vectors[3 * index + 1] ** 2 + vectors[3 * index + 2] ** 2);

/** The part of gravity that presses the film onto a face. Under a ceiling it would break it into drops, so is left out. */
const bearing = (g: readonly number[], normals: Float64Array, face: number): number =>
  Math.max(g[0] * normals[3 * face] + g[1] * normals[3 * face + 1] + g[2] * normals[3 * face + 2], 0);
