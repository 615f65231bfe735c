import { defineFamily, param, SurfaceField, type FvMesh, type VolField } from "@spume/core";
import { pool } from "@spume/fields";
import { weightedDot, weightedInterpolate } from "../face-loops.js";
import { selectScheme, type SchemeContext } from "../settings/fv-schemes.js";

/** The volume that crosses each face in a second, from owner to neighbour. */
export type Flux = SurfaceField<"scalar">;

/** Gives a field's values on faces: a weighted mean of the two cells, and perhaps an explicit correction. */
export abstract class InterpolationScheme extends defineFamily({
  name: "interpolationScheme",
  description: "Gives a field's values on faces from those in cells.",
  tables: ["stream"],
})<SchemeContext> {
  readonly mesh: FvMesh = this.context.mesh;
  /** Set it if the same values in cells always give the same values on faces, with no word from other ranks. */
  readonly dependsOnFieldAlone: boolean = false;

  /** The owner's share on each two-sided face. `flux` is given when the term is a convection. */
  abstract weights(field: VolField, flux?: Flux): Float64Array;

  /** What to add to the weighted mean. It must be zero on uncoupled boundary faces. */
  correction?<S extends string>(field: VolField<S>, flux?: Flux): SurfaceField<S>;

  interpolate<S extends string>(field: VolField<S>, flux?: Flux): SurfaceField<S> {
    return pool.scope(() => {
      const values = weightedInterpolate(field, this.weights(field, flux));
      return this.correction ? values.add(this.correction(field, flux)) : values;
    });
  }

  /** The product of a vector on each face with the field's value there. */
  dotInterpolate(vectors: SurfaceField<"vector">, field: VolField): SurfaceField {
    return pool.scope(() =>
      this.correction ? vectors.dot(this.interpolate(field)) : weightedDot(vectors, field, this.weights(field)),
    );
  }
}

const fluxName = param.custom<string | undefined, never, true>(
  {
    kind: "word",
    read: (tokens, context) => ((context as SchemeContext).hasFlux ? undefined : tokens.word()),
    write: (out, name) => name !== undefined && out.word(name),
  },
  { optional: true, description: "The flux's name. It is given only outside divSchemes, where the term has none." },
);

/** A scheme that favours the cell that the flow comes from. As it stands, it is plain upwind. */
export abstract class UpwindBiased extends InterpolationScheme.withParams({ flux: fluxName }) {
  weights(_field: VolField, flux?: Flux): Float64Array {
    const { data } = this.fluxFor(flux);
    const weights = pool.take(this.mesh.nTwoSidedFaces);
    for (let face = 0; face < weights.length; face++) weights[face] = +(data[face] >= 0);
    return weights;
  }

  /** The term's flux, or else the one that the scheme's entry names. */
  protected fluxFor(given: Flux | undefined): Flux {
    if (given) return given;
    const name =
      this.params.flux ?? this.fail(`Here "${this.typeName}" needs a flux.`, `Write "${this.typeName} phi".`);
    return this.mesh.objects.get(name, SurfaceField, this.place) as Flux;
  }
}

export function interpolationSchemeFor(mesh: FvMesh, term: string): InterpolationScheme {
  const section = { section: "interpolationSchemes", implied: "linear", typical: "linear" };
  return selectScheme(mesh, InterpolationScheme, section, term);
}
