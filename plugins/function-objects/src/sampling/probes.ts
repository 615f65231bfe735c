import { FunctionObject, MeshField, param, VolField, type OutputFile } from "@spume/core";
import { Interpolation } from "@spume/finite-volume";
import { locateProbes, nearestFaces } from "./probe-sites.js";
import { formatValue } from "../format-value.js";

/** What OpenFOAM writes for a probe outside the mesh. */
const outOfBounds = -1e300;

export class Probes extends FunctionObject.define({
  typeName: "probes",
  description: "The values of fields at given points, in one file for each field.",
  params: {
    fields: param.names({ description: "The volume and surface fields to sample." }),
    probeLocations: param.list(param.vector({ units: "m" }), { description: "The points to sample at." }),
    interpolationScheme: param.model(Interpolation, { default: "cell", description: "For volume fields." }),
    fixedLocations: param.boolean({ default: true, description: "If off, each probe stays with its cell's value." }),
    includeOutOfBounds: param.boolean({ default: true, description: "Whether points outside the mesh have columns." }),
  },
}) {
  readonly #sites = locateProbes(this.mesh, this.params.probeLocations);
  /** The probes that have a column. */
  readonly #shown = this.#sites.found.flatMap((found, probe) => (found || this.params.includeOutOfBounds ? probe : []));
  readonly #width = this.precision + "-1.e+00".length;
  readonly #files = new Map<string, OutputFile>();
  #faces: Int32Array | undefined;

  override start(): void {
    const { probeLocations, fixedLocations, interpolationScheme } = this.params;
    const { log } = this.runtime;
    for (const [probe, point] of probeLocations.entries()) {
      if (this.#sites.found[probe]) continue;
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

  override write(): void {
    if (this.params.probeLocations.length === 0) return;
    const { objects } = this.mesh;
    for (const name of this.matchFields(this.params.fields, objects.names(MeshField))) {
      const field = objects.get(name, MeshField);
      const { width, bare } = field.shape;
      const values = this.#sample(field);
      const columns = this.#shown.map((probe) => {
        const components = [...values.subarray(probe * width, (probe + 1) * width)];
        if (bare) return formatValue(components[0], this.precision).padStart(this.#width);
        // OpenFOAM pads only the opening bracket.
        return " ".repeat(this.#width - 1) + formatValue(components, this.precision);
      });
      const time = formatValue(this.time.value, this.precision).padStart(this.#width);
      this.#fileFor(name).line([time, ...columns].join(" "));
    }
  }

  /** The components at every probe, on every rank. */
  #sample(field: MeshField): Float64Array {
    const { own, found } = this.#sites;
    const { width } = field.shape;
    const local = this.#sampleOwn(field);
    const values = new Float64Array(found.length * width).fill(outOfBounds);
    own.forEach((probe, at) => values.set(local.subarray(at * width, (at + 1) * width), probe * width));
    this.runtime.communicator.allReduce(values, "max");
    return values;
  }

  #sampleOwn(field: MeshField): Float64Array {
    const { cells, points } = this.#sites;
    const { fixedLocations, interpolationScheme } = this.params;
    const volume = this.mesh.objects.find<VolField>(field.name, VolField);
    if (!volume) return field.gather((this.#faces ??= nearestFaces(this.mesh, this.#sites))).data;
    return fixedLocations ? interpolationScheme.sample(volume, cells, points) : volume.gather(cells).data;
  }

  #fileFor(field: string): OutputFile {
    const known = this.#files.get(field);
    if (known) return known;
    const file = this.createFile(field);
    for (const [probe, point] of this.params.probeLocations.entries()) {
      const remark = this.#sites.found[probe] ? "" : "  # Not Found";
      file.line(`# Probe ${probe} ${formatValue(point, this.precision)}${remark}`);
    }
    const numbers = this.#shown.map((probe) => String(probe).padStart(this.#width));
    file.line([`#${"Probe".padStart(this.#width - 1)}`, ...numbers].join(" "));
    file.line(`#${"Time".padStart(this.#width - 1)}`);
    this.#files.set(field, file);
    return file;
  }
}
