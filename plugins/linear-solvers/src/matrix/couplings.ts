import type { Coupling } from "@spume/finite-volume";
import type { Layout } from "./layout.js";

interface Side {
  readonly coupling: Coupling;
  readonly rows: Int32Array;
  readonly own: Float64Array;
  readonly across: Float64Array;
}

/** Sends an array over each coupling, and returns those that the far sides sent. */
export function swapAcross(couplings: readonly Coupling[], own: readonly Float64Array[]): Float64Array[] {
  couplings.forEach(({ link }, index) => link.send(own[index]));
  return couplings.map(({ link }, index) => {
    const far = new Float64Array(own[index].length);
    link.receive(far);
    return far;
  });
}

/** C, the part of a matrix that reaches across cyclic and processor patches. */
export class Couplings {
  private readonly sides: readonly Side[];

  constructor(
    private readonly layout: Layout,
    readonly patches: readonly Coupling[],
  ) {
    this.sides = patches.map((coupling) => ({
      coupling,
      rows: layout.rowsOf(coupling.cells),
      own: new Float64Array(coupling.cells.length),
      across: new Float64Array(coupling.cells.length),
    }));
  }

  get isEmpty(): boolean {
    return this.sides.length === 0;
  }

  /** Cᵀ, whose coefficients are those of the far sides. All ranks must call it together. */
  transpose(): Couplings {
    const far = swapAcross(
      this.patches,
      this.patches.map(({ coefficients }) => coefficients),
    );
    return new Couplings(
      this.layout,
      this.patches.map((patch, index) => ({ ...patch, coefficients: far[index] })),
    );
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
