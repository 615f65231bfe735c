import { SpumeError } from "../diagnostics/diagnostic.js";

/** A long list that is made while it is written, so that it is never held whole. */
export interface Pieces<T> {
  /** The number of elements in all. */
  readonly count: number;
  /** Gives `put` whole elements in order. It may reuse its arrays, and may be called more than once. */
  produce(put: (piece: T) => void): void;
}

/** List `i` is `values` from `offsets[i]` up to `offsets[i + 1]`. The offsets of each piece start from 0. */
export interface LabelLists {
  readonly offsets: Int32Array;
  readonly values: Int32Array;
}

/** The pieces in another form. They must add up to their count, or the file would be unreadable. */
export function convertPieces<T, U extends { count: number }>(pieces: Pieces<T>, convert: (piece: T) => U): Pieces<U> {
  const produce = (put: (piece: U) => void): void => {
    let total = 0;
    pieces.produce((piece) => {
      const converted = convert(piece);
      total += converted.count;
      put(converted);
    });
    if (total === pieces.count) return;
    throw new SpumeError({ code: "list-size", message: `A list of ${pieces.count} elements was given ${total}.` });
  };
  return { count: pieces.count, produce };
}

/** The offsets and then the values of all the lists together, as a binary file has them. */
export function compactPieces(lists: Pieces<LabelLists>, write: (labels: Pieces<Int32Array>) => void): void {
  let total = 0;
  let ends = new Int32Array(1);
  write({
    count: lists.count + 1,
    produce(put) {
      put(Int32Array.of((total = 0)));
      lists.produce(({ offsets }) => {
        const count = offsets.length - 1;
        if (ends.length < count) ends = new Int32Array(2 * count);
        for (let at = 0; at < count; at++) ends[at] = total + offsets[at + 1];
        total += offsets[count];
        put(ends.subarray(0, count));
      });
    },
  });
  write({ count: total, produce: (put) => lists.produce(({ values }) => put(values)) });
}
