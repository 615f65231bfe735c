import type { Alias } from "@spume/core";

/** OpenFOAM's name for a source for each type of field. Ours take the type from the field, so one model serves all. */
export function typedNames(ending: string): Alias[] {
  return ["scalar", "vector", "sphericalTensor", "symmTensor", "tensor"].map((type) => ({ name: type + ending }));
}
