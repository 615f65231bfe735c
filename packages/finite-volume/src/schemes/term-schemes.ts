// The families that discretise a whole term, most often by Gauss's theorem over other schemes.
import { defineFamily, type SurfaceField, type VolField } from "@spume/core";
import type { Dimensioned } from "@spume/fields";
import type { FvMatrix } from "../matrix/fv-matrix.js";
import { selectScheme, type SchemeContext } from "../settings/fv-schemes.js";
import type { Flux } from "./interpolation-scheme.js";

/** Discretises the transport of a field by a flux: `div(phi,U)`. */
export abstract class ConvectionScheme extends defineFamily({
  name: "convectionScheme",
  description: "Discretises the transport of a field by a flux.",
  tables: ["stream"],
})<SchemeContext> {
  /** Adds the term to an equation for the transported field. */
  abstract addTo(matrix: FvMatrix, flux: Flux): void;
  /** The term's value for a known field. */
  abstract evaluate<S extends string>(flux: Flux, field: VolField<S>): VolField<S>;
}

/** Works out the divergence of a known vector or tensor field: `div(U)`. */
export abstract class DivScheme extends defineFamily({
  name: "divScheme",
  description: "Works out the divergence of a known vector or tensor field.",
  tables: ["stream"],
})<SchemeContext> {
  abstract evaluate(field: VolField): VolField;
}

/** The coefficient of a diffusion term: one value, or one for each cell or face. */
export type Diffusivity = Dimensioned<"scalar"> | VolField<"scalar"> | SurfaceField<"scalar">;

/** Discretises diffusion: `laplacian(nu,U)`. */
export abstract class LaplacianScheme extends defineFamily({
  name: "laplacianScheme",
  description: "Discretises diffusion.",
  tables: ["stream"],
})<SchemeContext> {
  /** Adds the term to an equation for the diffusing field. */
  abstract addTo(matrix: FvMatrix, diffusivity: Diffusivity): void;
  /** The term's value for a known field. */
  abstract evaluate<S extends string>(diffusivity: Diffusivity, field: VolField<S>): VolField<S>;
}

export function convectionSchemeFor({ mesh }: VolField, term: string): ConvectionScheme {
  return selectScheme(mesh, ConvectionScheme, { section: "divSchemes", typical: "Gauss upwind", hasFlux: true }, term);
}

export function laplacianSchemeFor({ mesh }: VolField, term: string): LaplacianScheme {
  return selectScheme(mesh, LaplacianScheme, { section: "laplacianSchemes", typical: "Gauss linear corrected" }, term);
}
