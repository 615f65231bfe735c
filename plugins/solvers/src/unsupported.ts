// What OpenFOAM's pimpleFoam would heed, so that running without it would give other numbers.
import type { Runtime } from "@spume/core";
import { SpumeError, type Entry } from "@spume/dictionary";

/** fvSchemes' time scheme for the velocity. */
export function timeSchemeEntry(runtime: Runtime): Entry | undefined {
  const schemes = runtime.dictionary("system/fvSchemes").findDict("ddtSchemes");
  return schemes?.find("ddt(U)") ?? schemes?.find("default");
}

/** Fails if dynamicMeshDict would move or change the mesh. */
export function refuseMovingMesh(runtime: Runtime): void {
  const file = "constant/dynamicMeshDict";
  if (!runtime.files.exists(file)) return;
  const settings = runtime.dictionary(file);
  const motion = ["dynamicFvMesh", "mover", "topoChanger"]
    .flatMap((keyword) => settings.find(keyword) ?? [])
    .find((entry) => !/^(staticFvMesh|none)$/.test((entry.dictionary?.find("type") ?? entry).toString()));
  if (!motion) return;
  throw new SpumeError({
    code: "unsupported",
    message: "This case's mesh moves or changes, but Spume solves only on static meshes.",
    fix: `To run it on the mesh as it stands, remove ${file}. An MRF zone can stand in for a steadily turning part.`,
    place: motion.place,
  });
}

/** Fails if each cell is to have a time step of its own. */
export function refuseLocalTimeSteps(runtime: Runtime): void {
  const entry = timeSchemeEntry(runtime);
  if (!entry || !/\blocalEuler\b/.test(entry.toString())) return;
  throw new SpumeError({
    code: "unsupported",
    message: "Local time stepping (localEuler) is not supported.",
    fix: "For a steady state, use simpleFoam with steadyState. To follow the flow in time, use Euler.",
    place: entry.place,
  });
}
