import { meshes } from "../cases.ts";
import { turbulent } from "../turbulent-case.ts";

const inCells = "sampleMode nearestCell; sampleRegion region0; samplePatch none";
const downstream = `mappedPatch; ${inCells}; offset (0.93 0.11 0)`;
const start = "interpolationScheme cell; value uniform";
const recycled = (settings, left = downstream) => ({
  mesh: meshes.skewed({ left }),
  U: { left: `mapped; ${settings}; ${start} (1 0 0)`, right: "zeroGradient", '"top|bottom"': "noSlip" },
});
const mappedWall = "mappedWall; sampleMode nearestPatchFace; sampleRegion solid; samplePatch face; offset (0 0 0)";

export default {
  "mapped velocity": recycled("setAverage false"),
  "mapped, scaled to an average": recycled("setAverage true; average (1.3 0.2 0)"),
  "mapped, shifted to an average": recycled("setAverage true; average (3 0.2 0)"),
  "mapped along the normals": recycled(
    "setAverage false",
    `mappedPatch; ${inCells}; offsetMode normal; distance -0.13`,
  ),
  "mapped scalar": {
    application: "scalarTransportFoam",
    mesh: meshes.skewed({ left: downstream }),
    T: { '".*"': "zeroGradient", left: `mapped; setAverage true; average 2; ${start} 1` },
  },
  "mappedWall as a plain wall": turbulent(
    "simulationType RAS; RAS { RASModel kOmegaSST; turbulence on; }",
    ["nut", "k", "omega"],
    {
      mesh: meshes.skewed({ top: mappedWall, bottom: "wall" }),
    },
  ),
};
