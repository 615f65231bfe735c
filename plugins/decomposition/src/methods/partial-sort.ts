/** Below this, or after this many unlucky pivots, a range is simply sorted. */
const [shortRange, deepest] = [64, 48];

/**
 * Puts at each of `places` the value that a sort would, with all its equals round it, lower values before them and
 * higher ones after.
 */
export function sortAround(values: Float64Array, places: Int32Array, low = 0, high = values.length, depth = 0): void {
  const inside = places.filter((place) => place >= low && place < high);
  if (inside.length === 0) return;
  if (high - low < shortRange || depth > deepest) return void values.subarray(low, high).sort();
  // A sample puts the pivot near a place, and its odd spacing keeps it out of step with the rows of a regular mesh.
  const sample = Float64Array.from(
    { length: 63 },
    (_, at) => values[low + Math.floor(((at * 0.618034) % 1) * (high - low))],
  );
  const pivot = sample.sort()[Math.floor((63 * (inside[inside.length >> 1] - low)) / (high - low))];
  const [firstEqual, firstHigher] = partition(values, low, high, pivot);
  sortAround(values, inside, low, firstEqual, depth + 1);
  sortAround(values, inside, firstHigher, high, depth + 1);
}

function partition(values: Float64Array, low: number, high: number, pivot: number): [number, number] {
  let firstEqual = low;
  let firstHigher = high;
  for (let at = low; at < firstHigher;) {
    const value = values[at];
    if (value > pivot) {
      values[at] = values[--firstHigher];
      values[firstHigher] = value;
    } else if (value < pivot) {
      values[at++] = values[firstEqual];
      values[firstEqual++] = value;
    } else at++;
  }
  return [firstEqual, firstHigher];
}
