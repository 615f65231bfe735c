import { param, VolField, type MeshContext } from "@spume/core";
import { Interpolation } from "@spume/finite-volume";
import { joined } from "../joined.js";
import { formatOptions, formatParam, namedModels } from "../params.js";
import { SamplingObject } from "../sampling-object.js";
import type { SampledField } from "../writers/rows.js";
import { SetWriter } from "../writers/set-writer.js";
import { LocatedSet } from "./located-set.js";
import { SampledSet } from "./sampled-set.js";

export class Sets extends SamplingObject.define({
  typeName: "sets",
  description: "The values of volume fields along lines and at other sets of points, in files for each time.",
  // Templates keep the parts of their sets beside them.
  sharedDictionary: true,
  params: {
    sets: namedModels("sets", (entries, context) => SampledSet.New(entries, context as MeshContext), {
      description: "Each is an entry of the family sampledSet.",
      example: "{ line { type uniform; axis distance; start (0.1 0.3 0.4); end (0.9 0.6 0.55); nPoints 10; } }",
    }),
    interpolationScheme: param.model(Interpolation, { default: "cellPoint" }),
    setFormat: formatParam(SetWriter, "raw"),
    formatOptions,
  },
}) {
  #located: { readonly name: string; readonly set: SampledSet; readonly sites: LocatedSet }[] | undefined;

  protected sample(writes: boolean): void {
    const { fields, interpolationScheme, setFormat } = this.params;
    const { objects } = this.mesh;
    const located = (this.#located ??= this.#locate());
    const sampled = located.map((): SampledField[] => []);
    for (const name of this.matchFields(fields, objects.names(VolField))) {
      const field = objects.get<VolField>(name, VolField);
      const { shape } = field;
      const sampler = interpolationScheme.prepare(field);
      const own = located.map(({ sites }) => sites.sample(sampler, shape.width));
      for (const [at, { name: set, sites }] of located.entries()) {
        this.summarise(`${set},${name}`, own[at], shape);
        if (writes) sampled[at].push({ name, shape, values: sites.merge(own[at], shape.width) });
      }
      this.summarise(name, joined(own), shape);
    }
    if (!this.runtime.communicator.isMaster) return;
    for (const [at, { name, set, sites }] of located.entries()) {
      const { points, distances } = sites;
      const samples = {
        name,
        axis: set.params.axis,
        points,
        distances,
        fields: sampled[at],
        precision: this.precision,
      };
      for (const [file, content] of setFormat.files(samples)) this.writeFile(file, content);
    }
  }

  #locate(): { name: string; set: SampledSet; sites: LocatedSet }[] {
    return [...this.params.sets].flatMap(([name, set]) => {
      const sites = new LocatedSet(set.locate(), this.runtime.communicator);
      if (sites.size === 0) this.warnOfEmpty(`set "${name}"`, set.place);
      return sites.size === 0 ? [] : { name, set, sites };
    });
  }
}
