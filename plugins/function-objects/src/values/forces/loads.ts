import type { Communicator, FvMesh, Patch, VolField } from "@spume/core";

/** The causes of a load, in the order of the tables' columns. */
export const causes = ["pressure", "viscous", "porous"] as const;
export type Cause = (typeof causes)[number];

/** Slices of space along a direction. */
export interface Bins {
  readonly count: number;
  readonly start: number;
  readonly width: number;
  /** A unit vector. */
  readonly direction: readonly number[];
}

export interface Load {
  readonly force: readonly number[];
  readonly moment: readonly number[];
}

/** The forces on some faces or cells: x, y and z for each. `sites` are where a volume field has its values for them. */
export interface Forces {
  readonly cause: Cause;
  readonly sites: Int32Array;
  readonly values: Float64Array;
}

/** The faces of some patches, and where a volume field has its values for them. */
export function facesOf(mesh: FvMesh, patches: readonly Patch[]): { faces: Int32Array; sites: Int32Array } {
  const faces = Int32Array.from(
    patches.flatMap(({ start, size }) => Array.from({ length: size }, (_, at) => start + at)),
  );
  return { faces, sites: faces.map((face) => mesh.neighbour[face]) };
}

/** The point that each force acts at: a cell's centre, or a boundary face's. */
export function positionsOf(mesh: FvMesh, sites: Int32Array): Float64Array {
  const [cells, faces, { nCells, nInternalFaces }] = [mesh.centres.data, mesh.faceCentres.data, mesh];
  const positions = new Float64Array(3 * sites.length);
  for (let at = 0; at < sites.length; at++) {
    const site = sites[at];
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * at + axis] =
        site < nCells ? cells[3 * site + axis] : faces[3 * (site - nCells + nInternalFaces) + axis];
    }
  }
  return positions;
}

/** Forces and their moments about a point, summed by cause and by bin. */
export class Loads {
  readonly #mesh: FvMesh;
  readonly #origin: readonly number[];
  readonly #bins: Bins;
  readonly #sums: Float64Array;

  constructor(
    mesh: FvMesh,
    origin: readonly number[],
    bins: Bins = { count: 1, start: 0, width: 1, direction: [0, 0, 0] },
  ) {
    this.#mesh = mesh;
    this.#origin = origin;
    this.#bins = bins;
    this.#sums = new Float64Array(6 * causes.length * bins.count);
  }

  /** Adds this rank's share. `fields` take each site's force and moment too. */
  add({ cause, sites, values }: Forces, fields?: { readonly force: VolField; readonly moment: VolField }): void {
    const { count, start, width, direction } = this.#bins;
    const [positions, origin, sums] = [positionsOf(this.#mesh, sites), this.#origin, this.#sums];
    const first = causes.indexOf(cause) * count;
    const load = new Float64Array(6);
    for (let at = 0; at < sites.length; at++) {
      let along = -start;
      for (let axis = 0; axis < 3; axis++) {
        const next = (axis + 1) % 3;
        const last = (axis + 2) % 3;
        along += positions[3 * at + axis] * direction[axis];
        load[axis] = values[3 * at + axis];
        load[3 + axis] =
          (positions[3 * at + next] - origin[next]) * values[3 * at + last] -
          (positions[3 * at + last] - origin[last]) * values[3 * at + next];
      }
      const to = 6 * (first + Math.min(Math.max(Math.floor(along / width) || 0, 0), count - 1));
      for (let part = 0; part < 6; part++) sums[to + part] += load[part];
      for (let axis = 0; fields && axis < 3; axis++) {
        fields.force.data[3 * sites[at] + axis] += load[axis];
        fields.moment.data[3 * sites[at] + axis] += load[3 + axis];
      }
    }
  }

  /** Sums over the ranks. Call it once, after the last `add`. */
  gather(communicator: Communicator): void {
    communicator.allReduce(this.#sums, "sum");
  }

  /** The load of one cause or of all, in the bins from `first` to `last`. */
  of(cause: Cause | "total", first = 0, last = this.#bins.count - 1): Load {
    const parts = [0, 0, 0, 0, 0, 0];
    causes.forEach((each, index) => {
      for (let bin = first; bin <= last && (cause === each || cause === "total"); bin++) {
        for (let part = 0; part < 6; part++) parts[part] += this.#sums[6 * (index * this.#bins.count + bin) + part];
      }
    });
    return { force: parts.slice(0, 3), moment: parts.slice(3) };
  }
}
