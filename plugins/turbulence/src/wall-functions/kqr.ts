import { FixedGradient } from "@spume/core";

export class KqR extends FixedGradient.define({
  typeName: "kqRWallFunction",
  description: "Zero gradient, for k or the Reynolds stress at a wall with wall functions.",
}) {
  /** As with any zero gradient, the cells decide from the start. */
  override initialise(): void {
    this.evaluate();
  }
}
