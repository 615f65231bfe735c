import fs from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { limits } from "../limits.js";
import { counted, type Omissions } from "../omissions.js";
import { makeFigure, type Draft, type Figure } from "./chart-maker.js";
import { Thinned } from "./thinned.js";

const longestLine = 1000;
const linesShown = 25;
const mostSeries = limits.seriesInPlot * limits.plotsInChart;

const plots = {
  initial: { label: "Initial residuals", logarithmic: true },
  final: { label: "Final residuals", logarithmic: true },
  iterations: { label: "Iterations", logarithmic: false },
  courant: { label: "Courant number", logarithmic: false },
  continuity: { label: "Continuity error", logarithmic: true },
};

/** The histories in a solver's log. As in solverInfo, each step gives its first solution of a field. */
class History {
  steps = 0;
  readonly series = new Map<keyof typeof plots, Map<string, Thinned>>();
  #time: number | undefined;
  #region = "";
  #solves = 0;
  readonly #seen = new Set<string>();

  read(line: string): void {
    if (line.includes("Solving for ")) return this.#readSolution(line);
    const time = /^\s*(?:Time|Iteration)(?: =|:) ([-+.\de]+) ?s?\s*$/.exec(line)?.[1];
    if (time !== undefined) return this.#advance(Number(time));
    if (this.#time === undefined) return;
    const courant = /^(?:Region: )?(\S* *)Courant Number mean: (\S+) max: (\S+)/.exec(line);
    if (courant) {
      this.#add("courant", `${courant[1].trim()} mean`.trim(), courant[2]);
      this.#add("courant", `${courant[1].trim()} max`.trim(), courant[3]);
    }
    const local = /continuity errors.*sum local = ([^,]+)/.exec(line)?.[1];
    if (local) this.#add("continuity", `${this.#region}sum local`, local);
  }

  #readSolution(line: string): void {
    const region = /^Solving for \w+ region (\S+)/.exec(line)?.[1];
    if (region) this.#region = `${region}: `;
    const found = /Solving for (.+?), Initial residual = (.+?), Final residual = (.+?), No Iterations (.+)/.exec(line);
    if (!found) return;
    // The Foundation's solvers of several regions start each line with the region's name.
    const prefix = /^(\w+) +\w+: +Solving/.exec(line)?.[1];
    const name = (prefix ? `${prefix}: ` : this.#region) + found[1];
    // A solver with no time loop, such as potentialFoam, has only its solutions to count.
    if (this.#time === undefined) this.#seen.clear();
    this.#solves++;
    (["initial", "final", "iterations"] as const).forEach((plot, at) => {
      const text = found[at + 2];
      if (!text.startsWith("(")) return this.#add(plot, name, text);
      const parts = text.trim().slice(1, -1).split(" ");
      parts.forEach((part, index) => this.#add(plot, name + (parts.length === 3 ? "xyz"[index] : index), part));
    });
  }

  #advance(time: number): void {
    if (!Number.isFinite(time)) return;
    // A restart that was appended to the log replaces what it goes over again.
    if (this.#time === undefined || time < this.#time) {
      const from = this.#time === undefined ? -Infinity : time;
      for (const named of this.series.values()) for (const thinned of named.values()) thinned.rewind(from);
    }
    this.#time = time;
    this.#region = "";
    this.#seen.clear();
    this.steps++;
  }

  #add(plot: keyof typeof plots, name: string, text: string): void {
    if (this.#seen.has(plot + name)) return;
    this.#seen.add(plot + name);
    const named = this.series.get(plot) ?? new Map<string, Thinned>();
    this.series.set(plot, named);
    // A piece of a string would keep alive the whole block of the file that it was cut from.
    if (!named.has(name) && named.size < mostSeries) named.set(structuredClone(name), new Thinned());
    named.get(name)?.add(this.#time ?? this.#solves, Number(text));
  }
}

/** Gives `read` each whole line, and returns the last lines. */
async function streamLines(file: string, read: (line: string) => void): Promise<string[]> {
  let tail: string[] = [];
  let rest = "";
  const decoder = new TextDecoder();
  const consume = async (pieces: AsyncIterable<Buffer>): Promise<void> => {
    for await (const piece of pieces) {
      const lines = (rest + decoder.decode(piece, { stream: true })).split(/\r?\n/);
      rest = lines.pop()?.slice(0, longestLine + 1) ?? "";
      for (const line of lines) if (line !== "" && line.length <= longestLine) read(line);
      tail = [...tail, ...lines.slice(-2 * linesShown)].filter((line) => line.trim() !== "").slice(-linesShown);
    }
  };
  const source = fs.createReadStream(file, { highWaterMark: 2 ** 20 });
  await (file.endsWith(".gz") ? pipeline(source, createGunzip(), consume) : pipeline(source, consume));
  return [...tail, rest].filter(Boolean).map((line) => line.slice(0, 300));
}

async function figureOf(file: string, title: string, omissions: Omissions): Promise<Figure | undefined> {
  const history = new History();
  const lines = await streamLines(file, (line) => history.read(line));
  if (!history.series.has("initial")) return undefined;
  const drafts = Object.entries(plots).map(([key, plot]): Draft => {
    const named = [...(history.series.get(key as keyof typeof plots) ?? [])];
    const xLabel = history.steps > 0 ? "Time" : "Solution";
    return { ...plot, xLabel, series: named.map(([label, thinned]) => ({ label, samples: () => thinned })) };
  });
  const figure = makeFigure(title, drafts, omissions);
  const ending = lines.some((line) => line.trim() === "End") ? "ran to its end" : "has not reached its end";
  const remarks = [`${counted(history.steps, "step")}; ${ending}`, ...(figure?.remarks ?? [])];
  return figure && { ...figure, remarks, excerpt: { title: "Last lines", lines } };
}

/** The logs that lie in a case's directory. */
export function findLogs(directory: string): string[] {
  return fs
    .readdirSync(directory)
    .filter((name) => /^log($|[._-])|\.log(\.gz)?$/.test(name))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((name) => path.join(directory, name))
    .filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** A figure for each log that has residuals. Only one that the user `named` is missed if it has none. */
export async function logFigures(files: readonly string[], named: boolean, omissions: Omissions): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const file of files) {
    const title = path.basename(file);
    try {
      const figure = await figureOf(file, title, omissions);
      if (figure) figures.push(figure);
      else if (named) omissions.add(`The log ${title} has no residuals.`);
    } catch (error) {
      omissions.failed(`The log ${title}`, error);
    }
  }
  return omissions.first(figures, limits.chartsInSection, "logs");
}
