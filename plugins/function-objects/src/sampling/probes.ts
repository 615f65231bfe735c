import { param, VolField, type MeshField } from "@spume/core";
import { Interpolation } from "@spume/finite-volume";
import { formatValue } from "../format-value.js";
import { locateProbes, nearestFaces } from "./probe-sites.js";
import { ProbeTable } from "./probe-table.js";

export class Probes extends ProbeTable.define({
  typeName: "probes",
  description: "The values of fields at given points, in one file for each field.",
  params: {
    interpolationScheme: param.model(Interpolation, { default: "cell", description: "For volume fields." }),
    fixedLocations: param.boolean({ default: true, description: "If off, each probe stays with its cell's value." }),
  },
}) {
  protected readonly sites = locateProbes(this.mesh, this.params.probeLocations);
  #faces: Int32Array | undefined;

  override start(): void {
    const { probeLocations, fixedLocations, interpolationScheme } = this.params;
    const { log } = this.runtime;
    for (const [probe, point] of probeLocations.entries()) {
      if (this.sites.found[probe]) continue;
      log.warn({
        code: "probe-outside-mesh",
        message: `Probe ${probe} of "${this.name}", at ${formatValue(point, log.precision)}, is not in any cell.`,
        fix: "Move it inside the mesh. Locations are in metres, after any scaling of the mesh.",
        place: this.dictionary?.find("probeLocations")?.place,
      });
    }
    if (fixedLocations || interpolationScheme.typeName === "cell") return;
    log.warn({
      code: "unused-keyword",
      message: `With fixedLocations off, "${this.name}" takes the values of cells, whatever its interpolationScheme.`,
      fix: 'Write "fixedLocations true;".',
      place: interpolationScheme.place,
    });
  }

  protected sampleOwn(field: MeshField): Float64Array {
    const { cells, points } = this.sites;
    const { fixedLocations, interpolationScheme } = this.params;
    const volume = this.mesh.objects.find<VolField>(field.name, VolField);
    if (!volume) return field.gather((this.#faces ??= nearestFaces(this.mesh, this.sites))).data;
    return fixedLocations ? interpolationScheme.sample(volume, cells, points) : volume.gather(cells).data;
  }
}
