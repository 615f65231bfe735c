// Limiters of the normalised variable: where the upwind cell's value lies between its upwind (0) and downwind (1) ones.
import { param } from "@spume/core";
import { LimitedScheme } from "@spume/finite-volume";
import { vectorForm } from "./vector-form.js";

const largestRatio = 1000;

abstract class NormalisedVariable extends LimitedScheme {
  protected override ratio(upwindChange: number, faceChange: number): number {
    if (Math.abs(faceChange) < largestRatio * Math.abs(upwindChange)) return 1 - faceChange / (2 * upwindChange);
    return 1 - (upwindChange >= 0 === faceChange >= 0 ? 0.5 : -0.5) * largestRatio;
  }
}

export class Gamma extends NormalisedVariable.define({
  typeName: "Gamma",
  description: "Jasak's bounded scheme: linear, blending smoothly into upwind near an extreme.",
  params: { k: param.scalar({ min: 0, max: 1, description: "The width of the blend: 1 is the most stable." }) },
}) {
  readonly #blendEnd = Math.max(this.params.k / 2, 1e-15);

  protected limiter(normalised: number): number {
    return Math.max(0, Math.min(normalised / this.#blendEnd, 1));
  }
}

export class SFCD extends NormalisedVariable.define({
  typeName: "SFCD",
  description: "Self-filtered central differencing: second-order, bounded.",
}) {
  protected limiter(normalised: number): number {
    const held = Math.max(0, Math.min(normalised, 0.5));
    return held / (1 - held);
  }
}

export class GammaV extends Gamma.define(vectorForm("Gamma")) {}
export class SFCDV extends SFCD.define(vectorForm("SFCD")) {}
