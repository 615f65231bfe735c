import { param } from "@spume/core";
import type { ExportJob, ExportWriter } from "../export-job.js";
import { Exporter, flag, namesOption } from "../exporter.js";

export class Ensight extends Exporter.define({
  typeName: "ensight",
  description: "EnSight Gold: one geometry for all times, and a part for each zone and patch.",
  aliases: [{ name: "foamToEnsight" }],
  folder: "EnSight",
  extensions: [".case"],
  params: {
    ascii: flag("Write text, not binary."),
    noOverwrite: flag("Keep the files of an earlier export that this one does not write again."),
    width: param.integer({ min: 1, max: 31, default: 8, description: "The digits in the name of each time's folder." }),
    index: param.integer({ min: 0, optional: true, description: "Number the times from this, whatever their steps." }),
    timeFormat: param.choice(["scientific", "fixed", "general"], {
      default: "scientific",
      description: "How the case file gives times.",
    }),
    timePrecision: param.integer({
      min: 1,
      max: 17,
      default: 5,
      description: "The digits of those times. More are used if two would be alike.",
    }),
    nodeValues: flag("Write values at points, not in cells and on faces."),
    nearCellValue: flag("Give patches the values of the cells behind them."),
    noPointData: flag("Leave out fields that are stored at points."),
    noInternal: flag("Leave out the cells that are in no zone."),
    noMesh: flag("Write no geometry files, as when adding to an export with --no-overwrite."),
    cellZones: namesOption("Only the cells of these zones, and the faces on them.", "cellZone"),
    noCellZones: flag("Keep zones in internalMesh, not in parts of their own."),
  },
}) {
  override get replaces(): boolean {
    return !this.params.noOverwrite;
  }

  async open(job: ExportJob): Promise<ExportWriter> {
    const { EnsightWriter } = await import("./writer.js");
    return new EnsightWriter(job, this.params);
  }
}

export type EnsightOptions = Ensight["params"];
