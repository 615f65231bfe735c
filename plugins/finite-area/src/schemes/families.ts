// The families that faSchemes selects from. A scheme's parameters are the words after its name.
import { defineFamily } from "@spume/core";
import type { Dimensioned } from "@spume/fields";
import { blend } from "../equations/edge-loops.js";
import type { FaMatrix } from "../equations/fa-matrix.js";
import type { AreaSchemeContext } from "../equations/settings.js";
import type { AreaField } from "../field/area-field.js";
import { EdgeField } from "../field/edge-field.js";

const tables = ["stream"];

/** Discretises a time derivative on a surface. */
export abstract class AreaDdtScheme extends defineFamily({
  name: "faDdtScheme",
  description: "Discretises a time derivative on a surface.",
  tables,
})<AreaSchemeContext> {
  /** In 1/s: what the field is multiplied by, and then each older level that is used. */
  abstract factors(field: AreaField): number[];
}

/** Finds an area field's values on edges. */
export abstract class EdgeInterpolationScheme extends defineFamily({
  name: "edgeInterpolationScheme",
  description: "Finds an area field's values on edges.",
  tables,
})<AreaSchemeContext> {
  /** The owner's share on each two-sided edge. `flux` is that of a convection term. */
  abstract weights(field: AreaField, flux?: EdgeField<"scalar">): Float64Array;

  /** What is added to the weighted values. It is zero on the rim. */
  correction?<S extends string>(field: AreaField<S>, flux?: EdgeField<"scalar">): EdgeField<S>;

  interpolate<S extends string>(field: AreaField<S>, flux?: EdgeField<"scalar">): EdgeField<S> {
    const values = blend(field, this.weights(field, flux));
    return this.correction ? values.add(this.correction(field, flux)) : values;
  }
}

/** Works out the gradient along a surface. */
export abstract class AreaGradScheme extends defineFamily({
  name: "faGradScheme",
  description: "Works out the gradient along a surface.",
  tables,
})<AreaSchemeContext> {
  /** Only its values on faces count, and their part along the normal is then removed. */
  abstract calculate(field: AreaField): AreaField;
}

/** Works out the gradient across edges. */
export abstract class LnGradScheme extends defineFamily({
  name: "lnGradScheme",
  description: "Works out the gradient across the edges of a surface.",
  tables,
})<AreaSchemeContext> {
  /** What is added to the plain difference, if anything. It is zero on the rim. */
  abstract correction<S extends string>(field: AreaField<S>): EdgeField<S> | undefined;

  /** The difference across each edge, over the distance. */
  uncorrected<S extends string>(field: AreaField<S>): EdgeField<S> {
    const { mesh, shape, data: values } = field;
    const { owner, neighbour, nEdges, geometry } = mesh;
    const result = EdgeField.blank(mesh, `lnGrad(${field.name})`, shape, field.dimensions.dividedBy("m"));
    const [{ data }, { width }] = [result, shape];
    for (let edge = 0, at = 0; edge < nEdges; edge++) {
      for (let part = 0; part < width; part++) {
        data[at++] =
          geometry.deltaCoefficients[edge] *
          (values[neighbour[edge] * width + part] - values[owner[edge] * width + part]);
      }
    }
    return result;
  }

  evaluate<S extends string>(field: AreaField<S>): EdgeField<S> {
    const [plain, correction] = [this.uncorrected(field), this.correction(field)];
    return correction ? plain.add(correction) : plain;
  }
}

/** Discretises an entry of divSchemes. */
export abstract class AreaDivScheme extends defineFamily({
  name: "faDivScheme",
  description: "Discretises convection or a divergence on a surface.",
  tables,
})<AreaSchemeContext> {
  /** The transport of an unknown field by a flux. */
  abstract assemble(flux: EdgeField<"scalar">, field: AreaField): FaMatrix;
  /** That of a known field; or without a flux, its divergence. */
  abstract evaluate(field: AreaField, flux?: EdgeField<"scalar">): AreaField;
}

/** Discretises diffusion along a surface. */
export abstract class AreaLaplacianScheme extends defineFamily({
  name: "faLaplacianScheme",
  description: "Discretises diffusion along a surface.",
  tables,
})<AreaSchemeContext> {
  abstract assemble(diffusivity: AreaDiffusivity, field: AreaField): FaMatrix;
  abstract evaluate<S extends string>(diffusivity: AreaDiffusivity, field: AreaField<S>): AreaField<S>;
}

/** One value, or one for each face or edge. */
export type AreaDiffusivity = Dimensioned<"scalar"> | AreaField<"scalar"> | EdgeField<"scalar">;
