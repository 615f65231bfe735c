import type { AreaField } from "../field/area-field.js";
import type { FilmMomentum } from "./film-momentum.js";

/**
 * Moves a film's liquid and momentum between faces. Each face pours over its edges at its own velocity, and never more
 * than it holds; what one loses another gains, so that the volume is conserved and the thickness cannot be negative.
 */
export class FilmTransport {
  readonly #h: AreaField;
  readonly #U: AreaField;
  /** For each edge, the volume that its owner pours over it, and then that of its other side. */
  readonly #poured: Float64Array;
  /** As an area field: the share of what it would pour that each face can. */
  readonly #allowed: Float64Array;
  readonly #volumes: Float64Array;
  readonly #momenta: Float64Array;
  readonly #between: Float64Array;

  constructor(h: AreaField, U: AreaField) {
    const { nValues, nEdges } = h.mesh;
    [this.#h, this.#U] = [h, U];
    const sizes = [2 * nEdges, nValues, nValues, 3 * nValues, nEdges];
    [this.#poured, this.#allowed, this.#volumes, this.#momenta, this.#between] = sizes.map(
      (size) => new Float64Array(size),
    );
  }

  /** Returns the net volume that left over the rim on this rank. Every rank must call it. */
  move(deltaT: number, momentum: FilmMomentum): number {
    const { nFaces, nEdges, nTwoSidedEdges, owner, neighbour, geometry } = this.#h.mesh;
    const { areas, normals } = geometry;
    const [h, U, poured, volumes, momenta] = [this.#h.data, this.#U.data, this.#poured, this.#volumes, this.#momenta];
    this.#pourInside(deltaT, momentum);
    this.#pourAtRim(deltaT);
    this.#limit();
    this.#exchange();
    for (let at = 0; at < 3 * nFaces; at++) momenta[at] = volumes[Math.floor(at / 3)] * U[at];
    let escaped = 0;
    for (let edge = 0; edge < nEdges; edge++) {
      const [own, far] = [owner[edge], neighbour[edge]];
      volumes[far] += poured[2 * edge];
      volumes[own] += poured[2 * edge + 1];
      for (let axis = 0; axis < 3; axis++) {
        momenta[3 * far + axis] += poured[2 * edge] * U[3 * own + axis];
        momenta[3 * own + axis] += poured[2 * edge + 1] * U[3 * far + axis];
      }
      if (edge >= nTwoSidedEdges) escaped += poured[2 * edge] - poured[2 * edge + 1];
    }
    for (let face = 0, at = 0; face < nFaces; face++, at += 3) {
      const normal = momenta[at] * normals[at] + momenta[at + 1] * normals[at + 1] + momenta[at + 2] * normals[at + 2];
      h[face] = volumes[face] / areas[face];
      for (let part = at; part < at + 3; part++)
        U[part] = volumes[face] > 0 ? (momenta[part] - normal * normals[part]) / volumes[face] : 0;
    }
    return escaped;
  }

  /** The pressure difference across the edge takes the place of the face's gradient, so that odd and even faces agree. */
  #pourInside(deltaT: number, { pressure, pressureGradient, mobility }: FilmMomentum): void {
    const { nInternalEdges, nTwoSidedEdges, owner, neighbour, geometry } = this.#h.mesh;
    const { edgeVectors, lengths, deltaCoefficients } = geometry;
    const [h, U, poured] = [this.#h.data, this.#U.data, this.#poured];
    for (let edge = 0; edge < nTwoSidedEdges; edge++) {
      const rise = (pressure[neighbour[edge]] - pressure[owner[edge]]) * deltaCoefficients[edge] * lengths[edge];
      for (let side = 0; side < (edge < nInternalEdges ? 2 : 1); side++) {
        const face = side === 0 ? owner[edge] : neighbour[edge];
        let flux = -mobility[face] * rise;
        for (let axis = 0; axis < 3; axis++) {
          flux +=
            (U[3 * face + axis] + mobility[face] * pressureGradient[3 * face + axis]) * edgeVectors[3 * edge + axis];
        }
        poured[2 * edge + side] = deltaT * h[face] * Math.max(side === 0 ? flux : -flux, 0);
      }
    }
  }

  /** Liquid comes in only where a condition fixes its thickness or its velocity, and not out of nothing. */
  #pourAtRim(deltaT: number): void {
    const { patches, owner, neighbour, geometry } = this.#h.mesh;
    const [h, U, poured] = [this.#h.data, this.#U.data, this.#poured];
    patches.forEach(({ start, size, traits }, index) => {
      const [ofThickness, ofVelocity] = [this.#h, this.#U].map((field) => field.conditions[index].valueFraction.data);
      for (let edge = start; edge < start + size && !traits.coupled; edge++) {
        let flux = 0;
        for (let axis = 0; axis < 3; axis++)
          flux += U[3 * neighbour[edge] + axis] * geometry.edgeVectors[3 * edge + axis];
        const isFed = ofThickness[edge - start] > 0 || ofVelocity[edge - start] > 0;
        poured[2 * edge] = traits.constraint ? 0 : deltaT * h[owner[edge]] * Math.max(flux, 0);
        poured[2 * edge + 1] = isFed ? deltaT * Math.max(h[neighbour[edge]], 0) * Math.max(-flux, 0) : 0;
      }
    });
  }

  /** Scales what each face pours to what it holds, and leaves the rest in `#volumes`. */
  #limit(): void {
    const { nFaces, nEdges, nInternalEdges, owner, neighbour, geometry } = this.#h.mesh;
    const [h, poured, allowed, volumes] = [this.#h.data, this.#poured, this.#allowed, this.#volumes];
    volumes.fill(0);
    for (let edge = 0; edge < nEdges; edge++) {
      volumes[owner[edge]] += poured[2 * edge];
      if (edge < nInternalEdges) volumes[neighbour[edge]] += poured[2 * edge + 1];
    }
    for (let face = 0; face < nFaces; face++) {
      const held = h[face] * geometry.areas[face];
      allowed[face] = volumes[face] > held ? held / volumes[face] : 1;
      volumes[face] = Math.max(held - volumes[face], 0);
    }
    for (let edge = 0; edge < nEdges; edge++) {
      poured[2 * edge] *= allowed[owner[edge]];
      if (edge < nInternalEdges) poured[2 * edge + 1] *= allowed[neighbour[edge]];
    }
  }

  #exchange(): void {
    const { coupledPatches, nInternalEdges, nTwoSidedEdges } = this.#h.mesh;
    const [poured, between] = [this.#poured, this.#between];
    for (let edge = nInternalEdges; edge < nTwoSidedEdges; edge++) between[edge] = poured[2 * edge];
    for (const patch of coupledPatches) patch.send(between.slice(patch.start, patch.start + patch.size));
    for (const patch of coupledPatches) patch.receive(between.subarray(patch.start, patch.start + patch.size));
    for (let edge = nInternalEdges; edge < nTwoSidedEdges; edge++) poured[2 * edge + 1] = between[edge];
  }
}
