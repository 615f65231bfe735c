import { definePlugin } from "@spume/core";
import { SurfaceCheck } from "./commands/check.js";
import { SurfaceConvert } from "./commands/convert.js";
import { SurfaceHookUp } from "./commands/hook-up.js";
import { builtInFormats } from "./formats/index.js";
import { DistanceSurface } from "./sampling/distance-surface.js";
import { MeshedSurface } from "./sampling/meshed-surface.js";
import { TriSurfaceMesh } from "./tri-surface-mesh.js";

export { checkSurface, type SurfaceReport } from "./check/check-surface.js";
export { TriSurfaceFormat, type SurfaceSource, type SurfaceWriteOptions } from "./formats/format.js";
export { cleanSurface } from "./geometry/cleaning.js";
export { hookUp } from "./hook-up.js";
export { readSurface, writeSurface, type SurfaceFileOptions } from "./surface-files.js";
export { TriSurface, type TriSurfaceParts } from "./tri-surface.js";
export { TriSurfaceMesh };

export default definePlugin({
  libs: ["surfMesh", "triSurface"],
  models: [
    ...builtInFormats,
    TriSurfaceMesh,
    MeshedSurface,
    DistanceSurface,
    SurfaceCheck,
    SurfaceConvert,
    SurfaceHookUp,
  ],
});
