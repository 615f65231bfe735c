import { CoupledPatch, Patch } from "@spume/core";
import type { PolyMesh } from "@spume/mesh";
import type { BoxPatch, Point } from "../cases/box-mesh.js";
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
  const facing = (other: string, rank: number): string =>
    [
      settings,
      joined ? `neighbourPatch ${other};` : "",
      "neighbProcNo" in params ? `myProcNo 0; neighbProcNo ${rank};` : "",
      "referPatch" in params ? `referPatch cyclic${rank};` : "",
    ].join("\n");
  // The cyclics that a decomposition leaves with no faces of their own.
  const cyclic = (other: number): BoxPatch => ({
    type: "cyclic",
    sides: [],
    settings: `neighbourPatch cyclic${other};`,
  });
  return ductMesh({
    cells: [4, 3, 1],
    move,
    patches: {
      ...("referPatch" in params && { cyclic1: cyclic(2), cyclic2: cyclic(1) }),
      front: { type, sides: ["zMax"], settings: facing("back", 1) },
      back: { type, sides: ["zMin"], settings: facing("front", 2) },
    },
  });
}
