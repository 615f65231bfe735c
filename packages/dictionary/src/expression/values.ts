// The values of expressions, and the algebra that both dialects share. An operation gives undefined for wrong types.

export type TensorType = "sphericalTensor" | "symmTensor" | "tensor";

/** Only C++ has labels, whose division truncates. */
export type ValueType = "bool" | "label" | "scalar" | "vector" | TensorType;

export interface Value {
  readonly type: ValueType;
  readonly data: readonly number[];
}

export type Operation = (...operands: Value[]) => Value | undefined;

export const scalar = (number: number): Value => ({ type: "scalar", data: [number] });
export const bool = (truth: boolean): Value => ({ type: "bool", data: [Number(truth)] });
export const vector = (...data: number[]): Value => ({ type: "vector", data });
export const identity: Value = { type: "tensor", data: [1, 0, 0, 0, 1, 0, 0, 0, 1] };

export const isNumber = (value: Value): boolean => value.type === "scalar" || value.type === "label";
export const mapped = ({ type, data }: Value, change: (x: number) => number): Value => ({
  type,
  data: data.map(change),
});

/** From the least general to the most. */
const tensorTypes: readonly ValueType[] = ["sphericalTensor", "symmTensor", "tensor"];
const isTensor = (value: Value): boolean => tensorTypes.includes(value.type);
const axes = [0, 1, 2];

function matrix({ type, data }: Value): readonly number[] {
  if (type === "sphericalTensor") return identity.data.map((one) => one * data[0]);
  return type === "symmTensor" ? [0, 1, 2, 1, 3, 4, 2, 4, 5].map((at) => data[at]) : data;
}

function fromMatrix(type: ValueType, data: readonly number[]): Value {
  if (type === "sphericalTensor") return { type, data: [data[0]] };
  return { type, data: type === "symmTensor" ? [0, 1, 2, 4, 5, 8].map((at) => data[at]) : data };
}

function moreGeneral(a: Value, b: Value): ValueType {
  return tensorTypes.indexOf(a.type) > tensorTypes.indexOf(b.type) ? a.type : b.type;
}

/** Component by component, after both operands are brought to one type. */
export function zipped(a: Value, b: Value, combine: (x: number, y: number) => number): Value | undefined {
  const zip = (xs: readonly number[], ys: readonly number[]): number[] => xs.map((x, at) => combine(x, ys[at]));
  if (isTensor(a) && isTensor(b)) return fromMatrix(moreGeneral(a, b), zip(matrix(a), matrix(b)));
  if (a.type === b.type && a.type !== "bool") return { type: a.type, data: zip(a.data, b.data) };
  return isNumber(a) && isNumber(b) ? scalar(combine(a.data[0], b.data[0])) : undefined;
}

/** A product with a number, or the outer product of two vectors. */
export function times(a: Value, b: Value): Value | undefined {
  if (a.type === "bool" || b.type === "bool") return undefined;
  if (isNumber(a) && isNumber(b)) return zipped(a, b, (x, y) => x * y);
  if (isNumber(a)) return mapped(b, (y) => a.data[0] * y);
  if (isNumber(b)) return mapped(a, (x) => x * b.data[0]);
  if (a.type !== "vector" || b.type !== "vector") return undefined;
  return { type: "tensor", data: a.data.flatMap((x) => b.data.map((y) => x * y)) };
}

export function inner(a: Value, b: Value): Value | undefined {
  const [x, y] = [matrix(a), matrix(b)];
  const sum = (term: (k: number) => number): number => term(0) + term(1) + term(2);
  if (a.type === "vector" && b.type === "vector") return scalar(sum((k) => x[k] * y[k]));
  if (a.type === "vector" && isTensor(b)) return vector(...axes.map((j) => sum((k) => x[k] * y[3 * k + j])));
  if (isTensor(a) && b.type === "vector") return vector(...axes.map((i) => sum((k) => x[3 * i + k] * y[k])));
  if (!isTensor(a) || !isTensor(b)) return undefined;
  const product = axes.flatMap((i) => axes.map((j) => sum((k) => x[3 * i + k] * y[3 * k + j])));
  return fromMatrix(a.type === "symmTensor" && b.type === "symmTensor" ? "tensor" : moreGeneral(a, b), product);
}

export function cross(a: Value, b: Value): Value | undefined {
  if (a.type !== "vector" || b.type !== "vector") return undefined;
  const term = (i: number, j: number): number => a.data[i] * b.data[j] - a.data[j] * b.data[i];
  return vector(term(1, 2), term(2, 0), term(0, 1));
}

export const magSqr = (value: Value): number => matrix(value).reduce((sum, x) => sum + x * x, 0);
export const mag = (value: Value): number => (isNumber(value) ? Math.abs(value.data[0]) : Math.sqrt(magSqr(value)));

/** The outcome of a test. An undefined operand leaves it undefined, so that the fault is not lost. */
export function tested(a: Value, b: Value, truth: boolean): Value {
  return [...a.data, ...b.data].some(Number.isNaN) ? { type: "bool", data: [NaN] } : bool(truth);
}

/** `a && b` if `decisive` is 0, `a || b` if 1. The second operand counts only if the first does not decide. */
export function logical(decisive: number, a: Value, b: Value): Value | undefined {
  if (a.type !== "bool" || b.type !== "bool") return undefined;
  return a.data[0] === 1 - decisive ? b : a;
}

/** `test ? a : b`. */
export function chosen(test: Value, a: Value, b: Value): Value | undefined {
  if (test.type !== "bool") return undefined;
  const choose = (x: number, y: number): number => (Number.isNaN(test.data[0]) ? NaN : test.data[0] ? x : y);
  return a.type === "bool" && b.type === "bool" ? mapped(a, (x) => choose(x, b.data[0])) : zipped(a, b, choose);
}

const componentNames = new Map<ValueType, readonly string[]>([
  ["vector", ["x", "y", "z"]],
  ["sphericalTensor", ["ii"]],
  ["symmTensor", ["xx", "xy", "xz", "yy", "yz", "zz"]],
  ["tensor", ["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"]],
]);

/** `value.name()`: a component, a tensor's row, `diag` or `T`. */
export function member(value: Value, name: string): Value | undefined {
  const component = componentNames.get(value.type)?.indexOf(name) ?? -1;
  if (component >= 0) return scalar(value.data[component]);
  if (!isTensor(value)) return undefined;
  const full = matrix(value);
  if (name === "diag") return vector(full[0], full[4], full[8]);
  const transposed = axes.flatMap((i) => axes.map((j) => full[3 * j + i]));
  if (name === "T") return fromMatrix(value.type, transposed);
  const row = ["x", "y", "z"].indexOf(name);
  return row >= 0 && value.type === "tensor" ? vector(...full.slice(3 * row, 3 * row + 3)) : undefined;
}

/** `vector(x, y, z)` and its like. */
export const constructors: [string, Operation][] = [...componentNames].map(([type, names]) => [
  type,
  (...parts) => {
    if (parts.length === 1 && parts[0].type === type) return parts[0];
    const fits = parts.length === names.length && parts.every(isNumber);
    return fits ? { type, data: parts.map((part) => part.data[0]) } : undefined;
  },
]);

/** The value as dictionary text. */
export function valueText(value: Value, number: (x: number) => string): string {
  // Adding zero turns -0 into 0, which is all that a dictionary's reader makes of it.
  const text = value.data.map((x) => number(x + 0)).join(" ");
  return componentNames.has(value.type) ? `(${text})` : text;
}
