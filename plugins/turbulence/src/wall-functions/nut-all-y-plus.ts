// Wall functions that hold at any y+. Each refines the friction velocity that the present nut implies.
import { param } from "@spume/core";
import { mag } from "@spume/fields";
import { NutWallFunction } from "@spume/finite-volume";

/** Below this there is no flow along the wall, and nothing to iterate on. */
const still = 1e-150;

/** The nut with which a shear rate gives the stress uTau². */
function nutFor(uTau: number, shearRate: number, nu: number): number {
  return Math.max(0, (uTau * uTau) / (shearRate + still) - nu);
}

const usualTolerance = 0.01;

export class NutUSpalding extends NutWallFunction.define({
  typeName: "nutUSpaldingWallFunction",
  description: "nut from Spalding's law (1961), which spans the sublayer and the logarithmic layer.",
  params: {
    maxIter: param.integer({ min: 1, default: 10, description: "The most steps of Newton's method." }),
    tolerance: param.scalar({
      min: 0,
      default: usualTolerance,
      description: "The relative change in the friction velocity that ends them.",
    }),
  },
}) {
  override update(): void {
    const { tolerance } = this.params;
    const [nut, { y, nu }, speed, rate] = [this.value.data, this, mag(this.slipVelocity()).data, this.shearRate()];
    const uTau = super.frictionVelocity();
    for (let face = 0; face < nut.length; face++) {
      const yOverNu = y[face] / nu[face];
      // With a tolerance of the user's own, a value that meets it stays, so that a restart changes nothing.
      const change = Math.abs(this.#step(uTau[face], speed[face], yOverNu) / uTau[face]);
      if (tolerance !== usualTolerance && change < tolerance) continue;
      nut[face] = nutFor(this.#solve(uTau[face], speed[face], yOverNu), rate[face], nu[face]);
    }
  }

  protected override frictionVelocity(): Float64Array {
    const [{ y, nu }, speed, uTau] = [this, mag(this.slipVelocity()).data, super.frictionVelocity()];
    for (let face = 0; face < uTau.length; face++)
      uTau[face] = this.#solve(uTau[face], speed[face], y[face] / nu[face]);
    return uTau;
  }

  /** One step of Newton's method on y+ = u+ + (exp(x) − 1 − x − x²/2 − x³/6) / E, where x = kappa u+. */
  #step(uTau: number, speed: number, yOverNu: number): number {
    const { kappa, E } = this.params;
    const uPlus = speed / uTau;
    const x = Math.min(kappa * uPlus, 50);
    const tail = Math.exp(x) - 1 - x * (1 + x / 2);
    const misfit = uPlus + (tail - (x * x * x) / 6) / E - uTau * yOverNu;
    return misfit / (yOverNu + (uPlus + (x * tail) / E) / uTau);
  }

  #solve(guess: number, speed: number, yOverNu: number): number {
    const { maxIter, tolerance } = this.params;
    if (!(guess > still)) return 0;
    let uTau = guess;
    for (let pass = 0, change = Infinity; pass < maxIter && change > tolerance && uTau > still; pass++) {
      const step = this.#step(uTau, speed, yOverNu);
      change = Math.abs(step / uTau);
      uTau += step;
    }
    return Math.max(uTau, 0);
  }
}

export class NutUBlended extends NutWallFunction.define({
  typeName: "nutUBlendedWallFunction",
  description: "nut from a blend of the friction velocities of the sublayer and the logarithmic layer (Menter, 2003).",
  params: { n: param.scalar({ above: 0, default: 4, description: "The exponent of the blend." }) },
}) {
  override update(): void {
    const [nut, nu, rate, uTau] = [this.value.data, this.nu, this.shearRate(), this.frictionVelocity()];
    for (let face = 0; face < nut.length; face++) nut[face] = nutFor(uTau[face], rate[face], nu[face]);
  }

  protected override frictionVelocity(): Float64Array {
    const { kappa, E, n } = this.params;
    const [{ y, nu }, uTau] = [this, super.frictionVelocity()];
    const speed = mag(this.slipVelocity().cross(this.patch.normals)).data;
    for (let face = 0; face < uTau.length; face++) {
      if (!(uTau[face] > still)) continue;
      for (let pass = 0, change = Infinity; pass < 10 && change > 0.001; pass++) {
        const yPlus = (uTau[face] * y[face]) / nu[face];
        const viscous = speed[face] / yPlus;
        const logarithmic = (kappa * speed[face]) / Math.log(E * yPlus);
        const blended = (viscous ** n + Math.abs(logarithmic) ** n) ** (1 / n);
        change = Math.abs(blended / uTau[face] - 1);
        uTau[face] = (uTau[face] + blended) / 2;
      }
    }
    return uTau;
  }
}

export class NutLowRe extends NutWallFunction.define({
  typeName: "nutLowReWallFunction",
  description: "nut is zero, for a mesh that resolves the viscous sublayer.",
}) {
  override update(): void {
    this.value.fill(0);
  }
}
