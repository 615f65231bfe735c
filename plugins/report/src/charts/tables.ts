import { listTables, readTable, type ResultTable } from "@spume/core";
import { limits } from "../limits.js";
import { counted, type Omissions } from "../omissions.js";
import { makeFigure, type Draft, type Figure } from "./chart-maker.js";
import { Thinned } from "./thinned.js";

/** Where a column is plotted, and what it is called there. */
type Placing = (column: string) => { readonly plot: string; readonly label: string };

const component = /_([xyz]{1,2}|ii)$/;

/** Columns share a plot if their names suggest that they share units. */
const byQuantity: Placing = (label) => {
  const stem = label.replace(component, "");
  if (/^(location|processor|cell)\b/.test(stem)) return { plot: stem, label };
  const field = /^\w{3,}\((.*)\)$/.exec(stem)?.[1];
  return { plot: field ?? (stem === label ? "values" : stem), label };
};

const byComponent: Placing = (column) => ({
  plot: component.exec(column)?.[1].concat(" component") ?? "values",
  label: `probe ${column.replace(component, "")}`,
});

const stages: Readonly<Record<string, string>> = {
  initial: "Initial residuals",
  final: "Final residuals",
  iters: "Iterations",
};

/** The Foundation's tables of residuals have just the field's name over its initial residual. */
const byStage: Placing = (column) => {
  const [, label = column, stage = "initial"] = /^(.*)_(initial|final|iters)$/.exec(column) ?? [];
  return { plot: stages[stage], label };
};

const holdsResiduals = ({ columns, comments }: ResultTable): boolean =>
  columns.some((column) => column.endsWith("_initial")) || comments[0] === "Residuals";

/** A plot needs its times in order, which a table need not have. */
function samplesOf(times: Float64Array, values: Float64Array): Thinned {
  const rows = [...times.keys()];
  if (times.some((time, row) => time < times[row - 1])) rows.sort((a, b) => times[a] - times[b]);
  const thinned = new Thinned();
  for (const row of rows) thinned.add(times[row], values[row]);
  return thinned;
}

function draftsOf(table: ResultTable, place: Placing, prefix: string): Draft[] {
  const plots = new Map<string, Draft["series"][number][]>();
  for (const column of table.columns) {
    if (table.textColumns.includes(column) || !table.column(column).some(Number.isFinite)) continue;
    const { plot, label } = place(column);
    if (!plots.has(plot)) plots.set(plot, []);
    plots.get(plot)?.push({ label, samples: () => samplesOf(table.times, table.column(column)) });
  }
  return [...plots].map(([plot, series]) => ({
    label: prefix === "" ? plot : plot === "values" ? prefix : `${prefix}: ${plot}`,
    xLabel: "Time",
    logarithmic: plot === stages.initial || plot === stages.final,
    series,
  }));
}

function figureOf(table: ResultTable, omissions: Omissions): Figure | undefined {
  const { name, times, comments, textColumns } = table;
  const isProbes = /^Probe \d/.test(comments[0] ?? "");
  const place = holdsResiduals(table) ? byStage : isProbes ? byComponent : byQuantity;
  // A table with a row for each patch or field says which in a column of words.
  const key = times.some((time, row) => time === times[row - 1]) ? textColumns.at(0) : undefined;
  const drafts = key
    ? omissions
        .first([...new Set(table.text(key))], limits.plotsInChart, `kinds of row in ${name}`)
        .flatMap((value) => draftsOf(table.where(key, value), place, value))
    : draftsOf(table, place, "");
  const figure = makeFigure(name, drafts, omissions);
  if (!figure) return void omissions.add(`The table ${name} has no numbers to plot.`);
  const lines = comments.slice(0, 100).map((line) => line.slice(0, 300));
  const excerpt = lines.length > 1 || isProbes ? { title: "Heading", lines } : undefined;
  return { ...figure, remarks: [counted(times.length, "row"), ...figure.remarks], excerpt };
}

/** A figure for each table below postProcessing, with those of residuals apart. */
export function tableFigures(directory: string, omissions: Omissions): { residuals: Figure[]; others: Figure[] } {
  const [residuals, others]: Figure[][] = [[], []];
  const names = omissions.attempt("postProcessing", () => listTables(directory)) ?? [];
  const isUrgent = (name: string): number => Number(/\/(solverInfo|residuals)$/.test(name));
  names.sort((a, b) => isUrgent(b) - isUrgent(a));
  for (const name of omissions.first(names, limits.chartsInSection, "tables")) {
    const table = omissions.attempt(`The table ${name}`, () => readTable(directory, name));
    const figure = table && figureOf(table, omissions);
    if (figure) (holdsResiduals(table) ? residuals : others).push(figure);
  }
  return { residuals, others };
}
