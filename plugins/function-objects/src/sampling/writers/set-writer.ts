import { defineFamily, param } from "@spume/core";
import type { Axis } from "../sets/sampled-set.js";
import type { SampledField, WrittenFile } from "./rows.js";

/** A whole set or a bundle of tracks, with its values. */
export interface SetSamples {
  readonly name: string;
  readonly axis: Axis;
  /** x, y and z of each point in turn. */
  readonly points: Float64Array;
  /** How far along the set each point is. */
  readonly distances: Float64Array;
  /** If the points form tracks, the first point of each, and then the number of points. */
  readonly tracks?: Int32Array;
  readonly fields: readonly SampledField[];
  /** The digits that the function object asks for. */
  readonly precision: number;
}

/** Lays out sets and streamlines in files, as `setFormat` selects it. It runs on the master alone. */
export abstract class SetWriter extends defineFamily({
  name: "setWriter",
  description: "A file format for sets and streamlines.",
  tables: ["word", "dictionary"],
  params: {
    precision: param.integer({ min: 1, max: 100, optional: true, description: "By default, the function object's." }),
  },
  toleratedKeywords: ["format"],
}) {
  /** The files, by their paths in the time's directory. */
  abstract files(samples: SetSamples): WrittenFile[];
}

/** A writer with a file for each type of field, named after the set and its fields: `line_k_p.xy`, `line_U.xy`. */
export abstract class GroupedSetWriter extends SetWriter {
  protected abstract readonly extension: string;

  /** A file's content, for fields of one type. */
  protected abstract layOut(samples: SetSamples): Uint8Array[];

  files(samples: SetSamples): WrittenFile[] {
    const precision = this.params.precision ?? samples.precision;
    return [...new Set(samples.fields.map(({ shape }) => shape.name))].map((type) => {
      const fields = samples.fields.filter(({ shape }) => shape.name === type);
      const stem = [samples, ...fields].map(({ name }) => name).join("_");
      return [`${stem}.${this.extension}`, this.layOut({ ...samples, fields, precision })];
    });
  }
}
