import type { CoupledPatch } from "../mesh/patch.js";
import { BoundaryCondition } from "./boundary-condition.js";

/** The condition on a coupled patch. Its `value` holds the far cells' values, turned into this side's frame. */
export abstract class Coupled extends BoundaryCondition {
  declare readonly patch: CoupledPatch;

  override prepare(): void {
    this.patch.send(this.cellValues().data);
  }

  evaluate(): void {
    this.patch.receiveTurned(this.value.shape, this.value.data);
  }

  /** Unused: operators treat coupled faces as they do internal ones. */
  valueCoefficients(): never {
    return this.#hasNoCoefficients();
  }

  /** Unused, likewise. */
  gradientCoefficients(): never {
    return this.#hasNoCoefficients();
  }

  #hasNoCoefficients(): never {
    return this.fail(`The condition "${this.typeName}" needs a coupled patch, which "${this.patch.name}" is not.`);
  }
}
