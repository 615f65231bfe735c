import { param, VolField } from "@spume/core";
import { coordinateSystemParam, type CellTerms } from "@spume/finite-volume";
import { Porosity } from "./porosity.js";

const negatives = "A negative component is that multiple of the largest.";

export class DarcyForchheimer extends Porosity.define({
  typeName: "DarcyForchheimer",
  description: "Viscous and inertial drag, −(nu d + |U| f / 2) U, with a coefficient along each local axis.",
  params: {
    d: param.vector({ units: "m^-2", description: `Darcy's coefficients. ${negatives}` }),
    f: param.vector({ units: "m^-1", description: `Forchheimer's coefficients. ${negatives}` }),
    coordinateSystem: coordinateSystemParam("The axes that d and f lie along."),
    nu: param.word({ default: "nu", description: "The field of viscosity." }),
  },
}) {
  readonly #darcy = this.#tensors("d", 1);
  readonly #forchheimer = this.#tensors("f", 0.5);

  /** The trace is implicit. What that overstates is given back explicitly. */
  addDrag(terms: CellTerms<string>): void {
    const { cells, mesh } = this.context;
    const [U, nu] = [terms.field.data, mesh.objects.get(this.params.nu, VolField, this.place).data];
    const [darcy, forchheimer] = [this.#darcy, this.#forchheimer];
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const at = 3 * cell;
      const speed = Math.sqrt(U[at] * U[at] + U[at + 1] * U[at + 1] + U[at + 2] * U[at + 2]);
      let trace = 0;
      for (let row = 0; row < 3; row++) {
        trace += nu[cell] * darcy[9 * index + 4 * row] + speed * forchheimer[9 * index + 4 * row];
      }
      terms.loss(cell, trace);
      for (let row = 0, from = 9 * index; row < 3; row++) {
        let rate = trace * U[at + row];
        for (let column = 0; column < 3; column++, from++) {
          rate -= (nu[cell] * darcy[from] + speed * forchheimer[from]) * U[at + column];
        }
        terms.gain(cell, rate, row);
      }
    }
  }

  /** `factor` × the coefficients, as a tensor in global axes for each cell. */
  #tensors(keyword: "d" | "f", factor: number): Float64Array {
    const { cells, mesh } = this.context;
    const given = this.params[keyword];
    const largest = Math.max(...given);
    if (largest < 0) this.fail(`Every component of "${keyword}" is negative.`, `Make one positive. ${negatives}`);
    const local = given.map((part) => factor * (part < 0 ? -part * largest : part));
    const centres = mesh.centres.data;
    const tensors = new Float64Array(9 * cells.length);
    cells.forEach((cell, index) => {
      const axes = this.params.coordinateSystem.axesAt(centres.subarray(3 * cell, 3 * cell + 3));
      for (let row = 0, to = 9 * index; row < 9; row += 3) {
        for (let column = 0; column < 9; column += 3, to++) {
          for (let axis = 0; axis < 3; axis++) tensors[to] += axes[row + axis] * local[axis] * axes[column + axis];
        }
      }
    });
    return tensors;
  }
}
