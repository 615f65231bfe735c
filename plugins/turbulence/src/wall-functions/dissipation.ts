// Wall functions that set epsilon or omega, and the production of k, in the cells beside a wall.
import { param } from "@spume/core";
import { pool } from "@spume/fields";
import { EddyViscosity, logLaw, NutWallFunction, WallFunction, type LogLaw } from "@spume/finite-volume";
import { blendingParams, blendings, kaderArgument } from "./blending.js";

/** What a face knows of the layer between it and its cell's centre. */
export interface Layer {
  readonly law: LogLaw;
  readonly y: Float64Array;
  readonly nu: Float64Array;
  readonly k: Float64Array;
  readonly yPlus: Float64Array;
}

export abstract class DissipationWallFunction extends WallFunction.withParams({
  lowReCorrection: param.boolean({ default: false, description: "Treats cells in the viscous sublayer as laminar." }),
  Cmu: param.scalar({
    above: 0,
    optional: true,
    description: "As for nut, and used only if nut has no wall function.",
  }),
  kappa: param.scalar({ above: 0, optional: true, description: "Likewise." }),
  E: param.scalar({ above: 0, optional: true, description: "Likewise." }),
}) {
  override readonly fixesCells = true;
  /** For each face, one over the number of faces with such a wall function that its cell has. */
  #shares: Float64Array | undefined;
  #law: LogLaw | undefined;

  /** The value that each face would give its cell. */
  protected abstract cellEstimates(layer: Layer): Float64Array;

  /** Whether cells in the viscous sublayer produce no k. */
  protected get hasLaminarSublayer(): boolean {
    return this.params.lowReCorrection;
  }

  override initialise(): void {
    this.value.assign(this.cellValues());
  }

  /** A cell in a corner takes the mean over its walls, so the field's first such condition acts for them all. */
  override update(): void {
    const walls = this.field.boundary.filter((condition) => condition instanceof DissipationWallFunction);
    if (walls[0] !== this) return;
    const { turbulence } = this;
    const production = turbulence instanceof EddyViscosity ? turbulence.production?.data : undefined;
    if (!this.#shares) DissipationWallFunction.#shareCells(walls);
    for (const { patch } of walls) {
      for (const cell of patch.faceCells) {
        this.field.data[cell] = 0;
        if (production) production[cell] = 0;
      }
    }
    for (const wall of walls) wall.#contribute(production);
    for (const wall of walls) wall.value.assign(wall.cellValues());
  }

  static #shareCells(walls: readonly DissipationWallFunction[]): void {
    const counts = pool.zeros(walls[0].patch.mesh.nCells);
    for (const { patch } of walls) for (const cell of patch.faceCells) counts[cell]++;
    for (const wall of walls) wall.#shares = Float64Array.from(wall.patch.faceCells, (cell) => 1 / counts[cell]);
  }

  #contribute(production: Float64Array | undefined): void {
    const { y, nu, patch } = this;
    const law = (this.#law ??= this.#findLaw());
    const nut = this.turbulence.nut.onPatch(patch).data;
    const [k, rate, values] = [this.cellK(), this.shearRate(), this.field.data];
    const [shares, cells] = [this.#shares ?? [], patch.faceCells];
    const Cmu25 = law.Cmu ** 0.25;
    const yPlus = pool.take(patch.size);
    for (let face = 0; face < yPlus.length; face++) yPlus[face] = (Cmu25 * Math.sqrt(k[face]) * y[face]) / nu[face];
    const estimates = this.cellEstimates({ law, y, nu, k, yPlus });
    for (let face = 0; face < cells.length; face++) {
      values[cells[face]] += shares[face] * estimates[face];
      if (!production || (this.hasLaminarSublayer && yPlus[face] < law.yPlusLam)) continue;
      const stress = (nu[face] + nut[face]) * rate[face];
      production[cells[face]] += (shares[face] * stress * Cmu25 * Math.sqrt(k[face])) / (law.kappa * y[face]);
    }
  }

  /** One law must hold at a wall, so that of nut's wall function comes first. */
  #findLaw(): LogLaw {
    const nut = this.turbulence.nut.conditionOn(this.patch);
    if (!(nut instanceof NutWallFunction)) return logLaw(this.params);
    for (const keyword of ["Cmu", "kappa", "E"] as const) {
      const [own, used] = [this.params[keyword], nut.law[keyword]];
      if (own === undefined || own === used) continue;
      this.context.runtime.catalog.warnOnce({
        severity: "warning",
        code: "overridden-keyword",
        message: `"${keyword}" is ${own} here, but ${used} in nut's wall function, which is used.`,
        fix: "Set it in nut's wall function.",
        place: this.dictionary?.find(keyword)?.place ?? this.place,
      });
    }
    return nut.law;
  }
}

export class Epsilon extends DissipationWallFunction.define({
  typeName: "epsilonWallFunction",
  description: "Sets epsilon and the production of k in the cells beside a wall.",
  params: blendingParams("stepwise", 2),
}) {
  protected cellEstimates({ law, y, nu, k, yPlus }: Layer): Float64Array {
    const { blending, n, lowReCorrection } = this.params;
    const gamma = (at: number): number => (0.001 * at ** 4) / (1 + at);
    const blend = blendings[blending]({ edge: lowReCorrection ? law.yPlusLam : -1, n, gamma });
    const Cmu75 = law.Cmu ** 0.75;
    const epsilon = pool.take(k.length);
    for (let face = 0; face < k.length; face++) {
      const viscous = (2 * k[face] * nu[face]) / (y[face] * y[face]);
      const logarithmic = (Cmu75 * k[face] * Math.sqrt(k[face])) / (law.kappa * y[face]);
      epsilon[face] = blend(viscous, logarithmic, yPlus[face]);
    }
    return epsilon;
  }
}

export class Omega extends DissipationWallFunction.define({
  typeName: "omegaWallFunction",
  description: "Sets omega and the production of k in the cells beside a wall.",
  params: {
    beta1: param.scalar({ above: 0, default: 0.075, description: "In the sublayer, omega = 6 nu / (beta1 y²)." }),
    blended: param.boolean({ optional: true, description: "The older form of blending: binomial2, or else stepwise." }),
    ...blendingParams("binomial2", 2),
  },
}) {
  protected override get hasLaminarSublayer(): boolean {
    return this.params.lowReCorrection || this.params.blended === false;
  }

  protected cellEstimates({ law, y, nu, k, yPlus }: Layer): Float64Array {
    const { beta1, blended, blending, n } = this.params;
    const chosen = blended === undefined ? blending : blended ? "binomial2" : "stepwise";
    const blend = blendings[chosen]({ edge: law.yPlusLam, n, gamma: kaderArgument });
    const Cmu25 = law.Cmu ** 0.25;
    const omega = pool.take(k.length);
    for (let face = 0; face < k.length; face++) {
      const viscous = (6 * nu[face]) / (beta1 * y[face] * y[face]);
      const logarithmic = Math.sqrt(k[face]) / (Cmu25 * law.kappa * y[face]);
      omega[face] = blend(viscous, logarithmic, yPlus[face]);
    }
    return omega;
  }
}
