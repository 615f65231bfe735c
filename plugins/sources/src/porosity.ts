import { defineFamily, param, type MeshContext, type VolField } from "@spume/core";
import { CellSource, type CellTerms } from "@spume/finite-volume";

/** What a porosity model receives. */
export interface PorosityContext extends MeshContext {
  /** This rank's cells of the porous region. */
  readonly cells: Int32Array;
}

/** The drag that a porous region puts on a flow. */
export abstract class Porosity extends defineFamily({
  name: "porosityModel",
  description: "The drag that a porous region puts on a flow.",
  coefficients: true,
  // It is selected in the dictionary of its source.
  sharedDictionary: true,
})<PorosityContext> {
  /** Adds the drag to the right-hand side of the equation for the velocity `terms.field`. */
  abstract addDrag(terms: CellTerms<string>): void;
}

export class ExplicitPorositySource extends CellSource.define({
  typeName: "explicitPorositySource",
  description: "The drag of a porous region. The keyword type, in its Coeffs, selects a porosityModel.",
  aliases: [{ name: "porosityForce" }],
  example: `explicitPorositySourceCoeffs
    {
    selectionMode all;
    type DarcyForchheimer;
    d (1000 10 10);
    f (0 0 0);
    coordinateSystem { origin (0 0 0); e1 (1 0 0); e2 (0 1 0); }
    }`,
  params: {
    U: param.word({ default: "U", description: "The velocity." }),
    UNames: param.list(param.word(), { optional: true, description: "Several velocities, in place of U." }),
  },
}) {
  readonly fields = this.params.UNames ?? [this.params.U];
  override readonly isPorous = true;
  readonly porosity = this.#selectPorosity();

  override prepare(field: VolField): void {
    this.requireShape(field, "vector");
  }

  override addTo(terms: CellTerms<string>): void {
    this.porosity.addDrag(terms);
  }

  #selectPorosity(): Porosity {
    const { settings, cells, context } = this;
    if (settings === this.dictionary) {
      const fix = `Add "${this.typeName}Coeffs { type DarcyForchheimer; ... }", and move its settings there.`;
      this.fail(`The source "${this.name}" needs a sub-dictionary whose type names its porosity model.`, fix);
    }
    return Porosity.New(settings, { runtime: context.runtime, mesh: context.mesh, cells });
  }
}
