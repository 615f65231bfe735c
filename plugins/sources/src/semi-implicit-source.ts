import { param, readParams, type VolField } from "@spume/core";
import { CellSource, type CellTerms } from "@spume/finite-volume";
import { Dimensions, readDimensioned, Shape } from "@spume/fields";
import { typedNames } from "./typed-names.js";

/** The two coefficients at a time. */
type Rates = (time: number) => readonly [explicit: ArrayLike<number>, implicit: number];

export class SemiImplicitSource extends CellSource.define({
  typeName: "semiImplicitSource",
  description: "The source Su + Sp × field, for each of some fields.",
  aliases: typedNames("SemiImplicitSource"),
  example: "selectionMode all;\nsources { T (10 -0.5); }",
  params: {
    volumeMode: param.choice(["absolute", "specific"], {
      description: "Whether the coefficients are totals over its cells, or for a unit of volume.",
    }),
    sources: param.dictionary({
      aliases: [{ name: "injectionRateSuSp" }],
      description: "For each field by name, (Su Sp), or { explicit Su; implicit Sp; } with functions of time.",
    }),
  },
}) {
  readonly fields = this.params.sources.keys();
  readonly #rates = new Map<VolField, Rates>();

  override prepare(field: VolField): void {
    this.#rates.set(field, this.#readRates(field));
  }

  override addTo(terms: CellTerms<string>): void {
    const { cells } = this;
    const [explicit, implicit] = this.#rates.get(terms.field)?.(this.time.value) ?? [[], 0];
    const share = this.params.volumeMode === "absolute" ? 1 / this.volume : 1;
    const [values, { width }] = [terms.field.data, terms.field.shape];
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      // As in OpenFOAM, it is a positive Sp that goes into the matrix.
      if (implicit > 0) terms.loss(cell, -share * implicit);
      for (let part = 0; part < width; part++) {
        terms.gain(cell, share * (explicit[part] + Math.min(implicit, 0) * values[cell * width + part]), part);
      }
    }
  }

  #readRates({ name, shape, dimensions }: VolField): Rates {
    const entry = this.params.sources.entry(name);
    const perTime = Dimensions.of(this.params.volumeMode === "absolute" ? "m^3/s" : "s^-1");
    if (entry.dictionary) {
      const declared = {
        explicit: param.function1({ shape, units: perTime.times(dimensions).describe() }),
        implicit: param.function1({ shape: Shape.scalar, units: perTime.describe() }),
      };
      const { explicit, implicit } = readParams(declared, entry.dictionary, this.context);
      return (time) => [explicit.at(time), implicit.scalarAt(time)];
    }
    const pair = entry.read((tokens) => {
      tokens.expect("(");
      const rates = [readDimensioned(tokens, shape, perTime.times(dimensions)).data, tokens.scalar()] as const;
      tokens.expect(")");
      return rates;
    });
    return () => pair;
  }
}
