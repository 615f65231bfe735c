import { MeshField, param, type OutputFile } from "@spume/core";
import { formatValue } from "../format-value.js";
import type { ProbeSites } from "./probe-sites.js";
import { SamplingObject } from "./sampling-object.js";
import { noValue } from "./statistics.js";

/** Writes a file for each volume or surface field, with a column for each probe and a row for each time. */
export abstract class ProbeTable extends SamplingObject.withParams({
  probeLocations: param.list(param.vector({ units: "m" }), { description: "The points to sample at." }),
  includeOutOfBounds: param.boolean({ default: true, description: "Whether points outside the mesh have columns." }),
}) {
  readonly #width = this.precision + "-1.e+00".length;
  readonly #files = new Map<string, OutputFile>();
  /** At saved times, the files are named after the first that is processed. */
  readonly #start = this.time.isSaved ? this.time.name : this.time.startName;

  protected abstract readonly sites: ProbeSites;

  /** The components at this rank's probes. */
  protected abstract sampleOwn(field: MeshField): Float64Array;

  protected sample(writes: boolean): void {
    if (this.params.probeLocations.length === 0) return;
    const { objects } = this.mesh;
    for (const name of this.matchFields(this.params.fields, objects.names(MeshField))) {
      const field = objects.get(name, MeshField);
      const own = this.sampleOwn(field);
      this.summarise(name, own, field.shape);
      if (writes) this.#writeRow(field, own);
    }
  }

  /** The probes that have a column. */
  get #shown(): number[] {
    return this.sites.found.flatMap((found, probe) => (found || this.params.includeOutOfBounds ? probe : []));
  }

  #writeRow({ name, shape: { width, bare } }: MeshField, local: Float64Array): void {
    const { own, found } = this.sites;
    const values = new Float64Array(found.length * width).fill(-noValue);
    own.forEach((probe, at) => values.set(local.subarray(at * width, (at + 1) * width), probe * width));
    this.runtime.communicator.allReduce(values, "max");
    const columns = this.#shown.map((probe) => {
      const components = [...values.subarray(probe * width, (probe + 1) * width)];
      if (bare) return formatValue(components[0], this.precision).padStart(this.#width);
      // OpenFOAM pads only the opening bracket.
      return " ".repeat(this.#width - 1) + formatValue(components, this.precision);
    });
    const time = formatValue(this.time.value, this.precision).padStart(this.#width);
    this.#fileFor(name).line([time, ...columns].join(" "));
  }

  #fileFor(field: string): OutputFile {
    const known = this.#files.get(field);
    if (known) return known;
    const file = this.createFile(field, "", this.#start);
    for (const [probe, point] of this.sites.locations.entries()) {
      const remark = this.sites.found[probe] ? "" : "  # Not Found";
      file.line(`# Probe ${probe} ${formatValue(point, this.precision)}${remark}`);
    }
    const numbers = this.#shown.map((probe) => String(probe).padStart(this.#width));
    file.line([`#${"Probe".padStart(this.#width - 1)}`, ...numbers].join(" "));
    file.line(`#${"Time".padStart(this.#width - 1)}`);
    this.#files.set(field, file);
    return file;
  }
}
