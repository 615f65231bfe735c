// Debian's build of the reference miscompiles the product of a tensor field and a temporary vector field. It works in
// place, and at every other element it reads back each component of the result in place of the vector's. potentialFoam
// and nonNewtonianIcoFoam form such products, so they agree with that build only while the fault is imitated.
import { VolField } from "@spume/core";

function spoil(result, tensors, vectors) {
  for (let at = 1; at < result.size; at += 2) {
    const vector = vectors.at(at);
    for (let row = 0; row < 3; row++) {
      const term = (part, column) => tensors.data[9 * at + 3 * row + column] * part;
      vector[row] = vector.map(term).reduce((sum, part) => sum + part);
    }
    result.set(at, vector);
  }
}

/** Gives Spume the same fault, and returns a function that takes it away. */
export function imitateFaultyProduct() {
  const { dot } = VolField.prototype;
  VolField.prototype.dot = function (other) {
    const result = dot.call(this, other);
    if (this.shape.name === "tensor" && other.shape.name === "vector") {
      spoil(result.internal, this.internal, other.internal);
      for (const patch of this.mesh.patches) spoil(...[result, this, other].map((field) => field.onPatch(patch)));
    }
    return result;
  };
  return () => delete VolField.prototype.dot;
}
