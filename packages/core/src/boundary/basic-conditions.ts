import { Field, pool, Shape } from "@spume/fields";
import { field } from "../field/field-param.js";
import { BoundaryCondition, type Coefficients } from "./boundary-condition.js";

const Restartable = BoundaryCondition.withParams({
  value: field({ optional: true, description: "The values to start from." }),
});

/** A condition that sets the values on the faces. Override `update` to change `this.value`. */
export abstract class FixedValue extends Restartable {
  override readonly fixesValue: boolean = true;
  override readonly assignable: boolean = false;

  override initialise(): void {
    if (this.params.value) super.initialise();
    else this.update();
  }

  evaluate(): void {
    // The values do not depend on the cells.
  }

  valueCoefficients({ internal, boundary }: Coefficients): void {
    internal.fill(0);
    boundary.set(this.value.data);
  }

  gradientCoefficients({ internal, boundary }: Coefficients): void {
    const { data: values, shape } = this.value;
    const deltas = this.patch.deltaCoefficients.data;
    for (let face = 0, at = 0; face < deltas.length; face++) {
      for (const end = at + shape.width; at < end; at++) {
        internal[at] = -deltas[face];
        boundary[at] = deltas[face] * values[at];
      }
    }
  }
}

function zeroGradientFor({ value, patch }: BoundaryCondition): Field {
  return Field.zeros(value.shape, patch.size, { name: "gradient", dimensions: value.dimensions.dividedBy("m") });
}

/** A condition that sets the normal gradient. Override `update` to change `this.gradient`, which starts at zero. */
export abstract class FixedGradient extends Restartable {
  readonly gradient: Field = zeroGradientFor(this);

  evaluate(): void {
    this.value.assign(this.cellValues().add(this.gradient.dividedBy(this.patch.deltaCoefficients)));
  }

  override snGrad(): Field {
    return this.gradient;
  }

  valueCoefficients({ internal, boundary }: Coefficients): void {
    internal.fill(1);
    boundary.set(this.gradient.dividedBy(this.patch.deltaCoefficients).data);
  }

  gradientCoefficients({ internal, boundary }: Coefficients): void {
    internal.fill(0);
    boundary.set(this.gradient.data);
  }
}

/** A blend, face by face, of a fixed value and a fixed gradient. Override `update` to change its three fields. */
export abstract class Mixed extends Restartable {
  override readonly fixesValue: boolean = true;
  override readonly assignable: boolean = false;

  readonly refValue: Field = Field.zeros(this.value.shape, this.patch.size, { dimensions: this.value.dimensions });
  readonly refGradient: Field = zeroGradientFor(this);
  /** 1 where `refValue` holds, 0 where `refGradient` does. */
  readonly valueFraction: Field<"scalar"> = Field.zeros(Shape.scalar, this.patch.size);

  evaluate(): void {
    this.applyCoefficients((out) => this.valueCoefficients(out), this.value);
  }

  override snGrad(): Field {
    const { shape, size, dimensions } = this.refGradient;
    return this.applyCoefficients(
      (out) => this.gradientCoefficients(out),
      Field.temporary(shape, size, { dimensions }),
    );
  }

  valueCoefficients({ internal, boundary }: Coefficients): void {
    const [values, gradients, fractions] = [this.refValue.data, this.refGradient.data, this.valueFraction.data];
    const deltas = this.patch.deltaCoefficients.data;
    const { width } = this.value.shape;
    for (let face = 0, at = 0; face < deltas.length; face++) {
      for (const end = at + width; at < end; at++) {
        internal[at] = 1 - fractions[face];
        boundary[at] = fractions[face] * values[at] + ((1 - fractions[face]) * gradients[at]) / deltas[face];
      }
    }
  }

  gradientCoefficients({ internal, boundary }: Coefficients): void {
    const [values, gradients, fractions] = [this.refValue.data, this.refGradient.data, this.valueFraction.data];
    const deltas = this.patch.deltaCoefficients.data;
    const { width } = this.value.shape;
    for (let face = 0, at = 0; face < deltas.length; face++) {
      for (const end = at + width; at < end; at++) {
        internal[at] = -fractions[face] * deltas[face];
        boundary[at] = fractions[face] * deltas[face] * values[at] + (1 - fractions[face]) * gradients[at];
      }
    }
  }

  private applyCoefficients(fill: (out: Coefficients) => void, result: Field): Field {
    const cells = this.cellValues().data;
    const internal = pool.take(cells.length);
    const boundary = result.data;
    fill({ internal, boundary });
    for (let at = 0; at < cells.length; at++) boundary[at] += internal[at] * cells[at];
    return result;
  }
}
