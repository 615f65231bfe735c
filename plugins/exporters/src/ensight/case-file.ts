// The text of a `.case` file.
import { formatNumber } from "@spume/dictionary";
import type { EnsightOptions } from "./command.js";

/** One exported time. */
export interface Step {
  readonly number: number;
  readonly time: number;
}

/** A line that names a file for each of some steps. */
export interface CaseEntry {
  /** As in "model" or "scalar per element". */
  readonly keyword: string;
  readonly name?: string;
  readonly file: string;
  /** Undefined if one file serves all times. */
  readonly steps: readonly Step[] | undefined;
}

function wrapped(items: readonly string[]): string[] {
  return Array.from({ length: Math.ceil(items.length / 6) }, (_, row) => items.slice(6 * row, 6 * row + 6).join(" "));
}

function timeTexts(times: readonly number[], { timeFormat, timePrecision }: EnsightOptions): string[] {
  for (let precision = timePrecision; ; precision++) {
    const texts = times.map((time) => formatNumber(time, precision, timeFormat).padStart(12));
    if (new Set(texts).size === new Set(times).size || precision >= 17) return texts;
  }
}

function timeSet(number: number, steps: readonly Step[], textOf: ReadonlyMap<Step, string>): string[] {
  const numbering = steps.every((step, at) => step.number === at)
    ? ["filename start number:  0", "filename increment:     1"]
    : ["filename numbers:", ...wrapped(steps.map((step) => String(step.number).padStart(12)))];
  const values = wrapped(steps.map((step) => textOf.get(step) ?? ""));
  return [
    `time set:               ${number}`,
    `number of steps:        ${steps.length}`,
    ...numbering,
    "time values:",
    ...values,
  ];
}

/** Entries that lack some of the `steps` get time sets of their own. */
export function caseText(
  steps: readonly Step[],
  geometry: readonly CaseEntry[],
  variables: readonly CaseEntry[],
  options: EnsightOptions,
): string {
  const keyOf = (some: readonly Step[]): string => some.map(({ number }) => number).join();
  const sets = new Map([[keyOf(steps), steps]]);
  const line = ({ keyword, name, file, steps: own }: CaseEntry): string => {
    const key = own && keyOf(own);
    if (own && key !== undefined) sets.set(key, own);
    const set = key === undefined ? undefined : [...sets.keys()].indexOf(key) + 1;
    return [`${keyword}:`, set, name?.padEnd(15), file].filter((word) => word !== undefined).join(" ");
  };
  const lines = ["FORMAT", "type: ensight gold", "", "GEOMETRY", ...geometry.map(line), ""];
  if (variables.length > 0) lines.push("VARIABLE", ...variables.map(line), "");
  // EnSight has no negative times.
  const shift = Math.min(0, steps[0].time);
  const texts = timeTexts(
    steps.map(({ time }) => time - shift),
    options,
  );
  const textOf = new Map(steps.map((step, at) => [step, texts[at]]));
  const times = [...sets.values()].map((own, at) => timeSet(at + 1, own, textOf).join("\n"));
  return [...lines, "TIME", times.join("\n\n"), "# end", ""].join("\n");
}
