import type { VolField } from "@spume/core";
import { CellTerms } from "@spume/finite-volume";

/** The terms of every k equation here: production − ⅔ div(U) k − decayRate × k. */
export function energyTerms(
  k: VolField<"scalar">,
  production: Float64Array,
  divU: Float64Array,
  decayRates: Float64Array,
): CellTerms {
  const terms = new CellTerms(k);
  for (let cell = 0; cell < k.mesh.nCells; cell++) {
    terms.gain(cell, production[cell]);
    terms.lossOrGain(cell, (2 / 3) * divU[cell]);
    terms.loss(cell, decayRates[cell]);
  }
  return terms;
}
