// The operations that depend on the directions of faces.
import { param, type ResultValue } from "@spume/core";
import { pool, Shape } from "@spume/fields";
import { operation, withWeightedForms } from "./operations.js";
import { dotProducts, tiny, total } from "./reductions.js";
import { ValueOperation, type RegionSample } from "./value-operation.js";

const over = "faces";

/** A vector's flux through each face. */
const fluxesOf = ({ values, areas }: RegionSample): Float64Array | undefined =>
  areas && values.shape === Shape.vector ? dotProducts(values.data, areas) : undefined;

function normalIntegral(sample: RegionSample): number | undefined {
  const fluxes = fluxesOf(sample);
  return fluxes && total(sample, fluxes);
}

function normalAverage(sample: RegionSample): number | undefined {
  const integral = normalIntegral(sample);
  return integral === undefined ? undefined : integral / (total(sample, sample.sizes) + tiny);
}

/** 1 − Σ|q − q̄ A| / (2 |Σ q|), where q is weight × value × area, or weight × a vector's flux. */
function uniformity(sample: RegionSample): number | undefined {
  const { values, sizes, weights } = sample;
  const fluxes = fluxesOf(sample);
  if (!fluxes && !values.shape.bare) return undefined;
  const terms = pool.take(sizes.length);
  for (let at = 0; at < terms.length; at++) {
    terms[at] = weights[at] * (fluxes ? fluxes[at] : values.data[at] * sizes[at]);
  }
  const whole = total(sample, terms);
  const mean = whole / (total(sample, sizes) + tiny);
  for (let at = 0; at < terms.length; at++) terms[at] = Math.abs(terms[at] - mean * sizes[at]);
  return Math.min(Math.max(1 - total(sample, terms) / (2 * Math.abs(whole) + tiny), 0), 1);
}

class SumDirection extends ValueOperation.define({
  typeName: "sumDirection",
  description: "The sum of the fluxes, or of the parts of vectors, that go along a direction.",
  over,
  params: { direction: param.vector({ example: "(1 0 0)", description: "The direction." }) },
}) {
  /** What a flux against the direction counts for. */
  protected readonly against: number = 0;

  reduce(sample: RegionSample): ResultValue | undefined {
    const { values, areas, sizes } = sample;
    const length = Math.hypot(...this.params.direction) + tiny;
    const [x, y, z] = this.params.direction.map((part) => part / length);
    const vectors = values.shape.bare ? areas : values.shape === Shape.vector ? values.data : undefined;
    if (!vectors) return undefined;
    const terms = pool.take(sizes.length);
    for (let at = 0; at < terms.length; at++) {
      const along = vectors[3 * at] * x + vectors[3 * at + 1] * y + vectors[3 * at + 2] * z;
      if (!values.shape.bare) terms[at] = Math.max(along, 0);
      else terms[at] = Math.abs(values.data[at]) * (values.data[at] * along >= 0 ? 1 : this.against);
    }
    const sum = total(sample, terms);
    return values.shape.bare ? sum : [x * sum, y * sum, z * sum];
  }
}

class SumDirectionBalance extends SumDirection.define({
  typeName: "sumDirectionBalance",
  description: "The fluxes along a direction, less those against it. For vectors it is sumDirection.",
}) {
  protected override readonly against = -1;
}

export const faceOperations = [
  SumDirection,
  SumDirectionBalance,
  operation("areaNormalAverage", "The mean by area of a vector's normal component.", normalAverage, { over }),
  operation("areaNormalIntegrate", "The flux of a vector.", normalIntegral, { over }),
  ...withWeightedForms("uniformity", "An index from 0 to 1 of how even a scalar or a flux is", uniformity, { over }),
];
