import { definePlugin } from "@spume/core";
import { Calculated } from "./basic/calculated.js";
import { GivenGradient } from "./basic/fixed-gradient.js";
import { GivenValue } from "./basic/fixed-value.js";
import { Generic } from "./basic/generic.js";
import { GivenMixture } from "./basic/mixed.js";
import { ZeroGradient } from "./basic/zero-gradient.js";
import { Cyclic } from "./constraint/cyclic.js";
import { Empty } from "./constraint/empty.js";
import { Slip, Symmetry, SymmetryPlane } from "./constraint/mirror.js";
import { Wedge } from "./constraint/wedge.js";
import { InletOutlet } from "./derived/inlet-outlet.js";
import { NoSlip } from "./derived/no-slip.js";
import { CyclicPatch } from "./patches/cyclic.js";
import { SymmetryPlanePatch, WedgePatch } from "./patches/flat.js";
import { EmptyPatch, GenericPatch, OpenPatch, SymmetryPatch, WallPatch } from "./patches/plain.js";

export default definePlugin({
  libs: ["finiteVolume", "genericPatchFields", "meshTools"],
  models: [
    [OpenPatch, WallPatch, EmptyPatch, SymmetryPatch, SymmetryPlanePatch, WedgePatch, CyclicPatch, GenericPatch],
    [Calculated, GivenValue, ZeroGradient, GivenGradient, GivenMixture, Generic],
    [Empty, Symmetry, SymmetryPlane, Wedge, Cyclic],
    [NoSlip, Slip, InletOutlet],
  ].flat(),
});
