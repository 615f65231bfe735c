// The points of coupled patches, each of which has images on other ranks or across cyclics.
import { Shape } from "@spume/fields";
import type { FvMesh } from "./fv-mesh.js";
import type { CoupledPatch } from "./patch.js";

/** The corners of a coupled patch's faces. A far face starts at the same corner, and runs the other way round. */
interface Seam {
  readonly patch: CoupledPatch;
  readonly points: Int32Array;
  /** For each corner, its place in the far side's list. */
  readonly far: Int32Array;
}

function seamOf(patch: CoupledPatch): Seam {
  const { offsets, values } = patch.mesh.poly.faces;
  const { start } = patch.context.poly;
  const points = values.subarray(offsets[start], offsets[start + patch.size]);
  const far = new Int32Array(points.length);
  for (let face = start; face < start + patch.size; face++) {
    const first = offsets[face] - offsets[start];
    const count = offsets[face + 1] - offsets[face];
    for (let corner = 0; corner < count; corner++) far[first + corner] = first + ((count - corner) % count);
  }
  return { patch, points, far };
}

/**
 * Adds up values over the images of each point. Ranks that meet at a point need share no face, so the images form a
 * tree whose branches cross coupled faces: sums climb to its root, and the total comes back down.
 */
export class SharedPoints {
  readonly #seams: readonly Seam[];
  /** For each corner of each seam, its point's depth if the point's parent lies across that corner, or else 0. */
  readonly #upward: readonly Uint8Array[];
  readonly #depth: number;

  constructor(mesh: FvMesh) {
    const { communicator } = mesh.runtime;
    const { nPoints } = mesh.poly;
    const seams = (this.#seams = mesh.coupledPatches.map(seamOf));
    const first = communicator.rank * communicator.max(nPoints);
    const roots = new Float64Array(seams.length > 0 ? nPoints : 0).map((_, point) => first + point);
    const [parentSeams, parentCorners, depths] = [0, 1, 2].map(() => new Int32Array(roots.length));
    // The lowest label spreads by one crossing a round, so the round in which it arrives is the depth.
    let depth = 0;
    for (let changed = true; changed;) {
      changed = false;
      const received = this.#exchange(roots, Shape.scalar);
      for (const [seam, { points, far }] of seams.entries()) {
        for (let corner = 0; corner < points.length; corner++) {
          const point = points[corner];
          if (received[seam][far[corner]] >= roots[point]) continue;
          roots[point] = received[seam][far[corner]];
          parentSeams[point] = seam;
          parentCorners[point] = corner;
          depths[point] = depth + 1;
          changed = true;
        }
      }
      changed = communicator.any(changed);
      if (changed) depth++;
    }
    this.#depth = depth;
    this.#upward = seams.map(({ points }, seam) =>
      Uint8Array.from(points, (point, corner) =>
        parentSeams[point] === seam && parentCorners[point] === corner ? depths[point] : 0,
      ),
    );
  }

  /** Replaces the value at each shared point by the sum over its images. Every rank must call it. */
  sum(values: Float64Array, shape: Shape): void {
    const { width } = shape;
    for (let depth = this.#depth; depth > 0; depth--) {
      const received = this.#exchange(values, shape, depth);
      for (const [seam, { points, far }] of this.#seams.entries()) {
        const theirs = received[seam];
        for (let corner = 0; corner < points.length; corner++) {
          for (let i = 0; i < width; i++) values[points[corner] * width + i] += theirs[far[corner] * width + i];
        }
      }
    }
    for (let depth = 1; depth <= this.#depth; depth++) {
      const received = this.#exchange(values, shape);
      for (const [seam, { points, far }] of this.#seams.entries()) {
        const [theirs, upward] = [received[seam], this.#upward[seam]];
        for (let corner = 0; corner < points.length; corner++) {
          if (upward[corner] !== depth) continue;
          for (let i = 0; i < width; i++) values[points[corner] * width + i] = theirs[far[corner] * width + i];
        }
      }
    }
  }

  /** The far side's values at each seam's corners. With `depth`, they are zero but where such a point has its parent. */
  #exchange(values: Float64Array, shape: Shape, depth?: number): Float64Array[] {
    const { width } = shape;
    for (const [seam, { patch, points }] of this.#seams.entries()) {
      const own = new Float64Array(points.length * width);
      for (let corner = 0; corner < points.length; corner++) {
        if (depth !== undefined && this.#upward[seam][corner] !== depth) continue;
        for (let i = 0; i < width; i++) own[corner * width + i] = values[points[corner] * width + i];
      }
      patch.send(own);
    }
    return this.#seams.map(({ patch, points }) => {
      const theirs = new Float64Array(points.length * width);
      patch.receiveTurned(shape, theirs);
      return theirs;
    });
  }
}

export const sharedPoints = (mesh: FvMesh): SharedPoints => new SharedPoints(mesh);
