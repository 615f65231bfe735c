import type { FvMesh } from "@spume/core";

/**
 * Sums a flux over a mesh that is one cell thick. Each face joins two points of the plane, between which the stream
 * function differs by the face's flux, so one known point gives all that can be reached from it.
 */
export class StreamIntegral {
  readonly #mesh: FvMesh;
  readonly #thickness: number;
  /** For each face of the FvMesh, its number in the polyhedral mesh; or -1 if it closes the thin direction. */
  readonly #polyFaces: Int32Array;
  /** For each point of each polyhedral face, +½ or −½: its share of the flux, counted from the face's middle. */
  readonly #shares: Float32Array;
  /** The faces around each point. */
  readonly #starts: Int32Array;
  readonly #faces: Int32Array;

  constructor(mesh: FvMesh, axis: number) {
    const { poly, runtime } = mesh;
    const { offsets, values } = poly.faces;
    const { points, faceCentres, faceAreas, bounds } = poly;
    this.#mesh = mesh;
    this.#thickness = runtime.communicator.max(bounds.max[axis]) - runtime.communicator.min(bounds.min[axis]);
    this.#polyFaces = new Int32Array(mesh.nFaces).map((_, face) => face);
    for (const { start, size, typeName, context } of mesh.patches) {
      for (let at = 0; at < size; at++)
        this.#polyFaces[start + at] = typeName === "wedge" ? -1 : context.poly.start + at;
    }
    this.#shares = new Float32Array(values.length);
    this.#starts = new Int32Array(poly.nPoints + 1);
    const [x, y] = [(axis + 1) % 3, (axis + 2) % 3];
    for (const face of this.#polyFaces) {
      for (let at = offsets[face]; face >= 0 && at < offsets[face + 1]; at++) {
        const dx = points[3 * values[at] + x] - faceCentres[3 * face + x];
        const dy = points[3 * values[at] + y] - faceCentres[3 * face + y];
        this.#shares[at] = faceAreas[3 * face + x] * dy > faceAreas[3 * face + y] * dx ? 0.5 : -0.5;
        this.#starts[values[at] + 1]++;
      }
    }
    for (let point = 0; point < poly.nPoints; point++) this.#starts[point + 1] += this.#starts[point];
    this.#faces = new Int32Array(this.#starts[poly.nPoints]);
    const next = this.#starts.slice();
    this.#polyFaces.forEach((face, own) => {
      for (let at = offsets[face]; face >= 0 && at < offsets[face + 1]; at++) this.#faces[next[values[at]]++] = own;
    });
  }

  /** The value at each point, for a unit of depth. It is zero on the first boundary face that nothing crosses. */
  of(flux: Float64Array): Float64Array {
    const { poly, nFaces, runtime } = this.#mesh;
    const { communicator } = runtime;
    const psi = new Float64Array(poly.nPoints).fill(NaN);
    const middles = new Float64Array(nFaces).fill(NaN);
    const queue = new Int32Array(nFaces);
    const spread = (face: number, value: number): void => this.#spread(face, value, { flux, psi, middles, queue });
    // Each pass covers a connected part of the domain.
    for (;;) {
      const { face, order } = this.#origin(flux, middles);
      const first = communicator.min(order);
      if (first === Infinity) break;
      const rank = communicator.min(order === first ? communicator.rank : Infinity);
      if (rank === communicator.rank) spread(face, 0);
      while (communicator.any(this.#crossRanks(middles, spread)));
    }
    return psi.map((value) => value / this.#thickness || 0);
  }

  /** This rank's best face to start from, and its place in the order of preference. */
  #origin(flux: Float64Array, middles: Float64Array): { face: number; order: number } {
    const { patches, wholeMeshFaces, coupledPatches } = this.#mesh;
    const isFree = (face: number): boolean => this.#polyFaces[face] >= 0 && Number.isNaN(middles[face]);
    for (const [index, patch] of patches.entries()) {
      if (coupledPatches.some((coupled) => coupled === patch)) continue;
      for (let face = patch.start; face < patch.start + patch.size; face++) {
        if (!isFree(face) || flux[face] * flux[face] >= 1e-15) continue;
        return { face, order: index * 2 ** 32 + Math.abs(wholeMeshFaces?.[face] ?? 0) };
      }
    }
    const face = middles.findIndex((_, at) => isFree(at));
    return { face, order: face < 0 ? Infinity : Number.MAX_SAFE_INTEGER };
  }

  /** Carries on from the faces that another rank has reached, and says whether there were any. */
  #crossRanks(middles: Float64Array, spread: (face: number, value: number) => void): boolean {
    const shared = this.#mesh.coupledPatches.filter(({ isInterior }) => isInterior);
    for (const patch of shared) patch.send(middles.slice(patch.start, patch.start + patch.size));
    const received = shared.map((patch) => {
      const far = new Float64Array(patch.size);
      patch.receive(far);
      return far;
    });
    let hasSpread = false;
    shared.forEach(({ start }, index) => {
      received[index].forEach((value, at) => {
        if (Number.isNaN(value) || !Number.isNaN(middles[start + at])) return;
        spread(start + at, value);
        hasSpread = true;
      });
    });
    return hasSpread;
  }

  #spread(
    origin: number,
    value: number,
    { flux, psi, middles, queue }: Record<"flux" | "psi" | "middles", Float64Array> & { queue: Int32Array },
  ): void {
    const { offsets, values } = this.#mesh.poly.faces;
    const [polyFaces, shares, starts, faces] = [this.#polyFaces, this.#shares, this.#starts, this.#faces];
    middles[origin] = value;
    queue[0] = origin;
    for (let next = 0, end = 1; next < end; next++) {
      const face = queue[next];
      for (let at = offsets[polyFaces[face]]; at < offsets[polyFaces[face] + 1]; at++) {
        const point = values[at];
        if (!Number.isNaN(psi[point])) continue;
        psi[point] = middles[face] + shares[at] * flux[face];
        for (let around = starts[point]; around < starts[point + 1]; around++) {
          const other = faces[around];
          if (!Number.isNaN(middles[other])) continue;
          let place = offsets[polyFaces[other]];
          while (values[place] !== point) place++;
          middles[other] = psi[point] - shares[place] * flux[other];
          queue[end++] = other;
        }
      }
    }
  }
}
