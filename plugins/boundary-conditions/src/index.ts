import { definePlugin } from "@spume/core";
import { Calculated } from "./basic/calculated.js";
import { DirectionMixed } from "./basic/direction-mixed.js";
import { ExtrapolatedCalculated } from "./basic/extrapolated-calculated.js";
import { GivenGradient } from "./basic/fixed-gradient.js";
import { GivenValue } from "./basic/fixed-value.js";
import { Generic } from "./basic/generic.js";
import { GivenMixture } from "./basic/mixed.js";
import { ZeroGradient } from "./basic/zero-gradient.js";
import { Cyclic } from "./constraint/cyclic.js";
import { Empty } from "./constraint/empty.js";
import { Slip, Symmetry, SymmetryPlane } from "./constraint/mirror.js";
import { Processor, ProcessorCyclic } from "./constraint/processor.js";
import { Wedge } from "./constraint/wedge.js";
import { FixedFluxPressure } from "./derived/fixed-flux-pressure.js";
import { FixedMean } from "./derived/fixed-mean.js";
import { FlowRateInletVelocity } from "./derived/flow-rate-inlet-velocity.js";
import { Freestream, FreestreamPressure, FreestreamVelocity } from "./derived/freestream.js";
import { InletOutlet, OutletInlet } from "./derived/inlet-outlet.js";
import { MovingWallVelocity, RotatingWallVelocity } from "./derived/moving-walls.js";
import { NoSlip } from "./derived/no-slip.js";
import { SurfaceNormalFixedValue, UniformNormalFixedValue } from "./derived/normal-velocity.js";
import { PartialSlip } from "./derived/partial-slip.js";
import { PressureInletOutletVelocity, PressureInletVelocity } from "./derived/pressure-inlets.js";
import { TotalPressure, UniformTotalPressure } from "./derived/total-pressure.js";
import {
  TurbulentIntensityKineticEnergyInlet,
  TurbulentMixingLengthDissipationRateInlet,
  TurbulentMixingLengthFrequencyInlet,
} from "./derived/turbulent-inlets.js";
import { UniformFixedGradient, UniformFixedValue } from "./derived/uniform.js";
import { MappedFile, Nonuniform } from "./mapped/face-functions.js";
import { Mapped } from "./mapped/mapped.js";
import { TimeVaryingMappedFixedValue } from "./mapped/time-varying-mapped-fixed-value.js";
import { CyclicPatch } from "./patches/cyclic.js";
import { SymmetryPlanePatch, WedgePatch } from "./patches/flat.js";
import { MappedPatch, MappedWallPatch } from "./patches/mapped.js";
import { EmptyPatch, GenericPatch, OpenPatch, SymmetryPatch, WallPatch } from "./patches/plain.js";
import { ProcessorCyclicPatch, ProcessorPatch } from "./patches/processor.js";

export default definePlugin({
  libs: ["finiteVolume", "genericPatchFields", "meshTools"],
  models: [
    [OpenPatch, WallPatch, EmptyPatch, SymmetryPatch, SymmetryPlanePatch, WedgePatch, CyclicPatch, GenericPatch],
    [
      Calculated,
      ExtrapolatedCalculated,
      GivenValue,
      ZeroGradient,
      GivenGradient,
      GivenMixture,
      DirectionMixed,
      Generic,
    ],
    [ProcessorPatch, ProcessorCyclicPatch],
    [Empty, Symmetry, SymmetryPlane, Wedge, Cyclic, Processor, ProcessorCyclic],
    [NoSlip, Slip, PartialSlip, RotatingWallVelocity, MovingWallVelocity],
    [UniformFixedValue, UniformFixedGradient, FixedMean, InletOutlet, OutletInlet],
    [TotalPressure, UniformTotalPressure, FixedFluxPressure, PressureInletOutletVelocity, PressureInletVelocity],
    [FlowRateInletVelocity, SurfaceNormalFixedValue, UniformNormalFixedValue],
    [Freestream, FreestreamVelocity, FreestreamPressure],
    [
      TurbulentIntensityKineticEnergyInlet,
      TurbulentMixingLengthDissipationRateInlet,
      TurbulentMixingLengthFrequencyInlet,
    ],
    [TimeVaryingMappedFixedValue, MappedFile, Nonuniform],
    [MappedPatch, MappedWallPatch, Mapped],
  ].flat(),
});
