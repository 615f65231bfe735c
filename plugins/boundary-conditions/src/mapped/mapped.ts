import { FixedValue, param, VolField, type BoundaryContext } from "@spume/core";
import { matchMean } from "../derived/area-sums.js";
import { value } from "../derived/params.js";
import { SamplingPatch } from "../patches/mapped.js";

const average = param.custom<number[], number[], true>(
  {
    kind: "one value of the field's type",
    read: (tokens, context) => {
      const { shape } = (context as BoundaryContext).field;
      return shape.bare ? [tokens.scalar()] : tokens.tuple(shape.width);
    },
    write: (out, components) => out.value(components.length === 1 ? components[0] : components),
  },
  { optional: true, description: "The mean over the patch that setAverage keeps." },
);

/** The cell that each face of every rank samples, or -1 if it is another rank's; and this rank's first face. */
interface Samples {
  readonly cells: Int32Array;
  readonly start: number;
}

export class Mapped extends FixedValue.define({
  typeName: "mapped",
  description: "The values of the cells that a mappedPatch or mappedWall points to, as for an inlet that recycles.",
  params: {
    field: param.word({ optional: true, description: "The field that is sampled; by default, this one." }),
    setAverage: param.boolean({ default: false, description: "Scales or shifts the values to keep their mean." }),
    average,
    interpolationScheme: param.choice(["cell"], { default: "cell", description: "Each face takes one cell's value." }),
    value,
  },
}) {
  readonly #source = this.#checkedPatch();
  readonly #average = this.#checkedAverage();
  #samples: Samples | undefined;

  override update(): void {
    const { mesh } = this.patch;
    const { width } = this.field.shape;
    const sampled = mesh.objects.get(this.params.field ?? this.field.name, VolField, this.place);
    if (!sampled.shape.equals(this.field.shape)) {
      this.fail(`The ${this.field.shape.name} field ${this.field.name} cannot take the values of ${sampled.name}.`);
    }
    const { cells, start } = (this.#samples ??= this.#locate());
    const all = new Float64Array(width * cells.length);
    for (let face = 0; face < cells.length; face++) {
      if (cells[face] < 0) continue;
      for (let part = 0; part < width; part++) all[width * face + part] = sampled.data[width * cells[face] + part];
    }
    mesh.runtime.communicator.allReduce(all, "sum");
    this.value.data.set(all.subarray(width * start, width * (start + this.patch.size)));
    if (this.#average) matchMean(this.patch, this.value, this.#average);
  }

  #locate(): Samples {
    const { mesh, name } = this.patch;
    const { communicator, recovery } = mesh.runtime;
    const byRank = communicator.allGatherValues(this.#source.samplePoints());
    const points = byRank.flat();
    const { ranks, cells } = mesh.findCells(points);
    const lost = ranks.indexOf(-1);
    // A check's mesh may be a stand-in, of another shape.
    if (lost >= 0 && !recovery) {
      const point = points[lost].map((part) => Number(part.toPrecision(6))).join(" ");
      const fix = "Change the patch's offset or distance in constant/polyMesh/boundary. It is in metres, unscaled.";
      this.fail(`The patch "${name}" samples the point (${point}), which is outside the mesh.`, fix);
    }
    return { cells, start: byRank.slice(0, communicator.rank).flat().length };
  }

  #checkedPatch(): SamplingPatch {
    const { patch } = this;
    if (!(patch instanceof SamplingPatch)) {
      const fix = `In the mesh, give it "type mappedPatch; sampleMode nearestCell; offset (x y z);".`;
      return this.fail(`The condition "mapped" needs a mappedPatch or mappedWall, which "${patch.name}" is not.`, fix);
    }
    const { sampleMode, sampleRegion = "region0" } = patch.params;
    if (sampleMode === "nearestCell" && sampleRegion === "region0") return patch;
    const message = `The patch "${patch.name}" samples the ${sampleMode} of ${sampleRegion}, which is not supported.`;
    return this.fail(message, 'Spume has only "sampleMode nearestCell;" in the same mesh, region0.');
  }

  #checkedAverage(): readonly number[] | undefined {
    if (!this.params.setAverage) return undefined;
    return this.params.average ?? this.fail('With setAverage on, "average" is needed.', 'Add "average VALUE;".');
  }
}
