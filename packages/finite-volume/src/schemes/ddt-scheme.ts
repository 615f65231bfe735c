import { defineFamily, type MeshField } from "@spume/core";
import { selectScheme, type SchemeContext } from "../settings/fv-schemes.js";

/** A time derivative as `rate × field − past`. */
export interface TimeDerivative<F> {
  /** In 1/s. */
  readonly rate: number;
  /** What the old time levels contribute. */
  readonly past: F;
}

/** Discretises a time derivative. One method serves the implicit and explicit forms, and the flux correction. */
export abstract class DdtScheme extends defineFamily({
  name: "ddtScheme",
  description: "Discretises a time derivative.",
  tables: ["stream"],
})<SchemeContext> {
  /** The derivative of a volume or surface field, or undefined if it is zero. `use` tells the flux correction apart. */
  abstract derivative<F extends MeshField>(field: F, use?: "ddtCorr"): TimeDerivative<F> | undefined;
}

export function ddtSchemeFor(field: MeshField): DdtScheme {
  return selectScheme(field.mesh, DdtScheme, { section: "ddtSchemes", typical: "Euler" }, `ddt(${field.name})`);
}
