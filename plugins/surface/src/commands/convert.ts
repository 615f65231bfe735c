import path from "node:path";
import { param, UsageError } from "@spume/core";
import { statistics } from "../check/summary.js";
import type { TriSurfaceFormat } from "../formats/format.js";
import { cleanSurface } from "../geometry/cleaning.js";
import { formatOf, readSurface, writeSurface, type SurfaceFileOptions } from "../surface-files.js";
import { FileCommand } from "./file-command.js";

export class SurfaceConvert extends FileCommand.define({
  typeName: "surfaceConvert",
  description: "Converts a triangulated surface to the format of another file's extension.",
  positional: ["input", "output"],
  params: {
    output: param.string({ description: "The surface file to write." }),
    writeFormat: param.word({ optional: true, description: "Its format, if its extension does not say." }),
    clean: param.boolean({ default: false, description: "Merge coincident points and remove illegal triangles." }),
    group: param.boolean({ default: false, description: "Put the triangles of each region together." }),
    scale: param.scalar({ optional: true, above: 0, description: "Multiply every coordinate by this." }),
    precision: param.integer({
      optional: true,
      min: 1,
      max: 100,
      aliases: [{ name: "writePrecision" }],
      description: "Significant digits. By default, none is lost.",
    }),
  },
}) {
  protected work(where: SurfaceFileOptions): void {
    const { input, output, readFormat, writeFormat, clean, group, scale = 1, precision } = this.params;
    const { log } = this.context;
    if (path.resolve(this.directory, input) === path.resolve(this.directory, output)) {
      throw new UsageError(`The output would overwrite the input, ${input}.`, "Give it another name.");
    }
    const format = formatOf(output, { ...where, format: writeFormat });
    let surface = readSurface(input, { ...where, format: readFormat }).scaled(scale);
    log.info(`Read ${input}\n${statistics(surface)}\n`);
    if (clean) {
      surface = cleanSurface(surface);
      log.info(`After cleaning up surface:\n${statistics(surface)}\n`);
    }
    writeSurface(output, group ? surface.grouped() : surface, { ...where, format: writeFormat, precision });
    log.info(`Wrote ${output}`);
    if (!(format.constructor as typeof TriSurfaceFormat).traits.keepsNames && surface.regionNames.length > 1) {
      log.info(`The format ${format.typeName} keeps the regions apart, but not their names.`);
    }
  }
}
