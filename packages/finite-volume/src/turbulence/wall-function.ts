import { FixedValue, param, VolField, type BoundaryCondition, type BoundaryContext } from "@spume/core";
import { Field, mag, pool, Shape } from "@spume/fields";
import { isWall, nearWalls } from "../walls/near-walls.js";
import { Turbulence } from "./turbulence.js";

/** The constants of the logarithmic law u+ = ln(E y+) / kappa. */
export interface LogLaw {
  readonly Cmu: number;
  readonly kappa: number;
  readonly E: number;
  /** Where it meets the viscous sublayer's u+ = y+. */
  readonly yPlusLam: number;
}

/** The law with the given constants, and the usual ones for the rest. */
export function logLaw({ Cmu = 0.09, kappa = 0.41, E = 9.8 }: Partial<LogLaw> = {}): LogLaw {
  let yPlus = 11;
  for (let pass = 0; pass < 10; pass++) yPlus = Math.log(Math.max(E * yPlus, 1)) / kappa;
  return { Cmu, kappa, E, yPlusLam: yPlus };
}

const usual = logLaw();

/** A condition that stands for the boundary layer between a wall and its cells. Its methods give a value for each face. */
export abstract class WallFunction extends FixedValue {
  static override readonly traits: typeof FixedValue.traits = { ...FixedValue.traits, fieldType: "scalar" };

  static override objection(context: BoundaryContext): string | undefined {
    const { name, typeName } = context.patch;
    if (isWall(context.patch)) return super.objection(context);
    return `is for walls, but the type of the patch "${name}" in the mesh is "${typeName}"`;
  }

  /** The turbulence model is not whole yet, so nothing can be worked out from it. */
  override initialise(): void {
    if (this.params.value) this.value.assign(this.params.value);
  }

  protected get turbulence(): Turbulence {
    const fix = "Use it with a solver that has one, such as simpleFoam, pisoFoam or pimpleFoam.";
    return Turbulence.find(this.patch.mesh) ?? this.fail(`"${this.typeName}" needs a turbulence model.`, fix);
  }

  /** Ranks work it out together, so it can wait for its use only on one. A saved time may never need it. */
  #y = this.time.isSaved && this.context.runtime.communicator.size === 1 ? undefined : this.#distances();

  /** The distance from each cell's centre to the wall. */
  protected get y(): Float64Array {
    return (this.#y ??= this.#distances());
  }

  #distances(): Float64Array {
    return nearWalls(this.patch).behind.distances;
  }

  /** The fluid's viscosity on the wall. */
  protected get nu(): Float64Array {
    return this.turbulence.nu.onPatch(this.patch).data;
  }

  /** The velocity's condition on this patch. */
  protected get velocity(): BoundaryCondition {
    return this.turbulence.U.conditionOn(this.patch);
  }

  /** k in the cells. */
  protected cellK(): Float64Array {
    return this.turbulence.k().gather(this.patch.faceCells).data;
  }

  /** The size of the velocity's gradient along the normal. */
  protected shearRate(): Float64Array {
    return mag(this.velocity.snGrad()).data;
  }

  /** The velocity of the cells relative to the wall. */
  protected slipVelocity(): Field<"vector"> {
    const condition = this.velocity;
    return condition.cellValues().minus(condition.value) as Field<"vector">;
  }
}

/** A wall function for nut, which it sets so that the wall's shear stress is right. Override `update` to change `value`. */
export abstract class NutWallFunction extends WallFunction.withParams({
  Cmu: param.scalar({ above: 0, default: usual.Cmu, description: "Gives the friction velocity from k: Cmu^¼ √k." }),
  kappa: param.scalar({ above: 0, default: usual.kappa, description: "Von Kármán's constant." }),
  E: param.scalar({ above: 0, default: usual.E, description: "The logarithmic law's constant for a smooth wall." }),
  U: param.word({ optional: true, description: "The velocity, if not the turbulence model's." }),
}) {
  readonly law = logLaw(this.params);

  protected override get velocity(): BoundaryCondition {
    const { U = this.turbulence.U.name } = this.params;
    return this.patch.mesh.objects.get(U, VolField, this.place).conditionOn(this.patch);
  }

  /** The distance of each cell from the wall, in wall units. */
  yPlus(): Field<"scalar"> {
    const result = Field.temporary(Shape.scalar, this.patch.size, { name: "yPlus" });
    const [out, { y, nu }, uTau] = [result.data, this, this.frictionVelocity()];
    for (let face = 0; face < out.length; face++) out[face] = (uTau[face] * y[face]) / nu[face];
    return result;
  }

  /** By default, the square root of the shear stress that the present nut gives. */
  protected frictionVelocity(): Float64Array {
    const [{ nu }, nut, rate] = [this, this.value.data, this.shearRate()];
    const uTau = pool.take(rate.length);
    for (let face = 0; face < uTau.length; face++) uTau[face] = Math.sqrt((nu[face] + nut[face]) * rate[face]);
    return uTau;
  }
}
