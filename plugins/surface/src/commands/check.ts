import path from "node:path";
import { param } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { checkSurface, type SurfaceReport } from "../check/check-surface.js";
import { collapsedTriangles, faults } from "../check/faults.js";
import { enclosingBlock, statistics, summary } from "../check/summary.js";
import type { Zoning } from "../check/zones.js";
import { pointText, TextWriter } from "../formats/text-writer.js";
import { writeVtk } from "../formats/vtk.js";
import type { SurfaceStore } from "../loose-files.js";
import {
  formatOf,
  loadSource,
  parseSurface,
  withoutGz,
  writeSurface,
  type SurfaceFileOptions,
} from "../surface-files.js";
import type { TriSurface } from "../tri-surface.js";
import { FileCommand } from "./file-command.js";

type Where = SurfaceFileOptions & { readonly files: SurfaceStore };

export class SurfaceCheck extends FileCommand.define({
  typeName: "surfaceCheck",
  description: "Reports the geometric and topological quality of a triangulated surface.",
  positional: ["input"],
  params: {
    checkSelfIntersection: param.boolean({ default: false, description: "Also look for edges that pierce triangles." }),
    splitNonManifold: param.boolean({
      default: false,
      description: "Split parts at edges of more than two triangles.",
    }),
    blockMesh: param.boolean({ default: false, description: "Print the vertices of a block around the surface." }),
    verbose: param.boolean({ default: false, description: "List every illegal triangle and pair of nearby points." }),
    outputThreshold: param.integer({ default: 10, min: 0, description: "The most parts to write; 0 writes no file." }),
    writeSets: param.word({ optional: true, description: "Write faulty triangles in this format, and edges as OBJ." }),
  },
}) {
  /** The input's path with no extension. Every file written starts with it. */
  readonly #stem = withoutGz(this.params.input).slice(
    0,
    -path.extname(withoutGz(this.params.input)).length || undefined,
  );

  protected work(where: Where): void {
    const { input, readFormat, checkSelfIntersection, splitNonManifold, writeSets, outputThreshold } = this.params;
    const { log } = this.context;
    if (writeSets !== undefined) formatOf(input, { ...where, format: writeSets });
    const source = loadSource(input, where.files);
    const surface = parseSurface(source, { ...where, format: readFormat });
    log.info(`Statistics of ${source.name}:\n${statistics(surface)}\n`);
    if (this.params.blockMesh) log.info(`${enclosingBlock(surface)}\n`);
    const report = checkSurface(surface, { selfIntersection: checkSelfIntersection, splitNonManifold });
    log.info(`${summary(surface, report, this.params.verbose)}\n`);
    const warnings = faults(surface, report, source);
    if (log.strict && warnings.length > 0)
      throw new SpumeError(warnings.map((each) => ({ ...each, severity: "error" })));
    for (const warning of warnings) log.report(warning);
    if (outputThreshold === 0) return;
    const files: SurfaceStore = {
      list: (directory) => where.files.list(directory),
      readBytes: (file) => where.files.readBytes(file),
      writeBytes(file, chunks) {
        where.files.writeBytes(file, chunks);
        log.info(`Wrote ${file}`);
      },
    };
    this.#writeFindings(surface, report, { ...where, files });
  }

  #writeFindings(surface: TriSurface, report: SurfaceReport, where: Where): void {
    const { parts, orientations, intersections, open, nonManifold } = report;
    const { writeSets } = this.params;
    if (writeSets !== undefined) {
      this.#writeTriangles(`illegal.${writeSets}`, surface, report.illegal, where);
      this.#writeTriangles(`degenerate.${writeSets}`, surface, collapsedTriangles(report), where);
      for (const [name, { ends }] of Object.entries({ open, multiply: nonManifold })) {
        if (ends.length > 0) where.files.writeBytes(`${this.#stem}_${name}.obj`, objOf(surface.points, ends, true));
      }
    }
    if (orientations.count > 1) {
      const fields = { region: surface.regions, zone: parts.zones, normal: orientations.zones };
      where.files.writeBytes(`${this.#stem}_zones.vtk`, writeVtk(surface, fields));
    }
    if (parts.count > 1) this.#writeZones("", surface, parts, where);
    if (orientations.count > parts.count) this.#writeZones("normal_", surface, orientations, where);
    if (intersections?.triangles.length) {
      const all = Int32Array.from(intersections.triangles.keys());
      where.files.writeBytes("selfInterPoints.obj", objOf(intersections.points, all, false));
    }
  }

  #writeZones(prefix: string, surface: TriSurface, { count, zones }: Zoning, where: Where): void {
    const members = Array.from({ length: Math.min(count, this.params.outputThreshold) }, (): number[] => []);
    for (let i = 0; i < zones.length; i++) members.at(zones[i])?.push(i);
    members.forEach((triangles, zone) => this.#writeTriangles(`${prefix}${zone}.obj`, surface, triangles, where));
  }

  #writeTriangles(suffix: string, surface: TriSurface, triangles: readonly number[], where: Where): void {
    if (triangles.length > 0) writeSurface(`${this.#stem}_${suffix}`, surface.select(triangles).compacted(), where);
  }
}

/** Some points as OBJ, perhaps joined in pairs by lines. */
function objOf(points: Float64Array, chosen: Int32Array, joined: boolean): Uint8Array[] {
  const out = new TextWriter();
  for (const point of chosen) out.line(`v ${pointText(points, point, false)}`);
  for (let i = 0; joined && i < chosen.length; i += 2) out.line(`l ${i + 1} ${i + 2}`);
  return out.chunks();
}
