// What a dialect supplies to the parser, and the functions and operators that both have.
import { constructors, cross, inner, isNumber, mag, magSqr, scalar, tested, times, zipped } from "./values.js";
import type { Operation, Value } from "./values.js";

export interface Dialect {
  /** Whether text that it cannot evaluate may still be valid. */
  readonly partial: boolean;
  /** Matches a number at `lastIndex`. */
  readonly numberPattern: RegExp;
  readonly number: (text: string) => Value | undefined;
  /** A name without the namespaces that make no difference. */
  readonly plainName: (name: string) => string;
  readonly constants: ReadonlyMap<string, Value>;
  readonly functions: ReadonlyMap<string, Operation>;
  /** Functions of a whole field, such as `sum`. */
  readonly reductions: ReadonlyMap<string, (field: readonly Value[]) => Value | undefined>;
  /** The types that `(type) x` and `static_cast<type>(x)` may name. */
  readonly casts: ReadonlyMap<string, Operation>;
  readonly prefix: ReadonlyMap<string, Operation>;
  readonly infix: ReadonlyMap<string, Operation>;
  readonly choose: Operation;
  /** Fills a field with random numbers, if the dialect has `rand`. */
  readonly random?: (seed: number, count: number) => number[];
}

/** An operation that takes exactly as many operands as it declares. */
export function exactly(operation: Operation): Operation {
  return (...operands) => (operands.length === operation.length ? operation(...operands) : undefined);
}

/** Turns functions of numbers into operations that give a scalar. */
export function ofNumbers(functions: Record<string, (...numbers: number[]) => number>): [string, Operation][] {
  return Object.entries(functions).map(([name, compute]) => [
    name,
    (...operands) => {
      const fits = operands.length === compute.length && operands.every(isNumber);
      return fits ? scalar(compute(...operands.map((operand) => operand.data[0]))) : undefined;
    },
  ]);
}

const step = (test: (x: number) => boolean) => (x: number) => (Number.isNaN(x) ? x : Number(test(x)));

const { exp, log, log10, pow, sqrt, cbrt, sin, cos, tan, asin, acos, atan, atan2, hypot, sinh, cosh, tanh } = Math;

export const sharedFunctions: [string, Operation][] = [
  ...ofNumbers({ exp, log, log10, pow, sqrt, cbrt, sin, cos, tan, asin, acos, atan, atan2, hypot, sinh, cosh, tanh }),
  ...ofNumbers({
    floor: Math.floor,
    ceil: Math.ceil,
    round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
    sqr: (x) => x * x,
    sign: (x) => (x >= 0 ? 1 : Math.sign(x)),
    pos: step((x) => x > 0),
    pos0: step((x) => x >= 0),
    neg: step((x) => x < 0),
    neg0: step((x) => x <= 0),
  }),
  ...Object.entries({ degToRad: [Math.PI, 180], radToDeg: [180, Math.PI] }).map(
    ([name, [to, from]]): [string, Operation] => [
      name,
      (angle = scalar(1), ...more) =>
        isNumber(angle) && !more.length ? scalar((angle.data[0] * to) / from) : undefined,
    ],
  ),
  ...constructors,
  ["mag", exactly((value) => scalar(mag(value)))],
  ["magSqr", exactly((value) => scalar(magSqr(value)))],
  ["min", exactly((a, b) => zipped(a, b, Math.min))],
  ["max", exactly((a, b) => zipped(a, b, Math.max))],
];

function comparison(test: (x: number, y: number) => boolean): Operation {
  return (a, b) => (isNumber(a) && isNumber(b) ? tested(a, b, test(a.data[0], b.data[0])) : undefined);
}

/** `==` and `!=`. OpenFOAM takes numbers within `tolerance` of each other as equal. */
export function equalities(tolerance: number): [string, Operation][] {
  const equality = (wanted: boolean): Operation => {
    return (a, b) => {
      const same = (x: number, y: number): number => Number(x === y || Math.abs(x - y) <= tolerance);
      const matches = a.type === "bool" && b.type === "bool" ? [same(a.data[0], b.data[0])] : zipped(a, b, same)?.data;
      return matches && tested(a, b, matches.every(Boolean) === wanted);
    };
  };
  return [
    ["==", equality(true)],
    ["!=", equality(false)],
  ];
}

export const sharedOperators: [string, Operation][] = [
  ["+", (a, b) => zipped(a, b, (x, y) => x + y)],
  ["-", (a, b) => zipped(a, b, (x, y) => x - y)],
  ["*", times],
  ["&", inner],
  ["^", cross],
  ["<", comparison((x, y) => x < y)],
  ["<=", comparison((x, y) => x <= y)],
  [">", comparison((x, y) => x > y)],
  [">=", comparison((x, y) => x >= y)],
];
