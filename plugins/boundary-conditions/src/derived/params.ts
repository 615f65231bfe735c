// Parameters that many conditions share.
import { param } from "@spume/core";

export const phi = param.word({ default: "phi", description: "The flux that tells which way the flow goes." });
export const U = param.word({ default: "U", description: "The name of the velocity." });
/** For conditions that cannot work out their first values, since other fields may not have been read yet. */
export const value = param.field({ description: "The values to start from." });
