import type { Place } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { savedFields } from "../field/saved-fields.js";
import { FvMesh } from "../mesh/fv-mesh.js";
import { instanceFinder, movePoints, readMeshFrom } from "../mesh/mesh-files.js";
import { checkRegionName, defaultRegion } from "../mesh/regions.js";
import type { Runtime } from "./runtime.js";

/** The files that may each come from a time of their own. */
const instancedFiles = ["points", "faces", "boundary"];

/** Where a region's mesh lies at the current time, so that no later time need search the earlier ones. */
interface Whereabouts {
  readonly instances: Map<string, string | undefined>;
  /** The mesh last read, while no more than its points have changed. */
  poly: PolyMesh | undefined;
}

const folderOf = (region: string): string => (region === defaultRegion ? "polyMesh" : `${region}/polyMesh`);

/** The meshes that a case has read, by region, kept in step with the saved times that it visits. */
export class Meshes {
  readonly #runtime: Runtime;
  readonly #loaded = new Map<string, FvMesh>();
  readonly #whereabouts = new Map<string, Whereabouts>();
  #timeNames: readonly string[] = [];
  #positions: ReadonlyMap<string, number> | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** In alphabetical order of region. */
  get loaded(): FvMesh[] {
    return [...this.#loaded.values()].sort((a, b) => (a.region < b.region ? -1 : 1));
  }

  get(region: string, place?: Place): FvMesh {
    const known = this.#loaded.get(region);
    if (known) return known;
    checkRegionName(region, place);
    return this.adopt(new FvMesh(this.#runtime, this.#read(region), region));
  }

  /** Takes in a mesh that a replaced service made. */
  adopt(mesh: FvMesh): FvMesh {
    if (this.#loaded.get(mesh.region) === mesh) return mesh;
    this.#loaded.set(mesh.region, mesh);
    if (this.#runtime.time.isSaved) mesh.objects.visit(savedFields(mesh));
    return mesh;
  }

  /** Follows the clock's move from another time. Returns the meshes that no longer hold, which it has disposed of. */
  follow(from: string): FvMesh[] {
    for (const region of this.#whereabouts.keys()) if (!this.#loaded.has(region)) this.#whereabouts.delete(region);
    const stale = this.loaded.filter((mesh) => this.#changes(mesh, from));
    for (const mesh of stale) {
      this.#loaded.delete(mesh.region);
      mesh.dispose();
    }
    for (const mesh of this.#loaded.values()) mesh.objects.visit(savedFields(mesh));
    return stale;
  }

  dispose(): void {
    for (const mesh of this.#loaded.values()) mesh.dispose();
  }

  #read(region: string): PolyMesh {
    const runtime = this.#runtime;
    const folder = folderOf(region);
    const known = this.#whereabouts.get(region);
    if (known?.poly)
      return (known.poly = movePoints(runtime, known.poly, `${known.instances.get("points")}/${folder}`));
    const instanceOf = known ? (name: string) => known.instances.get(name) : instanceFinder(runtime, folder);
    const instances = new Map(instancedFiles.map((name) => [name, instanceOf(name)]));
    const poly = readMeshFrom(runtime, folder, (name) => instances.get(name));
    if (runtime.time.isSaved) this.#whereabouts.set(region, { instances, poly });
    return poly;
  }

  /** Looks only at the times that were passed over, so that a step costs the same however many a case has. */
  #changes(mesh: FvMesh, from: string): boolean {
    const { files, time, communicator } = this.#runtime;
    if (!this.#positions) {
      this.#timeNames = files.times().map(({ name }) => name);
      this.#positions = new Map(this.#timeNames.map((name, at) => [name, at]));
    }
    const ends = [from, time.name].map((name) => (this.#positions?.get(name) ?? -1) + 1);
    const passed = this.#timeNames.slice(Math.min(...ends), Math.max(...ends));
    const folder = folderOf(mesh.region);
    const found = passed
      .filter((instance) => files.stat(`${instance}/${folder}`))
      .flatMap((instance) =>
        instancedFiles
          .filter((name) => files.exists(`${instance}/${folder}/${name}`))
          .map((name) => ({ name, instance })),
      );
    const changes = communicator.any(found.length > 0);
    const known = this.#whereabouts.get(mesh.region);
    if (known && changes) {
      for (const { name, instance } of found) known.instances.set(name, instance);
      if (found.some(({ name }) => name !== "points")) known.poly = undefined;
      // What held before the times passed over is not known, so a step back needs a search.
      if (ends[1] < ends[0]) this.#whereabouts.delete(mesh.region);
    }
    return changes;
  }
}
