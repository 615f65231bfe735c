import { Transformed, type Patch } from "@spume/core";
import { rotate, type Field } from "@spume/fields";

const reflectionsByPatch = new WeakMap<Patch, Float64Array>();

/** I − 2nn for each face. */
function reflections(patch: Patch): Float64Array {
  let tensors = reflectionsByPatch.get(patch);
  if (!tensors) {
    const normals = patch.normals.data;
    tensors = Float64Array.from({ length: 9 * patch.size }, (_, at) => {
      const [first, row, column] = [3 * Math.floor(at / 9), Math.floor(at / 3) % 3, at % 3];
      return Number(row === column) - 2 * normals[first + row] * normals[first + column];
    });
    reflectionsByPatch.set(patch, tensors);
  }
  return tensors;
}

/** Each face lies half-way between its cell and that cell's image. */
export abstract class HalfwayToImage extends Transformed {
  override readonly writesValue = false;

  /** The tensor, or one for each face, that turns a cell's value into its image's. */
  protected abstract get toImage(): Float64Array;

  override snGrad(): Field {
    return this.turnedCells(this.toImage).subtract(this.cellValues()).times(this.patch.deltaCoefficients).scale(0.5);
  }

  protected turnedCells(turn: Float64Array): Field {
    const values = this.cellValues();
    rotate(values.shape, values.data, turn);
    return values;
  }
}

abstract class Mirror extends HalfwayToImage {
  protected get toImage(): Float64Array {
    return reflections(this.patch);
  }

  evaluate(): void {
    this.value.assign(this.turnedCells(this.toImage).add(this.cellValues()).scale(0.5));
  }

  protected fixedShares(): Float64Array {
    return this.patch.normals.data.map(Math.abs);
  }
}

const tables = ["dictionary", "patch"];

export class Symmetry extends Mirror.define({
  typeName: "symmetry",
  description: "The condition of every field on a symmetry patch.",
  tables,
}) {}

export class SymmetryPlane extends Mirror.define({
  typeName: "symmetryPlane",
  description: "The condition of every field on a symmetryPlane patch.",
  tables,
}) {}

export class Slip extends Mirror.define({
  typeName: "slip",
  description: "No flow through the patch and no shear along it; zero gradient for a scalar.",
}) {
  override readonly assignable = false;
}
