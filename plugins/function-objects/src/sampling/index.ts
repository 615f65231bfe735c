import { CellPointFace } from "./interpolation/cell-point-face.js";
import { CellPoint } from "./interpolation/cell-point.js";
import { CellInterpolation, CellPatchConstrained } from "./interpolation/cell.js";
import { PatchProbes } from "./patch-probes.js";
import { Probes } from "./probes.js";
import { ArraySet } from "./sets/array.js";
import { FaceSet, MidPointAndFaceSet, MidPointSet, UniformSet } from "./sets/lines.js";
import { PatchCloudSet, PatchSeedSet } from "./sets/patches.js";
import { CellCentreSet, CircleSet, CloudSet, PolyLineSet } from "./sets/points.js";
import { Sets } from "./sets/sets.js";
import { StreamLine } from "./streamlines/stream-line.js";
import { IsoSurface, IsoSurfaceTopo } from "./surfaces/iso-surfaces.js";
import { PatchInternalField } from "./surfaces/patch-internal-field.js";
import { SampledFaceZone, SampledPatch } from "./surfaces/patches.js";
import { CuttingPlane, SampledPlane } from "./surfaces/planes.js";
import { Surfaces } from "./surfaces/surfaces.js";
import { EnsightSurfaceWriter } from "./writers/ensight.js";
import {
  CsvSetWriter,
  GnuplotSetWriter,
  JplotSetWriter,
  NoSetWriter,
  RawSetWriter,
  XmgrSetWriter,
} from "./writers/set-tables.js";
import {
  BoundaryDataWriter,
  CsvSurfaceWriter,
  FoamSurfaceWriter,
  NoSurfaceWriter,
  RawSurfaceWriter,
} from "./writers/surface-tables.js";
import { VtkSetWriter, VtkSurfaceWriter } from "./writers/vtk.js";

export const samplingModels = [
  CellPointFace,
  CellPoint,
  ...[CellInterpolation, CellPatchConstrained],
  PatchProbes,
  Probes,
  ArraySet,
  ...[UniformSet, FaceSet, MidPointSet, MidPointAndFaceSet],
  ...[PatchCloudSet, PatchSeedSet],
  ...[CloudSet, PolyLineSet, CircleSet, CellCentreSet],
  Sets,
  StreamLine,
  ...[IsoSurface, IsoSurfaceTopo],
  PatchInternalField,
  ...[SampledPatch, SampledFaceZone],
  ...[SampledPlane, CuttingPlane],
  Surfaces,
  EnsightSurfaceWriter,
  ...[RawSetWriter, CsvSetWriter, GnuplotSetWriter, XmgrSetWriter, JplotSetWriter, NoSetWriter],
  ...[RawSurfaceWriter, CsvSurfaceWriter, BoundaryDataWriter, FoamSurfaceWriter, NoSurfaceWriter],
  ...[VtkSetWriter, VtkSurfaceWriter],
];
