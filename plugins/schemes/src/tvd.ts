// Limiters of the ratio r of successive gradients, and their forms for vectors.
import { param } from "@spume/core";
import { LimitedScheme } from "@spume/finite-volume";
import { vectorForm } from "./vector-form.js";

const { abs, max, min } = Math;

export class LimitedLinear extends LimitedScheme.define({
  typeName: "limitedLinear",
  description: "Linear, falling back to upwind where the gradient changes quickly.",
  params: { k: param.scalar({ min: 0, max: 1, description: "1 is TVD; 0 limits least." }) },
}) {
  readonly #slope = 2 / max(this.params.k, 1e-15);

  protected limiter(r: number): number {
    return max(0, min(this.#slope * r, 1));
  }
}

export class VanLeer extends LimitedScheme.define({
  typeName: "vanLeer",
  description: "Van Leer's smooth limiter: second-order, TVD.",
}) {
  protected limiter(r: number): number {
    return (r + abs(r)) / (1 + abs(r));
  }
}

export class MUSCL extends LimitedScheme.define({
  typeName: "MUSCL",
  description: "Van Leer's monotonised central limiter: second-order, TVD.",
}) {
  protected limiter(r: number): number {
    return max(0, min(2 * r, (r + 1) / 2, 2));
  }
}

export class Minmod extends LimitedScheme.define({
  typeName: "Minmod",
  description: "The most diffusive of the second-order TVD limiters.",
}) {
  protected limiter(r: number): number {
    return max(0, min(r, 1));
  }
}

export class SuperBee extends LimitedScheme.define({
  typeName: "SuperBee",
  description: "The most compressive of the second-order TVD limiters.",
}) {
  protected limiter(r: number): number {
    return max(0, min(2 * r, 1), min(r, 2));
  }
}

export class UMIST extends LimitedScheme.define({
  typeName: "UMIST",
  description: "Lien and Leschziner's symmetric TVD form of QUICK.",
}) {
  protected limiter(r: number): number {
    return max(0, min(2 * r, (3 * r + 1) / 4, (r + 3) / 4, 2));
  }
}

export class VanAlbada extends LimitedScheme.define({
  typeName: "vanAlbada",
  description: "Van Albada's smooth limiter, which tends to linear.",
}) {
  protected limiter(r: number): number {
    return (r * (r + 1)) / (r * r + 1);
  }
}

export class OSPRE extends LimitedScheme.define({
  typeName: "OSPRE",
  description: "Waterson and Deconinck's smooth, symmetric limiter.",
}) {
  protected limiter(r: number): number {
    return (1.5 * r * (r + 1)) / (r * (r + 1) + 1);
  }
}

export class QUICK extends LimitedScheme.define({
  typeName: "QUICK",
  description: "Leonard's quadratic upwind scheme, kept between the upwind and downwind values.",
}) {
  /** Uncapped, so that a uniform field is carried by upwind. */
  protected override ratio(upwindChange: number, faceChange: number): number {
    return (2 * (upwindChange + faceChange)) / (faceChange + (faceChange < 0 ? -1e-15 : 1e-15)) - 3;
  }

  protected limiter(r: number): number {
    return max(0, min((r + 3) / 4, 2));
  }
}

export class LimitedLinearV extends LimitedLinear.define(vectorForm("limitedLinear")) {}
export class VanLeerV extends VanLeer.define(vectorForm("vanLeer")) {}
export class MUSCLV extends MUSCL.define(vectorForm("MUSCL")) {}
export class MinmodV extends Minmod.define(vectorForm("Minmod")) {}
export class SuperBeeV extends SuperBee.define(vectorForm("SuperBee")) {}
export class UMISTV extends UMIST.define(vectorForm("UMIST")) {}
export class VanAlbadaV extends VanAlbada.define(vectorForm("vanAlbada")) {}
export class OSPREV extends OSPRE.define(vectorForm("OSPRE")) {}
export class QUICKV extends QUICK.define(vectorForm("QUICK")) {}
