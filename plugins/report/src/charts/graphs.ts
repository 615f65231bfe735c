import fs from "node:fs";
import path from "node:path";
import { SpumeError } from "@spume/dictionary";
import { limits, spread } from "../limits.js";
import { counted, type Omissions } from "../omissions.js";
import { makeFigure, type Draft, type Figure } from "./chart-maker.js";
import { Thinned } from "./thinned.js";

/** The names of each known field's components; `[""]` for a scalar. */
export type FieldComponents = ReadonlyMap<string, readonly string[]>;

interface Sample {
  readonly time: string;
  readonly file: string;
}

const isTime = (name: string): boolean => /^[-+.\d]/.test(name) && Number.isFinite(Number(name));

/** The files of each sampled line, by `[REGION/]OBJECT/FILE`. */
function findGraphs(top: string, omissions: Omissions): Map<string, Sample[]> {
  const graphs = new Map<string, Sample[]>();
  const search = (steps: readonly string[]): void => {
    const folder = path.join(top, ...steps);
    const time = steps.findLast(isTime);
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && steps.length < 6) search([...steps, entry.name]);
      if (!entry.isFile() || time === undefined) continue;
      if (/\.(vt[kp]|gplt|agr|raw|case)$/.test(entry.name)) {
        omissions.add(
          `The ${path.extname(entry.name)} files of ${steps[0]} are not plotted. Only sets in raw or CSV format are.`,
        );
      }
      if (!/\.(xy|csv)$/.test(entry.name)) continue;
      const name = [...steps.toSpliced(steps.lastIndexOf(time), 1), entry.name].join("/");
      if (!graphs.has(name)) graphs.set(name, []);
      graphs.get(name)?.push({ time, file: path.join(folder, entry.name) });
    }
  };
  if (fs.existsSync(top)) search([]);
  return graphs;
}

/** A raw file has no heading, but its name ends with its fields: `line_p_p_rgh.xy`. The longest name that fits wins. */
function namesFromFile(file: string, width: number, fields: FieldComponents): string[] {
  const known = [...fields.keys()].sort((a, b) => b.length - a.length);
  let rest = path.parse(file).name;
  const values: string[] = [];
  while (values.length < width - 1) {
    const field = known.find((name) => rest.endsWith(`_${name}`));
    if (field === undefined) break;
    values.unshift(...(fields.get(field) ?? []).map((part) => (part ? `${field}_${part}` : field)));
    rest = rest.slice(0, -field.length - 1);
  }
  const coordinates = [[], ["Position"], [], ["x", "y", "z"]][width - values.length] ?? [];
  if (values.length > 0 && coordinates.length > 0) return [...coordinates, ...values];
  return Array.from({ length: width }, (_, at) => `column ${at + 1}`);
}

function readColumns(file: string, fields: FieldComponents): { names: string[]; rows: number[][] } {
  if (fs.statSync(file).size > limits.graphBytes) {
    throw new SpumeError({ code: "size-limit", message: `It is larger than ${limits.graphBytes / 2 ** 20} MiB.` });
  }
  let heading: string[] = [];
  const rows: number[][] = [];
  for (const line of fs.readFileSync(file, "utf8").split("\n").slice(0, -1)) {
    const cells = line
      .replace(/^\s*#/, "")
      .trim()
      .split(file.endsWith(".csv") ? /\s*,\s*/ : /\s+/);
    const isRow = cells[0] !== "" && Number.isFinite(Number(cells[0])) && !line.includes("#");
    if (isRow) rows.push(cells.map((cell) => (cell === "" ? NaN : Number(cell))));
    else if (rows.length === 0 && cells.length > 1) heading = cells;
  }
  const width = rows.at(0)?.length ?? 0;
  return { names: heading.length === width ? heading : namesFromFile(file, width, fields), rows };
}

function draftOf({ time, file }: Sample, fields: FieldComponents): Draft {
  const { names, rows } = readColumns(file, fields);
  const hasPoints = names.slice(0, 3).join() === "x,y,z" && names.length > 3;
  let x = rows.map(() => 0);
  if (hasPoints) {
    for (let at = 1; at < rows.length; at++) {
      x[at] = x[at - 1] + (Math.hypot(...[0, 1, 2].map((axis) => rows[at][axis] - rows[at - 1][axis])) || 0);
    }
  } else x = rows.sort((a, b) => a[0] - b[0]).map((row) => row[0]);
  const series = names
    .map((label, at) => ({
      label,
      samples: () =>
        Thinned.of(
          x,
          rows.map((row) => row[at]),
        ),
    }))
    .filter(({ label }, at) => at > 0 && !["x", "y", "z", "distance"].includes(label));
  return { label: time, xLabel: hasPoints ? "Distance along the points" : (names.at(0) ?? ""), series };
}

/** A figure for each line that `sets` has sampled in raw or CSV format, with a plot for each time. */
export function graphFigures(directory: string, fields: FieldComponents, omissions: Omissions): Figure[] {
  const found = omissions.attempt("postProcessing", () =>
    findGraphs(path.join(directory, "postProcessing"), omissions),
  );
  const graphs = [...(found ?? [])].sort(([a], [b]) => (a < b ? -1 : 1));
  return omissions.first(graphs, limits.chartsInSection, "sampled graphs").flatMap(([name, all]) => {
    const samples = spread(
      all.sort((a, b) => Number(a.time) - Number(b.time)),
      limits.times,
    );
    if (samples.length < all.length)
      omissions.add(`The graph ${name} shows ${samples.length} of its ${all.length} times.`);
    const drafts = samples.flatMap(
      (sample) => omissions.attempt(`The graph ${name} at time ${sample.time}`, () => draftOf(sample, fields)) ?? [],
    );
    const figure = makeFigure(name, drafts, omissions, true);
    if (!figure) omissions.add(`The graph ${name} has no numbers to plot.`);
    return figure ? { ...figure, remarks: [counted(drafts.length, "time"), ...figure.remarks] } : [];
  });
}
