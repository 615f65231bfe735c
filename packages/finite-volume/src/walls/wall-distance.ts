import { defineFamily, param, VolField, type FvMesh, type MeshContext, type Patch } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { pool, Shape } from "@spume/fields";
import { isWall } from "./near-walls.js";

/** Formulas divide by the distance, so it is kept from zero, even on walls, and from infinity where there are none. */
const [least, most] = [1e-15, 1e15];

/** Finds how far each cell is from the nearest wall: `wallDist` in fvSchemes. */
export abstract class WallDistance extends defineFamily({
  name: "wallDistance",
  description: "Finds how far each cell is from the nearest wall.",
  keyword: "method",
  params: {
    patches: param.names({ optional: true, description: "The patches or groups to measure to. Default: all walls." }),
    nRequired: param.boolean({ default: false, description: "Has no effect: no model reads the walls' normals." }),
    updateInterval: param.integer({ default: 1, description: "Has no effect on a mesh that does not move." }),
  },
})<MeshContext> {
  /** Sets `y`, whose conditions are zero on `walls` and zero-gradient elsewhere. It may be infinite. */
  abstract measure(walls: readonly Patch[], y: VolField<"scalar">): void;
}

function wallsOf({ params: { patches }, context: { mesh }, place }: WallDistance): Patch[] {
  if (!patches) return mesh.patches.filter(isWall);
  const chosen = mesh.patches.filter(({ name, groups }) =>
    patches.some((pattern) => [name, ...groups].some((word) => pattern.matches(word))),
  );
  if (chosen.length > 0) return chosen;
  const fix = `The mesh has: ${mesh.patches.map(({ name }) => name).join(", ")}.`;
  throw new SpumeError({ code: "unknown-patch", message: `"patches" in wallDist matches no patch.`, fix, place });
}

function selectMethod(mesh: FvMesh): WallDistance {
  const { runtime } = mesh;
  const schemes = runtime.dictionary(mesh.path("system/fvSchemes"));
  if (schemes.has("wallDist")) return WallDistance.New(schemes.subDict("wallDist"), { runtime, mesh });
  throw new SpumeError({
    code: "missing-scheme",
    message: "A model needs the distance to walls, but fvSchemes does not say how to find it.",
    fix: 'Add "wallDist { method meshWave; }".',
    place: schemes.place,
  });
}

function measured(mesh: FvMesh): VolField<"scalar"> {
  const method = mesh.runtime.recover<WallDistance | undefined>(
    () => selectMethod(mesh),
    () => undefined,
  );
  const walls = method ? wallsOf(method) : [];
  const typeOn = (patch: Patch): string => (walls.includes(patch) ? "fixedValue" : "zeroGradient");
  const y = VolField.zero(mesh, "yWall", { shape: Shape.scalar, units: "m" }, typeOn);
  if (!method) return y.fill(1);
  pool.scope(() => method.measure(walls, y));
  const { data } = y;
  for (let at = 0; at < data.length; at++) data[at] = Math.min(Math.max(data[at], least), most);
  return y.correctCoupledPatches();
}

/** The distance to the nearest wall, by the method that fvSchemes gives. It is worked out once: do not change it. */
export function wallDistance(mesh: FvMesh): VolField<"scalar"> {
  return mesh.cached(measured);
}
