import { param, type FvMesh, type ParamValues, type TableNote } from "@spume/core";
import { positionsOf, type Bins } from "./loads.js";

export const binParams = {
  nBin: param.integer({ min: 0, max: 100_000, description: "The number of bins. Fewer than two make no tables." }),
  direction: param.vector({ example: "(1 0 0)", description: "The direction that they follow each other in." }),
  cumulative: param.boolean({ default: false, description: "Whether each bin includes those before it." }),
  min: param.scalar({ units: "m", optional: true, description: "Where they start. Default: where the loads do." }),
  max: param.scalar({ units: "m", optional: true, description: "Where they end. Default: where the loads do." }),
};

/** Bins that span the places where loads act, unless their limits are given. */
export function binsAround(mesh: FvMesh, sites: readonly Int32Array[], settings: ParamValues<typeof binParams>): Bins {
  const length = Math.hypot(...settings.direction);
  const direction = settings.direction.map((part) => part / length);
  let [least, greatest] = [Infinity, -Infinity];
  for (const positions of sites.map((some) => positionsOf(mesh, some))) {
    for (let at = 0; at < positions.length; at += 3) {
      const along = positions[at] * direction[0] + positions[at + 1] * direction[1] + positions[at + 2] * direction[2];
      least = Math.min(least, along);
      greatest = Math.max(greatest, along);
    }
  }
  const { communicator } = mesh.runtime;
  const start = settings.min ?? communicator.min(least);
  // The margin keeps the farthest face inside the last bin.
  const span = settings.max === undefined ? 1.0001 * (communicator.max(greatest) - start) : settings.max - start;
  return { count: settings.nBin, start, width: span / settings.nBin, direction };
}

/** The lines above a table of bins. The coordinates are those of each bin's far end. */
export function binNotes({ count, start, width, direction }: Bins, { withEnd }: { withEnd: boolean }): TableNote[] {
  const ends = Array.from({ length: count }, (_, bin) => start + (bin + 1) * width);
  return [
    { name: "bins", value: String(count) },
    { name: "start", value: start },
    ...(withEnd ? [{ name: "end", value: start + count * width }] : []),
    { name: "delta", value: width },
    { name: "direction", value: direction },
    ...direction.map((part, axis) => ({ name: `${"xyz"[axis]} co-ords  :`, cells: ends.map((end) => end * part) })),
    {},
  ];
}
