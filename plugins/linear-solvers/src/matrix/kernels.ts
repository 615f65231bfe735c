import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { SpumeError } from "@spume/core";

/** A byte offset into a heap. */
export type Address = number;

type At = Address;

/** The functions of assembly/, where each is described. `bytes` is the length of a vector. */
export interface Kernels {
  fill(bytes: number, out: At, value: number): void;
  copy(bytes: number, out: At, x: At): void;
  scatter(count: number, slots: At, values: At, split: number, low: At, high: At): void;
  combine(bytes: number, out: At, a: number, x: At, b: number, y: At): void;
  multiplyElements(bytes: number, out: At, x: At, y: At): void;
  invert(bytes: number, out: At, x: At): void;
  dot(bytes: number, x: At, y: At): number;
  sum(bytes: number, x: At): number;
  sumMagnitudes(bytes: number, x: At): number;

  multiply(bytes: number, lower: At, diagonal: At, upper: At, out: At, x: At): void;
  multiplyTriangle(bytes: number, triangle: At, out: At, x: At): void;
  residual(bytes: number, lower: At, diagonal: At, upper: At, out: At, x: At, b: At): void;
  normalise(bytes: number, product: At, b: At, rowSums: At, mean: number, sums: At): void;
  multiplyAndSum(bytes: number, lower: At, diagonal: At, upper: At, out: At, x: At, rowSums: At): void;

  factorise(bytes: number, lower: At, diagonal: At, mirror: number, inverse: At): void;
  substituteForward(bytes: number, lower: At, inverse: At, y: At, r: At): number;
  substituteBackward(bytes: number, upper: At, inverse: At, y: At): void;

  redirect(bytes: number, diagonal: At, upper: At, inverse: At, p: At, h: At, y: At, beta: number): number;
  advance(bytes: number, lower: At, inverse: At, p: At, h: At, y: At, r: At, x: At, alpha: number, sums: At): void;

  relaxForward(bytes: number, lower: At, diagonal: At, upper: At, x: At, b: At, remainder: At): void;
  relaxBackward(bytes: number, diagonal: At, upper: At, x: At, remainder: At): void;
  relaxAhead(bytes: number, lower: At, diagonal: At, upper: At, x: At, b: At, lowerTerms: At, next: At): number;
  relaxHalfAhead(bytes: number, lower: At, diagonal: At, x: At, b: At, upperTerms: At, next: At): number;
  relaxHalfBack(bytes: number, diagonal: At, upper: At, x: At, upperTerms: At, next: At): void;

  project(bytes: number, z: At, Az: At, r: At, Ap: At, sums: At): void;
  descend(bytes: number, z: At, Az: At, p: At, Ap: At, r: At, x: At, beta: number, alpha: number): number;

  accumulate(count: number, slots: At, values: At, out: At): void;
  prolong(bytes: number, out: At, coarseRows: At, coarse: At, scale: number): void;
  energy(bytes: number, lower: At, diagonal: At, x: At, b: At, sums: At): void;
}

/** The part of a WebAssembly memory that a heap uses. */
export interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

// Node's type declarations leave WebAssembly to the DOM's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory;
};

function kernelsFile(): string {
  const manifest = createRequire(import.meta.url).resolve("@spume/linear-solvers/package.json");
  return path.join(path.dirname(manifest), "dist/kernels.wasm");
}

let compiled: object | undefined;

function reserve(maximum: number): Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum, shared: true });
  } catch (cause) {
    const message = "The linear solver could not reserve address space for its WebAssembly memory.";
    const fix = 'Lift the limit with "ulimit -v unlimited", or set NODE_OPTIONS=--disable-wasm-trap-handler.';
    throw new SpumeError({ code: "out-of-memory", message, fix }, { cause });
  }
}

/** The kernels, bound to a new memory of their own that can grow to `maximum` pages. */
export function instantiateKernels(maximum: number): { kernels: Kernels; memory: Memory } {
  compiled ??= new WebAssembly.Module(readFileSync(kernelsFile()));
  const memory = reserve(maximum);
  return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports, memory };
}
