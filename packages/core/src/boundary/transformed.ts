import { pool } from "@spume/fields";
import { BoundaryCondition, type Coefficients } from "./boundary-condition.js";

/**
 * A condition that mixes the components of its cells' values, as a mirror does. Equations are solved a component at a
 * time, so a share of each is implicit and the rest lags. Override `evaluate`, `snGrad` and `fixedShares`.
 */
export abstract class Transformed extends BoundaryCondition {
  /** For each face, three numbers from 0 to 1: how nearly the x, y and z components of a vector are fixed there. */
  protected abstract fixedShares(): Float64Array;

  valueCoefficients({ internal, boundary }: Coefficients): void {
    const shares = this.componentShares();
    const [values, cells] = [this.value.data, this.cellValues().data];
    for (let at = 0; at < shares.length; at++) {
      internal[at] = 1 - shares[at];
      boundary[at] = values[at] - internal[at] * cells[at];
    }
  }

  gradientCoefficients({ internal, boundary }: Coefficients): void {
    const shares = this.componentShares();
    const [gradients, cells, deltas] = [this.snGrad().data, this.cellValues().data, this.patch.deltaCoefficients.data];
    const { width } = this.value.shape;
    for (let face = 0, at = 0; face < deltas.length; face++) {
      for (const end = at + width; at < end; at++) {
        internal[at] = -deltas[face] * shares[at];
        boundary[at] = gradients[at] - internal[at] * cells[at];
      }
    }
  }

  /** A tensor component's share is the product of its axes' shares. Components that do not turn have none. */
  protected componentShares(): Float64Array {
    const { axes, width, rank } = this.value.shape;
    const shares = pool.zeros(this.patch.size * width);
    if (rank === 0) return shares;
    const ofAxes = this.fixedShares();
    axes.forEach((indices, component) => {
      if (indices.length === 0) return;
      for (let face = 0; face < this.patch.size; face++) {
        let share = 1;
        for (const axis of indices) share *= ofAxes[3 * face + axis];
        shares[face * width + component] = share;
      }
    });
    return shares;
  }
}
