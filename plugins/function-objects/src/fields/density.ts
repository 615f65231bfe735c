import { VolField, type FunctionObject } from "@spume/core";
import { FlowProperties } from "@spume/finite-volume";

/** The named density. Many solvers do not save `rho`, so that one is worked out if need be. */
export function densityOf({ mesh, place }: FunctionObject, name: string): VolField<"scalar"> {
  const found = mesh.objects.find(name, VolField) ?? (name === "rho" ? FlowProperties.of(mesh).rho() : undefined);
  return (found ?? mesh.objects.get(name, VolField, place)) as VolField<"scalar">;
}
