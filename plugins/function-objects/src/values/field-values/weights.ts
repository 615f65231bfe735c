import { SpumeError, type Place } from "@spume/dictionary";
import { mag, pool, Shape, type Field } from "@spume/fields";
import { dotProducts } from "./reductions.js";
import type { RegionSample } from "./value-operation.js";

type Weights = Pick<RegionSample, "weights" | "weightedSizes">;

/** The product of some fields' values in a region. On faces, one of them may be a vector. */
export function weightsOf(
  { sizes, areas }: Pick<RegionSample, "sizes" | "areas">,
  factors: readonly Field[],
  { absolute, place }: { readonly absolute: boolean; readonly place: Place | undefined },
): Weights {
  const weights = pool.take(sizes.length).fill(1);
  if (factors.length === 0) return { weights, weightedSizes: sizes };
  const vector = areas && factors.find(({ shape }) => shape === Shape.vector);
  const weightedSizes = vector ? dotProducts(vector.data, areas) : pool.take(sizes.length);
  if (vector) weights.set(mag(vector).data);
  else weightedSizes.set(sizes);
  for (const factor of factors.filter((each) => each !== vector)) {
    const { name, shape, data } = factor;
    if (!shape.bare) {
      const fix = areas ? "Use scalar fields, and at most one vector field." : "Use scalar fields.";
      const message = `The ${shape.name} field "${name}" cannot be a weight here.`;
      throw new SpumeError({ code: "wrong-class", message, fix, place });
    }
    for (let at = 0; at < data.length; at++) {
      weights[at] *= data[at];
      weightedSizes[at] *= data[at];
    }
  }
  for (let at = 0; absolute && at < sizes.length; at++) {
    weights[at] = Math.abs(weights[at]);
    weightedSizes[at] = Math.abs(weightedSizes[at]);
  }
  return { weights, weightedSizes };
}
