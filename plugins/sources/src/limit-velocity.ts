import { param, type VolField } from "@spume/core";
import { CellSource } from "@spume/finite-volume";

/** Shortens one vector of `values` if it is longer than `max`. */
function limit(values: Float64Array, index: number, max: number): void {
  const at = 3 * index;
  const square = values[at] * values[at] + values[at + 1] * values[at + 1] + values[at + 2] * values[at + 2];
  if (square <= max * max) return;
  const factor = max / Math.sqrt(square);
  for (let axis = 0; axis < 3; axis++) values[at + axis] *= factor;
}

export class LimitVelocity extends CellSource.define({
  typeName: "limitVelocity",
  description: "Caps the speed, keeping the direction.",
  aliases: [{ name: "limitMag" }],
  example: "selectionMode all;",
  params: {
    max: param.scalar({ units: "m/s", min: 0, description: "The greatest speed." }),
    U: param.word({ default: "U", aliases: [{ name: "field" }], description: "The velocity." }),
  },
}) {
  readonly fields = [this.params.U];

  override prepare(field: VolField): void {
    this.requireShape(field, "vector");
  }

  override correct(velocity: VolField): void {
    const { cells, params } = this;
    for (let index = 0; index < cells.length; index++) limit(velocity.data, cells[index], params.max);
    velocity.correctCoupledPatches();
    if (!this.selection.includesBoundary) return;
    for (const patch of this.mesh.uncoupledPatches) {
      const { fixesValue, value } = velocity.conditionOn(patch);
      if (!fixesValue) for (let face = 0; face < patch.size; face++) limit(value.data, face, params.max);
    }
  }
}
