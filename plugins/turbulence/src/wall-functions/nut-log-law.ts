// Wall functions that find y+, and take nut from the logarithmic law there.
import { param } from "@spume/core";
import { mag, pool, Shape } from "@spume/fields";
import { NutWallFunction } from "@spume/finite-volume";
import { blendingParams, blendings, kaderArgument } from "./blending.js";

/** (nu + nut) / nu, which is y+ / u+. The floor keeps u+ positive deep in the sublayer. */
function viscosityRatio(yPlus: number, kappa: number, E: number): number {
  return (kappa * yPlus) / Math.log(Math.max(E * yPlus, 1 + 1e-4));
}

function velocityFromK(k: Float64Array, Cmu: number): Float64Array {
  const factor = Cmu ** 0.25;
  const uTau = pool.take(k.length);
  for (let face = 0; face < k.length; face++) uTau[face] = factor * Math.sqrt(k[face]);
  return uTau;
}

export abstract class SmoothWall extends NutWallFunction.withParams(blendingParams("stepwise", 4)) {
  override update(): void {
    const { kappa, E, yPlusLam } = this.law;
    const blend = blendings[this.params.blending]({ edge: yPlusLam, n: this.params.n, gamma: kaderArgument });
    const [nut, nu, yPlus] = [this.value.data, this.nu, this.yPlus().data];
    for (let face = 0; face < nut.length; face++) {
      nut[face] = nu[face] * (blend(1, viscosityRatio(yPlus[face], kappa, E), yPlus[face]) - 1);
    }
  }
}

export class NutK extends SmoothWall.define({
  typeName: "nutkWallFunction",
  description: "nut from the logarithmic law, with the friction velocity taken from k.",
}) {
  protected override frictionVelocity(): Float64Array {
    return velocityFromK(this.cellK(), this.law.Cmu);
  }
}

export class NutU extends SmoothWall.define({
  typeName: "nutUWallFunction",
  description: "nut from the logarithmic law, with the friction velocity taken from the cell's speed.",
}) {
  /** Newton's method on y+ ln(E y+) = kappa Re, to within a hundredth of the sublayer's thickness. */
  protected override frictionVelocity(): Float64Array {
    const { kappa, E, yPlusLam } = this.law;
    const [{ y, nu }, speed] = [this, mag(this.slipVelocity()).data];
    const uTau = pool.take(speed.length);
    for (let face = 0; face < uTau.length; face++) {
      const Re = (speed[face] * y[face]) / nu[face];
      let yPlus = yPlusLam;
      for (let pass = 0, change = Infinity; pass < 10 && change > 0.01 * yPlusLam; pass++) {
        const next = (kappa * Re + yPlus) / (1 + Math.log(E * yPlus));
        change = Math.abs(next - yPlus);
        yPlus = next;
      }
      uTau[face] = (Math.max(yPlus, 0) * nu[face]) / y[face];
    }
    return uTau;
  }
}

/** What roughness divides E by: Cebeci and Bradshaw's fit to Nikuradse's smooth, transitional and rough walls. */
function roughnessFactor(KsPlus: number, Cs: number): number {
  if (KsPlus <= 2.25) return 1;
  if (KsPlus >= 90) return 1 + Cs * KsPlus;
  return ((KsPlus - 2.25) / 87.75 + Cs * KsPlus) ** Math.sin(0.4258 * (Math.log(KsPlus) - 0.811));
}

export class NutKRough extends NutWallFunction.define({
  typeName: "nutkRoughWallFunction",
  description: "nutkWallFunction for a wall with sand-grain roughness.",
  params: {
    Ks: param.field({ shape: Shape.scalar, units: "m", min: 0, description: "The height of the grains." }),
    Cs: param.field({ shape: Shape.scalar, units: "", min: 0, description: "Their form: 0.5 for even sand, up to 1." }),
  },
}) {
  override update(): void {
    const { kappa, E } = this.law;
    const [nut, { y, nu }, yPlus] = [this.value.data, this, this.yPlus().data];
    const [Ks, Cs] = [this.params.Ks.data, this.params.Cs.data];
    for (let face = 0; face < nut.length; face++) {
      const roughE = E / roughnessFactor((yPlus[face] * Ks[face]) / y[face], Cs[face]);
      const wanted = nu[face] * (viscosityRatio(yPlus[face], kappa, roughE) - 1);
      // The law is singular for cells among the grains, so nut may only halve or double in one step.
      const present = Math.max(nut[face], nu[face]);
      nut[face] = Math.max(Math.min(wanted, 2 * present), present / 2);
    }
  }

  protected override frictionVelocity(): Float64Array {
    return velocityFromK(this.cellK(), this.law.Cmu);
  }
}
