import type { FvMesh } from "@spume/core";

/** The flux through each face, and the stream function at each point and each face's middle: NaN until it is known. */
type Sums = Readonly<Record<"flux" | "psi" | "middles", Float64Array>>;

const isClosed = (flux: number): boolean => flux * flux < 1e-15;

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
  /** The faces of the FvMesh in the order that they are tried: the boundary's, and then the internal ones. */
  readonly #order: Int32Array;
  /** 1 for the internal faces that lie exactly along the plane's first axis, which serve only if no other does. */
  readonly #isLevel: Uint8Array;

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
    this.#isLevel = new Uint8Array(mesh.nFaces);
    const [x, y] = [(axis + 1) % 3, (axis + 2) % 3];
    this.#polyFaces.forEach((face, own) => {
      if (face < 0) return;
      let isLevel = own < mesh.nInternalFaces;
      for (let at = offsets[face]; at < offsets[face + 1]; at++) {
        const dx = points[3 * values[at] + x] - faceCentres[3 * face + x];
        const dy = points[3 * values[at] + y] - faceCentres[3 * face + y];
        this.#shares[at] = faceAreas[3 * face + x] * dy > faceAreas[3 * face + y] * dx ? 0.5 : -0.5;
        isLevel &&= points[3 * values[at] + y] === points[3 * values[offsets[face]] + y];
      }
      this.#isLevel[own] = Number(isLevel);
    });
    const order = new Int32Array(mesh.nFaces);
    let end = 0;
    for (const { start, size } of [...mesh.patches, { start: 0, size: mesh.nInternalFaces }]) {
      for (let face = start; face < start + size; face++) if (this.#polyFaces[face] >= 0) order[end++] = face;
    }
    this.#order = order.subarray(0, end);
  }

  /** The value at each point, for a unit of depth. It is zero on the first boundary face that nothing crosses. */
  of(flux: Float64Array): Float64Array {
    const { poly, nFaces, runtime } = this.#mesh;
    const { communicator } = runtime;
    const psi = new Float64Array(poly.nPoints).fill(NaN);
    const middles = new Float64Array(nFaces).fill(NaN);
    const sums = { flux, psi, middles };
    // Each pass covers a connected part of the domain.
    for (;;) {
      const { face, order } = this.#origin(flux, middles);
      const first = communicator.min(order);
      if (first === Infinity) break;
      const rank = communicator.min(order === first ? communicator.rank : Infinity);
      if (rank === communicator.rank) this.#seed(face, sums);
      do this.#sweep(sums);
      while (communicator.any(this.#crossRanks(sums)));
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
        if (!isFree(face) || !isClosed(flux[face])) continue;
        return { face, order: index * 2 ** 32 + Math.abs(wholeMeshFaces?.[face] ?? 0) };
      }
    }
    const face = middles.findIndex((_, at) => isFree(at));
    return { face, order: face < 0 ? Infinity : Number.MAX_SAFE_INTEGER };
  }

  /** Carries on from the faces that another rank has reached, and says whether there were any. */
  #crossRanks(sums: Sums): boolean {
    const { middles } = sums;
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
        this.#settle(start + at, value, sums);
        hasSpread = true;
      });
    });
    return hasSpread;
  }

  /** Both ends of a face that nothing crosses are zero. */
  #seed(face: number, sums: Sums): void {
    this.#settle(face, 0, sums);
    const { offsets, values } = this.#mesh.poly.faces;
    const own = this.#polyFaces[face];
    if (isClosed(sums.flux[face]))
      for (const point of values.subarray(offsets[own], offsets[own + 1])) sums.psi[point] = 0;
  }

  /** Gives a face its value, and with it those of its points that have none. */
  #settle(face: number, middle: number, { flux, psi, middles }: Sums): void {
    const { offsets, values } = this.#mesh.poly.faces;
    const own = this.#polyFaces[face];
    middles[face] = middle;
    for (let at = offsets[own]; at < offsets[own + 1]; at++) {
      if (Number.isNaN(psi[values[at]])) psi[values[at]] = middle + this.#shares[at] * flux[face];
    }
  }

  /** Where a flux is not quite conserved the path matters, so faces are tried in the order that OpenFOAM tries them. */
  #sweep(sums: Sums): void {
    const { flux, psi, middles } = sums;
    const { offsets, values } = this.#mesh.poly.faces;
    const waiting = this.#order.filter((face) => Number.isNaN(middles[face]));
    for (let count = waiting.length, takesLevel = false; count > 0;) {
      let left = 0;
      for (let next = 0; next < count; next++) {
        const face = waiting[next];
        const end = offsets[this.#polyFaces[face] + 1];
        let at = this.#isLevel[face] && !takesLevel ? end : offsets[this.#polyFaces[face]];
        while (at < end && Number.isNaN(psi[values[at]])) at++;
        if (at === end) waiting[left++] = face;
        else this.#settle(face, psi[values[at]] - this.#shares[at] * flux[face], sums);
      }
      if (left === count && takesLevel) return;
      takesLevel ||= left === count;
      count = left;
    }
  }
}
