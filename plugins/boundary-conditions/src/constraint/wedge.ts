import type { WedgePatch } from "../patches/flat.js";
import { HalfwayToImage } from "./mirror.js";

export class Wedge extends HalfwayToImage.define({
  typeName: "wedge",
  description: "The condition of every field on a wedge patch.",
  tables: ["dictionary", "patch"],
}) {
  readonly #wedge = this.patch as WedgePatch;

  protected get toImage(): Float64Array {
    return this.#wedge.toNextCell;
  }

  evaluate(): void {
    this.value.assign(this.turnedCells(this.#wedge.toFace));
  }

  protected fixedShares(): Float64Array {
    const { toImage } = this;
    return new Float64Array(3 * this.patch.size).map((_, at) => (1 - toImage[4 * (at % 3)]) / 2);
  }
}
