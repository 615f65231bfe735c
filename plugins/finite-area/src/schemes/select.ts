import { selectScheme, type Section } from "../equations/settings.js";
import type { AnyFamily } from "@spume/core";
import type { AreaMesh } from "../mesh/area-mesh.js";
import {
  AreaDdtScheme,
  AreaDivScheme,
  AreaGradScheme,
  AreaLaplacianScheme,
  EdgeInterpolationScheme,
  LnGradScheme,
} from "./families.js";

const from =
  <F extends AnyFamily>(family: F, section: Section) =>
  (mesh: AreaMesh, term: string): InstanceType<F> =>
    selectScheme(mesh, family, section, term);

/** The scheme for a term, by the kind of term. */
export const schemeFor = {
  ddt: from(AreaDdtScheme, { names: ["ddtSchemes"], typical: "Euler" }),
  grad: from(AreaGradScheme, { names: ["gradSchemes"], typical: "Gauss linear" }),
  div: from(AreaDivScheme, { names: ["divSchemes"], typical: "Gauss linear" }),
  laplacian: from(AreaLaplacianScheme, { names: ["laplacianSchemes"], typical: "Gauss linear corrected" }),
  interpolate: from(EdgeInterpolationScheme, { names: ["interpolationSchemes"], typical: "linear", isImplied: true }),
  lnGrad: from(LnGradScheme, { names: ["lnGradSchemes", "snGradSchemes"], typical: "corrected", isImplied: true }),
};
