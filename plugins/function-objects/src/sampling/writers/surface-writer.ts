import { defineFamily, param, type RuntimeContext } from "@spume/core";
import { read } from "@spume/dictionary";
import type { CompactList } from "@spume/mesh";
import type { SampledField, WrittenFile } from "./rows.js";

/** A whole surface, with its values. */
export interface SurfaceSamples {
  readonly name: string;
  /** x, y and z of each point in turn. */
  readonly points: Float64Array;
  readonly faces: CompactList;
  /** Whether the fields have a value for each point, and not for each face. */
  readonly onPoints: boolean;
  readonly fields: readonly SampledField[];
  readonly time: { readonly name: string; readonly value: number };
  /** The function object's directory, for a format that adds to what an earlier run wrote. */
  readonly directory: string;
  /** The digits that the function object asks for. */
  readonly precision: number;
}

/** Lays out surfaces in files, as `surfaceFormat` selects it. It runs on the master alone. */
export abstract class SurfaceWriter extends defineFamily({
  name: "surfaceWriter",
  description: "A file format for sampled surfaces.",
  tables: ["word", "dictionary"],
  params: {
    precision: param.integer({ min: 1, max: 100, optional: true, description: "By default, the function object's." }),
    scale: param.scalar({ above: 0, default: 1, description: "Multiplies the points." }),
    fieldLevel: param.dictionary({ optional: true, description: "By field, a number to subtract from its values." }),
    fieldScale: param.dictionary({ optional: true, description: "By field, a number to multiply them by afterwards." }),
    transform: param.unsupported("Transform the files afterwards."),
    compression: param.choice(["off", "false", "no"], { default: "off", description: "Files are not compressed." }),
  },
  toleratedKeywords: ["format", "verbose"],
})<RuntimeContext> {
  /** The files, by their paths in the function object's directory. */
  protected abstract layOut(samples: SurfaceSamples): WrittenFile[];

  /** The same, after the options that all formats have. */
  files(samples: SurfaceSamples): WrittenFile[] {
    const { precision = samples.precision, scale, fieldLevel, fieldScale } = this.params;
    const fields = samples.fields.map((field) => {
      const level = fieldLevel?.find(field.name)?.read(read.scalar) ?? 0;
      const factor = fieldScale?.find(field.name)?.read(read.scalar) ?? 1;
      return level === 0 && factor === 1
        ? field
        : { ...field, values: field.values.map((value) => (value - level) * factor) };
    });
    const points = scale === 1 ? samples.points : samples.points.map((coordinate) => coordinate * scale);
    return this.layOut({ ...samples, points, fields, precision });
  }
}
