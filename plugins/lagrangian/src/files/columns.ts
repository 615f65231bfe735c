import { SpumeError, type FoamFile, type FoamWriter } from "@spume/dictionary";
import { Shape } from "@spume/fields";

/** One field of a cloud. */
export interface Column {
  /** As in its class: "label", "scalar", "vector" and so on. */
  readonly element: string;
  readonly data: Float64Array;
  /** For a field with a list for each parcel, where each list starts. */
  readonly offsets?: Int32Array;
}

const shapes: Readonly<Record<string, Shape | undefined>> = {
  label: Shape.scalar,
  scalar: Shape.scalar,
  vector: Shape.vector,
  sphericalTensor: Shape.sphericalTensor,
  symmTensor: Shape.symmTensor,
  tensor: Shape.tensor,
};

export const shapeOf = ({ element }: Pick<Column, "element">): Shape => shapes[element] ?? Shape.scalar;

export const sizeOf = (column: Column): number =>
  column.offsets ? column.offsets.length - 1 : column.data.length / shapeOf(column).width;

/** What a class says of a field, if it is one that a cloud can have. */
export function kindOf(className = ""): { element: string; form: "flat" | "nested" | "compact" } | undefined {
  const [, element = "", suffix] = /^([a-zA-Z]+?)(Field|FieldField|FieldCompactField)$/.exec(className) ?? [];
  if (!Object.hasOwn(shapes, element)) return undefined;
  return { element, form: suffix === "Field" ? "flat" : suffix === "FieldField" ? "nested" : "compact" };
}

export const classOf = ({ element, offsets }: Column): string => element + (offsets ? "FieldCompactField" : "Field");

/** `count` is the number of parcels, which the field must match. */
export function readColumn(file: FoamFile, count?: number): Column {
  const kind = kindOf(file.header?.className);
  if (!kind) {
    const message = `A cloud's field cannot be of the class "${file.header?.className ?? ""}".`;
    throw new SpumeError({
      code: "wrong-class",
      message,
      fix: "It is scalarField, vectorField or the like.",
      file: file.name,
    });
  }
  const { element, form } = kind;
  const tokens = file.tokens();
  const shape = shapeOf(kind);
  const readValues = (): Float64Array =>
    element === "label"
      ? Float64Array.from(tokens.labels())
      : tokens.scalars({ width: shape.bare ? undefined : shape.width });
  const readLists = (): Column => {
    const lists = tokens.list(readValues);
    const offsets = new Int32Array(lists.length + 1);
    lists.forEach((list, at) => (offsets[at + 1] = offsets[at] + list.length / shape.width));
    return { element, offsets, data: Float64Array.from(lists.flatMap((list) => [...list])) };
  };
  const readCompact = (): Column => {
    if (element !== "label") return { element, offsets: tokens.labels(), data: readValues() };
    const { offsets, values } = tokens.labelLists();
    return { element, offsets, data: Float64Array.from(values) };
  };
  const column = form === "flat" ? { element, data: readValues() } : form === "nested" ? readLists() : readCompact();
  if (count === undefined || Math.max(0, sizeOf(column)) === count) return column;
  const message = `This field has ${sizeOf(column)} values, but its cloud has ${count} parcels.`;
  throw new SpumeError({
    code: "list-size",
    message,
    fix: "All files of a cloud must come from one write.",
    file: file.name,
  });
}

export function writeColumn(out: FoamWriter, column: Column): void {
  const shape = shapeOf(column);
  if (column.offsets) out.labels(column.offsets).blankLine();
  if (column.element === "label") out.labels(Int32Array.from(column.data));
  else out.scalars(column.data, { width: shape.bare ? undefined : shape.width });
}

/** The chosen rows of a table with `width` numbers in each. */
export function rowsOf(data: ArrayLike<number>, width: number, rows: readonly number[]): Float64Array {
  const chosen = new Float64Array(width * rows.length);
  for (let at = 0; at < rows.length; at++) {
    for (let i = 0; i < width; i++) chosen[at * width + i] = data[rows[at] * width + i];
  }
  return chosen;
}

export function selectRows(column: Column, rows: readonly number[]): Column {
  const { element, data, offsets: starts } = column;
  const { width } = shapeOf(column);
  if (!starts) return { element, data: rowsOf(data, width, rows) };
  const offsets = new Int32Array(rows.length + 1);
  const items: number[] = [];
  rows.forEach((row, at) => {
    for (let item = starts[row]; item < starts[row + 1]; item++) items.push(item);
    offsets[at + 1] = items.length;
  });
  return { element, offsets, data: rowsOf(data, width, items) };
}

export function concatenate(parts: readonly ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}

export function joinColumns(columns: readonly Column[]): Column {
  const [{ element, offsets: isNested }] = columns;
  const data = concatenate(columns.map((column) => column.data));
  if (!isNested) return { element, data };
  const ends = [0];
  for (const { offsets = [] } of columns) {
    const start = ends[ends.length - 1];
    for (const end of offsets.slice(1)) ends.push(start + end);
  }
  return { element, data, offsets: Int32Array.from(ends) };
}
