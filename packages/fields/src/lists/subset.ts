import { Field } from "../field.js";
import { BitSet } from "./bit-set.js";

type NumberArray = Int32Array | Uint32Array | Uint8Array | Float32Array | Float64Array;

/** A bit set, or a flag for each element. Elements beyond its end are not selected. */
type Selection = BitSet | ArrayLike<boolean | number>;

interface SubsetOptions {
  /** Take the elements that are not selected. */
  invert?: boolean;
}

/** The selected elements in order, as a new list. A field gives a plain temporary. */
export function subset<S extends string>(values: Field<S>, selection: Selection, options?: SubsetOptions): Field<S>;
export function subset<A extends NumberArray>(values: A, selection: Selection, options?: SubsetOptions): A;
export function subset<T>(values: readonly T[], selection: Selection, options?: SubsetOptions): T[];
export function subset(
  values: Field | NumberArray | readonly unknown[],
  selection: Selection,
  { invert = false }: SubsetOptions = {},
): unknown {
  const bits = selection instanceof BitSet ? selection.copy() : BitSet.fromBooleans(selection);
  const indices = bits.resize(values instanceof Field ? values.size : values.length).indices(!invert);
  if (values instanceof Field) return values.gather(indices);
  const Constructor = values.constructor as new (length: number) => Record<number, unknown>;
  const out = new Constructor(indices.length);
  for (let i = 0; i < indices.length; i++) out[i] = values[indices[i]];
  return out;
}
