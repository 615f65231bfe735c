import { CoupledPatch, type FvMesh, type Patch } from "@spume/core";
import { read, type Dictionary, type FoamWriter } from "@spume/dictionary";

/** A number of parcels, and their mass. */
export type Amount = readonly [count: number, mass: number];

const kinds = ["escape", "stick", "absorb", "splash"] as const;

/** "absorb" counts the parcels that end in a film and what it gains; "splash" the fragments that it throws back. */
export type FateKind = (typeof kinds)[number];

/** What has become of parcels at each patch, over all ranks and since the case began. */
export class Fates {
  /** Those that parcels can hit. Every rank has the same. */
  readonly patches: readonly Patch[];
  readonly #mesh: FvMesh;
  readonly #totals: Float64Array;
  /** This rank's, in this step. */
  readonly #recent: Float64Array;

  constructor(mesh: FvMesh, saved: Dictionary | undefined) {
    this.#mesh = mesh;
    this.patches = mesh.patches.filter((patch) => !(patch instanceof CoupledPatch));
    this.#totals = new Float64Array(2 * kinds.length * this.patches.length);
    this.#recent = this.#totals.slice();
    for (const patch of this.patches) {
      const entries = saved?.findDict(patch.name, { patterns: false });
      for (const kind of kinds) this.#totals.set(entries?.find(kind)?.read(read.tuple(2)) ?? [], this.#at(patch, kind));
    }
  }

  add(patch: Patch, kind: FateKind, mass: number, count = 1): void {
    const at = this.#at(patch, kind);
    this.#recent[at] += count;
    this.#recent[at + 1] += mass;
  }

  /** Every rank must call it. */
  endStep(): void {
    this.#mesh.runtime.communicator.allReduce(this.#recent, "sum");
    this.#recent.forEach((value, at) => (this.#totals[at] += value));
    this.#recent.fill(0);
  }

  of(kind: FateKind, patches = this.patches): Amount {
    const sum = (item: number): number =>
      patches.reduce((total, patch) => total + this.#totals[this.#at(patch, kind) + item], 0);
    return [sum(0), sum(1)];
  }

  write(out: FoamWriter): void {
    for (const patch of this.patches) {
      const met = kinds.filter((kind) => this.of(kind, [patch]).some(Boolean));
      if (met.length > 0)
        out.dictionary(patch.name, () => met.forEach((kind) => out.entry(kind, this.of(kind, [patch]))));
    }
  }

  #at(patch: Patch, kind: FateKind): number {
    return 2 * (kinds.length * this.patches.indexOf(patch) + kinds.indexOf(kind));
  }
}
