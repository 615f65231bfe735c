import { param, Transformed } from "@spume/core";
import { pool, rotate, Shape, type Field } from "@spume/fields";

export class PartialSlip extends Transformed.define({
  typeName: "partialSlip",
  description: "A blend of slip and a given value, which by default is that of a wall at rest.",
  params: {
    valueFraction: param.field({ shape: Shape.scalar, units: "", min: 0, max: 1, description: "0 for free slip." }),
    refValue: param.field({ default: 0, description: "The value where there is no slip." }),
    writeValue: param.boolean({ default: false, description: "Whether its entry is written with a value." }),
  },
}) {
  override readonly assignable = false;
  override readonly writesValue = this.params.writeValue;

  evaluate(): void {
    this.value.assign(this.#fromCells());
  }

  override snGrad(): Field {
    return this.#fromCells().subtract(this.cellValues()).times(this.patch.deltaCoefficients);
  }

  protected fixedShares(): Float64Array {
    return this.patch.normals.data.map(Math.abs);
  }

  protected override componentShares(): Float64Array {
    const shares = super.componentShares();
    const { rank, width } = this.value.shape;
    if (rank === 0) return shares;
    const fractions = this.params.valueFraction.data;
    for (let face = 0, at = 0; face < fractions.length; face++) {
      for (const end = at + width; at < end; at++) shares[at] += fractions[face] * (1 - shares[at]);
    }
    return shares;
  }

  #fromCells(): Field {
    const { refValue, valueFraction } = this.params;
    const normals = this.patch.normals.data;
    // I − nn.
    const ontoPatch = pool.take(3 * normals.length);
    for (let first = 0, at = 0; first < normals.length; first += 3) {
      for (let row = first; row < first + 3; row++) {
        for (let column = first; column < first + 3; column++) {
          ontoPatch[at++] = Number(row === column) - normals[row] * normals[column];
        }
      }
    }
    const slipping = this.cellValues();
    rotate(slipping.shape, slipping.data, ontoPatch);
    return slipping.add(refValue.minus(slipping).times(valueFraction));
  }
}
