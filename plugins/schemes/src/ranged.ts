// Forms of the limited schemes that turn to upwind wherever a scalar strays outside a range.
import { param, type ModelInput, type VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import type { Flux, SchemeContext } from "@spume/finite-volume";
import { LimitedCubic } from "./limited-cubic.js";
import { Gamma } from "./nvd.js";
import { LimitedLinear, MUSCL, VanLeer } from "./tvd.js";

/** Any limited scheme with a limiter of its own. */
type Limited = typeof VanLeer;

const bounds = {
  lower: param.scalar({ example: "0", description: "The least value that the field should take." }),
  upper: param.scalar({ example: "1", description: "The greatest value that the field should take." }),
};

function upwindOutside(lower: number, upper: number, limiters: Float64Array, field: VolField, flux: Flux): void {
  const { owner, neighbour } = field.mesh;
  const [values, fluxes] = [field.data, flux.data];
  for (let face = 0; face < limiters.length; face++) {
    const from = values[fluxes[face] > 0 ? owner[face] : neighbour[face]];
    const to = values[fluxes[face] > 0 ? neighbour[face] : owner[face]];
    if (fluxes[face] !== 0 && (from < lower || to > upper)) limiters[face] = 0;
  }
}

/** `Base` within 0 and 1, or within the `bounds` if the declaration has them. */
function ranged(Base: Limited, declaration: Parameters<Limited["define"]>[0]): Limited {
  return class Ranged extends Base.define(declaration) {
    readonly #range = { lower: 0, upper: 1, ...this.params };

    constructor(input: ModelInput, context: SchemeContext) {
      super(input, context);
      const { lower, upper } = this.#range;
      if (lower > upper) this.fail(`The lower bound ${lower} is above the upper bound ${upper}.`, "Swap them.");
    }

    override weights(field: VolField, flux?: Flux): Float64Array {
      if (field.shape === Shape.scalar) return super.weights(field, flux);
      const message = `The scheme "${this.typeName}" is for scalars, but ${field.name} is a ${field.shape.name} field.`;
      return this.fail(message, `Use "${Base.declaration.typeName}".`);
    }

    protected override restrict(limiters: Float64Array, field: VolField, flux: Flux): void {
      super.restrict?.(limiters, field, flux);
      upwindOutside(this.#range.lower, this.#range.upper, limiters, field, flux);
    }
  };
}

/** For each scheme, `name01` and `limitedName lower upper`. */
export const rangedSchemes = ([LimitedLinear, LimitedCubic, Gamma, VanLeer, MUSCL] as Limited[]).flatMap((Base) => {
  const name = Base.declaration.typeName;
  return [
    ranged(Base, { typeName: `${name}01`, description: `${name} for a scalar that must stay between 0 and 1.` }),
    ranged(Base, {
      typeName: `limited${name[0].toUpperCase()}${name.slice(1)}`,
      description: `${name} for a scalar that must stay between two bounds.`,
      params: bounds,
    }),
  ];
});
