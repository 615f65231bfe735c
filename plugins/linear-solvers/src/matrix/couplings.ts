import type { Coupling } from "@spume/finite-volume";
import type { Layout } from "./layout.js";

interface Side {
  readonly coupling: Coupling;
  readonly rows: Int32Array;
  readonly own: Float64Array;
  readonly across: Float64Array;
}

/** C, the part of a matrix that reaches across cyclic and processor patches. */
export class Couplings {
  private readonly sides: readonly Side[];

  constructor(layout: Layout, couplings: readonly Coupling[]) {
    this.sides = couplings.map((coupling) => ({
      coupling,
      rows: layout.rowsOf(coupling.cells),
      own: new Float64Array(coupling.cells.length),
      across: new Float64Array(coupling.cells.length),
    }));
  }

  get isEmpty(): boolean {
    return this.sides.length === 0;
  }

  /** Fetches the values of `x` from across every coupling. The methods below use them. */
  exchange(x: Float64Array): void {
    for (const { coupling, rows, own } of this.sides) {
      for (let face = 0; face < rows.length; face++) own[face] = x[rows[face]];
      coupling.link.send(own);
    }
    for (const { coupling, across } of this.sides) coupling.link.receive(across);
  }

  /** out += factor C x */
  addProduct(out: Float64Array, factor: number): void {
    for (const { coupling, rows, across } of this.sides) {
      const { coefficients } = coupling;
      for (let face = 0; face < rows.length; face++) out[rows[face]] += factor * coefficients[face] * across[face];
    }
  }

  /** This rank's part of x · C x. */
  quadraticForm(): number {
    let sum = 0;
    for (const { coupling, own, across } of this.sides) {
      const { coefficients } = coupling;
      for (let face = 0; face < own.length; face++) sum += own[face] * coefficients[face] * across[face];
    }
    return sum;
  }

  /** out += C 1 */
  addRowSums(out: Float64Array): void {
    for (const { coupling, rows } of this.sides) {
      const { coefficients } = coupling;
      for (let face = 0; face < rows.length; face++) out[rows[face]] += coefficients[face];
    }
  }

  /** Copies only the rows that a coupling touches. */
  copyRows(out: Float64Array, from: Float64Array): void {
    for (const { rows } of this.sides) {
      for (let face = 0; face < rows.length; face++) out[rows[face]] = from[rows[face]];
    }
  }
}
