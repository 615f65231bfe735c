import { param } from "@spume/core";
import { formatNumber } from "@spume/dictionary";
import type { CompactList } from "@spume/mesh";
import { content, type SampledField, type WrittenFile } from "./rows.js";
import { SurfaceWriter, type SurfaceSamples } from "./surface-writer.js";

/** The three kinds of record in EnSight Gold's files. In text, integers go on one line and floats on one each. */
interface Encoding {
  readonly opening: readonly string[];
  text(line: string): Uint8Array;
  integers(values: ArrayLike<number>): Uint8Array;
  floats(values: Float64Array): Uint8Array;
}

const encodings: Readonly<Record<"ascii" | "binary", Encoding>> = {
  ascii: {
    opening: [],
    text: (line) => Buffer.from(`${line}\n`),
    integers: (values) => Buffer.from(`${Array.from(values, (value) => String(value).padStart(10)).join("")}\n`),
    floats: (values) =>
      Buffer.from(
        Array.from(values, (value) => `${formatNumber(Math.fround(value), 5, "scientific").padStart(12)}\n`).join(""),
      ),
  },
  binary: {
    opening: ["C Binary"],
    text: (line) => Buffer.from(line.padEnd(80, "\0")),
    integers: (values) => Buffer.from(Int32Array.from(values).buffer),
    floats: (values) => Buffer.from(new Float32Array(values).buffer),
  },
};

/** By a field's number of components: EnSight's name for its type, and its order of them. */
const kinds: Readonly<Record<number, readonly [string, readonly number[]] | undefined>> = {
  1: ["scalar", [0]],
  3: ["vector", [0, 1, 2]],
  6: ["tensor symm", [0, 3, 5, 1, 2, 4]],
  9: ["tensor asym", [0, 1, 2, 3, 4, 5, 6, 7, 8]],
};

/** The faces of each type of element that a surface has. */
function elementsOf({ offsets }: CompactList): [string, number[]][] {
  const faces: number[][] = [[], [], []];
  for (let face = 0; face < offsets.length - 1; face++)
    faces[Math.min(offsets[face + 1] - offsets[face], 5) - 3].push(face);
  return ["tria3", "quad4", "nsided"].flatMap((type, at): [string, number[]][] =>
    faces[at].length > 0 ? [[type, faces[at]]] : [],
  );
}

const variableName = (name: string): string => name.replace(/[^\w.:]/g, "_");
const stepName = (step: number): string => `data/${String(step).padStart(8, "0")}`;

export class EnsightSurfaceWriter extends SurfaceWriter.define({
  typeName: "ensight",
  description: "A case of EnSight Gold for each surface.",
  params: {
    format: param.choice(["ascii", "binary"], { default: "ascii" }),
    collateTimes: param.boolean({ default: true, description: "One case holds all times." }),
  },
}) {
  readonly #out = encodings[this.params.format];
  /** The times in each surface's case. */
  readonly #times = new Map<string, number[]>();

  protected layOut(samples: SurfaceSamples): WrittenFile[] {
    const { name, time, onPoints } = samples;
    const folder = this.params.collateTimes ? name : `${time.name}/${name}`;
    const earlier = this.#times.get(folder) ?? this.#storedTimes(`${samples.directory}/${folder}`);
    const times = [...earlier.filter((value) => value < Number(time.name)), Number(time.name)];
    this.#times.set(folder, times);
    const step = `${folder}/${stepName(times.length - 1)}`;
    const fields = samples.fields.filter(({ shape }) => kinds[shape.width]);
    const elements = elementsOf(samples.faces);
    const variables = fields.map(({ name: field, shape }) => {
      const [kind] = kinds[shape.width] ?? [];
      return `${kind} per ${onPoints ? "node" : "element"}: 1 ${variableName(field)} data/********/${variableName(field)}`;
    });
    const description = content(
      "FORMAT\ntype: ensight gold\n\nGEOMETRY\nmodel: 1 data/********/geometry\n\nVARIABLE",
      ...variables,
      `\nTIME\ntime set: 1\nnumber of steps: ${times.length}\nfilename start number: 0\nfilename increment: 1`,
      `time values:\n${times.join("\n")}`,
    );
    return [
      [`${step}/geometry`, this.#geometry(samples, elements)],
      ...fields.map((field): WrittenFile => [
        `${step}/${variableName(field.name)}`,
        this.#variable(field, onPoints ? undefined : elements),
      ]),
      [`${step}/time`, `#   timestep time\n${step.slice(-8)} ${time.name}\n`],
      [`${folder}/${name}.case`, description],
    ];
  }

  /** The times that an earlier run left. */
  #storedTimes(folder: string): number[] {
    const times: number[] = [];
    for (;;) {
      const bytes = this.context.runtime.files.readBytes(`${folder}/${stepName(times.length)}/time`);
      if (!bytes) return times;
      times.push(Number(Buffer.from(bytes).toString().trim().split(/\s/).at(-1)));
    }
  }

  #geometry({ points, faces: { offsets, values } }: SurfaceSamples, elements: [string, number[]][]): Uint8Array[] {
    const out = this.#out;
    const heading = [
      ...out.opening,
      "Ensight Geometry File",
      "Written by Spume",
      "node id assign",
      "element id assign",
      "part",
    ];
    return [
      ...heading.map((line) => out.text(line)),
      ...[out.integers([1]), out.text("geometry"), out.text("coordinates"), out.integers([points.length / 3])],
      ...[0, 1, 2].map((axis) => out.floats(points.filter((_, at) => at % 3 === axis))),
      ...elements.flatMap(([type, faces]) => {
        const sizes = type === "nsided" ? faces.map((face) => out.integers([offsets[face + 1] - offsets[face]])) : [];
        const corners = faces.map((face) =>
          out.integers(values.subarray(offsets[face], offsets[face + 1]).map((point) => point + 1)),
        );
        return [out.text(type), out.integers([faces.length]), Buffer.concat(sizes), Buffer.concat(corners)];
      }),
    ];
  }

  /** With no elements, the values are at points. */
  #variable({ shape: { width }, values }: SampledField, elements: [string, number[]][] | undefined): Uint8Array[] {
    const out = this.#out;
    const [kind = "", order = []] = kinds[width] ?? [];
    const groups = elements ?? [["coordinates", Array.from({ length: values.length / width }, (_, at) => at)] as const];
    const blocks = groups.flatMap(([type, items]) => [
      out.text(type),
      ...order.map((component) => out.floats(Float64Array.from(items, (item) => values[item * width + component]))),
    ]);
    return [out.text(kind), out.text("part"), out.integers([1]), ...blocks];
  }
}
