import type { CoupledPatch, FvMesh } from "@spume/core";
import { read } from "@spume/dictionary";
import { vectorAt } from "../vectors.js";
import type { Tetrahedra } from "./tetrahedra.js";

/** What each side of a coupled face tells the other. */
const told = { size: 4, rank: 0, face: 1, base: 2, precedence: 3 } as const;

/** Where the faces of cyclic and processor patches lead. It asks only what any coupled patch can answer. */
export class Couplings {
  /** The other ranks that parcels can go to. */
  readonly ranks: readonly number[];
  readonly #far = new Map<CoupledPatch, Float64Array>();

  /** It also has both sides of each face split it into the same triangles. */
  constructor(mesh: FvMesh, tets: Tetrahedra) {
    const { rank } = mesh.runtime.communicator;
    const own = mesh.coupledPatches.map((patch) => describe(patch, rank));
    mesh.coupledPatches.forEach((patch, index) => patch.send(own[index]));
    const ranks = new Set<number>();
    mesh.coupledPatches.forEach((patch, index) => {
      const far = new Float64Array(told.size * patch.size);
      patch.receive(far);
      this.#far.set(patch, far);
      const { offsets } = mesh.poly.faces;
      for (let at = 0; at < far.length; at += told.size) {
        const face = own[index][at + told.face];
        const corners = offsets[face + 1] - offsets[face];
        const leads = own[index][at + told.precedence] < far[at + told.precedence];
        // The two sides list a face's corners from the same one, in opposite directions.
        tets.coupledBases.set(face, leads ? own[index][at + told.base] : (corners - far[at + told.base]) % corners);
        if (far[at + told.rank] !== rank) ranks.add(far[at + told.rank]);
      }
    });
    this.ranks = [...ranks].sort((a, b) => a - b);
  }

  rankBeyond(patch: CoupledPatch, face: number): number {
    return this.#told(patch, face, told.rank);
  }

  /** The label that the far side's mesh has for a face of this one. */
  faceBeyond(patch: CoupledPatch, face: number): number {
    return this.#told(patch, face, told.face);
  }

  #told(patch: CoupledPatch, face: number, item: number): number {
    return this.#far.get(patch)?.[told.size * (face - patch.context.poly.start) + item] ?? -1;
  }
}

function describe(patch: CoupledPatch, rank: number): Float64Array {
  const { mesh } = patch;
  const { start, settings } = patch.context.poly;
  const original = settings?.find("referPatch")?.read(read.word) ?? patch.name;
  const order = patch.isInterior ? rank : mesh.patches.findIndex(({ name }) => name === original);
  const farCentres = mesh.centres.onPatch(patch).data;
  const values = new Float64Array(told.size * patch.size);
  for (let at = 0; at < patch.size; at++) {
    const whole = patch.isInterior ? mesh.wholeMeshFaces?.[patch.start + at] : undefined;
    const base = mesh.poly.fanBase(start + at, vectorAt(farCentres, at));
    values.set([rank, start + at, base, whole === undefined ? order : -whole], told.size * at);
  }
  return values;
}
