// What the writers of sets and surfaces share.
import { formatNumber } from "@spume/dictionary";
import type { Shape } from "@spume/fields";

/** A field's components at each point or face in turn. */
export interface SampledField {
  readonly name: string;
  readonly shape: Shape;
  readonly values: Float64Array;
}

/** A file's path, and what it holds. */
export type WrittenFile = readonly [path: string, content: string | readonly Uint8Array[]];

/** Some columns of a table, with their numbers row by row. */
export interface Columns {
  readonly width: number;
  readonly values: ArrayLike<number>;
}

export const columnsOf = ({ shape, values }: SampledField): Columns => ({ width: shape.width, values });

/** The lines of a table, or of its rows from `first` up to `end`. They come in pieces, since a string has a limit. */
export function rows(
  table: readonly Columns[],
  { separator = " ", precision }: { readonly separator?: string; readonly precision: number },
  first = 0,
  end = table[0].values.length / table[0].width,
): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  let text = "";
  for (let row = first; row < end; row++) {
    let before = "";
    for (const { width, values } of table) {
      for (let at = row * width; at < (row + 1) * width; at++) {
        text += before + formatNumber(values[at], precision);
        before = separator;
      }
    }
    text += "\n";
    if (text.length < 1 << 16 && row < end - 1) continue;
    chunks.push(Buffer.from(text));
    text = "";
  }
  return chunks;
}

/** Lines of text, and pieces that end their own lines, as one file. */
export const content = (...parts: readonly (string | readonly Uint8Array[])[]): Uint8Array[] =>
  parts.flatMap((part) => (typeof part === "string" ? Buffer.from(`${part}\n`) : part));

export const csvHeading = (names: readonly string[], separator = ","): string =>
  names
    .map((name) => (name.includes(separator) || /["\n]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(separator);
