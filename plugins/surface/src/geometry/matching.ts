/** For each run of `width` integers, the first run that is equal to it. */
export function firstEqual(keys: Int32Array, width: number): Int32Array {
  const count = keys.length / width;
  const mask = 2 ** Math.ceil(Math.log2(1.5 * count + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const first = new Int32Array(count);
  for (let item = 0; item < count; item++) {
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = Math.imul(hash ^ keys[width * item + i], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] < 0) slots[slot] = item;
      const other = slots[slot];
      let same = 0;
      while (same < width && keys[width * other + same] === keys[width * item + same]) same++;
      if (same < width) continue;
      first[item] = other;
      break;
    }
  }
  return first;
}

/** For each point, one that stands for all within `tolerance` of it. A point with no such neighbour stands for itself. */
export function nearbyPoints(points: Float64Array, tolerance: number): Int32Array {
  const count = points.length / 3;
  // Points are swept along a unit vector that no drawing is aligned with, so that few are level with each other.
  const heights = new Float64Array(count);
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    heights[i] = 0.4472136 * points[3 * i] + 0.5477226 * points[3 * i + 1] + 0.7071067 * points[3 * i + 2];
    order[i] = i;
  }
  order.sort((a, b) => heights[a] - heights[b] || a - b);
  const standIn = new Int32Array(count);
  const distinct = new Int32Array(count);
  let nDistinct = 0;
  for (let i = 0; i < count; i++) {
    const point = order[i];
    const reach = tolerance + 4 * Number.EPSILON * Math.abs(heights[point]);
    standIn[point] = point;
    for (let j = nDistinct - 1; j >= 0 && heights[point] - heights[distinct[j]] <= reach; j--) {
      if (squaredDistance(points, point, points, distinct[j]) > tolerance * tolerance) continue;
      standIn[point] = distinct[j];
      break;
    }
    if (standIn[point] === point) distinct[nDistinct++] = point;
  }
  return standIn;
}

/** Between point `i` of one array and point `j` of another. */
export function squaredDistance(from: ArrayLike<number>, i: number, to: ArrayLike<number>, j: number): number {
  const x = from[3 * i] - to[3 * j];
  const y = from[3 * i + 1] - to[3 * j + 1];
  const z = from[3 * i + 2] - to[3 * j + 2];
  return x * x + y * y + z * z;
}

/** For each triangle, the first with the same three points in any order. */
export function firstTwins(triangles: Int32Array): Int32Array {
  const keys = new Int32Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    keys[at] = Math.min(a, b, c);
    keys[at + 1] = Math.max(a, b, c);
    keys[at + 2] = a + b + c - keys[at] - keys[at + 1];
  }
  return firstEqual(keys, 3);
}
