// Parameters that many conditions share.
import { param } from "@spume/core";

export const phi = param.word({ default: "phi", description: "The flux that tells which way the flow goes." });
export const U = param.word({ default: "U", description: "The name of the velocity." });
/** For conditions that cannot work out their first values, since other fields may not have been read yet. */
export const value = param.field({ description: "The values to start from." });

const transformed = param.unsupported("Give the points and values in the mesh's own coordinates.");
/** With these, OpenFOAM transforms a function that has a value for each face. */
export const transforms = {
  coordinateSystem: transformed,
  scale1: transformed,
  scale2: transformed,
  scale3: transformed,
};
