import { param } from "@spume/core";
import type { ExportJob, ExportWriter } from "../export-job.js";
import { Exporter, flag } from "../exporter.js";

export class Vtk extends Exporter.define({
  typeName: "vtk",
  description: "VTK's XML files, with a series file that opens all times in ParaView.",
  aliases: [{ name: "foamToVTK" }],
  folder: "VTK",
  extensions: [".series", ".vtm", ".vtk", ".vtp"],
  params: {
    ascii: flag("Write text, not binary."),
    legacy: flag("Write .vtk files, not XML."),
    overwrite: flag("Remove an earlier export, and do not add to it."),
    noInternal: flag("Leave out the cells."),
    oneBoundary: flag("Put all patches in one file.", "allPatches"),
    noPointData: flag("Write no values at points.", "noPointValues"),
    nearCellValue: flag("Give patches the values of the cells behind them."),
    polyDecomp: flag("Split polyhedra into tetrahedra and pyramids."),
    surfaceFields: flag("Write fields on faces, such as phi, as vectors at the faces' centres."),
    withIds: flag("Add cellID and patchID."),
    withPointIds: flag("Add pointID."),
    cellZone: param.word({ optional: true, description: "Only the cells of this zone." }),
    cellSet: param.word({ optional: true, description: "Only the cells of this set." }),
    faceSet: param.word({ optional: true, description: "Only the faces of this set, without fields." }),
    pointSet: param.word({ optional: true, description: "Only the points of this set, without fields." }),
    xml: flag("Has no effect: it stands for options of before v1812.", "poly", "noLinks", "noFaceZones", "useTimeName"),
    processorFields: param.unsupported("Ranks are joined into one mesh, which has no processor patches. Leave it out."),
  },
}) {
  override get replaces(): boolean {
    return this.params.overwrite;
  }

  async open(job: ExportJob): Promise<ExportWriter> {
    const { VtkWriter } = await import("./writer.js");
    return new VtkWriter(job, this.params);
  }
}

export type VtkOptions = Vtk["params"];
