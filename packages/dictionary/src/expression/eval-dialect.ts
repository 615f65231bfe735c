// The language of #eval: every number is a scalar, and truth is a type of its own.
import { equalities, exactly, ofNumbers, sharedFunctions, sharedOperators, type Dialect } from "./dialect.js";
import { bool, chosen, identity, isNumber, logical, mapped, scalar, tested, vector, zipped } from "./values.js";
import type { Operation, Value } from "./values.js";

/** OpenFOAM's VSMALL. No divisor is smaller, so 1/0 is large rather than infinite. */
const verySmall = 1e-300;

function divide(a: Value, b: Value): Value | undefined {
  if (a.type === "bool" || !isNumber(b)) return undefined;
  const divisor = b.data[0] < 0 ? Math.min(b.data[0], -verySmall) : Math.max(b.data[0], verySmall);
  return mapped(a, (x) => x / divisor);
}

function remainder(a: Value, b: Value): Value | undefined {
  if (!isNumber(a) || !isNumber(b)) return undefined;
  return scalar(Math.abs(b.data[0]) < verySmall ? 0 : a.data[0] % b.data[0]);
}

function folded(field: readonly Value[], combine: (x: number, y: number) => number): Value | undefined {
  let result: Value | undefined = field[0].type === "bool" ? undefined : field[0];
  for (let at = 1; result && at < field.length; at++) result = zipped(result, field[at], combine);
  return result;
}

const sum = (field: readonly Value[]): Value | undefined => folded(field, (x, y) => x + y);

function average(field: readonly Value[]): Value | undefined {
  const total = sum(field);
  return total && mapped(total, (x) => x / field.length);
}

/** POSIX's 48-bit generator, two 31-bit draws to a number, which gives the numbers that OpenFOAM does. */
function random(seed: number, count: number): number[] {
  let state = BigInt.asUintN(48, (BigInt(seed) << 16n) | 0x330en);
  const draw = (): number => Number((state = BigInt.asUintN(48, state * 0x5deece66dn + 11n)) >> 17n);
  return Array.from({ length: count }, () => (draw() + draw() * 2 ** 31) / 2 ** 62);
}

function toBool(value: Value): Value | undefined {
  return isNumber(value) || value.type === "bool" ? tested(value, value, Math.abs(value.data[0]) > 0.5) : undefined;
}

export const evalDialect: Dialect = {
  partial: false,
  numberPattern: /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/y,
  number: (text) => scalar(Number(text)),
  plainName: (name) => name,
  constants: new Map([
    ["true", bool(true)],
    ["false", bool(false)],
    ["Zero", scalar(0)],
    ["tensor::I", identity],
    ["vector::x", vector(1, 0, 0)],
    ["vector::y", vector(0, 1, 0)],
    ["vector::z", vector(0, 0, 1)],
  ]),
  functions: new Map([...sharedFunctions, ...ofNumbers({ pi: () => Math.PI }), ["bool", exactly(toBool)]]),
  reductions: new Map([
    ["min", (field) => folded(field, Math.min)],
    ["max", (field) => folded(field, Math.max)],
    ["sum", sum],
    ["average", average],
  ]),
  casts: new Map(),
  prefix: new Map<string, Operation>([
    ["-", (value) => (value.type === "bool" ? undefined : mapped(value, (x) => -x))],
    ["+", (value) => (value.type === "bool" ? undefined : value)],
    ["!", (value) => (value.type === "bool" ? mapped(value, (x) => 1 - x) : undefined)],
  ]),
  infix: new Map([
    ...sharedOperators,
    ...equalities(verySmall),
    ["/", divide],
    ["%", remainder],
    ["&&", (a, b) => logical(0, a, b)],
    ["||", (a, b) => logical(1, a, b)],
  ]),
  choose: chosen,
  random,
};
