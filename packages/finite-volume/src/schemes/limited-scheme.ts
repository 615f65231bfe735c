import type { VolField } from "@spume/core";
import { magSqr, pool, Shape } from "@spume/fields";
import { grad } from "./grad-scheme.js";
import { UpwindBiased, type Flux } from "./interpolation-scheme.js";

/** Where the face's difference is all but nothing, the ratio is capped, as OpenFOAM caps it. */
const largestRatio = 1000;

/**
 * On each two-sided face, d · ∇φ in the upwind cell and φ_neighbour − φ_owner. A vector is judged along the direction
 * in which it changes across the face.
 */
function changesOf(field: VolField, flux: Flux): [upwind: Float64Array, across: Float64Array] {
  const { mesh, shape, data: values } = field;
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  const { width } = shape;
  const [gradients, centres, fluxes] = [grad(field).data, mesh.centres.data, flux.data];
  const [upwind, across] = [pool.take(nTwoSidedFaces), pool.take(nTwoSidedFaces)];
  for (let face = 0; face < nTwoSidedFaces; face++) {
    const own = owner[face];
    const other = neighbour[face];
    const x = centres[3 * other] - centres[3 * own];
    const y = centres[3 * other + 1] - centres[3 * own + 1];
    const z = centres[3 * other + 2] - centres[3 * own + 2];
    let at = 3 * width * (fluxes[face] > 0 ? own : other);
    if (width === 1) {
      upwind[face] = x * gradients[at] + y * gradients[at + 1] + z * gradients[at + 2];
      across[face] = values[other] - values[own];
      continue;
    }
    let upwindChange = 0;
    let faceChange = 0;
    for (let component = 0; component < width; component++, at++) {
      const change = values[other * width + component] - values[own * width + component];
      upwindChange += change * (x * gradients[at] + y * gradients[at + width] + z * gradients[at + 2 * width]);
      faceChange += change * change;
    }
    upwind[face] = upwindChange;
    across[face] = faceChange;
  }
  return [upwind, across];
}

/** A TVD scheme: a blend of upwind and linear that a limiter sets from the ratio r of successive gradients. */
export abstract class LimitedScheme extends UpwindBiased {
  static override readonly traits: {
    /** The "V" form, for vectors: limited by the change of the vector itself, not of its squared magnitude. */
    readonly directional: boolean;
  } = { directional: false };

  /** The limiter for a face's `ratio`: 0 for upwind, 1 for linear. */
  protected abstract limiter(r: number): number;

  /** r = 2 (d · ∇φ in the upwind cell) / (φ_neighbour − φ_owner) − 1. Override it to limit by another measure. */
  protected ratio(upwindChange: number, faceChange: number): number {
    if (Math.abs(upwindChange) < largestRatio * Math.abs(faceChange)) return (2 * upwindChange) / faceChange - 1;
    return (upwindChange >= 0 === faceChange >= 0 ? 2 : -2) * largestRatio - 1;
  }

  /** Lowers the limiters where a scheme needs more than one ratio to decide. `measure` is the field that is judged. */
  protected restrict?(limiters: Float64Array, measure: VolField, flux: Flux): void;

  override weights(field: VolField, given?: Flux): Float64Array {
    const flux = this.fluxFor(given);
    if (field.shape === Shape.scalar && !this.restrict) return this.#scalarWeights(this.#measureOf(field), flux);
    const weights = super.weights(field, flux);
    const linear = this.mesh.weights.data;
    pool.scope(() => {
      const measure = this.#measureOf(field);
      const [upwind, across] = changesOf(measure, flux);
      const limiters = upwind;
      // A run uses one or two limiters, so the engine inlines these calls.
      for (let face = 0; face < weights.length; face++) {
        limiters[face] = this.limiter(this.ratio(upwind[face], across[face]));
      }
      this.restrict?.(limiters, measure, flux);
      for (let face = 0; face < weights.length; face++) {
        weights[face] += limiters[face] * (linear[face] - weights[face]);
      }
    });
    return weights;
  }

  /** The same in one pass, for the usual case. */
  #scalarWeights(field: VolField, flux: Flux): Float64Array {
    const { mesh, data: values } = field;
    const { owner, neighbour, nTwoSidedFaces } = mesh;
    const weights = pool.take(nTwoSidedFaces);
    const [linear, centres, fluxes] = [mesh.weights.data, mesh.centres.data, flux.data];
    const gradients = grad(field).data;
    for (let face = 0; face < nTwoSidedFaces; face++) {
      const own = owner[face];
      const other = neighbour[face];
      const through = fluxes[face];
      // Arithmetic, where a branch on the flux's sign would often be mispredicted.
      const at = 3 * (other + +(through > 0) * (own - other));
      const upwind = +(through >= 0);
      const change =
        (centres[3 * other] - centres[3 * own]) * gradients[at] +
        (centres[3 * other + 1] - centres[3 * own + 1]) * gradients[at + 1] +
        (centres[3 * other + 2] - centres[3 * own + 2]) * gradients[at + 2];
      weights[face] = upwind + this.limiter(this.ratio(change, values[other] - values[own])) * (linear[face] - upwind);
    }
    return weights;
  }

  #measureOf(field: VolField): VolField {
    const { directional } = (this.constructor as typeof LimitedScheme).traits;
    if (!directional) return field.shape === Shape.scalar ? field : magSqr(field);
    if (field.shape === Shape.vector) return field;
    const message = `The scheme "${this.typeName}" is for vectors, but ${field.name} is a ${field.shape.name} field.`;
    return this.fail(message, `Use "${this.typeName.replace(/V$/, "")}".`);
  }
}
