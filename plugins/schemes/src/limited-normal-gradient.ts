import { param, type SurfaceField, type VolField } from "@spume/core";
import { Field, magSqr } from "@spume/fields";
import { SnGradScheme } from "@spume/finite-volume";
import { Uncorrected } from "./normal-gradient.js";

const inner = param.model(SnGradScheme, { default: "corrected", example: "corrected" });

/** `limited 0.5` is short for `limited corrected 0.5`. */
const scheme: typeof inner = {
  ...inner,
  read: (tokens, context) => (tokens.peek()?.kind === "number" ? inner.fallback(context) : inner.read(tokens, context)),
};

/** How often each component counts in the squared magnitude: twice off the diagonal of a symmetric tensor. */
function componentCounts({ shape }: VolField): Float64Array {
  const data = new Float64Array(shape.width ** 2);
  for (let part = 0; part < shape.width; part++) data[part * (shape.width + 1)] = 1;
  return magSqr(new Field({ shape, data })).data;
}

export class Limited extends Uncorrected.define({
  typeName: "limited",
  description: "Another scheme, whose correction is held to k / (1 − k) times the uncorrected gradient.",
  params: {
    scheme,
    k: param.scalar({ min: 0, max: 1, example: "0.5", description: "0 is uncorrected; 1 is fully corrected." }),
  },
}) {
  override correction<S extends string>(field: VolField<S>): SurfaceField<S> {
    const { scheme, k } = this.params;
    const result =
      scheme.correction?.(field) ??
      this.fail(`"${scheme.typeName}" has no correction to limit.`, `Write "limited corrected ${k}".`);
    const { owner, neighbour, nTwoSidedFaces } = this.mesh;
    const { width } = field.shape;
    const [data, values, coefficients] = [result.data, field.data, this.deltaCoefficients()];
    const counts = componentCounts(field);
    for (let face = 0; face < nTwoSidedFaces; face++) {
      let changeSqr = 0;
      let correctionSqr = 0;
      for (let part = 0; part < width; part++) {
        const change = values[neighbour[face] * width + part] - values[owner[face] * width + part];
        changeSqr += counts[part] * change * change;
        correctionSqr += counts[part] * data[face * width + part] * data[face * width + part];
      }
      const scale = (k * coefficients[face] * Math.sqrt(changeSqr)) / ((1 - k) * Math.sqrt(correctionSqr) + 1e-15);
      if (scale < 1) for (let at = face * width, end = at + width; at < end; at++) data[at] *= scale;
    }
    return result;
  }
}
