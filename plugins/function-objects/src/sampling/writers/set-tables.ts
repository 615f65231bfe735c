// The formats of sets that are tables of text.
import { param } from "@spume/core";
import { columnsOf, content, csvHeading, rows, type Columns, type SampledField, type WrittenFile } from "./rows.js";
import { GroupedSetWriter, SetWriter, type SetSamples } from "./set-writer.js";

function coordinates({ axis, points, distances }: SetSamples): Columns {
  if (axis === "xyz") return { width: 3, values: points };
  const component = "xyz".indexOf(axis);
  return { width: 1, values: component < 0 ? distances : points.filter((_, at) => at % 3 === component) };
}

/** The rows of each track, or of the whole set. */
function blocks(samples: SetSamples, fields: readonly SampledField[], separator = " \t"): Uint8Array[][] {
  const { tracks = Int32Array.of(0, samples.distances.length), precision } = samples;
  const table = [coordinates(samples), ...fields.map(columnsOf)];
  return Array.from(tracks.subarray(1), (end, at) => rows(table, { separator, precision }, tracks[at], end));
}

/** All the rows, with two blank lines after each track. */
const table = (samples: SetSamples, separator?: string): Uint8Array[] =>
  blocks(samples, samples.fields, separator).flatMap((block) => (samples.tracks ? content(block, "\n") : block));

/** Text between quotes in a script, which must not end them or run a command. */
const quoted = (text: string): string => `"${text.replace(/["`\\\p{Cc}]/gu, "_")}"`;

export class RawSetWriter extends GroupedSetWriter.define({
  typeName: "raw",
  description: "Columns of numbers with no headings.",
}) {
  protected readonly extension = "xy";

  protected layOut(samples: SetSamples): Uint8Array[] {
    return table(samples);
  }
}

export class CsvSetWriter extends GroupedSetWriter.define({
  typeName: "csv",
  description: "Comma-separated values with headings.",
  params: { separator: param.string({ default: "," }) },
}) {
  protected readonly extension = "csv";

  protected layOut(samples: SetSamples): Uint8Array[] {
    const { separator } = this.params;
    const axes = samples.axis === "xyz" ? ["x", "y", "z"] : [samples.axis];
    const names = samples.fields.flatMap(({ name, shape: { width } }) =>
      width === 1 ? name : Array.from({ length: width }, (_, component) => `${name}_${component}`),
    );
    return content(csvHeading([...axes, ...names], separator), table(samples, separator));
  }
}

export class GnuplotSetWriter extends GroupedSetWriter.define({
  typeName: "gnuplot",
  description: "A gnuplot script that holds its data.",
}) {
  protected readonly extension = "gplt";

  protected layOut(samples: SetSamples): Uint8Array[] {
    const plot = `plot ${samples.fields.map(({ name }) => `"-" title ${quoted(name)} with lines`).join(", ")}`;
    const curves = samples.fields.map((field) => blocks(samples, [field]));
    const plots = curves[0].flatMap((_, track) =>
      content(
        plot,
        curves.flatMap((curve) => content(curve[track], "e")),
      ),
    );
    // An output that starts with a bar would be a pipe to a command.
    return content(
      "set term postscript color",
      `set output ${quoted(`${samples.name.replace(/^\s*\|/, "_")}.ps`)}`,
      plots,
    );
  }
}

export class XmgrSetWriter extends GroupedSetWriter.define({ typeName: "xmgr", description: "A project of Grace." }) {
  protected readonly extension = "agr";

  protected layOut(samples: SetSamples): Uint8Array[] {
    const { name, axis, fields, tracks } = samples;
    const curves = fields.map((field) => blocks(samples, [field]));
    const series = curves[0].flatMap((_, track) =>
      fields.flatMap((field, at) => {
        const number = track * fields.length + at;
        const legend = quoted(tracks ? `${field.name}_track${at}` : field.name);
        return content(`@    s${number} legend ${legend}`, `@target G0.S${number}`, curves[at][track], "&");
      }),
    );
    return content("@g0 on", "@with g0", `@    title ${quoted(name)}`, `@    xaxis label "${axis}"`, series);
  }
}

export class JplotSetWriter extends GroupedSetWriter.define({ typeName: "jplot", description: "A table for JPlot." }) {
  protected readonly extension = "dat";

  protected layOut(samples: SetSamples): Uint8Array[] {
    const headings = [samples, ...samples.fields].map(({ name }, at) => `# column ${at + 1}: ${name}`);
    return content("# JPlot file", ...headings, table(samples));
  }
}

export class NoSetWriter extends SetWriter.define({ typeName: "none", description: "No files, only results." }) {
  files(): WrittenFile[] {
    return [];
  }
}
