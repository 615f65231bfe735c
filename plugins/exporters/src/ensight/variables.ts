import type { Shape } from "@spume/fields";
import type { EnsightFile } from "./file.js";
import type { Part } from "./parts.js";

/** What EnSight makes of a field, or of one of its components. */
export interface Variable {
  /** The field's name, and the component's if it is one. */
  readonly name: string;
  readonly type: string;
  readonly components: readonly number[];
}

const types: Readonly<Record<string, Omit<Variable, "name"> | undefined>> = {
  vector: { type: "vector", components: [0, 1, 2] },
  symmTensor: { type: "tensor symm", components: [0, 3, 5, 1, 2, 4] },
  tensor: { type: "tensor asym", components: [0, 1, 2, 3, 4, 5, 6, 7, 8] },
};

/** One variable, or a scalar for each component where EnSight has no such type. Clouds cannot have tensors. */
export function variablesOf(name: string, shape: Shape, isMeasured = false): Variable[] {
  const known = isMeasured && shape.rank > 1 ? undefined : types[shape.name];
  if (known) return [{ name, ...known }];
  const suffixes = shape.width === 1 ? [""] : shape.components.map((component) => `_${component}`);
  return suffixes.map((suffix, at) => ({ name: name + suffix, type: "scalar", components: [at] }));
}

/** A name without what EnSight's calculator, or a path, would take for something else. */
export const variableName = (name: string): string =>
  name
    .replace(/[!#%()*+,\-.@[\]^$]/g, "")
    .replace(/[\s/\\\p{Cc}]/gu, "_")
    .replace(/^(?=\d|$)/, "_");

/** Where a field's values lie, and how to get them. */
export interface Values {
  readonly shape: Shape;
  readonly per: "element" | "node";
  /** For all points, for all cells, or for each of this part's faces. */
  of(part: Part): Float64Array;
}

export function writeValues(out: EnsightFile, parts: readonly Part[], values: Values, { components }: Variable): void {
  for (const part of parts) {
    out.line("part").integer(part.number);
    const data = values.of(part);
    for (const { type, members } of values.per === "node"
      ? [{ type: "coordinates", members: part.points }]
      : part.blocks) {
      out.line(type);
      for (const component of components) out.component(data, values.shape.width, component, members);
    }
  }
}
