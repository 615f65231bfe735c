import { param, type VolField } from "@spume/core";
import { pool } from "@spume/fields";
import { CellTerms, fvc, shearRateSqr, strainRateSqr, wallDistance } from "@spume/finite-volume";
import { coefficient } from "../coefficient.js";
import { KOmegaBase } from "./k-omega-base.js";

/** On a wall y is zero, where the blending functions need only their limits. */
const leastDistance = 1e-15;

const blend = (F1: number, inner: number, outer: number): number => F1 * (inner - outer) + outer;

export class KOmegaSST extends KOmegaBase.define({
  typeName: "kOmegaSST",
  description: "Menter's shear-stress transport model (2003): k-omega near walls and k-epsilon away from them.",
  params: {
    alphaK1: coefficient(0.85, "The share of nut that diffuses k, near walls."),
    alphaK2: coefficient(1, "The same, away from walls."),
    alphaOmega1: coefficient(0.5, "The share of nut that diffuses omega, near walls."),
    alphaOmega2: coefficient(0.856, "The same, away from walls."),
    gamma1: coefficient(5 / 9, "Scales the production of omega, near walls."),
    gamma2: coefficient(0.44, "The same, away from walls."),
    beta1: coefficient(0.075, "Scales the destruction of omega, near walls."),
    beta2: coefficient(0.0828, "The same, away from walls."),
    betaStar: coefficient(0.09, "epsilon = betaStar k omega."),
    a1: coefficient(0.31, "The greatest ratio of shear stress to k in a boundary layer."),
    b1: coefficient(1, "Scales the strain rate in that limit."),
    c1: coefficient(10, "The greatest ratio of the production of k to its dissipation."),
    F3: param.boolean({ default: false, description: "Hellsten's correction, which lifts the limit at rough walls." }),
    decayControl: param.boolean({ default: false, description: "Sustains the turbulence of the free stream." }),
    kInf: param.scalar({ units: "m^2/s^2", min: 0, default: 0, description: "The k that decayControl sustains." }),
    omegaInf: param.scalar({ units: "s^-1", min: 0, default: 0, description: "The omega that it sustains." }),
  },
}) {
  readonly #y = wallDistance(this.mesh);

  epsilon(): VolField<"scalar"> {
    return this.dissipationFor(this.params.betaStar);
  }

  /** a1 k / max(a1 omega, b1 F2 S). */
  protected eddyViscosity(S2 = strainRateSqr(fvc.grad(this.U))): VolField<"scalar"> {
    const nut = this.blank("nut", "m^2/s");
    const [out, k, omega] = [nut.data, this.kField.data, this.#limitedOmega(S2.data)];
    for (let at = 0; at < out.length; at++) out[at] = k[at] / omega[at];
    return nut;
  }

  protected override advance(): void {
    const { alphaK1, alphaK2, alphaOmega1, alphaOmega2, gamma1, gamma2, beta1, beta2, betaStar, c1 } = this.params;
    const { kInf, omegaInf } = this.params.decayControl ? this.params : { kInf: 0, omegaInf: 0 };
    const { nCells } = this.mesh;
    const divU = fvc.div(this.phi).data;
    const gradU = fvc.grad(this.U);
    const [S2, GbyNu] = [strainRateSqr(gradU), shearRateSqr(gradU)];
    const G = GbyNu.times(this.nut);
    this.applyWallFunctions(this.omegaField, G);

    const [k, omega, production, shearSqr] = [this.kField.data, this.omegaField.data, G.data, GbyNu.data];
    const crossDiffusion = this.#crossDiffusion();
    const F1 = this.#F1(crossDiffusion);
    const limitedOmega = this.#limitedOmega(S2.data);

    const omegaTerms = new CellTerms(this.omegaField);
    for (let cell = 0; cell < nCells; cell++) {
      const gamma = blend(F1[cell], gamma1, gamma2);
      const beta = blend(F1[cell], beta1, beta2);
      omegaTerms.gain(cell, gamma * Math.min(shearSqr[cell], c1 * betaStar * omega[cell] * limitedOmega[cell]));
      omegaTerms.gain(cell, beta * omegaInf * omegaInf);
      omegaTerms.lossOrGain(cell, (2 / 3) * gamma * divU[cell]);
      omegaTerms.lossOrGain(cell, ((F1[cell] - 1) * crossDiffusion[cell]) / omega[cell]);
      omegaTerms.loss(cell, beta * omega[cell]);
    }
    this.solveTransport(this.omegaField, {
      terms: omegaTerms,
      diffusivity: this.#blendedDiffusivity("DomegaEff", F1, alphaOmega1, alphaOmega2),
      min: this.params.omegaMin,
    });

    const kTerms = new CellTerms(this.kField);
    for (let cell = 0; cell < nCells; cell++) {
      kTerms.gain(cell, Math.min(production[cell], c1 * betaStar * k[cell] * omega[cell]));
      kTerms.gain(cell, betaStar * omegaInf * kInf);
      kTerms.lossOrGain(cell, (2 / 3) * divU[cell]);
      kTerms.loss(cell, betaStar * omega[cell]);
    }
    this.solveTransport(this.kField, {
      terms: kTerms,
      diffusivity: this.#blendedDiffusivity("DkEff", F1, alphaK1, alphaK2),
      min: this.params.kMin,
    });
    this.correctNut(this.eddyViscosity(S2));
  }

  /** The term that turns the omega equation into epsilon's: 2 alphaOmega2 grad(k) · grad(omega) / omega. */
  #crossDiffusion(): Float64Array {
    const product = fvc.grad(this.kField).dot(fvc.grad(this.omegaField));
    return product.scale(2 * this.params.alphaOmega2).dividedBy(this.omegaField).data;
  }

  /** 1 near walls, falling to 0 at the edge of the boundary layer. */
  #F1(crossDiffusion: Float64Array): Float64Array {
    const { betaStar, alphaOmega2 } = this.params;
    const [k, omega, nu, distances] = [this.kField.data, this.omegaField.data, this.nu.data, this.#y.data];
    const F1 = pool.take(k.length);
    for (let at = 0; at < F1.length; at++) {
      const y = Math.max(distances[at], leastDistance);
      const turbulent = Math.sqrt(k[at]) / (betaStar * omega[at] * y);
      const viscous = (500 * nu[at]) / (y * y * omega[at]);
      const freeStream = (4 * alphaOmega2 * k[at]) / (Math.max(crossDiffusion[at], 1e-10) * y * y);
      const argument = Math.min(Math.max(turbulent, viscous), freeStream, 10);
      F1[at] = Math.tanh(argument * argument * argument * argument);
    }
    return F1;
  }

  /** max(omega, b1 F2 S / a1), which holds the shear stress to a1 k inside boundary layers, where F2 is 1. */
  #limitedOmega(S2: Float64Array): Float64Array {
    const { betaStar, a1, b1, F3 } = this.params;
    const [k, omega, nu, distances] = [this.kField.data, this.omegaField.data, this.nu.data, this.#y.data];
    const limited = pool.take(k.length);
    for (let at = 0; at < limited.length; at++) {
      let limit = (b1 / a1) * Math.sqrt(S2[at]);
      // F2 is at most 1, so it matters only here.
      if (limit > omega[at]) {
        const y = Math.max(distances[at], leastDistance);
        const viscous = nu[at] / (y * y * omega[at]);
        const argument = Math.max((2 * Math.sqrt(k[at])) / (betaStar * omega[at] * y), 500 * viscous);
        limit *= Math.tanh(argument * argument);
        if (F3) limit *= 1 - Math.tanh((150 * viscous) ** 4);
      }
      limited[at] = Math.max(omega[at], limit);
    }
    return limited;
  }

  #blendedDiffusivity(name: string, F1: Float64Array, inner: number, outer: number): VolField<"scalar"> {
    const result = this.blank(name, "m^2/s");
    const [out, nu, nut] = [result.data, this.nu.data, this.nut.data];
    for (let at = 0; at < out.length; at++) out[at] = nu[at] + blend(F1[at], inner, outer) * nut[at];
    return result;
  }
}
