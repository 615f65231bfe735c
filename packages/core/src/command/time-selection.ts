import type { ParamValues } from "../selection/param.js";
import { param } from "../selection/params.js";
import { UsageError } from "./command.js";

/** OpenFOAM's options for choosing times. Add them to a command's `params`, and give their values to `selectTimes`. */
export const timeSelectionParams = {
  time: param.string({ optional: true, description: "Times and ranges, as in ':10,20 40:70 1000:', or 'none'." }),
  latestTime: param.boolean({ default: false, description: "Select the latest time." }),
  constant: param.boolean({ default: false, description: "Include constant." }),
  noZero: param.boolean({ default: false, description: "Leave out time 0." }),
  withZero: param.boolean({ default: false, description: "Include time 0, where a command leaves it out." }),
};

/** The values of `timeSelectionParams`. */
export type TimeSelection = Partial<ParamValues<typeof timeSelectionParams>>;

interface Named {
  readonly name: string;
  readonly value: number;
}

/** The times in one range, or the one nearest to a single value. */
function matching(item: string, times: readonly Named[]): readonly Named[] {
  if (item === "none") return [];
  const [, relation, bound] = /^(>=?|<=?|(?:gt|ge|lt|le)(?=[-+.\d]))(.+)$/.exec(item) ?? [];
  const ends = (bound ?? item).split(":");
  if (ends.length > (relation ? 1 : 2) || ends.some((end) => Number.isNaN(Number(end))) || item === ":") {
    throw new UsageError(`"${item}" is neither a time nor a range of times.`, "Write them as in -time ':10,20,40:70'.");
  }
  const [low, high] = ends.map(Number);
  if (relation) {
    const sign = /^[>g]/.test(relation) ? 1 : -1;
    return times.filter(({ value }) => sign * (value - low) > 0 || (value === low && /[=e]/.test(relation)));
  }
  if (ends.length === 2) {
    return times.filter(({ value }) => (ends[0] === "" || value >= low) && (ends[1] === "" || value <= high));
  }
  return times.toSorted((a, b) => Math.abs(a.value - low) - Math.abs(b.value - low)).slice(0, 1);
}

/**
 * The names of the chosen times, in order, after "constant" if that is asked for. With `zeroByDefault` false, time 0
 * needs `withZero`.
 */
export function selectTimes(
  times: readonly Named[],
  selection: TimeSelection,
  { zeroByDefault = true } = {},
): string[] {
  const { time, latestTime, constant, noZero, withZero } = selection;
  const items = time?.split(/[\s,;]+/).filter(Boolean) ?? [];
  const asked = new Set([...items.flatMap((item) => matching(item, times)), ...(latestTime ? times.slice(-1) : [])]);
  const isChosen = (each: Named): boolean => (time === undefined && !latestTime) || asked.has(each);
  const keepsZero = (each: Named): boolean => !noZero && (zeroByDefault ? isChosen(each) : withZero === true);
  const names = times.filter((each) => (each.value === 0 ? keepsZero(each) : isChosen(each))).map(({ name }) => name);
  return constant ? ["constant", ...names] : names;
}
