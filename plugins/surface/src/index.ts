import { definePlugin } from "@spume/core";
import { SurfaceCheck } from "./commands/check.js";
import { SurfaceConvert } from "./commands/convert.js";
import { SurfaceHookUp } from "./commands/hook-up.js";
import { Obj } from "./formats/obj.js";
import { BinaryStl, Stl } from "./formats/stl.js";
import { LegacyVtk } from "./formats/vtk.js";
import { MeshedSurface } from "./sampling/meshed-surface.js";
import { TriSurfaceMesh } from "./tri-surface-mesh.js";

export { checkSurface, type SurfaceReport } from "./check/check-surface.js";
export { TriSurfaceFormat, type SurfaceSource, type SurfaceWriteOptions } from "./formats/format.js";
export { cleanSurface } from "./geometry/cleaning.js";
export { hookUp } from "./hook-up.js";
export { readSurface, writeSurface } from "./surface-files.js";
export { TriSurface } from "./tri-surface.js";
export { TriSurfaceMesh };

export default definePlugin({
  libs: ["surfMesh", "triSurface"],
  models: [Stl, BinaryStl, Obj, LegacyVtk, TriSurfaceMesh, MeshedSurface, SurfaceCheck, SurfaceConvert, SurfaceHookUp],
});
