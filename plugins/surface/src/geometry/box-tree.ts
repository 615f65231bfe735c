const leafSize = 6;
/** Below this depth a node is halved by count, so that no spacing of the items makes the tree deep. */
const deepestSpatialSplit = 48;

/** A binary tree of boxes around items of `width` points each: points, edges or triangles. */
export class BoxTree {
  /** The items, such that those of a node are together. */
  readonly #items: Int32Array;
  /** Six numbers for a node: min, then max. */
  #boxes = new Float64Array(6 * 64);
  /** Two numbers for a node: the range of a leaf's items, or else its first child and -1. */
  #links = new Int32Array(2 * 64);
  #nNodes = 1;
  readonly #stack = new Int32Array(2 * deepestSpatialSplit + 64);
  /** The distance squared of the last item that `nearest` found. */
  least = Infinity;

  constructor(points: ArrayLike<number>, corners: Int32Array, width: number) {
    const count = corners.length / width;
    const boxes = new Float64Array(6 * count);
    this.#items = new Int32Array(count);
    for (let item = 0; item < count; item++) {
      this.#items[item] = item;
      for (let axis = 0; axis < 3; axis++) {
        let min = Infinity;
        let max = -Infinity;
        for (let i = 0; i < width; i++) {
          const value = points[3 * corners[width * item + i] + axis];
          if (value < min) min = value;
          if (value > max) max = value;
        }
        // Wider than the round-off of the exact tests that follow a search.
        const slack = 1e-14 * (Math.abs(min) + Math.abs(max));
        boxes[6 * item + axis] = min - slack;
        boxes[6 * item + 3 + axis] = max + slack;
      }
    }
    this.#build(0, 0, count, 0, boxes);
  }

  /** The item of least `squaredDistanceTo`, if that is below `limit`, or -1. Of several as near, the lowest. */
  nearest(x: number, y: number, z: number, limit: number, squaredDistanceTo: (item: number) => number): number {
    const stack = this.#stack;
    const links = this.#links;
    let best = -1;
    let least = limit;
    stack[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      if (this.#squaredGap(node, x, y, z) > least) continue;
      const first = links[2 * node];
      if (links[2 * node + 1] < 0) {
        const nearer = this.#squaredGap(first, x, y, z) <= this.#squaredGap(first + 1, x, y, z) ? 0 : 1;
        stack[top++] = first + 1 - nearer;
        stack[top++] = first + nearer;
      }
      for (let i = first; i < links[2 * node + 1]; i++) {
        const item = this.#items[i];
        const distance = squaredDistanceTo(item);
        if (!(distance < least || (distance === least && item < best))) continue;
        best = item;
        least = distance;
      }
    }
    this.least = least;
    return best;
  }

  /** Puts in `found` the items that the line between two points may touch, and returns their number. */
  along(points: Float64Array, from: number, to: number, found: Int32Array): number {
    const stack = this.#stack;
    const links = this.#links;
    const boxes = this.#boxes;
    let count = 0;
    stack[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      let enter = 0;
      let leave = 1;
      for (let axis = 0; axis < 3 && enter <= leave; axis++) {
        const start = points[3 * from + axis];
        const step = points[3 * to + axis] - start;
        const low = boxes[6 * node + axis] - start;
        const high = boxes[6 * node + 3 + axis] - start;
        if (step !== 0) {
          enter = Math.max(enter, (step > 0 ? low : high) / step);
          leave = Math.min(leave, (step > 0 ? high : low) / step);
        } else if (low > 0 || high < 0) leave = -1;
      }
      if (enter > leave) continue;
      if (links[2 * node + 1] < 0) {
        stack[top++] = links[2 * node];
        stack[top++] = links[2 * node] + 1;
      }
      for (let i = links[2 * node]; i < links[2 * node + 1]; i++) found[count++] = this.#items[i];
    }
    return count;
  }

  #squaredGap(node: number, x: number, y: number, z: number): number {
    const boxes = this.#boxes;
    const at = 6 * node;
    const dx = Math.max(0, boxes[at] - x, x - boxes[at + 3]);
    const dy = Math.max(0, boxes[at + 1] - y, y - boxes[at + 4]);
    const dz = Math.max(0, boxes[at + 2] - z, z - boxes[at + 5]);
    return dx * dx + dy * dy + dz * dz;
  }

  #build(node: number, start: number, end: number, depth: number, itemBoxes: Float64Array): void {
    if (end - start <= leafSize) {
      this.#links[2 * node] = start;
      this.#links[2 * node + 1] = end;
      this.#boxes.fill(Infinity, 6 * node, 6 * node + 3).fill(-Infinity, 6 * node + 3, 6 * node + 6);
      for (let i = start; i < end; i++) this.#include(node, itemBoxes, i);
      return;
    }
    let middle = depth < deepestSpatialSplit ? partition(this.#items, itemBoxes, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >> 1;
    const child = this.#addPair();
    this.#links[2 * node] = child;
    this.#links[2 * node + 1] = -1;
    this.#build(child, start, middle, depth + 1, itemBoxes);
    this.#build(child + 1, middle, end, depth + 1, itemBoxes);
    this.#boxes.copyWithin(6 * node, 6 * child, 6 * child + 6);
    this.#include(node, this.#boxes, child + 1);
  }

  #include(node: number, from: Float64Array, box: number): void {
    const boxes = this.#boxes;
    for (let i = 0; i < 3; i++) {
      boxes[6 * node + i] = Math.min(boxes[6 * node + i], from[6 * box + i]);
      boxes[6 * node + 3 + i] = Math.max(boxes[6 * node + 3 + i], from[6 * box + 3 + i]);
    }
  }

  #addPair(): number {
    if (2 * (this.#nNodes + 2) > this.#links.length) {
      const [boxes, links] = [this.#boxes, this.#links];
      (this.#boxes = new Float64Array(2 * boxes.length)).set(boxes);
      (this.#links = new Int32Array(2 * links.length)).set(links);
    }
    return (this.#nNodes += 2) - 2;
  }
}

/** Moves items, with their boxes, to either side of the middle of their centres' widest spread. */
function partition(items: Int32Array, boxes: Float64Array, start: number, end: number): number {
  let widest = -1;
  let axis = 0;
  let cut = 0;
  for (let tried = 0; tried < 3; tried++) {
    let min = Infinity;
    let max = -Infinity;
    for (let i = start; i < end; i++) {
      const twice = boxes[6 * i + tried] + boxes[6 * i + 3 + tried];
      if (twice < min) min = twice;
      if (twice > max) max = twice;
    }
    if (max - min > widest) [widest, axis, cut] = [max - min, tried, (min + max) / 2];
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    if (boxes[6 * i + axis] + boxes[6 * i + 3 + axis] >= cut) continue;
    const item = items[i];
    items[i] = items[middle];
    items[middle] = item;
    for (let k = 0; k < 6; k++) {
      const value = boxes[6 * i + k];
      boxes[6 * i + k] = boxes[6 * middle + k];
      boxes[6 * middle + k] = value;
    }
    middle++;
  }
  return middle;
}
