import { param, type Function1Context, type Param } from "@spume/core";
import type { FoamWriter, TokenStream } from "@spume/dictionary";
import { readDimensioned, type Shape } from "@spume/fields";

/** A number or a tuple, with no units. */
export function readPlain(tokens: TokenStream, shape: Shape): number[] {
  return shape.bare ? [tokens.scalar()] : tokens.tuple(shape.width);
}

/** A value as a file has it, which for a scalar is with no brackets. */
export type Written = number | readonly number[];

export const asWritten = (components: readonly number[], { bare }: Shape): Written =>
  bare ? components[0] : components;

export const componentsOf = (value: Written): number[] => (typeof value === "number" ? [value] : [...value]);

/** Text for a value whose components are all `component`. */
export const exampleValue = (width: number, component: number): string =>
  width === 1 ? String(component) : `(${Array<number>(width).fill(component).join(" ")})`;

/** Writes with no count, which OpenFOAM would take as the start of raw data in a binary file. */
export function writePlain(out: FoamWriter, value: Written | readonly (readonly Written[])[]): void {
  out.value(value);
}

/** One value of the function's shape and units. */
export const valueParam: Param<Written> = param.custom<Written>({
  kind: "value",
  example: ({ width }) => exampleValue(width, 1),
  read: (tokens, context) => {
    const { shape, units } = context as Function1Context;
    return asWritten([...readDimensioned(tokens, shape, units).data], shape);
  },
  write: writePlain,
});
