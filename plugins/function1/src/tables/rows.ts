import type { TokenStream } from "@spume/dictionary";
import type { Shape } from "@spume/fields";
import { asWritten, readPlain, type Written } from "../values.js";

/** At least one pair of an argument and its value, with the arguments increasing. */
export type Rows = readonly (readonly [x: number, value: Written])[];

/** The complaint about an argument that does not exceed the one before. */
export function outOfOrder(x: number, previous: number): { code: string; message: string; fix: string } {
  return {
    code: "table-order",
    message: `A table's arguments must increase, but ${x} follows ${previous}.`,
    fix: x === previous ? "For a jump, give the second row a slightly larger argument." : "Sort the rows.",
  };
}

/** Reads `((x value) (x value) ...)`. */
export function readRows(tokens: TokenStream, shape: Shape): Rows {
  const start = tokens.place;
  let previous = -Infinity;
  const rows = tokens.list((items) => {
    items.expect("(");
    const { place } = items;
    const x = items.scalar();
    if (!(x > previous)) {
      const { code, message, fix } = outOfOrder(x, previous);
      items.fail(code, message, { fix, place });
    }
    previous = x;
    const value = asWritten(readPlain(items, shape), shape);
    items.expect(")");
    return [x, value] as const;
  });
  if (rows.length > 0) return rows;
  return tokens.fail("empty-function", "This table has no rows.", { fix: "Give at least one.", place: start });
}
