// Tracks on the master. Each is a list of rows: a position, and then the components of every field.
import type { Bounds } from "@spume/mesh";
import { along, minus, length } from "../vectors.js";
import type { SampledField } from "../writers/rows.js";
import type { SetSamples } from "../writers/set-writer.js";
import type { Leg } from "./tracker.js";

type Row = readonly number[];
export type Track = readonly Row[];

/** One rank's legs, with each field's values at their points laid end to end. */
export interface SampledLegs {
  readonly legs: readonly Leg[];
  readonly fields: readonly Float64Array[];
}

/** Joins legs in the order that they were travelled. A track starts afresh beyond a cyclic. */
export function joinLegs(ranks: readonly SampledLegs[], widths: readonly number[]): Track[] {
  const pieces = ranks.flatMap(({ legs, fields }) => {
    let sample = 0;
    return legs.map((leg) => ({
      leg,
      rows: leg.cells.map((_, at) => {
        const row = leg.points.slice(3 * at, 3 * at + 3);
        widths.forEach((width, field) => row.push(...fields[field].subarray(sample * width, (sample + 1) * width)));
        sample++;
        return row;
      }),
    }));
  });
  const tracks = new Map<string, Track[]>();
  for (const { leg, rows } of pieces.sort((a, b) => a.leg.track - b.leg.track || b.leg.life - a.leg.life)) {
    const key = `${leg.track} ${leg.laps}`;
    if (!tracks.get(key)?.push(rows)) tracks.set(key, [rows]);
  }
  return [...tracks.values()].map((parts) => parts.flat());
}

/** The stretches of a track that are in a box, with values that are linear where it is cut. */
export function clipTrack(track: Track, { min, max }: Bounds): Track[] {
  const stretches: Row[][] = [];
  let isInside = false;
  for (let at = 1; at < track.length; at++) {
    const from = track[at - 1];
    const change = track[at].map((value, column) => value - from[column]);
    let [enters, leaves] = [0, 1];
    for (let axis = 0; axis < 3; axis++) {
      const [low, high] = [min[axis] - from[axis], max[axis] - from[axis]];
      if (change[axis] === 0) {
        if (low > 0 || high < 0) leaves = -1;
        continue;
      }
      enters = Math.max(enters, Math.min(low / change[axis], high / change[axis]));
      leaves = Math.min(leaves, Math.max(low / change[axis], high / change[axis]));
    }
    if (enters < leaves) {
      if (!isInside) stretches.push([along(from, change, enters)]);
      stretches[stretches.length - 1].push(along(from, change, leaves));
    }
    isInside = enters < leaves && leaves === 1;
  }
  return stretches;
}

/** Tracks as a writer takes them. */
export function bundle(
  tracks: readonly Track[],
  fields: readonly Omit<SampledField, "values">[],
): Pick<SetSamples, "points" | "distances" | "tracks" | "fields"> {
  const rows = tracks.flat();
  let [column, count] = [0, 0];
  const take = (width: number): Float64Array => {
    const values = new Float64Array(rows.length * width);
    for (let row = 0; row < rows.length; row++)
      for (let i = 0; i < width; i++) values[row * width + i] = rows[row][column + i];
    column += width;
    return values;
  };
  const distances = tracks.flatMap((track) => {
    let travelled = 0;
    return track.map((row, at) => (travelled += length(minus(row, track[Math.max(at - 1, 0)]))));
  });
  return {
    points: take(3),
    fields: fields.map(({ name, shape }) => ({ name, shape, values: take(shape.width) })),
    distances: Float64Array.from(distances),
    tracks: Int32Array.from([0, ...tracks.map((track) => (count += track.length))]),
  };
}
