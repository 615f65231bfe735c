import { param, Transformed, type BoundaryContext } from "@spume/core";
import { Field, pool, rotate, Shape } from "@spume/fields";

/** For each component of a tensor, that of a symmetric one which holds it. */
const symmetricComponents = [0, 1, 2, 1, 3, 4, 2, 4, 5];

/** A fixed value in some directions and a fixed gradient in the rest. */
export abstract class MixedByDirection extends Transformed {
  static override objection(context: BoundaryContext): string | undefined {
    const { name, shape } = context.field;
    const hasDirections = shape.axes[0].length > 0;
    return hasDirections ? super.objection(context) : `needs directions, but ${name} is a ${shape.name} field`;
  }

  override readonly fixesValue: boolean = true;
  override readonly assignable: boolean = false;

  readonly refValue = Field.zeros(this.value.shape, this.patch.size, { dimensions: this.value.dimensions });
  readonly refGradient = Field.zeros(this.value.shape, this.patch.size, {
    dimensions: this.value.dimensions.dividedBy("m"),
  });
  /** Projects onto the directions in which `refValue` holds. */
  readonly valueFraction = Field.zeros(Shape.symmTensor, this.patch.size);

  evaluate(): void {
    this.value.assign(this.#fromCells());
  }

  override snGrad(): Field {
    return this.#fromCells().subtract(this.cellValues()).times(this.patch.deltaCoefficients);
  }

  protected fixedShares(): Float64Array {
    const fractions = this.valueFraction.data;
    const shares = pool.take(3 * this.patch.size);
    for (let face = 0; face < this.patch.size; face++) {
      for (let axis = 0; axis < 3; axis++) {
        shares[3 * face + axis] = Math.sqrt(Math.abs(fractions[6 * face + symmetricComponents[4 * axis]]));
      }
    }
    return shares;
  }

  /** `refValue` in the fixed directions, and `free` in the rest. */
  protected blendedWith(free: Field): Field {
    const fractions = this.valueFraction.data;
    const { shape, size, dimensions } = this.value;
    const [onto, across] = [pool.take(9 * size), pool.take(9 * size)];
    for (let face = 0, at = 0; face < size; face++) {
      for (let component = 0; component < 9; component++, at++) {
        onto[at] = fractions[6 * face + symmetricComponents[component]];
        across[at] = Number(component % 4 === 0) - onto[at];
      }
    }
    const [fixed, rest] = [0, 1].map(() => Field.temporary(shape, size, { dimensions }));
    rotate(shape, this.refValue.data, onto, fixed.data);
    rotate(shape, free.data, across, rest.data);
    return fixed.add(rest);
  }

  #fromCells(): Field {
    return this.blendedWith(this.cellValues().add(this.refGradient.dividedBy(this.patch.deltaCoefficients)));
  }
}

export class DirectionMixed extends MixedByDirection.define({
  typeName: "directionMixed",
  description: "A given value in some directions, and a given normal gradient in the rest.",
  params: {
    refValue: param.field(),
    refGradient: param.field({ per: "m" }),
    valueFraction: param.field({
      shape: Shape.symmTensor,
      units: "",
      description: "Projects onto the directions of the value: (1 0 0 0 0 0) fixes x alone.",
    }),
  },
}) {
  override initialise(): void {
    this.refValue.assign(this.params.refValue);
    this.refGradient.assign(this.params.refGradient);
    this.valueFraction.assign(this.params.valueFraction);
    this.evaluate();
  }
}
