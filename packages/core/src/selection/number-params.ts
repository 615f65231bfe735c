import { Dimensioned, readDimensioned, Shape } from "@spume/fields";
import { custom, type Declared, type ParamOptions } from "./param.js";

/** Limits on a number. `min` and `max` are inclusive; `above` and `below` are not. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

export interface WithUnits {
  /** SI units, as in "m^2/s". The case may restate them, or give others that convert: `2 [mm]`. */
  readonly units?: string;
}

export function limits({ min, max, above, below }: Range): {
  range?: string;
  example: string;
  allows: (value: number) => boolean;
} {
  const words = [
    ["at least", min],
    ["above", above],
    ["at most", max],
    ["below", below],
  ].filter(([, limit]) => limit !== undefined);
  const [low, high] = [min ?? above ?? -Infinity, max ?? below ?? Infinity];
  const typical = [1, (low + high) / 2, low + 1, high - 1].find((value) => value > low && value < high);
  return {
    example: String(max === 1 ? 1 : (typical ?? low)),
    range: words.map((pair) => pair.join(" ")).join(" and ") || undefined,
    allows: (value) =>
      value >= (min ?? -Infinity) &&
      value <= (max ?? Infinity) &&
      (above === undefined || value > above) &&
      (below === undefined || value < below),
  };
}

/** A number, in SI units. */
export function scalar<Optional extends boolean = false>(
  options: ParamOptions<number, Optional> & Range & WithUnits = {},
): Declared<number, Optional> {
  const { units } = options;
  return custom<number, number, Optional>(
    {
      kind: "scalar",
      units,
      ...limits(options),
      read: (tokens) => (units === undefined ? tokens.scalar() : readDimensioned(tokens, Shape.scalar, units).data[0]),
      write: (out, value) => out.value(value),
    },
    options,
  );
}

/** A whole number. */
export function integer<Optional extends boolean = false>(
  options: ParamOptions<number, Optional> & Range = {},
): Declared<number, Optional> {
  return custom<number, number, Optional>(
    {
      kind: "integer",
      ...limits(options),
      read: (tokens) => tokens.label(),
      write: (out, value) => out.value(value),
    },
    options,
  );
}

/** Three numbers in brackets, in SI units. */
export function vector<Optional extends boolean = false>(
  options: ParamOptions<readonly number[], Optional> & WithUnits = {},
): Declared<readonly number[], Optional> {
  const { units } = options;
  return custom<readonly number[], readonly number[], Optional>(
    {
      kind: "vector",
      example: "(1 0 0)",
      units,
      read: (tokens) =>
        units === undefined ? tokens.tuple(3) : [...readDimensioned(tokens, Shape.vector, units).data],
      write: (out, value) => out.value(value),
    },
    options,
  );
}

/** A scalar that keeps its dimensions and takes its keyword as its name, for use in equations. */
export function dimensioned<Optional extends boolean = false>(
  options: ParamOptions<number, Optional> & Range & Required<WithUnits>,
): Declared<Dimensioned<"scalar">, Optional> {
  const { units } = options;
  const { range, example, allows } = limits(options);
  return custom<Dimensioned<"scalar">, number, Optional>(
    {
      kind: "scalar",
      units,
      range,
      example,
      allows: (value) => allows(value.data[0]),
      read: (tokens) => readDimensioned(tokens, Shape.scalar, units),
      fromDefault: (value) => Dimensioned.scalar(value, units),
      write: (out, value) => out.value(value.data[0]),
    },
    options,
  );
}
