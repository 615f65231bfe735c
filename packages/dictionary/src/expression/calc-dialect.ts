// The plain arithmetic of #calc, with C++'s meaning: whole numbers divide to whole numbers, and truth is a number.
import { equalities, exactly, ofNumbers, sharedFunctions, sharedOperators, type Dialect } from "./dialect.js";
import { bool, chosen, identity, isNumber, logical, mag, mapped, scalar, tested, vector } from "./values.js";
import type { Operation, Value } from "./values.js";

const fitsInt = (x: number): boolean => Math.abs(x) < 2 ** 31;
const label = (x: number): Value => ({ type: "label", data: [x] });
const promoted = (value: Value): Value => (value.type === "bool" ? label(value.data[0]) : value);
const truth = (value: Value): Value => (isNumber(value) ? tested(value, value, value.data[0] !== 0) : value);

/** Promotes truth to a number. Overflow of a whole number is undefined in C++, and so here. */
function arithmetic([name, operation]: [string, Operation]): [string, Operation] {
  const checked: Operation = (...operands) => {
    const result = operation(...operands.map(promoted));
    if (result?.type !== "label") return result;
    const isLong = operands.some((operand) => operand.type === "label" && !fitsInt(operand.data[0]));
    return (isLong ? Number.isSafeInteger : fitsInt)(result.data[0]) ? result : label(NaN);
  };
  return [name, checked];
}

const overloadedForLabels = new Set(["abs", "mag", "sqr", "sign", "pos", "pos0", "neg", "neg0", "pow3", "pow4"]);

function keepingLabels([name, operation]: [string, Operation]): [string, Operation] {
  if (!overloadedForLabels.has(name)) return [name, operation];
  const overloaded: Operation = (...operands) => {
    const result = operation(...operands);
    return result && operands[0].type === "label" ? label(result.data[0]) : result;
  };
  return [name, overloaded];
}

function divide(a: Value, b: Value): Value | undefined {
  if (!isNumber(b)) return undefined;
  if (a.type === "label" && b.type === "label") return label(Math.trunc(a.data[0] / b.data[0]));
  return mapped(isNumber(a) ? scalar(a.data[0]) : a, (x) => x / b.data[0]);
}

function number(text: string): Value | undefined {
  if (/^0[0-7]+$/.test(text)) return label(parseInt(text, 8));
  if (/^(0|[1-9]\d*|0x[\da-f]+)$/i.test(text))
    return Number.isSafeInteger(Number(text)) ? label(Number(text)) : undefined;
  return /^(\d+\.\d*|\.\d+|\d+(?=e))(e[+-]?\d+)?$/i.test(text) ? scalar(Number(text)) : undefined;
}

function cast(convert: (x: number) => Value): Operation {
  return exactly((value) => (isNumber(promoted(value)) ? convert(value.data[0]) : undefined));
}

const toLabel = cast((x) => label(Math.trunc(x)));
const casts = new Map(
  Object.entries({ int: toLabel, label: toLabel, double: cast(scalar), scalar: cast(scalar) })
    .map(arithmetic)
    .concat([["bool", cast((x) => truth(scalar(x)))]]),
);

const { abs, asinh, acosh, atanh, log2, log1p, expm1, trunc } = Math;

const functions: [string, Operation][] = [
  ...sharedFunctions,
  ...ofNumbers({ abs, fabs: abs, asinh, acosh, atanh, log2, log1p, expm1, trunc, fmin: Math.min, fmax: Math.max }),
  ...ofNumbers({
    fmod: (x, y) => x % y,
    pow3: (x) => x * (x * x),
    pow4: (x) => x * x * (x * x),
    pow5: (x) => x * (x * x * (x * x)),
    pow6: (x) => x * x * (x * x * (x * x)),
    pow025: (x) => Math.sqrt(Math.sqrt(x)),
    rpmToRads: (x) => (x * Math.PI) / 30,
    radsToRpm: (x) => (x * 30) / Math.PI,
  }),
  ["normalised", exactly((v) => (v.type === "vector" ? mapped(v, (x) => x / (mag(v) || 1)) : undefined))],
];

const mathematical = { pi: Math.PI, twoPi: 2 * Math.PI, piByTwo: Math.PI / 2, e: Math.E };
const numbers = { M_PI: Math.PI, M_PI_2: Math.PI / 2, M_PI_4: Math.PI / 4, M_E: Math.E, M_SQRT2: Math.SQRT2 };
const bounds = { SMALL: 1e-15, VSMALL: 1e-300, GREAT: 1e15, VGREAT: 1e300 };

export const calcDialect: Dialect = {
  partial: true,
  numberPattern: /\.?\d([eE][+-]|[\w.])*/y,
  number,
  plainName: (name) => name.replace(/^(::)?(Foam::|std::)?(constant::)?/, "").replace(/^point\b/, "vector"),
  constants: new Map([
    ...Object.entries(mathematical).map(([name, x]) => [`mathematical::${name}`, scalar(x)] as const),
    ...Object.entries({ ...numbers, ...bounds }).map(([name, x]) => [name, scalar(x)] as const),
    ["true", bool(true)],
    ["false", bool(false)],
    ["vector::zero", vector(0, 0, 0)],
    ["vector::one", vector(1, 1, 1)],
    ["tensor::I", identity],
  ]),
  functions: new Map([...functions.map(keepingLabels).map(arithmetic), ...casts]),
  reductions: new Map(),
  casts,
  prefix: new Map([
    arithmetic(["-", (value) => mapped(value, (x) => -x)]),
    arithmetic(["+", (value) => value]),
    ["!", (value) => (truth(value).type === "bool" ? mapped(truth(value), (x) => 1 - x) : undefined)],
  ]),
  infix: new Map([
    ...[...sharedOperators, ...equalities(0)].map(arithmetic),
    arithmetic(["/", divide]),
    arithmetic(["%", (a, b) => (a.type === "label" && b.type === "label" ? label(a.data[0] % b.data[0]) : undefined)]),
    ["&&", (a, b) => logical(0, truth(a), truth(b))],
    ["||", (a, b) => logical(1, truth(a), truth(b))],
  ]),
  choose: (test, a, b) => chosen(truth(test), promoted(a), promoted(b)),
};
