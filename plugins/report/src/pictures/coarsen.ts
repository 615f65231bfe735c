import { Surface } from "./surface.js";

/** The finest grid has this many boxes along the surface, so that a box's number is exact in a double. */
const finest = 2 ** 16;

/** Merges the points that share a box, and drops the polygons that are left with no area. */
function merged(fine: Surface, low: readonly number[], boxSize: number): Surface {
  const { points, edges, shares, sizes, corners, sources } = fine;
  const coarse = new Surface();
  const box = (point: number, axis: number): number => Math.floor((points[3 * point + axis] - low[axis]) / boxSize);
  const leaders = new Int32Array(shares.length).fill(-1);
  const numbers = new Int32Array(shares.length).fill(-1);
  const ring: number[] = [];
  // Patches merge their points together, so that no gap opens between them.
  const onPatches = new Map<number, number>();
  let polygon = 0;
  let corner = 0;
  for (const part of fine.parts) {
    const firstInBox = part.kind === "plane" ? new Map<number, number>() : onPatches;
    coarse.addPart(part, () => {
      for (const end = polygon + part.polygons; polygon < end; polygon++) {
        ring.length = 0;
        for (const last = corner + sizes[polygon]; corner < last; corner++) {
          const point = corners[corner];
          if (leaders[point] < 0) {
            const key = (box(point, 0) * 2 * finest + box(point, 1)) * 2 * finest + box(point, 2);
            leaders[point] = firstInBox.get(key) ?? point;
            firstInBox.set(key, leaders[point]);
          }
          if (!ring.includes(leaders[point])) ring.push(leaders[point]);
        }
        if (ring.length < 3) continue;
        for (const point of ring) {
          if (numbers[point] < 0) {
            numbers[point] = coarse.addPoint(points, point, edges[2 * point], edges[2 * point + 1], shares[point]);
          }
          coarse.corners.push(numbers[point]);
        }
        coarse.sizes.push(ring.length);
        coarse.sources.push(sources[polygon]);
      }
    });
  }
  return coarse;
}

/** A surface with at most `most` polygons, by vertex clustering: the smallest cells merge, and the rest stay. */
export function coarsen(surface: Surface, most: number, { min, max }: { min: number[]; max: number[] }): Surface {
  if (surface.sizes.length <= most) return surface;
  const extent = Math.max(...max.map((high, axis) => high - min[axis]));
  let [fits, tooMany] = [1, finest];
  let best: Surface | undefined;
  for (let trial = 0; trial < 7; trial++) {
    const boxes = Math.sqrt(fits * tooMany);
    const coarse = merged(surface, min, extent / boxes);
    if (coarse.sizes.length > most) tooMany = boxes;
    else [fits, best] = [boxes, coarse];
  }
  return best ?? merged(surface, min, extent);
}
