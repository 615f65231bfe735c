import type { VolField } from "@spume/core";
import { magSqr, pool, Shape } from "@spume/fields";
import { grad } from "./grad-scheme.js";
import { UpwindBiased, type Flux } from "./interpolation-scheme.js";

/** Where the face's difference is all but nothing, the ratio is capped, as OpenFOAM caps it. */
const largestRatio = 1000;

/** r = 2 (d · ∇φ in the upwind cell) / (φ_neighbour − φ_owner) − 1. */
function ratio(upwindChange: number, faceChange: number): number {
  if (Math.abs(upwindChange) < largestRatio * Math.abs(faceChange)) return (2 * upwindChange) / faceChange - 1;
  return (upwindChange >= 0 === faceChange >= 0 ? 2 : -2) * largestRatio - 1;
}

/** The ratio on each two-sided face. A vector is judged along the direction in which it changes across the face. */
function gradientRatios(field: VolField, flux: Flux): Float64Array {
  const { mesh, shape, data: values } = field;
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  const { width } = shape;
  const [gradients, centres, fluxes] = [grad(field).data, mesh.centres.data, flux.data];
  const ratios = pool.take(nTwoSidedFaces);
  for (let face = 0; face < nTwoSidedFaces; face++) {
    const own = owner[face];
    const other = neighbour[face];
    const x = centres[3 * other] - centres[3 * own];
    const y = centres[3 * other + 1] - centres[3 * own + 1];
    const z = centres[3 * other + 2] - centres[3 * own + 2];
    let at = 3 * width * (fluxes[face] > 0 ? own : other);
    if (width === 1) {
      ratios[face] = ratio(
        x * gradients[at] + y * gradients[at + 1] + z * gradients[at + 2],
        values[other] - values[own],
      );
      continue;
    }
    let upwindChange = 0;
    let faceChange = 0;
    for (let component = 0; component < width; component++, at++) {
      const change = values[other * width + component] - values[own * width + component];
      upwindChange += change * (x * gradients[at] + y * gradients[at + width] + z * gradients[at + 2 * width]);
      faceChange += change * change;
    }
    ratios[face] = ratio(upwindChange, faceChange);
  }
  return ratios;
}

/** A TVD scheme: a blend of upwind and linear that a limiter sets from the ratio r of successive gradients. */
export abstract class LimitedScheme extends UpwindBiased {
  static override readonly traits: {
    /** The "V" form, for vectors: limited by the change of the vector itself, not of its squared magnitude. */
    readonly directional: boolean;
  } = { directional: false };

  /** Replaces each ratio by the limiter: 0 for upwind, 1 for linear. */
  protected abstract limit(ratios: Float64Array): void;

  override weights(field: VolField, given?: Flux): Float64Array {
    const flux = this.fluxFor(given);
    const weights = super.weights(field, flux);
    const linear = this.mesh.weights.data;
    pool.scope(() => {
      const limiters = gradientRatios(this.#measureOf(field), flux);
      this.limit(limiters);
      for (let face = 0; face < weights.length; face++)
        weights[face] += limiters[face] * (linear[face] - weights[face]);
    });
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
