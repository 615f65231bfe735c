import { CoupledPatch, Patch } from "@spume/core";
import type { PolyMesh } from "@spume/mesh";
import type { Point } from "../cases/box-mesh.js";
import { ductMesh } from "../cases/flow-case.js";

/** Shapes of a mesh one cell thick. Each patch type should accept one of them for its two large sides. */
export const thinShapes: Readonly<Record<string, (point: Point) => Point>> = {
  "parallel sides": ([x, y, z]) => [x * (0.6 + 0.4 * x), y * (0.8 + 0.2 * y), 0.1 * z],
  "the sides of a wedge": ([x, y, z]) => [x * (0.6 + 0.4 * x), 1 + y, 0.1 * (z - 0.5) * (1 + y)],
};

/** A thin duct whose large sides, "front" and "back", have a patch type. A coupled type joins them. */
export function meshWithSides(Type: typeof Patch, settings: string, move: (point: Point) => Point): PolyMesh {
  const { typeName: type, params } = Type.declaration;
  const joined = Type.prototype instanceof CoupledPatch && "neighbourPatch" in params;
  const facing = (other: string): string => (joined ? `${settings}\nneighbourPatch ${other};` : settings);
  return ductMesh({
    cells: [4, 3, 1],
    move,
    patches: {
      front: { type, sides: ["zMax"], settings: facing("back") },
      back: { type, sides: ["zMin"], settings: facing("front") },
    },
  });
}
